// Finding elements in a sorted set. That takes a binary search, until the searches in one set
// have cost about as much as an index of it would. From then on it has one.
#pragma once

#include "setlan_fast.h"

namespace setlan::rt::sorted {

bool contains(Array S, const void *Value, const TypeInfo &Element);

/// The records whose first field is `Key`, where they lie in `S`. This view has no header.
Array matching(Array S, const void *Key, const TypeInfo &Element);

} // namespace setlan::rt::sorted
