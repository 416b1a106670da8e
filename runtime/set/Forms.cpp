#include "set/Forms.h"

#include "base/Heap.h"
#include "set/Builder.h"
#include "set/Reader.h"
#include "set/forms/Flat.h"
#include "set/forms/Hash.h"
#include "set/forms/List.h"
#include "set/forms/Tree.h"

#include <algorithm>
#include <utility>

namespace setlan::rt {

bool suitsFlat(int64_t Span, int64_t Size, int64_t HeldBytes) {
  if (Span <= SmallSpan)
    return true;
  if (Span > 256 * Size)
    return false;
  int64_t Bytes = Span / 8;
  // A large bitmap must be about as compact as chunks, and may not grow by a
  // leap, which would be a gap.
  return canSpare(Bytes - HeldBytes) ||
         (Span <= 20 * Size && Bytes <= std::max(HeldBytes + HeldBytes / 4, Size / 2));
}

/// Looser than `suitsFlat`, so that no set goes back and forth.
static bool staysFlat(int64_t Span, int64_t Size) {
  return Span <= 8 * SmallSpan || Span <= 32 * Size ||
         (Span <= 1024 * Size && canSpare(-SpareBytes / 4));
}

Form formToBuild(int64_t Span, int64_t Size) {
  if (suitsFlat(Span, Size))
    return Form::Flat;
  // From 32 elements to a chunk, two bytes each beat four.
  return Size > MaxChangingList && Span <= Size * (ChunkSpan / 32) ? Form::Tree : Form::List;
}

/// Whether most elements of the list `B` have many close neighbours, so that chunks would pay.
static bool isClustered(const Body &B) {
  constexpr int64_t Stride = 256;
  int64_t Close = 0;
  for (int64_t I = Stride; I < B.Size; I += Stride)
    Close += int64_t{B.Items[I]} - B.Items[I - Stride] < 4 * ChunkSpan;
  return 2 * Close * Stride > B.Size;
}

static Form preferredForm(const Body &B, int64_t Span) {
  if (B.Kind == Form::Flat && staysFlat(Span, B.Size))
    return Form::Flat;
  Form Built = formToBuild(Span, B.Size);
  if (B.Kind == Form::Tree) {
    // For a moment both forms exist, which a large set cannot afford.
    if (Built == Form::Flat && canSpare(Span / 8))
      return Form::Flat;
    return B.Size <= MaxChangingList / 4 ? Form::List : Form::Tree;
  }
  if (Built == Form::List && B.Size > MaxChangingList && (B.Kind == Form::Flat || isClustered(B)))
    return Form::Tree;
  return Built;
}

void destroyBody(Body *B) {
  if (B->Kind == Form::Tree)
    tree::destroy(B->Root);
  else
    deallocate(B->Storage, B->StorageBytes);
  destroy(B);
}

static void scheduleReview(Body &B) {
  bool StaysSmall =
      B.Kind == Form::Flat ? B.StorageBytes <= SmallSpan : B.Kind == Form::List && B.Size < 64;
  B.ReviewBelow = StaysSmall ? 0 : B.Size / (B.Kind == Form::Hash ? 4 : 2);
  B.ReviewAbove = 2 * B.Size;
}

/// `B` takes the contents of `Fresh`, which has the same elements, and keeps its
/// own owners.
static void become(Body &B, Body *Fresh) {
  Fresh->Refs = B.Refs;
  Fresh->NeedsOrder = B.NeedsOrder;
  std::swap(B, *Fresh);
  destroyBody(Fresh);
  scheduleReview(B);
}

static bool tryHash(Body &B, const int32_t *Items) {
  Body *Table = hash::isAffordable(B.Size) ? hash::create(Items, B.Size) : nullptr;
  if (Table)
    become(B, Table);
  return Table != nullptr;
}

bool tryHash(Body &B) { return tryHash(B, B.Items); }

/// Gives a hash table another of the right size (if `MayStay`), or another form.
static void rebuildHash(Body &B, bool MayStay) {
  Body *Elements = list::create(B.Size + 1);
  Elements->Size = B.Size;
  hash::extract(B, Elements->Items);
  auto [Min, Max] = extremes(Elements->Items, B.Size);
  if (suitsFlat(int64_t{Max} - Min + 1, B.Size, static_cast<int64_t>(B.StorageBytes))) {
    become(B, flatFromUnsorted(Elements->Items, B.Size, Min, Max));
  } else if (!MayStay || B.Size <= list::MaxTiny || !tryHash(B, Elements->Items)) {
    B.NeedsOrder = true;
    become(B, Elements);
    sortElements(B.Items, B.Size, Min, Max);
    return review(B);
  }
  destroyBody(Elements);
}

void putInOrder(Body &B) { rebuildHash(B, /*MayStay=*/false); }

Body *treeFromFlat(const Body &Flat) {
  Body *B = tree::createBody();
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
  Body *Fresh = nullptr;
  if (B.Kind == Form::Flat && Kind == Form::Tree) {
    Fresh = treeFromFlat(B);
  } else {
    IntSet Old = IntSet::of(&B);
    Builder Result(Kind, min(Old), max(Old), B.Size);
    int32_t Items[BatchRoom];
    for (int64_t From = INT32_MIN; From != NoMoreBatches;)
      Result.append(Items, readOrderedUp(Old, From, Items));
    Fresh = Result.finish();
  }
  become(B, Fresh);
}

int32_t minSlow(Body *B) {
  requireOrder(IntSet::of(B));
  if (B->Kind == Form::Flat)
    return flat::min(*B);
  return B->Kind == Form::List ? B->Items[0] : tree::min(*B->Root);
}

int32_t maxSlow(Body *B) {
  requireOrder(IntSet::of(B));
  if (B->Kind == Form::Flat)
    return flat::max(*B);
  return B->Kind == Form::List ? B->Items[B->Size - 1] : tree::max(*B->Root);
}

void review(Body &B) {
  if (B.Kind == Form::Hash)
    return rebuildHash(B, /*MayStay=*/true);
  IntSet S = IntSet::of(&B);
  Form Kind = preferredForm(B, int64_t{max(S)} - min(S) + 1);
  if (Kind != B.Kind)
    return reshape(B, Kind);
  if (Kind == Form::Flat)
    flat::shrinkStorage(B);
  else if (Kind == Form::List)
    list::shrinkStorage(B);
  scheduleReview(B);
}

IntSet settle(Body *B) {
  IntSet S = IntSet::of(B);
  if (B->Size == 0) {
    release(S);
    return {};
  }
  if (B->Kind != Form::Hash && B->Size <= 64 && int64_t{max(S)} - min(S) < 64) {
    int32_t Items[BatchRoom];
    int64_t From = INT32_MIN;
    IntSet Inline = inValue(Items, readOrderedUp(S, From, Items), min(S), max(S));
    release(S);
    return Inline;
  }
  // A tree may be one for the sake of sharing, so it waits for its review.
  if (B->Kind != Form::Tree || B->Size <= B->ReviewBelow || B->Size >= B->ReviewAbove)
    review(*B);
  return S;
}

Body *makeUnique(Body *B) {
  if (B->Refs == 1)
    return B;
  --B->Refs;
  auto *Copy = new (allocate(sizeof(Body))) Body(*B);
  Copy->Refs = 1;
  if (B->Kind == Form::Flat)
    flat::copyStorage(*Copy);
  else if (B->Kind == Form::List)
    list::copyStorage(*Copy);
  else if (B->Kind == Form::Hash)
    hash::copyStorage(*Copy);
  else
    Copy->Root = tree::copy(*B->Root);
  return Copy;
}

} // namespace setlan::rt
