// Putting the elements of a set in order. Repeats are released and dropped on the way.
#pragma once

#include "setlan_fast.h"

namespace setlan::rt {

/// The first `InOrder` of `Items` are ascending already. Returns how many are left.
int64_t sortWithoutRepeats(Array Items, int64_t InOrder, const TypeInfo &Element);

} // namespace setlan::rt
