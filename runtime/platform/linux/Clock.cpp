#include "platform/Clock.h"

#include <csignal>
#include <ctime>
#include <sys/time.h>

namespace setlan::rt::platform {

static void (*OnTick)();

void startTicks(void (*Tick)()) {
  OnTick = Tick;
  struct sigaction Action = {};
  Action.sa_handler = [](int) { OnTick(); };
  Action.sa_flags = SA_RESTART;
  sigaction(SIGPROF, &Action, nullptr);
  // The kernel rounds this up to its own tick.
  constexpr timeval Millisecond = {.tv_sec = 0, .tv_usec = 1000};
  itimerval Timer = {.it_interval = Millisecond, .it_value = Millisecond};
  setitimer(ITIMER_PROF, &Timer, nullptr);
}

int64_t nanoseconds() {
  timespec Now = {};
  clock_gettime(CLOCK_MONOTONIC, &Now);
  return int64_t{Now.tv_sec} * 1'000'000'000 + Now.tv_nsec;
}

} // namespace setlan::rt::platform
