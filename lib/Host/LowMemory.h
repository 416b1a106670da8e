// Memory for code that was compiled for a static executable, and so expects all
// its addresses to fit in 31 bits.
#pragma once

#include <cstddef>
#include <cstdint>

namespace setlan::host {

/// Writable pages below 2 GiB, which last as long as the process; or null.
uint8_t *mapLowMemory(size_t Bytes);

/// Makes such pages executable and read-only. Sets `errno` on failure.
bool makeExecutable(uint8_t *Pages, size_t Bytes);

} // namespace setlan::host
