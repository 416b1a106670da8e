// A set of values of any type, as an ascending array. It is built in one go, by
// gathering elements in any order and then sealing it. Lookup.h finds single elements.
#pragma once

#include "value/Array.h"

namespace setlan::rt::sorted {

/// Takes over `Value`. `S` has one owner, and is not sealed yet.
void gather(Array &S, const void *Value, const TypeInfo &Element);
void seal(Array &S, const TypeInfo &Element);

bool isSubset(Array A, Array B, const TypeInfo &Element);

/// Takes over both. A small set costs a large one no more than a search for each of its elements,
/// unless the result is a changed copy of the large one.
Array combine(SetOp Op, Array A, Array B, const TypeInfo &Element);

} // namespace setlan::rt::sorted
