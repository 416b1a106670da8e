// Looking up the elements of one set in another: the way to combine two sets
// whose forms do not match.
#pragma once

#include "set/IntSet.h"

namespace setlan::rt {

/// Whether going through the elements of `S` costs no more than going through
/// its containers, or those of `Other`.
bool isThin(IntSet S, IntSet Other);

/// Puts hash tables in order, except one so much the larger of the two that it is
/// better probed with the other's elements. Returns whether there is such a one.
bool keepsHashTable(IntSet A, IntSet B);

/// Writes those of the ascending `Items` that are in `Other` (if `Keep`), or
/// that are not. `Out` has room for `Count + Slack`.
size_t probe(const int32_t *Items, size_t Count, IntSet Other, bool Keep, int32_t *Out);

/// A tree with the elements of `S`, which is flat or a tree. A flat set that
/// has other owners keeps its form.
IntSet asTree(IntSet S);

} // namespace setlan::rt
