#include "set/Tiny.h"

#include "kernels/Scalar.h"

#include <algorithm>
#include <span>

namespace setlan::rt {

static std::span<const int32_t> tinyElements(IntSet S, int32_t *Spare) {
  if (S.is(Form::List))
    return list::elements(*S.body());
  Word InValue = S.Bits;
  int64_t Index = 0;
  if (!S.isHeap())
    return {Spare, scalar::decode(&InValue, Index, 1, S.Base, Spare, Thresholds::TinyRoom)};
  const BitWindow &Window = S.body()->Window;
  return {Spare, scalar::decode(Window.Words, Index, static_cast<int64_t>(Window.Span / 64),
                                Window.Base, Spare, size(S))};
}

size_t combineTiny(SetOp Op, IntSet A, IntSet B, int32_t *Out) {
  int32_t Spare[Thresholds::TinyRoom]; // One of the two is a list, and needs none.
  std::span<const int32_t> Left = tinyElements(A, Spare);
  std::span<const int32_t> Right = tinyElements(B, Spare);
  if (Op == SetOp::Union)
    return std::ranges::set_union(Left, Right, Out).out - Out;
  if (Op == SetOp::Intersection)
    return std::ranges::set_intersection(Left, Right, Out).out - Out;
  return std::ranges::set_difference(Left, Right, Out).out - Out;
}

} // namespace setlan::rt
