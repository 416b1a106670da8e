// Operations on one element, where the inline cases of IntSet.h do not apply.
#include "base/Errors.h"
#include "set/Create.h"
#include "set/Forms.h"
#include "set/Offset.h"
#include "set/forms/Buckets.h"
#include "set/forms/Flat.h"
#include "set/forms/Hash.h"
#include "set/forms/List.h"
#include "set/forms/Runs.h"
#include "set/forms/Tree.h"

#include <algorithm>

namespace setlan::rt {

/// Counts a search in a list or a tree. Once there have been several for each element, a
/// hash table would have paid for itself.
static bool isSearchedOften(Body &B, int64_t Weight) {
  B.Friction += Weight;
  return B.Friction > 3 * B.Size && B.Size > list::MaxShort;
}

[[gnu::noinline]] static bool containsRarely(Body &B, int32_t X) {
  if (B.Offset != 0) {
    int32_t Offset = takeOffset(B);
    bool Found = fitsElement(int64_t{X} - Offset) && contains(IntSet::of(&B), X - Offset);
    addOffset(B, Offset);
    return Found;
  }
  if (B.Kind == Form::Runs) {
    bool Found = runs::contains(B, X);
    wearRuns(B);
    return Found;
  }
  tryHash(B);
  return contains(IntSet::of(&B), X);
}

bool containsSlow(Body *B, int32_t X) {
  if (B->Offset != 0) [[unlikely]]
    return containsRarely(*B, X);
  if (B->Kind == Form::Hash)
    return hash::contains(*B, X);
  if (B->Kind == Form::Buckets)
    return buckets::contains(*B, X);
  if (B->Kind == Form::Runs || isSearchedOften(*B, 1))
    return containsRarely(*B, X);
  if (B->Kind == Form::Tree)
    return tree::contains(*B->Root, X);
  return Kernel.Wide.Contains(B->Items, B->Size, X);
}

static Body *prepareToChange(Body *B) {
  if (B->Kind == Form::Hash && B->Refs > 1 && B->Size > MaxChangingList)
    putInOrder(*B);
  if (B->Kind == Form::List && B->Size > MaxChangingList)
    reshape(*B, Form::Tree);
  prepareForLocalChange(*B, 0);
  return B->Refs == 1 ? B : makeUnique(B);
}

/// Widens the window of the flat `B` to include `X`, unless another form would be better.
static bool tryCover(Body &B, int32_t X) {
  int64_t Line = lineOf(X);
  if (Line < flat::firstLine(B) || Line >= flat::endLine(B)) {
    int64_t Span = std::max(flat::max(B), X) - int64_t{std::min(flat::min(B), X)};
    bool IsHugeRun = Span > AffordableSpan && Span == B.Size;
    if (IsHugeRun || flat::isWornByCovering(B, Line, Line + 1) ||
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

static void insertIntoTree(Body &B, int32_t X) {
  bool IsAppended = tree::tryAppend(*B.Root, X);
  B.Size += IsAppended || tree::insert(*B.Root, X);
  if (B.Size >= B.ReviewAbove)
    review(B);
  else if (!IsAppended && !tree::chunkAt(*B.Root, tree::keyOf(X)).isBitmap() &&
           isSearchedOften(B, 8))
    tryHash(B);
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
  if (hasOffset(S) && fitsElement(int64_t{X} - S.body()->Offset)) {
    int32_t Stored = X - S.body()->Offset;
    return withoutOffset(*S.body(), [&] { return insert(S, Stored, CurrentSite); });
  }
  makePlain(S);
  if (S.body()->Refs > 1 && contains(S, X))
    return S;
  Body *B = prepareToChange(S.body());
  if (B->Kind == Form::Flat && static_cast<uint64_t>(X - B->Base) >= B->Span && !tryCover(*B, X)) {
    bool IsSmall = B->Size < MaxChangingList && B->Friction == 0;
    if (IsSmall || !isLongRange(IntSet::of(B)) || !tryRuns(*B))
      reshape(*B, IsSmall ? Form::List : Form::Tree);
    else // Distant elements may come and go, so the way back to a bitmap must take longer.
      B->Friction = -16 * B->Size;
  }
  if (B->Kind == Form::Runs) {
    runs::add(*B, {X, X});
    wearRuns(*B);
    return IntSet::of(B);
  }
  if (B->Kind != Form::List)
    return insert(IntSet::of(B), X, CurrentSite);
  insertIntoList(*B, X);
  return IntSet::of(B);
}

IntSet insertSlow(IntSet S, int32_t X, Site At) {
  CurrentSite = At;
  Body *B = S.isHeap() && S.body()->Refs == 1 && S.body()->Offset == 0 ? S.body() : nullptr;
  if (B && B->Kind == Form::Hash) {
    insertIntoTable(*B, X);
  } else if (B && B->Kind == Form::List && B->Size < MaxChangingList) {
    insertIntoList(*B, X);
  } else if (B && B->Kind == Form::Tree) {
    insertIntoTree(*B, X);
  } else if (B && B->Kind == Form::Buckets) {
    buckets::insert(*B, X);
    if (B->Size >= B->ReviewAbove)
      review(*B);
  } else {
    return insertGenerally(S, X);
  }
  return S;
}

[[gnu::noinline]] static IntSet eraseShifted(IntSet S, int64_t Stored) {
  if (!fitsElement(Stored))
    return S;
  return withoutOffset(*S.body(),
                       [&] { return erase(S, static_cast<int32_t>(Stored), CurrentSite); });
}

IntSet eraseSlow(IntSet S, int32_t X, Site At) {
  CurrentSite = At;
  Body *B = S.body();
  if (B->Kind == Form::Hash && B->Refs == 1 && B->Offset == 0) {
    hash::erase(*B, X);
    return B->Size <= B->ReviewBelow ? settle(B) : S;
  }
  if ((B->Refs > 1 || B->Kind == Form::Flat) && !contains(S, X))
    return S;
  if (B->Offset != 0)
    return eraseShifted(S, int64_t{X} - B->Offset);
  B = prepareToChange(B);
  if (B->Kind == Form::Hash) {
    hash::erase(*B, X);
  } else if (B->Kind == Form::Buckets) {
    buckets::erase(*B, X);
  } else if (B->Kind == Form::Runs) {
    runs::remove(*B, {X, X});
    wearRuns(*B);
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
