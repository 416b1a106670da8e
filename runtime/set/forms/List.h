// The list form: one ascending array.
#pragma once

#include "set/forms/Policy.h"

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
  return Kernel.Wide.Contains(elements(B).data(), B.Size, X);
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
