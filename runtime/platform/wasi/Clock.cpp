#include "platform/Clock.h"

#include <wasi/api.h>

namespace setlan::rt::platform {

void startTicks(void (*)()) {}

int64_t nanoseconds() {
  __wasi_timestamp_t Now = 0;
  if (__wasi_clock_time_get(__WASI_CLOCKID_MONOTONIC, 1, &Now) != __WASI_ERRNO_SUCCESS)
    return 0;
  return static_cast<int64_t>(Now);
}

} // namespace setlan::rt::platform
