// Time, for a profile.
#pragma once

#include <cstdint>

namespace setlan::rt::platform {

/// From now on `Tick` is called every few milliseconds while the program computes. It may
/// interrupt any code, or run beside it. A system with no such timer does nothing.
void startTicks(void (*Tick)());

/// Since some moment in the past.
int64_t nanoseconds();

} // namespace setlan::rt::platform
