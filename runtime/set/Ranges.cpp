// Operations between a set and a range of integers, which is built only as a last resort.
#include "base/Errors.h"
#include "set/Algebra.h"
#include "set/Batches.h"
#include "set/Create.h"
#include "set/Offset.h"
#include "set/Reshape.h"
#include "set/forms/Flat.h"
#include "set/forms/List.h"
#include "set/forms/Runs.h"

#include <algorithm>
#include <span>

namespace setlan::rt {

namespace {

/// Every `Step`th integer from `First` to `Last`, which is one of them.
struct Range {
  int64_t First;
  int64_t Last;
  int64_t Step;

  bool isEmpty() const { return Last < First; }
  int64_t size() const { return (Last - First) / Step + 1; }
  int32_t first() const { return static_cast<int32_t>(First); }
  int32_t last() const { return static_cast<int32_t>(Last); }

  Range within(int64_t Low, int64_t High) const {
    int64_t Start = Low > First ? Low + (Step - (Low - First) % Step) % Step : First;
    int64_t End = std::min(Last, High);
    return {Start, End < Start ? End : End - (End - Start) % Step, Step};
  }
};

} // namespace

static IntSet replacing(IntSet Old, IntSet New) {
  release(Old);
  return New;
}

static IntSet combineRunsWithRun(SetOp Op, IntSet S, Run Other) {
  if (Op == SetOp::Intersection) {
    Body *Result = runs::create();
    runs::addOverlap(*Result, *S.body(), Other);
    return replacing(S, settle(Result));
  }
  Body *Result = makeUnique(S.body());
  if (Op == SetOp::Union)
    runs::add(*Result, Other);
  else
    runs::remove(*Result, Other);
  if (Other.length() < Threshold.LongRun)
    noteRunSearch(*Result);
  return settle(Result);
}

static IntSet changeEach(SetOp Op, IntSet S, Range R) {
  IntSet Found = {};
  for (int64_t Next = R.First; Next <= R.Last; Next += R.Step) {
    auto X = static_cast<int32_t>(Next);
    if (Op != SetOp::Intersection)
      S = Op == SetOp::Union ? insert(S, X, CurrentSite) : erase(S, X, CurrentSite);
    else if (contains(S, X))
      Found = insert(Found, X, CurrentSite);
  }
  return Op == SetOp::Intersection ? replacing(S, Found) : S;
}

static IntSet changeBitmap(SetOp Op, IntSet S, Range R) {
  Body *B = makeUnique(S.body());
  if (Op == SetOp::Union)
    flat::cover(*B, lineOf(R.First), lineOf(R.Last) + 1);
  flat::changeEvery(*B, R.First, R.Last, R.Step, Op == SetOp::Union);
  return settle(B);
}

/// The elements of `S` that are in `R`, found by reading that stretch of `S`.
static IntSet select(IntSet S, Range R) {
  Body *Result = list::create(std::min(size(S), R.size()) + 1);
  int32_t *Selected = list::items(*Result);
  int32_t Items[BatchRoom];
  for (int64_t From = R.First; From <= R.Last;)
    for (int32_t X : std::span(Items, readUp(S, From, Items))) {
      Selected[Result->Size] = X;
      bool IsOnStep =
          R.Step == 1 || static_cast<uint32_t>(X - R.First) % static_cast<uint32_t>(R.Step) == 0;
      Result->Size += X >= R.First && X <= R.Last && IsOnStep;
    }
  return settle(Result);
}

static IntSet uniteWithRange(IntSet S, Range R) {
  int64_t Span = std::max<int64_t>(max(S), R.Last) - std::min<int64_t>(min(S), R.First) + 1;
  // A long run is not worth its bits, unless the bitmap is there already.
  int64_t Held = S.is(Form::Flat) ? static_cast<int64_t>(S.body()->Window.Span) : 0;
  bool IsLongRun = R.Step == 1 && R.size() > std::max(Held, Threshold.LongRun);
  bool FitsBitmap = policy::suitsFlat(Span, size(S) + R.size(), Held / 8);
  if (S.is(Form::Flat) && FitsBitmap && !IsLongRun && !isWornByUnion(S, R.first(), R.last()))
    return changeBitmap(SetOp::Union, S, R);
  if (R.Step == 1 && (IsLongRun || !FitsBitmap)) {
    if (!S.isHeap()) {
      Body *Result = runs::create();
      runs::add(*Result, {R.first(), R.last()});
      forEachBatch(S, [&](const int32_t *Items, size_t Count) {
        forEachRun(Items, Count, [&](Run Next) { runs::add(*Result, Next); });
      });
      return IntSet::of(Result);
    }
    // Looking for runs reads the whole set, which a tree may be too large for.
    if ((!S.is(Form::Tree) || size(S) < R.size()) && tryRuns(*S.body()))
      return combineRunsWithRun(SetOp::Union, S, {R.first(), R.last()});
    if (size(S) * Threshold.RunsLead < R.size()) {
      IntSet Result = fromRange(R.first(), R.last());
      forEachBatch(S, [&](const int32_t *Items, size_t Count) {
        for (int32_t X : std::span(Items, Count))
          Result = insert(Result, X, CurrentSite);
      });
      return replacing(S, Result);
    }
  }
  return combineForms(SetOp::Union, S, expandRange(R.first(), R.last(), R.Step));
}

/// An intersection or a difference. `R` lies between the ends of `S`.
static IntSet filterByRange(SetOp Op, IntSet S, Range R) {
  if (S.is(Form::Flat) && Op == SetOp::Difference && S.body()->Refs == 1)
    return changeBitmap(Op, S, R);
  bool IsSparser = size(S) * std::max<int64_t>(R.Step, 64) < spanOf(S);
  if (!IsSparser)
    return combineForms(Op, S, expandRange(R.first(), R.last(), R.Step));
  IntSet Common = select(S, R);
  if (Op == SetOp::Intersection || isEmpty(Common))
    return Op == SetOp::Intersection ? replacing(S, Common) : S;
  return combineForms(Op, S, Common);
}

static IntSet combineWithRange(SetOp Op, IntSet S, Range R) {
  if (!R.isEmpty() && isEmpty(S))
    return Op == SetOp::Union ? replacing(S, fromRange(R.first(), R.last(), R.Step)) : S;
  bool IsFew = R.size() <= Threshold.MaxSingleChanges ||
               (!hasOrder(S) && R.size() * Threshold.TableLead < size(S)) ||
               (S.is(Form::Runs) && R.Step > 1 && R.size() * Threshold.RunsLeadOverSteps < size(S));
  if (R.isEmpty() || IsFew)
    return changeEach(Op, S, R);

  if (Op != SetOp::Union)
    R = R.within(min(S), max(S));
  if (R.isEmpty())
    return changeEach(Op, S, R);
  if (int64_t Offset = hasOffset(S) ? S.body()->Offset : 0;
      Offset != 0 && fitsElement(R.First - Offset) && fitsElement(R.Last - Offset))
    return withoutOffset(*S.body(), [&] {
      return combineWithRange(Op, S, {R.First - Offset, R.Last - Offset, R.Step});
    });
  makePlain(S);
  requireOrder(S);

  if (Op == SetOp::Intersection && isLongRange(S))
    return replacing(S, fromRange(R.first(), R.last(), R.Step));
  if (Op == SetOp::Intersection && R.Step == 1 && R.First == min(S) && R.Last == max(S))
    return S;
  if (S.is(Form::Runs) && R.Step == 1)
    return combineRunsWithRun(Op, S, {R.first(), R.last()});
  if (S.is(Form::Runs))
    expandRuns(*S.body());
  if (Op != SetOp::Intersection)
    prepareForLocalChange(S, R.Last - R.First + 1);
  return Op == SetOp::Union ? uniteWithRange(S, R) : filterByRange(Op, S, R);
}

IntSet combineWithRange(SetOp Op, IntSet S, int32_t First, int32_t Last, int32_t Step) {
  return combineWithRange(Op, S, Range{First, Last, std::max(Step, 1)}.within(First, Last));
}

} // namespace setlan::rt
