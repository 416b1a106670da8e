#include "set/forms/Buckets.h"

#include "base/Heap.h"

#include <algorithm>
#include <span>
#include <utility>

namespace setlan::rt::buckets {

/// A table grows when its groups hold this many, on average.
constexpr size_t FullGroup = 13;

static void release(Table<uint16_t> Old) { deallocate(Old.Slots, Old.slots().size_bytes()); }

Body *create() { return rt::create<Body>(BucketsForm{.Root = rt::create<Directory>()}); }

void releaseStorage(Body &B) {
  for (const Bucket &Each : directoryOf(B).All)
    release(Each.table());
  destroy(&directoryOf(B));
}

bool isValid(const Body &B) {
  const Directory &Of = directoryOf(B);
  int64_t Size = 0;
  for (int Index = 0; Index < Count; ++Index) {
    if (!Of.All[Index].table().isValid(Of.Sizes[Index]))
      return false;
    Size += Of.Sizes[Index] + Of.All[Index].HasZero;
  }
  return Size == B.Size;
}

[[gnu::noinline]] static void grow(Directory &Of, int Index) {
  constexpr size_t MostGroups = (1 << 16) / FullGroup + 1;
  size_t Held = Of.Sizes[Index];
  // A new table is made as large as its neighbour, as a set that is filled in order needs.
  size_t Expected = Held != 0 ? Held + Held / (Held < 64 ? 1 : 2)
                              : std::max(Of.Sizes[std::max(Index - 1, 0)],
                                         Of.Sizes[std::min(Index + 1, Count - 1)]);
  Bucket &In = Of.All[Index];
  Table<uint16_t> Old = In.table();
  In.Groups = std::min(Expected / FullGroup + 1, MostGroups);
  size_t Bytes = In.Groups * GroupBytes;
  In.Address = std::bit_cast<uintptr_t>(std::memset(allocate(Bytes), 0, Bytes));
  uint8_t Filled[MostGroups];
  std::memset(Filled, 0, In.Groups);
  In.table().fill(Old.slots(), Filled, /*Farthest=*/SIZE_MAX);
  release(Old);
}

void insert(Body &B, int32_t X) {
  Bucket &In = directoryOf(B).All[indexOf(X)];
  uint16_t &Held = directoryOf(B).Sizes[indexOf(X)];
  auto Low = static_cast<uint16_t>(X);
  if (Low == 0) {
    B.Size += !In.HasZero;
    In.HasZero = true;
    return;
  }
  if (Held >= In.Groups * FullGroup)
    grow(directoryOf(B), indexOf(X));
  bool IsNew = In.table().insert(In.table().find(Low), Low);
  Held += IsNew;
  B.Size += IsNew;
}

void erase(Body &B, int32_t X) {
  Bucket &In = directoryOf(B).All[indexOf(X)];
  auto Low = static_cast<uint16_t>(X);
  if (Low == 0) {
    B.Size -= In.HasZero;
    In.HasZero = false;
  } else if (In.Groups != 0 && In.table().erase(Low)) {
    --B.Size;
    if (--directoryOf(B).Sizes[indexOf(X)] == 0)
      release(std::exchange(In, {0, 0, In.HasZero}).table());
  }
}

size_t takeBucket(Body &B, int Index, int32_t *Out) {
  Bucket Taken = std::exchange(directoryOf(B).All[Index], {});
  Out[0] = baseOf(Index);
  size_t Written = Taken.HasZero;
  for (uint16_t X : Taken.table().slots()) {
    Out[Written] = baseOf(Index) + X;
    Written += X != 0;
  }
  release(Taken.table());
  return Written;
}

Survey survey(const Body &B) {
  Survey Found;
  for (int Index = 0; Index < Count; ++Index) {
    const Bucket &Each = directoryOf(B).All[Index];
    size_t Held = directoryOf(B).Sizes[Index] + Each.HasZero;
    if (Held == 0)
      continue;
    Found.First = std::min(Found.First, Index);
    Found.Last = Index;
    ++Found.InUse;
    Found.Fullest = std::max(Found.Fullest, Held);
  }
  return Found;
}

} // namespace setlan::rt::buckets
