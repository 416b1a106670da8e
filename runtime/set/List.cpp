#include "set/List.h"

#include "base/Heap.h"
#include "kernels/Scalar.h"
#include "set/Chunk.h"
#include "set/Forms.h"

#include <algorithm>
#include <cstring>
#include <span>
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

static std::span<const int32_t> tinyElements(IntSet S, int32_t *Spare) {
  if (S.is(Form::List))
    return {S.body()->Items, static_cast<size_t>(S.body()->Size)};
  Word InValue = S.Bits;
  int64_t Index = 0;
  if (!S.isHeap())
    return {Spare, scalar::decode(&InValue, Index, 1, S.Base, Spare, MaxTiny)};
  return {Spare, scalar::decode(S.body()->Words, Index, static_cast<int64_t>(S.body()->Span / 64),
                                S.body()->Base, Spare, S.body()->Size)};
}

size_t combineTiny(SetOp Op, IntSet A, IntSet B, int32_t *Out) {
  int32_t Spare[MaxTiny]; // One of the two is a list, and needs none.
  std::span<const int32_t> Left = tinyElements(A, Spare);
  std::span<const int32_t> Right = tinyElements(B, Spare);
  if (Op == SetOp::Union)
    return std::ranges::set_union(Left, Right, Out).out - Out;
  if (Op == SetOp::Intersection)
    return std::ranges::set_intersection(Left, Right, Out).out - Out;
  return std::ranges::set_difference(Left, Right, Out).out - Out;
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

void insert(Body &B, int32_t X) {
  size_t Count = B.Size;
  bool Grows = (Count + 1) * sizeof(int32_t) > B.StorageBytes;
  if (Grows)
    setCapacity(B, 2 * Count);
  B.Size +=
      B.Size <= MaxShort ? insertIntoShort(B.Items, Count, X) : insertIntoLong(B.Items, Count, X);
  // Elements that come in order cost a list nothing; lookups do.
  bool IsBusy = B.Size > MaxShort && B.Friction >= B.Size / 2;
  bool WantsTable = IsBusy || (B.Size > MaxUnhashedList && X < B.Items[B.Size - MaxShort]);
  if (Grows || (WantsTable && !B.NeedsOrder))
    review(B);
  if (WantsTable && B.Kind == Form::List && !B.NeedsOrder)
    B.NeedsOrder = !tryHash(B);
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

bool isClustered(const Body &B) {
  constexpr int64_t Stride = 256;
  int64_t Close = 0;
  for (int64_t I = Stride; I < B.Size; I += Stride)
    Close += int64_t{B.Items[I]} - B.Items[I - Stride] < 4 * ChunkSpan;
  return 2 * Close * Stride > B.Size;
}

} // namespace setlan::rt::list
