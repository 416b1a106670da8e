// The trace: a line of text for each statement, or a line of JSON for each event. docs/debugging.md
// has both formats.
#pragma once

#include "setlan_watch.h"

namespace setlan::rt {

/// `Call` has just begun.
void traceCall(const Activation &Call);

void traceEnd();

} // namespace setlan::rt
