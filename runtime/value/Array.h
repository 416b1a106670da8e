// Arrays as values: a pointer and a length. The elements follow a counted
// header, and are copied only when an owner changes them while there are others.
#pragma once

#include "Abi.h"

#include <cstddef>

namespace setlan::rt {

/// All zeros is the empty array.
struct Array {
  char *Data;
  int64_t Length;

  ArrayHeader *header() const { return reinterpret_cast<ArrayHeader *>(Data) - 1; }
  char *at(int64_t Index, const TypeInfo &Element) const { return Data + Index * Element.Size; }
  int64_t capacity(const TypeInfo &Element) const {
    return Data ? (header()->Bytes - static_cast<int64_t>(sizeof(ArrayHeader))) / Element.Size : 0;
  }
};

namespace array {

/// An empty array with room for `Capacity` elements.
Array create(int64_t Capacity, const TypeInfo &Element);

/// Gives `A`, which has one owner, room for `Capacity` elements.
void reserve(Array &A, int64_t Capacity, const TypeInfo &Element);

/// Adds copies of `Count` elements to `A`, which has room.
void appendCopies(Array &A, const void *Elements, int64_t Count, const TypeInfo &Element);

void destroy(Array A, const TypeInfo &Element);

inline void retain(Array A) {
  if (A.Data)
    ++A.header()->Refs;
}

inline void release(Array A, const TypeInfo &Element) {
  if (A.Data && --A.header()->Refs == 0)
    destroy(A, Element);
}

} // namespace array

extern "C" {
/// The caller fills in the elements.
Array setlan_array_new(int64_t Length, const TypeInfo &Element, Site At);
Array setlan_array_repeat(int64_t Length, const void *Value, const TypeInfo &Element, Site At);
/// Gives up `A`, which has other owners, and returns a copy of its elements.
char *setlan_array_unshare(Array A, const TypeInfo &Element, Site At);
/// Takes over `A`, and extends it in place if it has no other owner.
Array setlan_array_concat(Array A, Array B, const TypeInfo &Element, Site At);
}

} // namespace setlan::rt
