// Linux promises more memory than it has, and kills the process that takes it.
// To end with a message instead, the runtime stops short of what is there.
#pragma once

#include <cstddef>
#include <string_view>

namespace setlan::rt::platform {

/// The bytes that this process can still get: what the machine has free, and what
/// is left under the limit of its control group and of each group above that.
/// `Root` is the directory that holds `proc` and `sys`; tests give their own.
size_t availableMemory(std::string_view Root = "");

} // namespace setlan::rt::platform
