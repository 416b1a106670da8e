// To read the clock takes far longer than most statements do. So only a slow statement is timed in
// every run. A quick one is timed now and then, and those samples stand for its other runs.
#include "watch/Stopwatch.h"

#include "base/Hooks.h"
#include "platform/Clock.h"

#include <algorithm>
#include <utility>

namespace setlan::rt {

constexpr int64_t SlowNanoseconds = 2000;
/// After a slow run, so many more are timed.
constexpr int64_t RunsAfterSlowOne = 64;
/// A prime, so that it keeps step with few loops.
constexpr int64_t SampleEvery = 251;

static bool HasRun;
static bool IsTiming;
static int64_t Start;
/// How long it took to read the clock, just before `Start`.
static int64_t Overhead;

static void finishTiming(Statement &S) {
  if (!std::exchange(IsTiming, false))
    return;
  int64_t Elapsed = platform::nanoseconds() - Start;
  if (Elapsed >= SlowNanoseconds) {
    S.SlowNanoseconds += Elapsed;
    S.TimedUntil = S.Count + RunsAfterSlowOne;
  } else if (Overhead < SlowNanoseconds) {
    S.QuickNanoseconds += Elapsed - Overhead;
    ++S.QuickRuns;
  }
}

void setlan_fast_switch_to(Statement *Next) {
  finishTiming(*Watched->Current);
  Watched->Current = Next;
  if (Next->Count > std::max(Next->TimedUntil, RunsAfterSlowOne) && Next->Count % SampleEvery != 0)
    return;
  HasRun = IsTiming = true;
  int64_t Before = platform::nanoseconds();
  Start = platform::nanoseconds();
  Overhead = Start - Before;
}

bool stopStopwatch() {
  finishTiming(*Watched->Current);
  return HasRun;
}

double nanosecondsOf(const Statement &S) {
  double Quick = static_cast<double>(S.QuickNanoseconds) /
                 static_cast<double>(std::max<int64_t>(S.QuickRuns, 1));
  // A browser's clock is too coarse to see a quick run at all.
  return static_cast<double>(S.SlowNanoseconds) +
         std::max(Quick, 1.0) * static_cast<double>(S.Count);
}

} // namespace setlan::rt
