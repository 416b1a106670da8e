// What our `malloc` and the system know of each other.
#pragma once

#include <cstddef>

namespace setlan::rt::platform {

/// The heap grows by this much more than it must.
extern size_t HeapGrowthBytes;

/// Moves the end of the heap by whole pages, as `sbrk` does. Returns where it was, or null if the
/// system refuses.
char *moveBreak(ptrdiff_t Bytes);

} // namespace setlan::rt::platform
