// Where the time goes, on a system with a clock but no timer: WebAssembly.
#pragma once

#include "setlan_watch.h"

namespace setlan::rt {

/// Ends the measuring. Returns false if there has been none.
bool stopStopwatch();

/// An estimate of all the time that `S` has taken.
double nanosecondsOf(const Statement &S);

} // namespace setlan::rt
