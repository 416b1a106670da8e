#include "set/forms/Hash.h"

#include "base/Heap.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace setlan::rt::hash {

/// A table starts at most a quarter full, or an eighth while that is little
/// memory, and is replaced when it is half full.
static int bitsFor(int64_t Size) {
  return std::bit_width(static_cast<uint64_t>((Size <= 4096 ? 8 : 4) * Size - 1));
}

static size_t slotCount(int Bits) { return (size_t{1} << Bits) + OverflowSlots; }

/// Elements made to collide would otherwise make every probe long.
static bool isTooFar(const Body &B, const int32_t *Slot, int32_t X) {
  return static_cast<size_t>(Slot - B.Items) >= homeOf(B, X) + OverflowSlots - WindowSlots;
}

Body *create(const int32_t *Items, size_t Count) {
  Body *B = rt::create<Body>();
  B->Kind = Form::Hash;
  B->Size = static_cast<int64_t>(Count);
  B->HashBits = bitsFor(B->Size);
  B->StorageBytes = slotCount(B->HashBits) * sizeof(int32_t);
  B->Storage = std::memset(allocate(B->StorageBytes), 0, B->StorageBytes);
  B->Items = static_cast<int32_t *>(B->Storage);
  for (size_t I = 0; I < Count; ++I) {
    // Slot by slot: a window that was just written to is slow to load.
    int32_t *Slot = B->Items + homeOf(*B, Items[I]);
    while (*Slot != 0)
      ++Slot;
    if (isTooFar(*B, Slot, Items[I])) {
      deallocate(B->Storage, B->StorageBytes);
      destroy(B);
      return nullptr;
    }
    *Slot = Items[I];
    B->HasZero |= Items[I] == 0;
  }
  return B;
}

void extract(const Body &B, int32_t *Out) {
  *Out = 0;
  Out += B.HasZero;
  const int32_t *Slots = B.Items;
  for (size_t I = 0, Count = slotCount(B.HashBits); I < Count; ++I) {
    int32_t X = Slots[I];
    *Out = X;
    Out += X != 0;
  }
}

void copyStorage(Body &B) {
  B.Storage = std::memcpy(allocate(B.StorageBytes), B.Storage, B.StorageBytes);
  B.Items = static_cast<int32_t *>(B.Storage);
}

Health insert(Body &B, int32_t X) {
  if (X == 0) {
    B.Size += !std::exchange(B.HasZero, true);
    return Health::Fine;
  }
  int32_t *Slot = find(B, X);
  B.Size += *Slot == 0;
  *Slot = X;
  if (isTooFar(B, Slot, X))
    return Health::Colliding;
  return 2 * B.Size >= int64_t{1} << B.HashBits ? Health::Full : Health::Fine;
}

void erase(Body &B, int32_t X) {
  if (X == 0) {
    B.Size -= std::exchange(B.HasZero, false);
    return;
  }
  int32_t *Hole = find(B, X);
  B.Size -= *Hole != 0;
  // Each later element that was pushed past the hole moves back into it.
  for (int32_t *Next = Hole + (*Hole != 0); *Next != 0; ++Next) {
    bool Moves = B.Items + homeOf(B, *Next) <= Hole;
    *Hole = *Next;
    Hole = __builtin_unpredictable(Moves) ? Next : Hole;
  }
  *Hole = 0;
}

} // namespace setlan::rt::hash
