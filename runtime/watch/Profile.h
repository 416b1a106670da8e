// A sampling profiler: at each tick of a timer, the statement under way gets the blame. Compare
// gprof, which also joins exact counts to sampled times.
#pragma once

namespace setlan::rt {

void startProfile();

/// Writes the lines of the source, from the one that took the most time.
void reportProfile();

} // namespace setlan::rt
