// Adding a number to every element. A set with one owner only notes the number, as its
// `Offset`. Operations on a few elements subtract it from those. Any other operation makes
// the set plain first, which costs no more than that operation does.
#pragma once

#include "set/Bodies.h"

namespace setlan::rt {

constexpr bool fitsElement(int64_t X) { return X >= INT32_MIN && X <= INT32_MAX; }

inline bool hasOffset(IntSet S) { return S.isHeap() && S.body()->Offset != 0; }

void applyOffset(Body &B);

/// Leaves `S` with the same elements, and no offset.
inline void makePlain(IntSet S) {
  if (hasOffset(S)) [[unlikely]]
    applyOffset(*S.body());
}

/// The set of `Amount + e` for each `e`. Nothing overflows.
IntSet shift(IntSet S, int64_t Amount);

/// Takes the offset off `B`, calls `Operation`, which takes over `B` and returns a set,
/// and puts the offset on that.
template <class Function> IntSet withoutOffset(Body &B, Function Operation) {
  bool HasOtherOwners = B.Refs > 1;
  int32_t Offset = takeOffset(B);
  IntSet Result = Operation();
  if (HasOtherOwners) {
    addOffset(B, Offset);
    if (Result.isHeap() && Result.body() == &B)
      return Result;
  }
  return shift(Result, Offset);
}

} // namespace setlan::rt
