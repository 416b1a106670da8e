#include "platform/Files.h"

#include <cerrno>
#include <cstring>
#include <poll.h>
#include <unistd.h>

namespace setlan::rt::platform {

bool isTerminal(Stream Which) { return isatty(static_cast<int>(Which)) != 0; }

/// After a call that failed: whether it is worth trying again. Whoever started
/// the program may have left a stream non-blocking, so this waits for it too.
static bool waitToRetry(Stream Which) {
  if (errno != EAGAIN)
    return errno == EINTR;
  short Event = Which == Stream::Input ? POLLIN : POLLOUT;
  pollfd Ready = {static_cast<int>(Which), Event, 0};
  poll(&Ready, 1, -1);
  return true;
}

const char *writeAll(Stream To, std::string_view Bytes) {
  while (!Bytes.empty()) {
    ssize_t Written = write(static_cast<int>(To), Bytes.data(), Bytes.size());
    if (Written >= 0)
      Bytes.remove_prefix(Written);
    else if (!waitToRetry(To))
      return strerrordesc_np(errno);
  }
  return nullptr;
}

ReadResult readSome(std::span<uint8_t> Room) {
  while (true) {
    ssize_t Count = read(STDIN_FILENO, Room.data(), Room.size());
    if (Count >= 0)
      return {static_cast<size_t>(Count), nullptr};
    if (!waitToRetry(Stream::Input))
      return {0, strerrordesc_np(errno)};
  }
}

} // namespace setlan::rt::platform
