// Which method combines two sets, by their forms and their sizes.
#pragma once

#include "set/IntSet.h"

namespace setlan::rt {

enum class Method : uint8_t {
  Lines,  ///< Two bitmaps, a line at a time.
  Pages,  ///< Two trees, a page at a time. A bitmap is made a tree for it.
  Runs,   ///< Two sets of runs, a run at a time.
  Merge,  ///< The union of two ascending arrays.
  Filter, ///< Each element of the first set is looked up in the second.
  Change, ///< Each element of the second set is added to the first, or removed from it.
};

/// The method for `A op B`. To make one apply, it may change the form of either set, and swap
/// them where the order does not matter. Neither is empty or has an offset.
Method chooseMethod(SetOp Op, IntSet &A, IntSet &B);

/// Whether going through the elements of `S` costs no more than going through
/// its containers, or those of `Other`.
bool isThin(IntSet S, IntSet Other);

/// Whether adding or removing the elements of `B` one by one beats a pass over
/// `A`, and lets a large `A` stay shared.
bool isFewFor(IntSet A, IntSet B);

/// The values from the least element of either set to the greatest. Neither is empty.
int64_t spanOfBoth(IntSet A, IntSet B);

/// A tree with the elements of `S`, which is flat or a tree. A flat set that
/// has other owners keeps its form.
IntSet asTree(IntSet S);

} // namespace setlan::rt
