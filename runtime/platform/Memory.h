// Memory straight from the system, in whole pages.
#pragma once

#include "Sanitizer.h"

#include <cstddef>

namespace setlan::rt::platform {

/// Whether the functions below give whole pages. With 32-bit addresses, which is to say on
/// WebAssembly, they are only malloc's; and so under AddressSanitizer, which can watch no others.
constexpr bool MapsPages = !IsSanitized && sizeof(void *) == 8;

constexpr size_t HugePageBytes = size_t{2} << 20;

/// These return null if the system refuses. Resizing may move the pages, but
/// seldom or never copies them.
void *mapPages(size_t Bytes);
void *resizePages(void *Pages, size_t OldBytes, size_t NewBytes);
void unmapPages(void *Pages, size_t Bytes);

/// Once the heap is large, getting its memory one small page at a time costs more
/// than rounding it up. To be called whenever malloc may have grown the heap.
void useHugePagesForMalloc();

} // namespace setlan::rt::platform
