#include "Host/LowMemory.h"

#include "llvm/Support/Memory.h"

#include <sys/mman.h>

namespace setlan::host {

uint8_t *mapLowMemory(size_t Bytes) {
  // An address is only a hint, which the kernel or an emulator may pass over.
  // The search starts high, to stay out of the way of the growing heap.
  constexpr uintptr_t Limit = uintptr_t{1} << 31;
  constexpr uintptr_t Step = uintptr_t{16} << 20;
  for (uintptr_t Hint = Limit - 16 * Step; Hint > 0; Hint -= Step) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    void *Pages = mmap(reinterpret_cast<void *>(Hint), Bytes, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (Pages == MAP_FAILED)
      return nullptr;
    if (reinterpret_cast<uintptr_t>(Pages) + Bytes <= Limit)
      return static_cast<uint8_t *>(Pages);
    munmap(Pages, Bytes);
  }
  return nullptr;
}

bool makeExecutable(uint8_t *Pages, size_t Bytes) {
  llvm::sys::Memory::InvalidateInstructionCache(Pages, Bytes);
  return mprotect(Pages, Bytes, PROT_READ | PROT_EXEC) == 0;
}

} // namespace setlan::host
