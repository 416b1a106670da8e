#include "set/Methods.h"

#include "set/Reshape.h"
#include "set/forms/Flat.h"
#include "set/forms/Tree.h"

#include <algorithm>

namespace setlan::rt {

bool isThin(IntSet S, IntSet Other) {
  if (!S.isHeap() || size(S) <= Threshold.MaxThinSize)
    return true;
  if (Other.is(Form::Flat) && size(S) < LineWords * flat::lineCount(*Other.body()) / 4)
    return true;
  switch (S.body()->Kind) {
  case Form::Flat: // Making a chunk of it takes as long as reading so many elements.
    return Other.is(Form::Tree) && size(S) < Threshold.ThinPage;
  case Form::Runs:
    return false;
  case Form::Tree:
    return size(S) < Threshold.ThinPage * tree::pageCount(tree::of(*S.body()));
  case Form::List:
  case Form::Hash:
  case Form::Buckets:
    return true;
  }
  wrongForm();
}

bool isFewFor(IntSet A, IntSet B) {
  if (A.is(Form::Flat))
    return size(B) <= Threshold.MaxSingleChanges ||
           (A.body()->Refs > 1 && size(B) * ChunkLines < flat::lineCount(*A.body()));
  return size(B) == 1 ||
         (policy::isTooLongToChange(size(A)) && size(B) * Threshold.OrderedLead < size(A));
}

int64_t spanOfBoth(IntSet A, IntSet B) {
  return int64_t{std::max(max(A), max(B))} - std::min(min(A), min(B)) + 1;
}

IntSet asTree(IntSet S) {
  if (S.is(Form::Tree))
    return S;
  IntSet Result = IntSet::of(treeFromFlat(*S.body()));
  release(S);
  return Result;
}

static int64_t flatBytes(IntSet S) {
  return S.isHeap() ? static_cast<int64_t>(S.body()->Window.Span / 8) : 0;
}

// In the next three, each set is in its value, flat, a list or a tree.

/// `B` is no larger than `A`.
static Method methodForUnion(IntSet &A, IntSet &B) {
  if (isFewFor(A, B))
    return Method::Change;
  if (A.is(Form::Flat) && isWornByUnion(A, min(B), max(B))) {
    reshape(*A.body(), Form::Tree);
    return methodForUnion(A, B);
  }
  if (hasLines(A) && hasLines(B) &&
      policy::suitsFlat(spanOfBoth(A, B), size(A) + size(B), flatBytes(A) + flatBytes(B)))
    return Method::Lines;
  if (isThin(B, A)) {
    bool IsLargeBitmap = A.is(Form::Flat) && size(B) * Threshold.OrderedLead < size(A);
    return isThin(A, B) && !IsLargeBitmap ? Method::Merge : Method::Change;
  }
  if (!isThin(A, B))
    return Method::Pages;
  std::swap(A, B);
  return Method::Change;
}

/// `A` is no larger than `B`.
static Method methodForIntersection(IntSet A, IntSet B) {
  if (hasLines(A) && hasLines(B))
    return Method::Lines;
  return isThin(A, B) || isThin(B, A) ? Method::Filter : Method::Pages;
}

static Method methodForDifference(IntSet A, IntSet B) {
  if (isFewFor(A, B))
    return Method::Change;
  if (hasLines(A) && hasLines(B))
    return Method::Lines;
  if (isThin(A, B))
    return Method::Filter;
  if (isThin(B, A))
    return size(B) > size(A) ? Method::Filter : Method::Change;
  return Method::Pages;
}

/// For a set that keeps its form, `Kept`, which is one of the two: the other's elements are
/// taken one at a time.
static Method methodByElements(SetOp Op, IntSet &A, IntSet &B, IntSet Kept) {
  bool IsKeptFirst = A.isHeap() && A.body() == Kept.body();
  if (Op == SetOp::Difference)
    return IsKeptFirst ? Method::Change : Method::Filter;
  if (IsKeptFirst != (Op == SetOp::Union))
    std::swap(A, B);
  return Op == SetOp::Union ? Method::Change : Method::Filter;
}

Method chooseMethod(SetOp Op, IntSet &A, IntSet &B) {
  assert(!isEmpty(A) && !isEmpty(B));
  if (A.is(Form::Runs) || B.is(Form::Runs)) {
    auto [Runs, Other] = A.is(Form::Runs) ? std::pair(A, B) : std::pair(B, A);
    if (Other.is(Form::Runs) ||
        (Other.is(Form::Flat) && Other.body()->Refs == 1 && tryRuns(*Other.body())))
      return Method::Runs;
    if ((size(Other) - Threshold.FewRuns) * Threshold.RunsLead <= size(Runs))
      return methodByElements(Op, A, B, Runs);
    expandRuns(*Runs.body());
  }

  auto [Small, Large] = size(A) < size(B) ? std::pair(A, B) : std::pair(B, A);
  if (!hasOrder(Small))
    putInOrder(*Small.body());
  if (!hasOrder(Large)) {
    bool WantsOrder =
        Small.is(Form::Flat) && policy::countNearbySearches(*Large.body(), size(Small));
    if (!WantsOrder && size(Large) >= Threshold.TableLead * size(Small))
      return methodByElements(Op, A, B, Large);
    putInOrder(*Large.body());
  }

  switch (Op) {
  case SetOp::Union:
    A = Large;
    B = Small;
    if (B.is(Form::Flat))
      prepareForLocalChange(A, static_cast<int64_t>(B.body()->Window.Span));
    return methodForUnion(A, B);
  case SetOp::Intersection:
    A = Small;
    B = Large;
    return methodForIntersection(A, B);
  case SetOp::Difference:
    if (B.is(Form::Flat))
      prepareForLocalChange(A, static_cast<int64_t>(B.body()->Window.Span));
    return methodForDifference(A, B);
  }
  __builtin_unreachable();
}

} // namespace setlan::rt
