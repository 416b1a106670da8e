#include "set/forms/Hash.h"

#include "base/Heap.h"

#include <algorithm>

namespace setlan::rt::hash {

constexpr size_t GroupBytes = Table<int32_t>::GroupBytes;

/// A table starts at most a quarter full, or an eighth while that is little memory.
static int bitsFor(size_t Size) {
  return std::bit_width(((Size <= 16384 ? 8 : 4) * Size - 1) / Table<int32_t>::GroupSlots);
}

/// No group lies across two cache lines.
static void allocateSlots(Body &B) {
  B.StorageBytes = GroupBytes << B.HashBits;
  B.StorageBytes += B.StorageBytes >= MappedBlockBytes && MapsPages ? 0 : GroupBytes;
  B.Storage = allocate(B.StorageBytes);
  size_t Padding = -std::bit_cast<uintptr_t>(B.Storage) % GroupBytes;
  B.Items = reinterpret_cast<int32_t *>(static_cast<char *>(B.Storage) + Padding);
}

Body *create(const int32_t *Items, size_t Count) {
  Body *B = rt::create<Body>();
  B->Kind = Form::Hash;
  B->Size = static_cast<int64_t>(Count);
  B->HashBits = bitsFor(Count);
  B->HasZero = std::count(Items, Items + Count, 0) != 0;
  allocateSlots(*B);
  Table<int32_t> New = tableOf(*B);
  Scratch<uint8_t> Filled(New.Groups);
  std::fill_n(Filled.data(), New.Groups, 0);
  std::ranges::fill(New.slots(), 0);
  if (New.fill({Items, Count}, Filled.data(), FarthestGroup))
    return B;
  deallocate(B->Storage, B->StorageBytes);
  destroy(B);
  return nullptr;
}

void extract(const Body &B, int32_t *Out) {
  *Out = 0;
  Out += B.HasZero;
  for (int32_t X : tableOf(B).slots()) {
    *Out = X;
    Out += X != 0;
  }
}

void copyStorage(Body &B) {
  std::span<int32_t> Shared = tableOf(B).slots();
  allocateSlots(B);
  std::ranges::copy(Shared, B.Items);
}

} // namespace setlan::rt::hash
