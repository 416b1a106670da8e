// The whole of `setlanc` and of `setlan`.
#pragma once

#include "Driver/Options.h"

namespace setlan::driver {

/// Returns the exit code, unless the process becomes the compiled program.
int run(Command Tool, int ArgumentCount, const char *const *Arguments);

} // namespace setlan::driver
