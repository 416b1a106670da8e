// A module has one stretch of memory, which can only grow. All of it is malloc's.
#include "platform/Memory.h"
#include "platform/MemoryLimit.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <unistd.h>

namespace setlan::rt::platform {

constexpr size_t PageBytes = size_t{64} << 10;
/// Node takes a higher address for a negative number.
constexpr size_t MostPages = (size_t{2} << 30) / PageBytes;

static size_t pageCount() { return __builtin_wasm_memory_size(0); }

void *mapPages(size_t Bytes) { return std::malloc(Bytes); }
void *resizePages(void *Pages, size_t, size_t NewBytes) { return std::realloc(Pages, NewBytes); }
void unmapPages(void *Pages, size_t) { std::free(Pages); }
void useHugePagesForMalloc() {}

size_t availableMemory(std::string_view) { return (MostPages - pageCount()) * PageBytes; }

/// Where malloc gets more memory. Growing is slow in an engine, so this asks for half as much
/// again as there is, where the C library's would ask for a page.
extern "C" void *sbrk(intptr_t Bytes) {
  static size_t UsedPages;
  if (UsedPages == 0)
    UsedPages = pageCount();
  size_t Needed = UsedPages + static_cast<size_t>(Bytes) / PageBytes;
  for (size_t Wanted : {std::min(Needed + Needed / 2, MostPages), Needed})
    if (pageCount() < Needed && Needed <= MostPages)
      __builtin_wasm_memory_grow(0, Wanted - pageCount());
  uintptr_t Start = UINTPTR_MAX;
  if (pageCount() >= Needed) {
    Start = UsedPages * PageBytes;
    UsedPages = Needed;
  }
  return reinterpret_cast<void *>(Start); // NOLINT(performance-no-int-to-ptr)
}

} // namespace setlan::rt::platform
