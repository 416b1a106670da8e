// The calls in progress: a shadow stack, which is a list through the functions' own frames.
#pragma once

#include "setlan_watch.h"
#include "watch/Text.h"

namespace setlan::rt {

/// Null in the main program.
inline const Activation *InnermostCall;

/// `f(n = 3, a = [1, 2])`, with the arguments as they were passed.
void describeCall(Text &Out, const Activation &Call);

/// Writes a note for each call, innermost first. Those of a deep recursion are only counted.
void reportCalls();

} // namespace setlan::rt
