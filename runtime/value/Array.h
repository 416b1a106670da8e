// Arrays as values: a pointer and a length. The elements follow a counted
// header, and are copied only when an owner changes them while there are others.
#pragma once

#include "value/Ownership.h"

#include <cstddef>

namespace setlan::rt {

namespace array {

/// Writes the header of an array with one owner, and its prefix unless `Lead` is 0.
inline void describe(Array A, size_t Lead, size_t Room) {
  *A.header() = {static_cast<int64_t>(2 * Room + (Lead != 0)), 1};
  if (Lead != 0)
    A.prefix()->Lead = Lead;
}

inline bool hasRoomInFront(Array A, size_t Bytes) {
  return leadOf(A) >= sizeof(ArrayPrefix) + Bytes;
}

/// Moves the header of `A`, which has one owner and room in front, down by `Count` elements. The
/// caller fills those in.
inline Array growInFront(Array A, int64_t Count, const TypeInfo &Element) {
  size_t Bytes = Count * Element.Size;
  Array Grown = {A.Data - Bytes, A.Length + Count};
  describe(Grown, leadOf(A) - Bytes, A.header()->room() + Bytes);
  return Grown;
}

/// An empty array with room for `Capacity` elements.
Array create(int64_t Capacity, const TypeInfo &Element);

/// Gives `A`, which has one owner, room for `Capacity` elements.
void reserve(Array &A, int64_t Capacity, const TypeInfo &Element);

/// The same, and it gets an `ArrayPrefix` if it has none.
void reserveWithPrefix(Array &A, int64_t Capacity, const TypeInfo &Element);

/// Adds copies of `Count` elements to `A`, which has room.
void appendCopies(Array &A, const void *Elements, int64_t Count, const TypeInfo &Element);

/// As `setlan_fast_array_join`, for any arrays.
Array join(Array A, Array B, const TypeInfo &Element, Site At) asm("setlan_engine_array_join");

} // namespace array

} // namespace setlan::rt
