// The list form: one ascending array.
#pragma once

#include "set/forms/Policy.h"
#include "set/forms/Table.h"

#include <span>

namespace setlan::rt::list {

inline int32_t *items(Body &B) { return B.as<ListForm>().items(); }
inline std::span<const int32_t> elements(const Body &B) {
  return {B.as<ListForm>().items(), static_cast<size_t>(B.Size)};
}

/// Moves the elements to storage with room for `Capacity`, or a little more.
void setCapacity(Body &B, int64_t Capacity);

/// An empty body with room for `Capacity` elements.
inline Body *create(int64_t Capacity) {
  Body *B = rt::create<Body>(ListForm{});
  if (Capacity > ListForm::RoomInPlace)
    setCapacity(*B, Capacity);
  return B;
}

inline bool contains(const Body &B, int32_t X) {
  const auto &List = B.as<ListForm>();
  if (List.hasBlock())
    return Kernel.Wide.Contains(List.Block, B.Size, X);
  unsigned InUse = (1U << B.Size) - 1;
  return (matchesInGroup(List.InPlace, X) & InUse) != 0;
}

/// Short lists are changed without a search or a branch on the data. The loops
/// stay scalar: a vector load of elements that were just stored would stall.
inline bool insertIntoShort(int32_t *Items, size_t Count, int32_t X) {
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

inline bool isFull(const Body &B) { return B.Size == B.as<ListForm>().Capacity; }

/// `B` is not full.
void insert(Body &B, int32_t X);
void erase(Body &B, int32_t X);

/// The number of elements below `X`, which may be any 64-bit number.
size_t rank(const int32_t *Items, size_t Count, int64_t X);

/// Gives `B` a copy of the storage that it points to.
void copyStorage(Body &B);
void shrinkStorage(Body &B);

inline void releaseStorage(Body &B) {
  if (auto &List = B.as<ListForm>(); List.hasBlock())
    deallocate(List.Block, List.Capacity * sizeof(int32_t));
}

bool isValid(const Body &B);

} // namespace setlan::rt::list
