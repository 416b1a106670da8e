#include "set/Reshape.h"

#include "set/Builder.h"
#include "set/Reader.h"
#include "set/forms/Buckets.h"
#include "set/forms/Flat.h"
#include "set/forms/Hash.h"
#include "set/forms/List.h"
#include "set/forms/Runs.h"
#include "set/forms/Tree.h"

#include <algorithm>
#include <utility>

namespace setlan::rt {

void become(Body &B, Body *Fresh) {
  assert(B.Offset == 0 && Fresh->Size == B.Size);
  Fresh->Refs = B.Refs;
  Fresh->NeedsOrder = B.NeedsOrder;
  std::swap(B, *Fresh);
  destroyBody(Fresh);
  policy::scheduleReview(B);
}

Body *treeFromFlat(const Body &Flat) {
  Body *B = tree::create();
  for (int64_t Line = flat::firstLine(Flat); Line < flat::endLine(Flat);) {
    int64_t Within = Line & (ChunkLines - 1);
    int64_t Lines = std::min(ChunkLines - Within, flat::endLine(Flat) - Line);
    tree::addChunk(*B, tree::keyOf(Line * LineBits),
                   chunk::fromLines(flat::line(Flat, Line), Within, Lines));
    Line += Lines;
  }
  return B;
}

void reshape(Body &B, Form Kind) {
  assert(isValid(B));
  if (B.Kind == Form::Flat && Kind == Form::Tree)
    return become(B, treeFromFlat(B));
  IntSet Old = IntSet::of(&B);
  Builder Result(Kind, min(Old), max(Old), B.Size);
  int32_t Items[BatchRoom];
  for (int64_t From = INT32_MIN; From != NoMoreBatches;)
    Result.append(Items, readOrderedUp(Old, From, Items));
  become(B, Result.finish());
}

/// `Items` are the elements of `B`, in any order.
static bool tryTable(Body &B, const int32_t *Items) {
  Body *Table = nullptr;
  if (policy::fitsOneTable(B.Size)) {
    Table = hash::create(Items, B.Size);
  } else {
    Table = buckets::create();
    for (int64_t I = 0; I < B.Size; ++I)
      buckets::insert(*Table, Items[I]);
  }
  if (Table)
    become(B, Table);
  return Table != nullptr;
}

bool tryTable(Body &B) {
  if (B.Kind == Form::List)
    return tryTable(B, list::items(B));
  if (policy::isCrowded(B.Size, tree::chunkCount(tree::of(B))))
    return false;
  if (policy::fitsOneTable(B.Size)) {
    reshape(B, Form::List);
    return tryTable(B, list::items(B));
  }
  Body *Table = buckets::create();
  int32_t Items[BatchRoom];
  for (int64_t From = INT32_MIN; From != NoMoreBatches;)
    for (int32_t X : std::span(Items, readOrderedUp(IntSet::of(&B), From, Items)))
      buckets::insert(*Table, X);
  become(B, Table);
  return true;
}

/// Gives a hash table another of the right size (if `MayStay`), or another form.
static void rebuildHash(Body &B, bool MayStay) {
  Body *Elements = list::create(B.Size + 1);
  Elements->Size = B.Size;
  int32_t *Items = list::items(*Elements);
  hash::extract(B, Items);
  auto [Min, Max] = extremes(Items, B.Size);
  auto HeldBytes = static_cast<int64_t>(B.as<HashForm>().StorageBytes);
  if (policy::suitsFlat(int64_t{Max} - Min + 1, B.Size, HeldBytes)) {
    become(B, flatFromUnsorted(Items, B.Size, Min, Max));
  } else if (!MayStay || !policy::staysATable(B.Size) || !tryTable(B, Items)) {
    B.NeedsOrder = true;
    become(B, Elements); // The table goes first, as sorting needs memory too.
    sortElements(list::items(B), B.Size, Min, Max);
    return review(B);
  }
  destroyBody(Elements);
}

/// Gives buckets another form, unless they `MayStay` and still suit the set.
static void rebuildBuckets(Body &B, bool MayStay) {
  buckets::Survey Used = buckets::survey(B);
  int32_t Low = buckets::baseOf(Used.First);
  auto High = static_cast<int32_t>(buckets::baseOf(Used.Last) + ChunkSpan - 1);
  Form Kind = policy::formToBuild(int64_t{High} - Low + 1, B.Size);
  if (MayStay && Kind != Form::Flat && B.Size > B.ReviewBelow &&
      !policy::isCrowded(B.Size, Used.InUse))
    return policy::scheduleReview(B);
  // Each bucket is freed as its elements are taken, so the memory hardly rises.
  Builder Result(Kind, Low, High, B.Size);
  Scratch<int32_t> Items(Used.Fullest + 1);
  for (int Index = Used.First; Index <= Used.Last; ++Index) {
    size_t Count = buckets::takeBucket(B, Index, Items.data());
    int32_t Base = buckets::baseOf(Index);
    sortElements(Items.data(), Count, Base, static_cast<int32_t>(Base + ChunkSpan - 1));
    Result.append(Items.data(), Count);
  }
  B.NeedsOrder = true;
  become(B, Result.finish());
}

void putInOrder(Body &B) {
  assert(isValid(B));
  switch (B.Kind) {
  case Form::Hash:
    return rebuildHash(B, /*MayStay=*/false);
  case Form::Buckets:
    return rebuildBuckets(B, /*MayStay=*/false);
  case Form::Flat:
  case Form::List:
  case Form::Tree:
  case Form::Runs:
    wrongForm();
  }
}

bool tryRuns(Body &B) {
  IntSet S = IntSet::of(&B);
  Body *Result = runs::create();
  if (spanOf(S) == B.Size)
    runs::add(*Result, {min(S), max(S)});
  int32_t Items[BatchRoom];
  for (int64_t From = INT32_MIN; Result->Size < B.Size;) {
    forEachRun(Items, readOrderedUp(S, From, Items), [&](Run Next) { runs::add(*Result, Next); });
    if (policy::areTooManyRuns(runs::count(*Result), Result->Size)) {
      destroyBody(Result);
      return false;
    }
  }
  become(B, Result);
  return true;
}

void expandRuns(Body &B) {
  Form Kind = policy::formToBuild(spanOf(IntSet::of(&B)), B.Size);
  Builder Result(Kind, runs::min(B), runs::max(B), B.Size);
  runs::forEach(B, runs::Everything, [&](Run Next) { Result.appendRun(Next.First, Next.Last); });
  become(B, Result.finish());
}

void noteRunSearch(Body &B) {
  if (policy::countRunSearch(B) && policy::mayExpand(B, int64_t{runs::max(B)} - runs::min(B) + 1))
    expandRuns(B);
}

bool isWornByUnion(IntSet S, int32_t Low, int32_t High) {
  // Work on the elements themselves would be done in any form.
  bool IsAcrossGap = Low > max(S) || High < min(S);
  int64_t Nearest = lineOf(Low > max(S) ? Low : High);
  return IsAcrossGap &&
         policy::countRecrossing(*S.body(), flat::linesToRecross(*S.body(), Nearest));
}

void review(Body &B) {
  IntSet S = IntSet::of(&B);
  switch (B.Kind) {
  case Form::Flat:
    if (Form Kind = policy::reviewFlat(B, spanOf(S)); Kind != B.Kind)
      return reshape(B, Kind);
    flat::shrinkStorage(B);
    break;
  case Form::List:
    if (Form Kind = policy::reviewList(B, spanOf(S)); Kind != B.Kind)
      return reshape(B, Kind);
    list::shrinkStorage(B);
    break;
  case Form::Tree:
    if (Form Kind = policy::reviewTree(B, spanOf(S)); Kind != B.Kind)
      return reshape(B, Kind);
    break;
  case Form::Hash:
    return rebuildHash(B, /*MayStay=*/true);
  case Form::Buckets:
    return rebuildBuckets(B, /*MayStay=*/true);
  case Form::Runs:
    break;
  }
  policy::scheduleReview(B);
}

IntSet settle(Body *B) {
  assert(B->Offset == 0 && isValid(*B));
  IntSet S = IntSet::of(B);
  if (B->Size == 0) {
    release(S);
    return {};
  }
  if (B->Size <= Threshold.MaxInValue && hasOrder(S) && policy::fitsValue(spanOf(S), B->Size)) {
    int32_t Items[BatchRoom];
    int64_t From = INT32_MIN;
    IntSet Inline = inValue(Items, readOrderedUp(S, From, Items), min(S), max(S));
    release(S);
    return Inline;
  }
  if (policy::isReviewDue(*B))
    review(*B);
  return S;
}

} // namespace setlan::rt
