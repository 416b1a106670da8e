#include "set/forms/List.h"

#include "base/Heap.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace setlan::rt::list {

static size_t bytesFor(size_t Capacity) {
  return usableSize(std::max<size_t>(Capacity, 14) * sizeof(int32_t));
}

static void setCapacity(Body &B, size_t Capacity) {
  B.Storage = reallocate(B.Storage, B.StorageBytes, bytesFor(Capacity));
  B.StorageBytes = bytesFor(Capacity);
  B.Items = static_cast<int32_t *>(B.Storage);
}

Body *create(size_t Capacity) {
  Body *B = rt::create<Body>();
  B->StorageBytes = bytesFor(Capacity);
  B->Storage = B->Items = static_cast<int32_t *>(allocate(B->StorageBytes));
  return B;
}

void copyStorage(Body &B) {
  const int32_t *Old = B.Items;
  B.Storage = nullptr;
  setCapacity(B, B.Size + 1);
  std::copy_n(Old, B.Size, B.Items);
}

void shrinkStorage(Body &B) {
  if (B.StorageBytes > 3 * sizeof(int32_t) * B.Size + 512)
    setCapacity(B, B.Size);
}

size_t rank(const int32_t *Items, size_t Count, int64_t X) {
  if (Count == 0 || X <= Items[0])
    return 0;
  return X > Items[Count - 1] ? Count : Kernel.Wide.Rank(Items, Count, static_cast<int32_t>(X));
}

/// Short lists are changed without a search or a branch on the data. The loops
/// stay scalar: a vector load of elements that were just stored would stall.
static bool insertIntoShort(int32_t *Items, size_t Count, int32_t X) {
  bool IsPresent = false;
#pragma clang loop vectorize(disable) unroll(disable)
  for (size_t I = 0; I < Count; ++I)
    IsPresent |= Items[I] == X;
  if (IsPresent)
    return false;
  int32_t Previous = INT32_MIN;
#pragma clang loop vectorize(disable) unroll(disable)
  for (size_t I = 0; I < Count; ++I)
    Previous = std::exchange(Items[I], std::max(Previous, std::min(Items[I], X)));
  Items[Count] = std::max(Previous, X);
  return true;
}

static bool insertIntoLong(int32_t *Items, size_t Count, int32_t X) {
  size_t Place = rank(Items, Count, X);
  if (Place < Count && Items[Place] == X)
    return false;
  if (Place < Count)
    std::memmove(Items + Place + 1, Items + Place, (Count - Place) * sizeof(int32_t));
  Items[Place] = X;
  return true;
}

bool insert(Body &B, int32_t X) {
  size_t Count = B.Size;
  bool Grows = (Count + 1) * sizeof(int32_t) > B.StorageBytes;
  if (Grows)
    setCapacity(B, 2 * Count);
  B.Size +=
      B.Size <= MaxShort ? insertIntoShort(B.Items, Count, X) : insertIntoLong(B.Items, Count, X);
  return Grows;
}

void erase(Body &B, int32_t X) {
  size_t Count = B.Size;
  if (Count != 0 && B.Items[Count - 1] == X) {
    --B.Size;
    return;
  }
  size_t Place = rank(B.Items, Count, X);
  if (Place == Count || B.Items[Place] != X)
    return;
  std::memmove(B.Items + Place, B.Items + Place + 1, (Count - Place - 1) * sizeof(int32_t));
  --B.Size;
}

} // namespace setlan::rt::list
