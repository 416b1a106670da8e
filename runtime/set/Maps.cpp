// The five maps, `n op e` for each element `e`. Adding, subtracting and
// multiplying keep or reverse the order, so only the two ends can overflow and
// the result is built in one pass.
#include "base/Errors.h"
#include "base/Heap.h"
#include "set/Algebra.h"
#include "set/Batches.h"
#include "set/Builder.h"
#include "set/Create.h"
#include "set/Offset.h"
#include "set/Reshape.h"
#include "set/forms/Flat.h"
#include "set/forms/Runs.h"

#include <algorithm>

namespace setlan::rt {

namespace {

/// The map from `e` to `Factor * e + Offset`.
struct Linear {
  int64_t Factor;
  int64_t Offset;

  Linear(int32_t Left, char Operator)
      : Factor(Operator == '*' ? Left : 1), Offset(Operator == '*' ? 0 : Left) {
    if (Operator == '-')
      Factor = -1;
  }

  int64_t operator()(int64_t X) const { return Factor * X + Offset; }
};

} // namespace

/// Fails if the map would divide by 0 or overflow.
static void checkMap(int32_t Left, char Operator, IntSet S, Site At) {
  if (isEmpty(S))
    return;
  if (Operator == '/' || Operator == '%') {
    if (Operator == '/' && Left == INT32_MIN && contains(S, -1))
      setlan_fast_fail_overflow(Left, Operator, -1, At);
    if (contains(S, 0))
      setlan_fast_fail_division(Left, Operator, At);
    return;
  }
  for (int32_t End : {min(S), max(S)})
    if (int64_t Image = Linear(Left, Operator)(End); Image < INT32_MIN || Image > INT32_MAX)
      setlan_fast_fail_overflow(Left, Operator, End, At);
}

static IntSet mapInOrder(Linear Map, IntSet S) {
  auto Apply = [Factor = static_cast<uint32_t>(Map.Factor),
                Offset = static_cast<uint32_t>(Map.Offset)](int32_t *Items, size_t Count) {
    for (size_t I = 0; I < Count; ++I)
      Items[I] = static_cast<int32_t>(Factor * static_cast<uint32_t>(Items[I]) + Offset);
  };
  IntSet Result = {};
  if (size(S) <= 64) {
    forEachBatch(
        S,
        [&](int32_t *Items, size_t Count) {
          Apply(Items, Count);
          Result = fromAscending(Items, Count);
        },
        Map.Factor < 0);
  } else {
    auto Low = static_cast<int32_t>(std::min(Map(min(S)), Map(max(S))));
    auto High = static_cast<int32_t>(std::max(Map(min(S)), Map(max(S))));
    Builder Images(policy::formToBuild(int64_t{High} - Low + 1, size(S)), Low, High, size(S));
    forEachBatch(
        S,
        [&](int32_t *Items, size_t Count) {
          Apply(Items, Count);
          Images.append(Items, Count);
        },
        Map.Factor < 0);
    Result = settle(Images.finish());
  }
  release(S);
  return Result;
}

/// `Left - e` is `(-1 - e) + (Left + 1)`: a mirror image, shifted.
static IntSet reflect(int32_t Left, IntSet S) {
  if (!S.isHeap())
    return {__builtin_bitreverse64(S.Bits), Left - S.Base - 63};
  switch (S.body()->Kind) {
  case Form::Flat: {
    IntSet Mirrored = IntSet::of(flat::mirror(*S.body()));
    release(S);
    return shift(Mirrored, int64_t{Left} + 1);
  }
  case Form::Runs: {
    Body *Result = runs::create();
    runs::forEach(*S.body(), runs::Everything,
                  [&](Run Next) { runs::add(*Result, {Left - Next.Last, Left - Next.First}); });
    release(S);
    return IntSet::of(Result);
  }
  case Form::List:
  case Form::Tree:
  case Form::Hash:
  case Form::Buckets:
    return mapInOrder(Linear(Left, '-'), S);
  }
  wrongForm();
}

/// The least divisor above `Divisor` that may give another quotient.
static int64_t nextQuotientAt(int64_t Dividend, int64_t Divisor, int64_t Quotient) {
  int64_t EndOfSide = Divisor < 0 ? 0 : int64_t{INT32_MAX} + 1;
  int64_t Edge =
      (Dividend < 0) == (Divisor < 0) ? Quotient + (Divisor < 0) : Quotient + (Divisor > 0);
  // One short of the exact place, whichever way the division rounds.
  return Edge == 0 ? EndOfSide : std::min(Dividend / Edge - 1, EndOfSide);
}

static IntSet divide(int32_t Left, bool Remainder, IntSet S) {
  constexpr size_t MaxPiece = size_t{1} << 16;
  Scratch<int32_t> Piece(std::min<size_t>(size(S), MaxPiece) + BatchRoom);
  IntSet Result = {};
  size_t Count = 0;
  for (int64_t From = INT32_MIN; From != NoMoreBatches;) {
    int32_t *Items = Piece.data() + Count;
    size_t Taken = readUp(S, From, Items);
    int64_t Last = Taken ? Items[Taken - 1] : 0;
    Kernel.Divide(Left, Items, Taken, Remainder);
    // Long runs of divisors give one result; the rest of such a run is skipped.
    if (From != NoMoreBatches && !Remainder)
      From = std::max(From, nextQuotientAt(Left, Last, Items[Taken - 1]));
    else if (Left >= 0 && Last > Left)
      From = NoMoreBatches;
    Count += Remainder ? Taken : std::unique(Items, Items + Taken) - Items;
    if (Count >= MaxPiece || From == NoMoreBatches) {
      Result = combine(SetOp::Union, Result, fromUnsorted(Piece.data(), Count));
      Count = 0;
    }
  }
  release(S);
  return Result;
}

IntSet map(int32_t Left, char Operator, IntSet S, Site At) {
  CurrentSite = At;
  checkMap(Left, Operator, S, At);
  if (isEmpty(S))
    return S;
  if (Operator == '+' || (Operator == '*' && Left == 1))
    return shift(S, Operator == '+' ? Left : 0);
  makePlain(S);
  requireOrder(S);
  if (Operator == '-' || (Operator == '*' && Left == -1))
    return reflect(Operator == '-' ? Left : 0, S);
  if (Left == 0) {
    release(S);
    return {1, 0};
  }
  if (Operator == '*' && Left != INT32_MIN && isLongRange(S)) {
    int32_t Ends[] = {Left * min(S), Left * max(S)};
    release(S);
    return fromRange(std::ranges::min(Ends), std::ranges::max(Ends), std::abs(Left));
  }
  return Operator == '*' ? mapInOrder(Linear(Left, '*'), S) : divide(Left, Operator == '%', S);
}

IntSet uniteShifted(IntSet A, int32_t Offset, IntSet B, Site At) {
  if (!A.is(Form::Flat) || !B.is(Form::Flat) || isEmpty(A) || isEmpty(B) || hasOffset(A) ||
      hasOffset(B))
    return combine(SetOp::Union, A, map(Offset, '+', B, At));
  CurrentSite = At;
  checkMap(Offset, '+', B, At);
  int64_t Span = int64_t{std::max(max(A), max(B) + Offset)} - std::min(min(A), min(B) + Offset) + 1;
  if (!policy::suitsFlat(Span, size(A) + size(B),
                         static_cast<int64_t>(A.body()->Window.Span + B.body()->Window.Span) / 8) ||
      isWornByUnion(A, min(B) + Offset, max(B) + Offset))
    return combine(SetOp::Union, A, shift(B, Offset));
  // With one body on both sides, letting go of one leaves it free to change.
  bool IsOneBody = A.body() == B.body();
  if (IsOneBody)
    release(B);
  Body *Result = makeUnique(A.body());
  flat::uniteShifted(*Result, IsOneBody ? *Result : *B.body(), Offset);
  if (!IsOneBody)
    release(B);
  return settle(Result);
}

} // namespace setlan::rt
