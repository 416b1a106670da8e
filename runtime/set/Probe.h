// Looking up the elements of one set in another: the way to combine two sets
// whose forms do not match.
#pragma once

#include "set/IntSet.h"

namespace setlan::rt {

/// Writes those of the ascending `Items` that are in `Other` (if `Keep`), or
/// that are not. `Out` has room for `Count + Slack`.
size_t probe(const int32_t *Items, size_t Count, IntSet Other, bool Keep, int32_t *Out);

} // namespace setlan::rt
