#include "platform/Files.h"

#include "platform/Process.h"

#include <cstring>
#include <unistd.h>
#include <wasi/api.h>

namespace setlan::rt::platform {

bool isTerminal(Stream Which) { return isatty(static_cast<int>(Which)) != 0; }

/// An engine may keep its streams non-blocking. Not all can wait for one, so this sleeps.
static bool isPassing(__wasi_errno_t Problem) {
  if (Problem == __WASI_ERRNO_AGAIN)
    usleep(1000);
  return Problem == __WASI_ERRNO_AGAIN || Problem == __WASI_ERRNO_INTR;
}

const char *writeAll(Stream To, std::string_view Bytes) {
  while (!Bytes.empty()) {
    __wasi_ciovec_t Part = {reinterpret_cast<const uint8_t *>(Bytes.data()), Bytes.size()};
    __wasi_size_t Written = 0;
    __wasi_errno_t Problem = __wasi_fd_write(static_cast<int>(To), &Part, 1, &Written);
    if (Problem == __WASI_ERRNO_PIPE)
      exitAtOnce(KilledByClosedPipe);
    if (Problem == __WASI_ERRNO_SUCCESS)
      Bytes.remove_prefix(Written);
    else if (!isPassing(Problem))
      return std::strerror(Problem);
  }
  return nullptr;
}

ReadResult readSome(std::span<uint8_t> Room) {
  __wasi_iovec_t Part = {Room.data(), Room.size()};
  __wasi_size_t Count = 0;
  while (__wasi_errno_t Problem = __wasi_fd_read(STDIN_FILENO, &Part, 1, &Count))
    if (!isPassing(Problem))
      return {0, std::strerror(Problem)};
  return {Count, nullptr};
}

} // namespace setlan::rt::platform
