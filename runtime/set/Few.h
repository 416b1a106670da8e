// Operations in which one set has a dozen elements or fewer, such as a cell's neighbours. They go
// an element at a time, which takes less than choosing any other method would.
#pragma once

#include "set/IntSet.h"
#include "set/forms/Policy.h"

namespace setlan::rt {

/// Whether `S`, which is not empty, is a tiny list, or has so few elements in its value.
inline bool isFew(IntSet S) {
  return size(S) <= Threshold.MaxTinyList &&
         (!S.isHeap() || (S.is(Form::List) && S.body()->Offset == 0));
}

/// The number of elements of `Few` that are in `Other`.
int64_t countFewIn(IntSet Few, IntSet Other);

/// The elements of `Few` that are in `Other` (if `Keep`), or that are not.
IntSet filterFew(IntSet Few, IntSet Other, bool Keep);

/// The union of `S` and `Few`, or their difference.
IntSet changeByFew(SetOp Op, IntSet S, IntSet Few);

} // namespace setlan::rt
