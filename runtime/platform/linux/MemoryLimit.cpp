// The files are described in Linux's Documentation/admin-guide, in cgroup-v2.rst
// and cgroup-v1/memory.rst. Nothing here allocates, since the heap calls it.
#include "platform/MemoryLimit.h"

#include <algorithm>
#include <charconv>
#include <climits>
#include <cstdint>
#include <fcntl.h>
#include <optional>
#include <sys/sysinfo.h>
#include <unistd.h>

namespace setlan::rt::platform {

using std::string_view;

namespace {

/// The start of a file; empty if it cannot be read.
class SmallFile {
public:
  explicit SmallFile(std::initializer_list<string_view> PathParts) {
    char Path[PATH_MAX];
    size_t Length = 0;
    for (string_view Part : PathParts)
      Length += Part.copy(Path + Length, sizeof(Path) - 1 - Length);
    Path[Length] = 0;
    int File = open(Path, O_RDONLY | O_CLOEXEC);
    if (File < 0)
      return;
    Size = std::max<ssize_t>(read(File, Bytes, sizeof(Bytes)), 0);
    close(File);
  }

  /// Calls `Visit` on each line, without its end.
  template <class Visitor> void forEachLine(Visitor Visit) const {
    for (string_view Rest(Bytes, Size); !Rest.empty();) {
      size_t End = std::min(Rest.find('\n'), Rest.size() - 1);
      Visit(Rest.substr(0, Rest[End] == '\n' ? End : End + 1));
      Rest.remove_prefix(End + 1);
    }
  }

  /// The number on the line that starts with `Label`.
  std::optional<size_t> number(string_view Label = "") const {
    std::optional<size_t> Found;
    forEachLine([&](string_view Line) {
      size_t Start = Line.find_first_not_of(' ', Label.size());
      size_t Number = 0;
      if (Line.starts_with(Label) && Start != string_view::npos &&
          std::from_chars(Line.data() + Start, Line.data() + Line.size(), Number).ec == std::errc())
        Found = Number;
    });
    return Found;
  }

private:
  char Bytes[8192];
  size_t Size = 0;
};

/// Where one version of control groups keeps its figures.
struct GroupFiles {
  string_view Mount;
  string_view Limit;
  string_view Usage;
  /// Lines of `memory.stat`. Cached files count as used, but give way on demand.
  string_view CacheLabels[2];
};

} // namespace

constexpr GroupFiles Version1 = {"/sys/fs/cgroup/memory",
                                 "/memory.limit_in_bytes",
                                 "/memory.usage_in_bytes",
                                 {"total_active_file ", "total_inactive_file "}};
constexpr GroupFiles Version2 = {
    "/sys/fs/cgroup", "/memory.max", "/memory.current", {"active_file ", "inactive_file "}};

static size_t roomInGroup(string_view Root, const GroupFiles &Files, string_view Group) {
  // Without a limit, version 2 writes "max" and version 1 a number near 2^63.
  size_t Limit = SmallFile({Root, Files.Mount, Group, Files.Limit}).number().value_or(SIZE_MAX);
  if (Limit > SIZE_MAX / 4)
    return SIZE_MAX;
  size_t Used = SmallFile({Root, Files.Mount, Group, Files.Usage}).number().value_or(0);
  SmallFile Statistics({Root, Files.Mount, Group, "/memory.stat"});
  for (string_view Label : Files.CacheLabels)
    Used -= std::min(Used, Statistics.number(Label).value_or(0));
  return Limit - std::min(Limit, Used);
}

/// In a container the groups near the end of the path may not be visible. They
/// have no files then, and the top directory is the container's own group.
static size_t roomInGroupAndParents(string_view Root, const GroupFiles &Files, string_view Group) {
  size_t Room = roomInGroup(Root, Files, "");
  for (; Group.size() > 1 && Group.front() == '/'; Group = Group.substr(0, Group.rfind('/')))
    Room = std::min(Room, roomInGroup(Root, Files, Group));
  return Room;
}

static size_t roomInMachine(string_view Root) {
  if (auto Kibibytes = SmallFile({Root, "/proc/meminfo"}).number("MemAvailable:"))
    return *Kibibytes << 10;
  struct sysinfo Machine = {};
  return sysinfo(&Machine) == 0 ? Machine.totalram * Machine.mem_unit : SIZE_MAX / 2;
}

size_t availableMemory(string_view Root) {
  size_t Room = roomInMachine(Root);
  // A line is "number:controllers:path". Version 2 names no controllers.
  SmallFile({Root, "/proc/self/cgroup"}).forEachLine([&](string_view Line) {
    Line.remove_prefix(Line.find(':') + 1);
    size_t Colon = Line.find(':');
    if (Colon == string_view::npos)
      return;
    string_view Controllers = Line.substr(0, Colon);
    Line.remove_prefix(Colon + 1);
    if (Controllers.empty())
      Room = std::min(Room, roomInGroupAndParents(Root, Version2, Line));
    else if (Controllers.find("memory") != string_view::npos)
      Room = std::min(Room, roomInGroupAndParents(Root, Version1, Line));
  });
  return Room;
}

} // namespace setlan::rt::platform
