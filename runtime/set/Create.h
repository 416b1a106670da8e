// New sets, in the form that suits their elements.
#pragma once

#include "set/IntSet.h"

namespace setlan::rt {

IntSet fromAscending(const int32_t *Items, size_t Count);

/// `Items` may be in any order and repeat; it is overwritten.
IntSet fromUnsorted(int32_t *Items, size_t Count);

/// Every integer from `Low` to `High`, which is not less.
IntSet fromRange(int32_t Low, int32_t High);

} // namespace setlan::rt
