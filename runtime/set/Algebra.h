// Operations on whole sets.
#pragma once

#include "base/Errors.h"
#include "set/IntSet.h"

namespace setlan::rt {

IntSet combine(SetOp Op, IntSet A, IntSet B) asm("setlan_engine_set_combine");

/// `S op R`, where `R` is every `Step`th integer from `First` up to `Last`. A step below 1
/// counts as 1.
IntSet combineWithRange(SetOp Op, IntSet S, int32_t First, int32_t Last, int32_t Step);

/// The last step of `combine`, for sets that are not empty and have no offset.
IntSet combineForms(SetOp Op, IntSet A, IntSet B);

/// Questions about `A op B` that are answered without building it.
int64_t sizeOf(SetOp Op, IntSet A, IntSet B);
bool isEmptyOf(SetOp Op, IntSet A, IntSet B) asm("setlan_engine_set_is_empty_of");

bool equal(IntSet A, IntSet B) asm("setlan_engine_set_equal");

inline uint64_t combineWords(SetOp Op, uint64_t A, uint64_t B) {
  switch (Op) {
  case SetOp::Union:
    return A | B;
  case SetOp::Intersection:
    return A & B;
  case SetOp::Difference:
    return A & ~B;
  }
  __builtin_unreachable();
}

inline bool areInOneWindow(IntSet A, IntSet B) { return A.Base == B.Base && !A.isHeap(); }

/// The same three for generated code, which inlines them: small sets need no call.
inline IntSet combine(SetOp Op, IntSet A, IntSet B, Site At) {
  if (areInOneWindow(A, B))
    return {combineWords(Op, A.Bits, B.Bits), A.Base};
  CurrentSite = At;
  return combine(Op, A, B);
}

inline bool isEmptyOf(SetOp Op, IntSet A, IntSet B, Site At) {
  if (areInOneWindow(A, B))
    return combineWords(Op, A.Bits, B.Bits) == 0;
  CurrentSite = At;
  return isEmptyOf(Op, A, B);
}

inline bool equal(IntSet A, IntSet B, Site At) {
  if (areInOneWindow(A, B))
    return A.Bits == B.Bits;
  CurrentSite = At;
  return equal(A, B);
}

/// The set of `Left Operator e` for each `e` of `S`. `Operator` is one of `+ - * / %`.
IntSet map(int32_t Left, char Operator, IntSet S, Site At);

/// The union of `A` with the set of `Offset + e` for each `e` of `B`.
IntSet uniteShifted(IntSet A, int32_t Offset, IntSet B, Site At);

} // namespace setlan::rt
