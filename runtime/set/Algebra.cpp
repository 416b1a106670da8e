// Union, intersection and difference: the cases that need no method, and each method of Methods.h.
#include "set/Algebra.h"

#include "base/Errors.h"
#include "base/Heap.h"
#include "set/Batches.h"
#include "set/Create.h"
#include "set/Few.h"
#include "set/Methods.h"
#include "set/Offset.h"
#include "set/Probe.h"
#include "set/Reshape.h"
#include "set/forms/Flat.h"
#include "set/forms/List.h"
#include "set/forms/Runs.h"
#include "set/forms/Tree.h"

#include <algorithm>

namespace setlan::rt {

static IntSet keepFirst(IntSet Kept, IntSet Dropped) {
  release(Dropped);
  return Kept;
}

/// The bits of the value `S` as seen through a window at `Base`.
static uint64_t bitsAt(IntSet S, int64_t Base) {
  int64_t Distance = S.Base - Base;
  if (Distance <= -64 || Distance >= 64)
    return 0;
  return Distance >= 0 ? S.Bits << Distance : S.Bits >> -Distance;
}

static IntSet changeEach(SetOp Op, IntSet A, IntSet B) {
  if (A.is(Form::Flat) && !isFewFor(A, B))
    A = IntSet::of(makeUnique(A.body()));
  forEachBatch(B, [&](const int32_t *Items, size_t Count) {
    for (size_t I = 0; I < Count; ++I)
      A = Op == SetOp::Union ? insert(A, Items[I], CurrentSite) : erase(A, Items[I], CurrentSite);
  });
  return keepFirst(A, B);
}

/// The elements of `A` that are in `B` (if `Keep`), or that are not.
static IntSet filter(IntSet A, IntSet B, bool Keep) {
  Body *Result = list::create(size(A) + int64_t{Slack});
  auto Take = [&](const int32_t *Items, size_t Count) {
    Result->Size +=
        static_cast<int64_t>(probe(Items, Count, B, Keep, list::items(*Result) + Result->Size));
  };
  if (A.is(Form::List))
    Take(list::items(*A.body()), A.body()->Size);
  else
    forEachBatch(A, Take);
  release(A);
  release(B);
  return settle(Result);
}

static IntSet asList(IntSet S) {
  if (S.is(Form::List))
    return S;
  Body *Result = list::create(size(S) + BatchRoom);
  for (int64_t From = INT32_MIN; From != NoMoreBatches;)
    Result->Size += static_cast<int64_t>(readUp(S, From, list::items(*Result) + Result->Size));
  return keepFirst(IntSet::of(Result), S);
}

static IntSet merge(IntSet A, IntSet B) {
  A = asList(A);
  B = asList(B);
  Body *Result = list::create(size(A) + size(B) + int64_t{Slack});
  Result->Size = static_cast<int64_t>(Kernel.Wide.Merge(
      list::items(*A.body()), size(A), list::items(*B.body()), size(B), list::items(*Result)));
  release(A);
  release(B);
  return settle(Result);
}

static bool isReusable(IntSet S) { return S.isHeap() && S.body()->Refs == 1; }

/// Both sets have lines. For a union, the caller has checked the span.
static IntSet combineAsBitmaps(SetOp Op, IntSet A, IntSet B) {
  if (Op != SetOp::Difference && !isReusable(A))
    std::swap(A, B);
  int64_t SizeA = size(A);
  int64_t Common = 0;
  Body *Result = nullptr;
  if (isReusable(A)) {
    Result = A.body();
    Common = flat::combineInPlace(Op, *Result, LineView(B));
  } else {
    Result = flat::combineIntoNew(Op, LineView(A), LineView(B), Common);
    release(A);
  }
  Result->Size =
      Op == SetOp::Intersection ? Common : SizeA - Common + (Op == SetOp::Union ? size(B) : 0);
  release(B);
  return settle(Result);
}

static IntSet combineAsTrees(SetOp Op, IntSet A, IntSet B) {
  A = asTree(A);
  B = asTree(B);
  if (Op != SetOp::Difference && A.body()->Refs > 1 && B.body()->Refs == 1)
    std::swap(A, B);
  Body *Result = makeUnique(A.body());
  tree::combine(Op, *Result, tree::of(*B.body()));
  release(B);
  return settle(Result);
}

static IntSet combineAsRuns(SetOp Op, IntSet A, IntSet B) {
  // The runs of `B` are looked up in `A`, so `B` should have fewer.
  if (Op != SetOp::Difference && runs::count(*A.body()) < runs::count(*B.body()))
    std::swap(A, B);
  Body *Result = Op == SetOp::Intersection ? runs::create() : makeUnique(A.body());
  runs::forEach(*B.body(), runs::Everything, [&](Run Next) {
    if (Op == SetOp::Intersection)
      runs::addOverlap(*Result, *A.body(), Next);
    else if (Op == SetOp::Union)
      runs::add(*Result, Next);
    else
      runs::remove(*Result, Next);
  });
  if (Op == SetOp::Intersection)
    release(A);
  return keepFirst(settle(Result), B);
}

IntSet combineForms(SetOp Op, IntSet A, IntSet B) {
  switch (chooseMethod(Op, A, B)) {
  case Method::Lines:
    return combineAsBitmaps(Op, A, B);
  case Method::Pages:
    return combineAsTrees(Op, A, B);
  case Method::Runs:
    return combineAsRuns(Op, A, B);
  case Method::Merge:
    return merge(A, B);
  case Method::Filter:
    return filter(A, B, /*Keep=*/Op == SetOp::Intersection);
  case Method::Change:
    return changeEach(Op, A, B);
  }
  __builtin_unreachable();
}

/// A large set keeps its offset, and a small one is moved to meet it.
static IntSet combineShifted(SetOp Op, IntSet A, IntSet B) {
  IntSet &Small = size(A) < size(B) ? A : B;
  IntSet Large = size(A) < size(B) ? B : A;
  int64_t Offset = hasOffset(Large) ? Large.body()->Offset : 0;
  if (Offset == 0 || size(Small) * Threshold.OffsetLead > size(Large) ||
      !fitsElement(min(Small) - Offset) || !fitsElement(max(Small) - Offset)) {
    makePlain(A);
    makePlain(B);
    return combine(Op, A, B);
  }
  Small = shift(Small, -Offset);
  return withoutOffset(*Large.body(), [&] { return combine(Op, A, B); });
}

/// Whether both sets are bitmaps within one short span, for which no other method is considered.
static bool areSmallBitmaps(IntSet A, IntSet B) {
  if (!A.is(Form::Flat) || !B.is(Form::Flat))
    return false;
  auto EndOf = [](const BitWindow &Window) {
    return Window.Base + static_cast<int64_t>(Window.Span);
  };
  const BitWindow &Left = A.body()->Window;
  const BitWindow &Right = B.body()->Window;
  return std::max(EndOf(Left), EndOf(Right)) - std::min(Left.Base, Right.Base) <=
         Threshold.SmallSpan;
}

IntSet combine(SetOp Op, IntSet A, IntSet B) {
  if (!A.isHeap() && !B.isHeap() && Op != SetOp::Union)
    return {combineWords(Op, A.Bits, bitsAt(B, A.Base)), A.Base};
  if (A.isHeap() && B.isHeap() && A.body() == B.body())
    return Op == SetOp::Difference ? keepFirst({}, keepFirst(A, B)) : keepFirst(A, B);
  if (isEmpty(A) || isEmpty(B)) {
    bool KeepsFirst = Op == SetOp::Difference || (Op == SetOp::Union) == isEmpty(B);
    return KeepsFirst ? keepFirst(A, B) : keepFirst(B, A);
  }
  if (!A.isHeap() && !B.isHeap() && policy::fitsValue(spanOfBoth(A, B), size(A))) {
    int64_t Base = windowFor(std::min(min(A), min(B)), std::max(max(A), max(B)));
    return {bitsAt(A, Base) | bitsAt(B, Base), Base};
  }
  if (Op != SetOp::Difference && size(A) < size(B))
    std::swap(A, B);
  if (isFew(B) && Op == SetOp::Intersection)
    return filterFew(B, A, /*Keep=*/true);
  if (isFew(A) && Op == SetOp::Difference)
    return filterFew(A, B, /*Keep=*/false);
  if (isFew(B))
    return changeByFew(Op, A, B);
  if (hasOffset(A) || hasOffset(B))
    return combineShifted(Op, A, B);
  if (areSmallBitmaps(A, B))
    return combineAsBitmaps(Op, A, B);
  if (Op != SetOp::Difference && !isLongRange(B) && isLongRange(A))
    std::swap(A, B);
  if (isLongRange(B)) {
    int32_t First = min(B);
    int32_t Last = max(B);
    return combineWithRange(Op, keepFirst(A, B), First, Last, 1);
  }
  return combineForms(Op, A, B);
}

} // namespace setlan::rt
