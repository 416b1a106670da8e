// Windows hands out memory in two steps: addresses are reserved, and then pages are committed.
#include "platform/Memory.h"
#include "platform/MemoryLimit.h"

#include <algorithm>
#include <cstring>
#include <windows.h>

namespace setlan::rt::platform {

void *mapPages(size_t Bytes) {
  // Pages cannot be moved, so a block gets addresses to grow into.
  constexpr size_t Headroom = 8;
  void *Pages =
      VirtualAlloc(nullptr, std::max(Bytes, Bytes * Headroom), MEM_RESERVE, PAGE_NOACCESS);
  if (!Pages)
    return VirtualAlloc(nullptr, Bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
  if (VirtualAlloc(Pages, Bytes, MEM_COMMIT, PAGE_READWRITE))
    return Pages;
  unmapPages(Pages, Bytes);
  return nullptr;
}

void *resizePages(void *Pages, size_t OldBytes, size_t NewBytes) {
  constexpr size_t PageBytes = 4096;
  if (NewBytes <= OldBytes) {
    if (size_t Kept = (NewBytes + PageBytes - 1) & ~(PageBytes - 1); Kept < OldBytes)
      VirtualFree(static_cast<char *>(Pages) + Kept, OldBytes - Kept, MEM_DECOMMIT);
    return Pages;
  }
  if (VirtualAlloc(Pages, NewBytes, MEM_COMMIT, PAGE_READWRITE))
    return Pages;
  void *Larger = mapPages(NewBytes);
  if (Larger) {
    std::memcpy(Larger, Pages, OldBytes);
    unmapPages(Pages, OldBytes);
  }
  return Larger;
}

void unmapPages(void *Pages, size_t) { VirtualFree(Pages, 0, MEM_RELEASE); }

/// Large pages need a privilege that users do not have.
void useHugePagesForMalloc() {}

size_t availableMemory(std::string_view) {
  MEMORYSTATUSEX Machine = {.dwLength = sizeof(Machine)};
  if (!GlobalMemoryStatusEx(&Machine))
    return SIZE_MAX / 2;
  // Windows promises only what it has, in memory or in its paging file.
  return std::min(Machine.ullTotalPhys, Machine.ullAvailPageFile);
}

} // namespace setlan::rt::platform
