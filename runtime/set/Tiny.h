// Operations on two sets of a dozen elements or fewer, by plain loops.
#pragma once

#include "set/IntSet.h"
#include "set/forms/List.h"

namespace setlan::rt {

/// Whether both sets are tiny, and a list is among them.
inline bool areTiny(IntSet A, IntSet B) {
  auto IsTiny = [](IntSet S) {
    return size(S) <= Threshold.MaxTinyList &&
           (!S.isHeap() ||
            (S.body()->Window.Span <= 4 * LineBits && (S.is(Form::Flat) || S.is(Form::List))));
  };
  return (A.is(Form::List) || B.is(Form::List)) && IsTiny(A) && IsTiny(B);
}

/// Writes `A op B` to `Out`, which has room for both, and returns its size.
size_t combineTiny(SetOp Op, IntSet A, IntSet B, int32_t *Out);

} // namespace setlan::rt
