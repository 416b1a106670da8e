#include "platform/Memory.h"

#include <cstdint>
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

namespace setlan::rt::platform {

static void *finishMapping(void *Pages, size_t Bytes) {
  if (Pages == MAP_FAILED)
    return nullptr;
  if (Bytes >= HugePageBytes)
    madvise(Pages, Bytes, MADV_HUGEPAGE);
  return Pages;
}

void *mapPages(size_t Bytes) {
  return finishMapping(
      mmap(nullptr, Bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), Bytes);
}

void *resizePages(void *Pages, size_t OldBytes, size_t NewBytes) {
  return finishMapping(mremap(Pages, OldBytes, NewBytes, MREMAP_MAYMOVE), NewBytes);
}

void unmapPages(void *Pages, size_t Bytes) { munmap(Pages, Bytes); }

void useHugePagesForMalloc() {
  static char *Advised;
  static const size_t PageBytes = getpagesize();
  auto *End = static_cast<char *>(sbrk(0));
  if (!Advised)
    mallopt(M_TOP_PAD, 8 * HugePageBytes);
  else if (End >= Advised + PageBytes)
    madvise(Advised, End - Advised, MADV_HUGEPAGE);
  Advised = End - reinterpret_cast<uintptr_t>(End) % PageBytes;
}

} // namespace setlan::rt::platform
