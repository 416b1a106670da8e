// Operations on one element, where the inline cases of IntSet.h do not apply.
#include "base/Errors.h"
#include "set/Create.h"
#include "set/Forms.h"
#include "set/forms/Flat.h"
#include "set/forms/Hash.h"
#include "set/forms/List.h"
#include "set/forms/Tree.h"

#include <algorithm>
#include <cstdlib>

namespace setlan::rt {

/// A list that is searched far more often than it is long changes its form.
[[gnu::noinline]] static bool containsInBusyList(Body *B, int32_t X) {
  B->Friction = 0;
  if (!tryHash(*B) && B->Size > ChunkSpan / 2)
    reshape(*B, Form::Tree);
  return containsSlow(B, X);
}

bool containsSlow(Body *B, int32_t X) {
  if (B->Kind == Form::Hash)
    return hash::contains(*B, X);
  if (B->Kind == Form::Tree)
    return tree::contains(*B->Root, X);
  if (++B->Friction > 4 * B->Size && B->Size > list::MaxShort)
    return containsInBusyList(B, X);
  return Kernel.Wide.Contains(B->Items, B->Size, X);
}

/// Whether a large shared bitmap is being copied over and over for a change or
/// two. As a tree, its copies would share nearly everything.
static bool isCopiedTooOften(Body &B) {
  constexpr int64_t CheapLines = 512;
  int64_t Changes = std::abs(B.Size - B.SizeAtCopy);
  B.SizeAtCopy = B.Size;
  return flat::lineCount(B) > CheapLines && Changes * 32 < flat::lineCount(B);
}

static Body *prepareToChange(Body *B) {
  if (B->Kind == Form::Hash && B->Refs > 1 && B->Size > MaxChangingList)
    putInOrder(*B);
  if (B->Kind == Form::List ? B->Size > MaxChangingList
                            : B->Kind == Form::Flat && B->Refs > 1 && isCopiedTooOften(*B))
    reshape(*B, Form::Tree);
  return B->Refs == 1 ? B : makeUnique(B);
}

/// Widens the window of the flat `B` to include `X`, unless another form would be better.
static bool tryCover(Body &B, int32_t X) {
  int64_t Line = lineOf(X);
  if (Line < flat::firstLine(B) || Line >= flat::endLine(B)) {
    int64_t Span = std::max(flat::max(B), X) - int64_t{std::min(flat::min(B), X)};
    // Crossing the same gap again and again, as when a distant element comes
    // and goes, must not cost its width each time.
    int64_t Recrossed = X < B.Base ? flat::firstLine(B) - std::max<int64_t>(Line, B.EverFirst)
                                   : std::min<int64_t>(Line, B.EverEnd) - flat::endLine(B);
    if (Recrossed > 16)
      B.Friction += Recrossed;
    if (B.Friction > 8 * flat::lineCount(B) + 1024 ||
        !suitsFlat(Span, B.Size + 1, static_cast<int64_t>(B.Span / 8) + 1))
      return false;
    if (Span > 8 * SmallSpan)
      B.ReviewBelow = B.Size / 2;
  }
  flat::coverValue(B, X);
  return true;
}

static void insertIntoList(Body &B, int32_t X) {
  bool Grows = list::insert(B, X);
  // Elements that come in order cost a list nothing; lookups do.
  bool IsBusy = B.Size > list::MaxShort && B.Friction >= B.Size / 2;
  bool WantsTable = IsBusy || (B.Size > MaxUnhashedList && X < B.Items[B.Size - list::MaxShort]);
  if (Grows || (WantsTable && !B.NeedsOrder))
    review(B);
  if (WantsTable && B.Kind == Form::List && !B.NeedsOrder)
    B.NeedsOrder = !tryHash(B);
}

static void insertIntoTable(Body &B, int32_t X) {
  hash::Health Now = hash::insert(B, X);
  if (Now == hash::Health::Colliding)
    putInOrder(B);
  else if (Now == hash::Health::Full)
    review(B);
}

static IntSet insertOutsideValue(IntSet S, int32_t X) {
  int32_t Items[65];
  size_t Count = 0;
  for (uint64_t Rest = S.Bits; Rest; Rest &= Rest - 1)
    Items[Count++] = static_cast<int32_t>(S.Base + std::countr_zero(Rest));
  Items[Count] = X;
  return fromUnsorted(Items, Count + 1);
}

[[gnu::noinline]] static IntSet insertGenerally(IntSet S, int32_t X) {
  if (isEmpty(S)) {
    release(S);
    return {uint64_t{1} << (X - windowFor(X, X)), windowFor(X, X)};
  }
  if (!S.isHeap())
    return insertOutsideValue(S, X);
  if (S.body()->Refs > 1 && contains(S, X))
    return S;
  Body *B = prepareToChange(S.body());
  if (B->Kind == Form::Flat && static_cast<uint64_t>(X - B->Base) >= B->Span && !tryCover(*B, X))
    reshape(*B, B->Size < MaxChangingList && B->Friction == 0 ? Form::List : Form::Tree);
  if (B->Kind != Form::List)
    return insert(IntSet::of(B), X, CurrentSite);
  insertIntoList(*B, X);
  return IntSet::of(B);
}

IntSet insertSlow(IntSet S, int32_t X, Site At) {
  CurrentSite = At;
  Body *B = S.isHeap() && S.body()->Refs == 1 ? S.body() : nullptr;
  if (B && B->Kind == Form::Hash) {
    insertIntoTable(*B, X);
  } else if (B && B->Kind == Form::List && B->Size < MaxChangingList) {
    insertIntoList(*B, X);
  } else if (B && B->Kind == Form::Tree) {
    B->Size += tree::tryAppend(*B->Root, X) || tree::insert(*B->Root, X);
    if (B->Size >= B->ReviewAbove)
      review(*B);
  } else {
    return insertGenerally(S, X);
  }
  return S;
}

IntSet eraseSlow(IntSet S, int32_t X, Site At) {
  CurrentSite = At;
  Body *B = S.body();
  if ((B->Refs > 1 || B->Kind == Form::Flat) && !contains(S, X))
    return S;
  B = prepareToChange(B);
  if (B->Kind == Form::Hash) {
    hash::erase(*B, X);
  } else if (B->Kind == Form::Tree) {
    B->Size -= tree::erase(*B->Root, X);
  } else if (B->Kind == Form::List) {
    list::erase(*B, X);
  } else {
    uint64_t Position = X - B->Base;
    B->Words[Position / 64] &= ~(Word{1} << (Position % 64));
    --B->Size;
  }
  return B->Size <= B->ReviewBelow ? settle(B) : IntSet::of(B);
}

} // namespace setlan::rt
