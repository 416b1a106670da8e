// A stack for programs that recurse, far larger than the usual 8 MiB.
#pragma once

#include <cstdint>

namespace setlan::rt::platform {

/// Calls `Entry` on such a stack, after setting `Limit` to the lowest address at
/// which a further call may start. Returns false if no stack can be had.
bool callOnLargeStack(void (*Entry)(), uintptr_t &Limit);

} // namespace setlan::rt::platform
