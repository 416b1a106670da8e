// Small blocks come from malloc through a short free list per size; large ones
// are mapped, and a few are kept after use because fresh pages are slow.
#include "base/Heap.h"

#include "base/Errors.h"
#include "platform/MemoryLimit.h"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <cstring>

namespace setlan::rt {

using namespace heap;
using platform::HugePageBytes;

constexpr unsigned char FreedPattern = 0xDD;

FreeList heap::Lists[128];
size_t heap::Live;
size_t heap::ListBytes = IsSanitized ? 0 : size_t{16} << 10;

static FreeList Mappings;
static FreeList Quarantine;
static size_t Peak;
static bool IsChecked;
static bool FoundWriteAfterFree;

static FreeList &listFor(size_t Size) {
  if (Size <= SmallBytes)
    return Lists[Size / 16];
  size_t Power = std::bit_width(Size - 1) - 1;
  return Lists[SmallBytes / 16 + 8 * (Power - 10) + (Size >> (Power - 3)) - 8];
}

static bool isMapped(size_t Size) { return Size >= MappedBlockBytes && MapsPages; }

void requireMemory(size_t Bytes) {
  // Finding the limit costs system calls, which small programs are spared.
  constexpr size_t SurelyAvailable = size_t{8} << 20;
  if (Bytes > SIZE_MAX / 4)
    failOutOfMemory();
  if (Live + Bytes <= SurelyAvailable)
    return;
  static size_t Limit;
  if (Limit == 0)
    Limit = Live + platform::availableMemory() / 8 * 7;
  if (Live + Bytes > Limit)
    failOutOfMemory();
}

static void unmapFirst() {
  FreeBlock *Block = Mappings.unlink(Mappings.First);
  platform::unmapPages(Block, Block->Bytes);
}

/// Resizes the mapping at `Block`, or makes one if that is null.
static void *remap(void *Block, size_t OldSize, size_t Size) {
  while (true) {
    if (void *Result =
            Block ? platform::resizePages(Block, OldSize, Size) : platform::mapPages(Size))
      return Result;
    if (!Mappings.First)
      failOutOfMemory();
    unmapFirst();
  }
}

static void *allocateMapped(size_t Size) {
  FreeBlock **Oldest = nullptr;
  for (FreeBlock **Link = &Mappings.First; *Link; Link = &(*Link)->Next) {
    if ((*Link)->Bytes == Size)
      return Mappings.unlink(*Link);
    Oldest = Link;
  }
  if (Mappings.Bytes + Size <= HugePageBytes || !Oldest)
    return remap(nullptr, 0, Size);
  // Resizing an idle mapping keeps its pages, and keeps the peak down.
  FreeBlock *Idle = Mappings.unlink(*Oldest);
  return remap(Idle, Idle->Bytes, Size);
}

[[gnu::noinline]] static void *allocateFresh(size_t Size) {
  requireMemory(Size);
  Live += Size;
  Peak = std::max(Peak, Live);
  if (isMapped(Size))
    return allocateMapped(Size);
  // Idle mappings are no use to malloc, and must not add to the peak.
  while (Mappings.First && Live + Mappings.Bytes > Peak + HugePageBytes)
    unmapFirst();
  if (Live > 2 * HugePageBytes && !IsSanitized)
    platform::useHugePagesForMalloc();
  void *Block = nullptr;
  while (!(Block = std::malloc(Size))) {
    if (!Mappings.First)
      failOutOfMemory();
    unmapFirst();
  }
  return Block;
}

void *heap::allocateAny(size_t Bytes) {
  if (Bytes > SIZE_MAX / 4)
    failOutOfMemory();
  size_t Size = usableSize(Bytes);
  if (Size < MappedBlockBytes) {
    FreeList &List = listFor(Size);
    if (List.First) {
      Live += Size;
      return List.unlink(List.First);
    }
  }
  return allocateFresh(Size);
}

/// Checks the blocks in quarantine and gives them back.
static void emptyQuarantine() {
  while (Quarantine.First) {
    FreeBlock *Block = Quarantine.unlink(Quarantine.First);
    size_t Size = Block->Bytes;
    auto *Start = reinterpret_cast<unsigned char *>(Block + 1) - Size;
    FoundWriteAfterFree |= std::any_of(Start, Start + Size - sizeof(FreeBlock),
                                       [](auto Byte) { return Byte != FreedPattern; });
    if (isMapped(Size))
      platform::unmapPages(Start, Size);
    else
      std::free(Start);
  }
}

[[gnu::noinline]] static void deallocateUncached(void *Block, size_t Size) {
  constexpr size_t IdleBytes = size_t{64} << 20;
  if (IsChecked && !IsSanitized) {
    if (Quarantine.Bytes > IdleBytes)
      emptyQuarantine();
    // The link goes last: the reference count, at the start, is watched.
    std::memset(Block, FreedPattern, Size);
    Quarantine.push(static_cast<char *>(Block) + Size - sizeof(FreeBlock), Size);
  } else if (!isMapped(Size)) {
    std::free(Block);
  } else {
    Mappings.push(Block, Size);
    while (Mappings.Bytes > IdleBytes)
      unmapFirst();
  }
}

void heap::deallocateAny(void *Block, size_t Bytes) {
  if (!Block)
    return;
  size_t Size = usableSize(Bytes);
  Live -= Size;
  if (Size < MappedBlockBytes) {
    FreeList &List = listFor(Size);
    if (List.Bytes < ListBytes)
      return List.push(Block, Size);
  }
  deallocateUncached(Block, Size);
}

void *reallocate(void *Block, size_t OldBytes, size_t NewBytes) {
  if (!Block)
    return allocate(NewBytes);
  if (NewBytes > OldBytes)
    requireMemory(NewBytes - OldBytes);
  size_t OldSize = usableSize(OldBytes);
  size_t Size = usableSize(NewBytes);
  // Growing a mapping takes fresh pages. Where blocks come and go, one that is not large is
  // quicker copied: then each size on its way is there to be used again.
  bool IsCopied = Mappings.First && Size <= HugePageBytes / 4;
  if (isMapped(OldSize) && isMapped(Size) && !IsCopied) {
    Live += Size - OldSize;
    return remap(Block, OldSize, Size);
  }
  void *Result = std::memcpy(allocate(NewBytes), Block, std::min(OldBytes, NewBytes));
  deallocate(Block, OldBytes);
  return Result;
}

void startHeapCheck() {
  IsChecked = true;
  ListBytes = 0;
}

const char *findHeapFault() {
  emptyQuarantine();
  if (FoundWriteAfterFree)
    return tr("heap check: freed memory was written to");
  return Live != 0 ? tr("heap check: memory was leaked") : nullptr;
}

} // namespace setlan::rt
