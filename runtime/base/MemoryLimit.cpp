#include "base/MemoryLimit.h"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <fcntl.h>
#include <optional>
#include <string_view>
#include <sys/sysinfo.h>
#include <unistd.h>

namespace setlan::rt {

/// The number that follows `Label` near the start of a file.
static std::optional<size_t> readNumber(const char *Path, std::string_view Label) {
  int File = open(Path, O_RDONLY | O_CLOEXEC);
  if (File < 0)
    return std::nullopt;
  char Buffer[512];
  std::string_view Text(Buffer, std::max<ssize_t>(read(File, Buffer, sizeof(Buffer)), 0));
  close(File);
  size_t Start = Text.find_first_of("0123456789", Text.find(Label));
  size_t Number = 0;
  if (Start == std::string_view::npos ||
      std::from_chars(Buffer + Start, Buffer + Text.size(), Number).ec != std::errc())
    return std::nullopt;
  return Number;
}

size_t availableMemory() {
  struct sysinfo Machine = {};
  size_t Bytes = sysinfo(&Machine) == 0 ? Machine.totalram * Machine.mem_unit : SIZE_MAX / 2;
  if (auto Kibibytes = readNumber("/proc/meminfo", "MemAvailable:"))
    Bytes = *Kibibytes << 10;
  for (const char *Path :
       {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"})
    Bytes = std::min(Bytes, readNumber(Path, "").value_or(SIZE_MAX));
  return Bytes;
}

} // namespace setlan::rt
