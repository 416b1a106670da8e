// Linux promises more memory than it has, and kills the process that takes it.
// To end with a message instead, the runtime stops short of what is there.
#pragma once

#include <cstddef>

namespace setlan::rt {

/// The bytes that the machine, and this process's control group, can supply.
size_t availableMemory();

} // namespace setlan::rt
