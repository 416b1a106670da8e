// A module has one stretch of memory, which can only grow. All of it is malloc's.
#include "platform/Memory.h"
#include "platform/MemoryLimit.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <unistd.h>

namespace setlan::rt::platform {

constexpr size_t PageBytes = size_t{64} << 10;
/// All that 32 bits can address, and the half that is used: Node takes a higher address for a
/// negative number.
constexpr size_t AllPages = 65536;
constexpr size_t MostPages = AllPages / 2;

static size_t UsedPages;

static size_t pageCount() { return __builtin_wasm_memory_size(0); }

void *mapPages(size_t Bytes) { return std::malloc(Bytes); }
void *resizePages(void *Pages, size_t, size_t NewBytes) { return std::realloc(Pages, NewBytes); }
void unmapPages(void *Pages, size_t) { std::free(Pages); }
void useHugePagesForMalloc() {}

size_t availableMemory(std::string_view) { return (MostPages - UsedPages) * PageBytes; }

/// Growing is slow, and pages cost nothing until they are touched, so past 16 MiB this asks for
/// all at once. That also makes Node 20 collect its garbage now. After a smaller step it would do
/// so inside a later call to WASI, and crash.
static void growTo(size_t Needed) {
  constexpr size_t FewPages = 256;
  for (size_t Wanted : {Needed <= FewPages ? FewPages : AllPages, Needed + Needed / 2, Needed})
    if (pageCount() < Needed)
      __builtin_wasm_memory_grow(0, Wanted - pageCount());
}

/// Where malloc gets more memory.
extern "C" void *sbrk(intptr_t Bytes) {
  if (UsedPages == 0)
    UsedPages = pageCount();
  size_t Needed = UsedPages + static_cast<size_t>(Bytes) / PageBytes;
  if (Needed <= MostPages)
    growTo(Needed);
  uintptr_t Start = UINTPTR_MAX;
  if (Needed <= std::min(pageCount(), MostPages)) {
    Start = UsedPages * PageBytes;
    UsedPages = Needed;
  }
  return reinterpret_cast<void *>(Start); // NOLINT(performance-no-int-to-ptr)
}

} // namespace setlan::rt::platform
