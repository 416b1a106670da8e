#include "set/forms/Hash.h"

#include <algorithm>

namespace setlan::rt::hash {

/// No group lies across two cache lines.
static void allocateSlots(HashForm &Hash) {
  size_t Bytes = GroupBytes * Hash.Groups;
  bool IsAligned = Bytes >= MappedBlockBytes && MapsPages;
  Hash.StorageBytes = IsAligned ? Bytes : Bytes + GroupBytes;
  Hash.Storage = allocate(Hash.StorageBytes);
  size_t Padding = -std::bit_cast<uintptr_t>(Hash.Storage) % GroupBytes;
  Hash.Slots = reinterpret_cast<int32_t *>(static_cast<char *>(Hash.Storage) + Padding);
}

Body *create(const int32_t *Items, size_t Count) {
  auto Size = static_cast<int64_t>(Count);
  auto [Slots, FullSize] = policy::tableFor(Size);
  Body *B =
      rt::create<Body>(HashForm{.Groups = static_cast<uint32_t>(Slots / Table<int32_t>::GroupSlots),
                                .HasZero = std::count(Items, Items + Count, 0) != 0,
                                .FullSize = FullSize});
  B->Size = Size;
  allocateSlots(B->as<HashForm>());
  Table<int32_t> New = tableOf(*B);
  Scratch<uint8_t> Filled(New.Groups);
  std::fill_n(Filled.data(), New.Groups, 0);
  std::ranges::fill(New.slots(), 0);
  if (New.fill({Items, Count}, Filled.data(), Threshold.FarthestGroup))
    return B;
  releaseStorage(*B);
  destroy(B);
  return nullptr;
}

void extract(const Body &B, int32_t *Out) {
  *Out = 0;
  Out += B.as<HashForm>().HasZero;
  for (int32_t X : tableOf(B).slots()) {
    *Out = X;
    Out += X != 0;
  }
}

void copyStorage(Body &B) {
  std::span<int32_t> Shared = tableOf(B).slots();
  allocateSlots(B.as<HashForm>());
  std::ranges::copy(Shared, B.as<HashForm>().Slots);
}

void releaseStorage(Body &B) {
  deallocate(B.as<HashForm>().Storage, B.as<HashForm>().StorageBytes);
}

bool isValid(const Body &B) { return tableOf(B).isValid(B.Size - B.as<HashForm>().HasZero); }

} // namespace setlan::rt::hash
