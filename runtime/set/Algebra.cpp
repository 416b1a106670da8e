// Union, intersection and difference: picks the method for each pair of forms.
#include "set/Algebra.h"

#include "base/Errors.h"
#include "base/Heap.h"
#include "set/Batches.h"
#include "set/Create.h"
#include "set/Forms.h"
#include "set/Offset.h"
#include "set/Probe.h"
#include "set/Tiny.h"
#include "set/forms/Flat.h"
#include "set/forms/List.h"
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

static int64_t spanOfBoth(IntSet A, IntSet B) {
  return int64_t{std::max(max(A), max(B))} - std::min(min(A), min(B)) + 1;
}

static int64_t flatBytes(IntSet S) {
  return S.isHeap() ? static_cast<int64_t>(S.body()->Span / 8) : 0;
}

/// Whether adding or removing the elements of `B` one by one beats a pass over
/// `A`, and lets a large `A` stay shared.
static bool isFewFor(IntSet A, IntSet B) {
  if (A.is(Form::Flat))
    return size(B) <= 2 ||
           (A.body()->Refs > 1 && size(B) * ChunkLines < flat::lineCount(*A.body()));
  return size(B) == 1 || (size(A) > MaxChangingList && size(B) * 16 < size(A));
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
  Body *Result = list::create(size(A) + Slack);
  auto Take = [&](const int32_t *Items, size_t Count) {
    Result->Size +=
        static_cast<int64_t>(probe(Items, Count, B, Keep, Result->Items + Result->Size));
  };
  if (A.is(Form::List))
    Take(A.body()->Items, A.body()->Size);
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
    Result->Size += static_cast<int64_t>(readUp(S, From, Result->Items + Result->Size));
  return keepFirst(IntSet::of(Result), S);
}

static IntSet merge(IntSet A, IntSet B) {
  A = asList(A);
  B = asList(B);
  Body *Result = list::create(size(A) + size(B) + Slack);
  Result->Size = static_cast<int64_t>(
      Kernel.Wide.Merge(A.body()->Items, size(A), B.body()->Items, size(B), Result->Items));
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
  tree::combine(Op, *Result, *B.body()->Root);
  release(B);
  return settle(Result);
}

/// `B` is no larger than `A`.
static IntSet unite(IntSet A, IntSet B) {
  if (!A.isHeap() && !B.isHeap() && spanOfBoth(A, B) <= 64) {
    int64_t Base = std::min(min(A), min(B));
    return {bitsAt(A, Base) | bitsAt(B, Base), Base};
  }
  if (isFewFor(A, B))
    return changeEach(SetOp::Union, A, B);
  if (A.is(Form::Flat) && isWornByUnion(A, min(B), max(B))) {
    reshape(*A.body(), Form::Tree);
    return unite(A, B);
  }
  if (hasLines(A) && hasLines(B) &&
      suitsFlat(spanOfBoth(A, B), size(A) + size(B), flatBytes(A) + flatBytes(B)))
    return combineAsBitmaps(SetOp::Union, A, B);
  if (isThin(A, B) && isThin(B, A) && (!A.is(Form::Flat) || size(B) * 16 >= size(A)))
    return merge(A, B);
  if (isThin(B, A))
    return changeEach(SetOp::Union, A, B);
  if (isThin(A, B))
    return changeEach(SetOp::Union, B, A);
  return combineAsTrees(SetOp::Union, A, B);
}

/// `B` is no larger than `A`.
static IntSet intersect(IntSet A, IntSet B) {
  if (hasLines(A) && hasLines(B))
    return combineAsBitmaps(SetOp::Intersection, A, B);
  if (isThin(A, B) || isThin(B, A))
    return filter(B, A, true);
  return combineAsTrees(SetOp::Intersection, A, B);
}

static IntSet subtract(IntSet A, IntSet B) {
  if (isFewFor(A, B))
    return changeEach(SetOp::Difference, A, B);
  if (hasLines(A) && hasLines(B))
    return combineAsBitmaps(SetOp::Difference, A, B);
  if (isThin(A, B))
    return filter(A, B, false);
  if (isThin(B, A))
    return changeEach(SetOp::Difference, A, size(B) > size(A) ? filter(retain(A), B, true) : B);
  return combineAsTrees(SetOp::Difference, A, B);
}

