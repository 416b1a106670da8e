// Arrays as values: a pointer and a length. The elements follow a counted
// header, and are copied only when an owner changes them while there are others.
#pragma once

#include "value/Ownership.h"

#include <cstddef>

namespace setlan::rt {

namespace array {

/// An empty array with room for `Capacity` elements.
Array create(int64_t Capacity, const TypeInfo &Element);

/// Gives `A`, which has one owner, room for `Capacity` elements.
void reserve(Array &A, int64_t Capacity, const TypeInfo &Element);

/// The same, and it gets an `ArrayPrefix` if it has none.
void reserveWithPrefix(Array &A, int64_t Capacity, const TypeInfo &Element);

/// Adds copies of `Count` elements to `A`, which has room.
void appendCopies(Array &A, const void *Elements, int64_t Count, const TypeInfo &Element);

} // namespace array

} // namespace setlan::rt
