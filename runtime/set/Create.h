// New sets, in the form that suits their elements.
#pragma once

#include "set/IntSet.h"

namespace setlan::rt {

IntSet fromAscending(const int32_t *Items, size_t Count);

/// `Items` may be in any order and repeat; it is overwritten.
IntSet fromUnsorted(int32_t *Items, size_t Count);

/// Every `Step`th integer from `Low` to `High`, which is one of them.
IntSet fromRange(int32_t Low, int32_t High, int64_t Step = 1);

/// The same, never as runs.
IntSet expandRange(int32_t Low, int32_t High, int64_t Step);

} // namespace setlan::rt