IntSet combineForms(SetOp Op, IntSet A, IntSet B) {
  if (Op != SetOp::Difference && size(A) < size(B))
    std::swap(A, B);
  if (keepsHashTable(A, B)) {
    if (Op == SetOp::Intersection)
      return filter(B, A, true);
    return isUnordered(A) ? changeEach(Op, A, B) : filter(A, B, false);
  }
  if (A.is(Form::Flat) && B.is(Form::Flat) && Op != SetOp::Intersection)
    prepareForLocalChange(*A.body(), static_cast<int64_t>(B.body()->Span));
  if (Op == SetOp::Union)
    return unite(A, B);
  return Op == SetOp::Intersection ? intersect(A, B) : subtract(A, B);
}

/// Exactly one of the sets is runs. It stays so if the other has far fewer elements.
static IntSet combineRunsWithOther(SetOp Op, IntSet A, IntSet B) {
  bool AreRunsFirst = A.is(Form::Runs);
  IntSet Runs = AreRunsFirst ? A : B;
  IntSet Other = AreRunsFirst ? B : A;
  if (Other.is(Form::Flat) && Other.body()->Refs == 1 && tryRuns(*Other.body()))
    return combineRuns(Op, A, B);
  if (size(Other) > size(Runs) / 128 + 64) {
    expandRuns(*Runs.body());
    return combineForms(Op, A, B);
  }
  if (Op == SetOp::Union || (Op == SetOp::Difference && AreRunsFirst))
    return changeEach(Op, Runs, Other);
  return filter(Other, Runs, Op == SetOp::Intersection);
}

/// A large set keeps its offset, and a small one is moved to meet it.
static IntSet combineShifted(SetOp Op, IntSet A, IntSet B) {
  IntSet &Small = size(A) < size(B) ? A : B;
  IntSet Large = size(A) < size(B) ? B : A;
  int64_t Offset = hasOffset(Large) ? Large.body()->Offset : 0;
  if (Offset == 0 || size(Small) * 64 > size(Large) || !fitsElement(min(Small) - Offset) ||
      !fitsElement(max(Small) - Offset)) {
    makePlain(A);
    makePlain(B);
    return combine(Op, A, B);
  }
  Small = shift(Small, -Offset);
  return withoutOffset(*Large.body(), [&] { return combine(Op, A, B); });
}

IntSet combine(SetOp Op, IntSet A, IntSet B) {
  if (!A.isHeap() && !B.isHeap() && Op != SetOp::Union)
    return {Op == SetOp::Intersection ? A.Bits & bitsAt(B, A.Base) : A.Bits & ~bitsAt(B, A.Base),
            A.Base};
  if (A.isHeap() && B.isHeap() && A.body() == B.body())
    return Op == SetOp::Difference ? keepFirst({}, keepFirst(A, B)) : keepFirst(A, B);
  if (isEmpty(A) || isEmpty(B)) {
    bool KeepsFirst = Op == SetOp::Difference || (Op == SetOp::Union) == isEmpty(B);
    return KeepsFirst ? keepFirst(A, B) : keepFirst(B, A);
  }
  if (hasOffset(A) || hasOffset(B))
    return combineShifted(Op, A, B);
  if (areTiny(A, B)) {
    int32_t Items[2 * list::MaxTiny];
    size_t Count = combineTiny(Op, A, B, Items);
    release(A);
    release(B);
    return fromAscending(Items, Count);
  }
  if (Op != SetOp::Difference && !isLongRange(B) && isLongRange(A))
    std::swap(A, B);
  if (isLongRange(B)) {
    int32_t First = min(B);
    int32_t Last = max(B);
    return combineWithRange(Op, keepFirst(A, B), First, Last, 1);
  }
  if (A.is(Form::Runs) && B.is(Form::Runs))
    return combineRuns(Op, A, B);
  return A.is(Form::Runs) || B.is(Form::Runs) ? combineRunsWithOther(Op, A, B)
                                              : combineForms(Op, A, B);
}

} // namespace setlan::rt
