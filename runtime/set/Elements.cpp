// Operations on one element, where the inline cases of IntSet.h do not apply. Rare cases have
// functions of their own, which are not inlined, so that the usual ones save no registers.
#include "base/Errors.h"
#include "set/Create.h"
#include "set/Offset.h"
#include "set/Reshape.h"
#include "set/forms/Buckets.h"
#include "set/forms/Flat.h"
#include "set/forms/Hash.h"
#include "set/forms/List.h"
#include "set/forms/Runs.h"
#include "set/forms/Tree.h"

#include <algorithm>

namespace setlan::rt {

// The least and the greatest element.

template <bool Largest> [[gnu::noinline]] static int32_t endOfTable(Body &B) {
  int32_t Offset = takeOffset(B);
  putInOrder(B);
  addOffset(B, Offset);
  return Largest ? maxSlow(&B) : minSlow(&B);
}

template <bool Largest> static int32_t endOf(Body &B) {
  assert(B.Size != 0);
  switch (B.Kind) {
  case Form::Flat: // Its window has moved with the offset.
    return Largest ? flat::max(B) : flat::min(B);
  case Form::List:
    return B.Offset + (Largest ? list::elements(B).back() : list::elements(B).front());
  case Form::Tree:
    requireOrder(IntSet::of(&B));
    return B.Offset + (Largest ? tree::max(tree::of(B)) : tree::min(tree::of(B)));
  case Form::Runs:
    return B.Offset + (Largest ? runs::max(B) : runs::min(B));
  case Form::Hash:
  case Form::Buckets:
    return endOfTable<Largest>(B);
  }
  wrongForm();
}

int32_t minSlow(Body *B) { return endOf<false>(*B); }
int32_t maxSlow(Body *B) { return endOf<true>(*B); }

// Membership.

/// Gives a list that is often searched a form that answers sooner, if one suits it.
[[gnu::noinline]] static void speedUpList(Body &B) {
  B.as<ListForm>().Searches = 0;
  if (policy::suitsFlat(spanOf(IntSet::of(&B)), B.Size))
    reshape(B, Form::Flat);
  else if (policy::isWorthATable(B.Size))
    tryTable(B);
}

[[gnu::noinline]] static void speedUpTree(Body &B) {
  B.as<TreeForm>().Searches = 0;
  if (policy::isWorthATable(B.Size))
    tryTable(B);
}

[[gnu::noinline]] static bool containsAfter(void (*Adapt)(Body &), Body &B, int32_t X) {
  Adapt(B);
  return contains(IntSet::of(&B), X);
}

[[gnu::noinline]] static bool containsInRuns(Body &B, int32_t X) {
  bool Found = runs::contains(B, X);
  noteRunSearch(B);
  return Found;
}

[[gnu::noinline]] static bool containsShifted(Body &B, int32_t X) {
  int32_t Offset = takeOffset(B);
  bool Found = fitsElement(int64_t{X} - Offset) && contains(IntSet::of(&B), X - Offset);
  addOffset(B, Offset);
  return Found;
}

bool containsSlow(Body *B, int32_t X) {
  if (B->Offset != 0) [[unlikely]]
    return containsShifted(*B, X);
  switch (B->Kind) {
  case Form::Flat: // The caller has looked in the window.
    return false;
  case Form::List:
    if (policy::countSearches(*B, B->as<ListForm>().Searches))
      return containsAfter(speedUpList, *B, X);
    return list::contains(*B, X);
  case Form::Tree:
    if (policy::countSearches(*B, B->as<TreeForm>().Searches))
      return containsAfter(speedUpTree, *B, X);
    return tree::contains(tree::of(*B), X);
  case Form::Hash:
    return hash::contains(*B, X);
  case Form::Buckets:
    return buckets::contains(*B, X);
  case Form::Runs:
    return containsInRuns(*B, X);
  }
  wrongForm();
}

/// A copy of the shared `B`, for an owner who is about to change one element.
static Body *unshare(Body *B) {
  IntSet S = IntSet::of(B);
  // Copies of a tree share nearly everything, so large sets of other forms become one.
  if (!hasOrder(S) && policy::isTooLongToChange(B->Size))
    putInOrder(*B);
  if (S.is(Form::List) && policy::isTooLongToChange(B->Size))
    reshape(*B, Form::Tree);
  prepareForLocalChange(S, 0);
  return makeUnique(B);
}

// Adding an element. The functions for each form take a body with one owner and no offset.

static IntSet insertAgain(Body &B, int32_t X) { return insert(IntSet::of(&B), X, CurrentSite); }

[[gnu::noinline]] static IntSet insertOutsideValue(IntSet S, int32_t X) {
  if (S.Bits == 0)
    return {uint64_t{1} << (X - windowFor(X, X)), windowFor(X, X)};
  int32_t Items[65];
  size_t Count = 0;
  if (X < S.Base)
    Items[Count++] = X;
  for (uint64_t Rest = S.Bits; Rest; Rest &= Rest - 1)
    Items[Count++] = static_cast<int32_t>(S.Base + std::countr_zero(Rest));
  if (X > S.Base)
    Items[Count++] = X;
  return fromAscending(Items, Count);
}

/// Whether the flat `B` may cover the line of `X`.
static bool mayCover(Body &B, int32_t X) {
  int64_t Line = lineOf(X);
  if (Line >= flat::firstLine(B) && Line < flat::endLine(B))
    return true;
  int64_t Span = std::max(flat::max(B), X) - int64_t{std::min(flat::min(B), X)} + 1;
  if (policy::countRecrossing(B, flat::linesToRecross(B, Line)) || !policy::mayWiden(B, Span))
    return false;
  if (Span > Threshold.KeptSpan)
    B.ReviewBelow = B.Size / 2;
  return true;
}

[[gnu::noinline]] static IntSet insertOutsideWindow(Body &B, int32_t X) {
  if (B.Size == 0) {
    destroyBody(&B);
    return insert({}, X, CurrentSite);
  }
  if (mayCover(B, X)) {
    flat::coverValue(B, X);
  } else if (Form Kind = policy::formForDistantElement(B, spanOf(IntSet::of(&B)));
             Kind != Form::Runs) {
    reshape(B, Kind);
  } else if (tryRuns(B)) {
    policy::delayExpansion(B);
  }
  return insertAgain(B, X);
}

[[gnu::noinline]] static IntSet insertIntoLongList(Body &B, int32_t X) {
  if (policy::isTooLongToChange(B.Size)) {
    reshape(B, Form::Tree);
    return insertAgain(B, X);
  }
  bool Grows = list::isFull(B);
  if (Grows)
    list::setCapacity(B, std::max<int64_t>(2 * B.Size, 30));
  list::insert(B, X);
  bool WantsTable = policy::isListBusy(B, X);
  if (Grows || WantsTable)
    review(B);
  if (WantsTable && B.Kind == Form::List)
    B.NeedsOrder = !tryTable(B);
  return IntSet::of(&B);
}

static IntSet insertIntoList(Body &B, int32_t X) {
  if (B.Size >= Threshold.MaxShortList || list::isFull(B))
    return insertIntoLongList(B, X);
  B.Size += list::insertIntoShort(list::items(B), B.Size, X);
  return IntSet::of(&B);
}

[[gnu::noinline]] static IntSet insertIntoTree(Body &B, int32_t X) {
  auto &State = B.as<TreeForm>();
  Tree &T = *State.Root;
  bool IsAppended = tree::tryAppend(T, X);
  B.Size += IsAppended || tree::insert(T, X);
  if (B.Size >= State.ReviewAbove)
    review(B);
  else if (!IsAppended && !tree::chunkAt(T, tree::keyOf(X)).isBitmap() &&
           policy::countSearches(B, State.Searches, policy::SearchesPerInsertion))
    speedUpTree(B);
  return IntSet::of(&B);
}

[[gnu::noinline]] static IntSet insertIntoHash(Body &B, int32_t X) {
  switch (hash::insert(B, X)) {
  case hash::Health::Fine:
    break;
  case hash::Health::Full:
    review(B);
    break;
  case hash::Health::Colliding:
    putInOrder(B);
    break;
  }
  return IntSet::of(&B);
}

[[gnu::noinline]] static IntSet insertIntoBuckets(Body &B, int32_t X) {
  buckets::insert(B, X);
  if (B.Size >= B.as<BucketsForm>().ReviewAbove)
    review(B);
  return IntSet::of(&B);
}

[[gnu::noinline]] static IntSet insertIntoRuns(Body &B, int32_t X) {
  runs::add(B, {X, X});
  noteRunSearch(B);
  return IntSet::of(&B);
}

[[gnu::noinline]] static IntSet insertIntoSharedOrShifted(IntSet S, int32_t X) {
  if (isEmpty(S)) {
    release(S);
    return insert({}, X, CurrentSite);
  }
  Body *B = S.body();
  if (B->Refs > 1 && contains(S, X))
    return S;
  if (int64_t Stored = int64_t{X} - B->Offset; B->Offset != 0 && fitsElement(Stored))
    return withoutOffset(*B, [&] { return insertAgain(*B, static_cast<int32_t>(Stored)); });
  makePlain(S);
  return insertAgain(B->Refs > 1 ? *unshare(B) : *B, X);
}

IntSet insertSlow(IntSet S, int32_t X, Site At) {
  CurrentSite = At;
  if (!S.isHeap())
    return insertOutsideValue(S, X);
  Body &B = *S.body();
  if (B.Refs > 1 || B.Offset != 0) [[unlikely]]
    return insertIntoSharedOrShifted(S, X);
  switch (B.Kind) {
  case Form::Flat:
    return insertOutsideWindow(B, X);
  case Form::List:
    return insertIntoList(B, X);
  case Form::Tree:
    return insertIntoTree(B, X);
  case Form::Hash:
    return insertIntoHash(B, X);
  case Form::Buckets:
    return insertIntoBuckets(B, X);
  case Form::Runs:
    return insertIntoRuns(B, X);
  }
  wrongForm();
}

// Removing an element.

[[gnu::noinline]] static IntSet eraseFromSharedOrShifted(IntSet S, int32_t X) {
  Body *B = S.body();
  int64_t Stored = int64_t{X} - B->Offset;
  if (!fitsElement(Stored) || ((B->Refs > 1 || S.is(Form::Flat)) && !contains(S, X)))
    return S;
  if (B->Offset != 0)
    return withoutOffset(*B, [&] { return erase(S, static_cast<int32_t>(Stored), CurrentSite); });
  return erase(IntSet::of(unshare(B)), X, CurrentSite);
}

IntSet eraseSlow(IntSet S, int32_t X, Site At) {
  CurrentSite = At;
  Body &B = *S.body();
  if (B.Refs > 1 || B.Offset != 0) [[unlikely]]
    return eraseFromSharedOrShifted(S, X);
  switch (B.Kind) {
  case Form::Flat:
    if (!contains(S, X))
      return S;
    flat::erase(B, X);
    break;
  case Form::List:
    if (policy::isTooLongToChange(B.Size)) {
      reshape(B, Form::Tree);
      return eraseSlow(S, X, At);
    }
    list::erase(B, X);
    break;
  case Form::Tree:
    B.Size -= tree::erase(tree::of(B), X);
    break;
  case Form::Hash:
    hash::erase(B, X);
    break;
  case Form::Buckets:
    buckets::erase(B, X);
    break;
  case Form::Runs:
    runs::remove(B, {X, X});
    noteRunSearch(B);
    break;
  }
  return B.Size <= B.ReviewBelow ? settle(&B) : S;
}

} // namespace setlan::rt
