// Questions about two sets whose answer needs no third.
#include "set/Algebra.h"
#include "set/Batches.h"
#include "set/Few.h"
#include "set/Methods.h"
#include "set/Offset.h"
#include "set/Probe.h"
#include "set/forms/Flat.h"
#include "set/forms/Tree.h"

#include <algorithm>

namespace setlan::rt {

/// With runs or an offset, the result is built after all, as `combine` knows how.
static bool canBeCompared(IntSet S) { return !hasOffset(S) && !S.is(Form::Runs); }

static int64_t countCommonLines(const LineView &A, const LineView &B, bool AnyWillDo) {
  int64_t End = std::min(A.End, B.End);
  int64_t Stride = AnyWillDo ? 32 : INT32_MAX;
  for (int64_t Line = std::max(A.First, B.First); Line < End; Line += Stride)
    if (int64_t Common = Kernel.CountCommon(A.at(Line), B.at(Line), std::min(Stride, End - Line)))
      return Common;
  return 0;
}

/// One set is a tree, and the other is a tree or flat.
static int64_t countCommonChunks(IntSet A, IntSet B, bool AnyWillDo) {
  if (!A.is(Form::Tree))
    std::swap(A, B);
  const Tree &Left = tree::of(*A.body());
  return B.is(Form::Tree) ? tree::countCommon(Left, tree::of(*B.body()), AnyWillDo)
                          : tree::countCommon(Left, LineView(B), AnyWillDo);
}

static int64_t countCommonElements(IntSet A, IntSet B, bool AnyWillDo) {
  int64_t Common = 0;
  forEachBatch(A, [&](const int32_t *Items, size_t Count) {
    int32_t Found[BatchRoom + Slack];
    Common += static_cast<int64_t>(probe(Items, Count, B, /*Keep=*/true, Found));
    return !AnyWillDo || Common == 0;
  });
  return Common;
}

/// With `AnyWillDo`, only whether the count is 0 can be relied on.
static int64_t countCommon(IntSet A, IntSet B, bool AnyWillDo) {
  if (isEmpty(A) || isEmpty(B))
    return 0;
  if (A.Base == B.Base && (!A.isHeap() || A.Bits == B.Bits))
    return size({A.Bits & B.Bits, A.Base});
  if (size(B) < size(A))
    std::swap(A, B);
  if (isFew(A))
    return countFewIn(A, B);
  if (!canBeCompared(A) || !canBeCompared(B)) {
    IntSet Common = combine(SetOp::Intersection, retain(A), retain(B));
    int64_t Count = size(Common);
    release(Common);
    return Count;
  }
  switch (chooseMethod(SetOp::Intersection, A, B)) {
  case Method::Lines:
    return countCommonLines(LineView(A), LineView(B), AnyWillDo);
  case Method::Pages:
    return countCommonChunks(A, B, AnyWillDo);
  case Method::Filter:
    // Counting makes no tree of the bitmap, so even a thin one goes by chunks.
    if (A.is(Form::Flat) && B.is(Form::Tree))
      return countCommonChunks(A, B, AnyWillDo);
    return countCommonElements(A, B, AnyWillDo);
  case Method::Runs:
  case Method::Merge:
  case Method::Change:
    break;
  }
  wrongForm();
}

int64_t sizeOf(SetOp Op, IntSet A, IntSet B) {
  int64_t Common = countCommon(A, B, false);
  return Op == SetOp::Intersection ? Common : size(A) - Common + (Op == SetOp::Union ? size(B) : 0);
}

static bool isSubset(IntSet A, IntSet B) {
  if (isEmpty(A) || size(A) > size(B))
    return isEmpty(A);
  return contains(B, min(A)) && contains(B, max(A)) && countCommon(A, B, false) == size(A);
}

bool isEmptyOf(SetOp Op, IntSet A, IntSet B) {
  if (Op == SetOp::Union)
    return isEmpty(A) && isEmpty(B);
  return Op == SetOp::Intersection ? countCommon(A, B, true) == 0 : isSubset(A, B);
}

bool equal(IntSet A, IntSet B) { return size(A) == size(B) && isSubset(A, B); }

} // namespace setlan::rt
