#include "set/Forms.h"

#include "base/Heap.h"
#include "set/Builder.h"
#include "set/Reader.h"
#include "set/forms/Buckets.h"
#include "set/forms/Flat.h"
#include "set/forms/Hash.h"
#include "set/forms/List.h"
#include "set/forms/Runs.h"
#include "set/forms/Tree.h"

#include <algorithm>
#include <cstdlib>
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
  return Bytes <= HeldBytes || canSpare(Bytes - HeldBytes) ||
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
  else if (B->Kind == Form::Buckets)
    buckets::destroyTables(*B);
  else if (B->Kind == Form::Runs)
    runs::destroyBlocks(*B);
  deallocate(B->Storage, B->StorageBytes);
  destroy(B);
}

static void scheduleReview(Body &B) {
  bool StaysSmall =
      B.Kind == Form::Flat ? B.StorageBytes <= SmallSpan : B.Kind == Form::List && B.Size < 64;
  B.ReviewBelow = StaysSmall ? 0 : B.Size / (isUnordered(IntSet::of(&B)) ? 4 : 2);
  B.ReviewAbove = 2 * B.Size;
}

void become(Body &B, Body *Fresh) {
  Fresh->Refs = B.Refs;
  Fresh->NeedsOrder = B.NeedsOrder;
  std::swap(B, *Fresh);
  destroyBody(Fresh);
  scheduleReview(B);
}

/// With more elements than this for each chunk in use, bitmaps are quicker than tables.
constexpr int64_t CrowdedChunk = 2048;

static bool tryHash(Body &B, const int32_t *Items) {
  Body *Table = nullptr;
  if (B.Size <= hash::MaxSize) {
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

bool tryHash(Body &B) {
  B.Friction = 0;
  if (B.Kind == Form::List)
    return tryHash(B, B.Items);
  if (B.Size > CrowdedChunk * tree::chunkCount(*B.Root))
    return false;
  if (B.Size <= hash::MaxSize) {
    reshape(B, Form::List);
    return tryHash(B, B.Items);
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

/// Gives buckets another form, unless they `MayStay` and still suit the set.
static void rebuildBuckets(Body &B, bool MayStay) {
  buckets::Survey Used = buckets::survey(B);
  int32_t Low = buckets::baseOf(Used.First);
  auto High = static_cast<int32_t>(buckets::baseOf(Used.Last) + ChunkSpan - 1);
  Form Kind = formToBuild(int64_t{High} - Low + 1, B.Size);
  if (MayStay && Kind != Form::Flat && B.Size > B.ReviewBelow &&
      B.Size <= CrowdedChunk * Used.InUse)
    return scheduleReview(B);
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
  (B.Kind == Form::Hash ? rebuildHash : rebuildBuckets)(B, /*MayStay=*/false);
}

bool tryRuns(Body &B) {
  IntSet S = IntSet::of(&B);
  Body *Result = runs::create();
  if (int64_t{max(S)} - min(S) + 1 == B.Size) {
    runs::add(*Result, {min(S), max(S)});
  } else {
    int32_t Items[BatchRoom];
    for (int64_t From = INT32_MIN;
         From != NoMoreBatches && Result->RunCount <= Result->Size / 32 + 64;)
      forEachRun(Items, readOrderedUp(S, From, Items), [&](Run Next) { runs::add(*Result, Next); });
  }
  bool IsWhole = Result->Size == B.Size;
  if (IsWhole)
    become(B, Result);
  else
    destroyBody(Result);
  return IsWhole;
}

void prepareForLocalChange(Body &B, int64_t Span) {
  constexpr int64_t CheapLines = 512;
  if (B.Kind != Form::Flat || B.Refs == 1 || flat::lineCount(B) <= CheapLines ||
      32 * Span > static_cast<int64_t>(B.Span))
    return;
  int64_t Changes = std::abs(B.Size - std::exchange(B.SizeAtCopy, B.Size));
  if (Changes < flat::lineCount(B) / 32 + Span)
    reshape(B, Form::Tree);
}

bool isWornByUnion(IntSet S, int32_t Low, int32_t High) {
  // Work on the elements themselves would be done in any form.
  bool IsAcrossGap = Low > max(S) || High < min(S);
  int64_t Nearest = lineOf(Low > max(S) ? Low : High);
  return IsAcrossGap && flat::isWornByCovering(*S.body(), Nearest, Nearest + 1);
}

static int64_t spanOfRuns(const Body &B) { return int64_t{runs::max(B)} - runs::min(B) + 1; }

void expandRuns(Body &B) {
  Builder Result(formToBuild(spanOfRuns(B), B.Size), runs::min(B), runs::max(B), B.Size);
  runs::forEach(B, runs::Everything, [&](Run Next) { Result.appendRun(Next.First, Next.Last); });
  become(B, Result.finish());
}

void wearRuns(Body &B) {
  // One search takes about as long as filling this many values of a bitmap.
  constexpr int64_t SearchCost = 2048;
  B.Friction += SearchCost;
  if (B.Size == 0 || B.Friction < B.Size)
    return;
  int64_t Span = spanOfRuns(B);
  bool AreShort = B.RunCount > 64 && B.RunCount > std::min(B.Size / 16, Span / 128);
  if (AreShort || (Span <= AffordableSpan && suitsFlat(Span, B.Size)))
    expandRuns(B);
}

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

/// The least or the greatest element of a set that is not flat.
template <bool Largest> static int32_t endOf(Body &B) {
  int32_t Offset = takeOffset(B);
  requireOrder(IntSet::of(&B));
  int32_t End = 0;
  if (B.Kind == Form::List)
    End = B.Items[Largest ? B.Size - 1 : 0];
  else if (B.Kind == Form::Tree)
    End = Largest ? tree::max(*B.Root) : tree::min(*B.Root);
  else if (B.Kind == Form::Runs)
    End = Largest ? runs::max(B) : runs::min(B);
  else
    End = Largest ? flat::max(B) : flat::min(B);
  addOffset(B, Offset);
  return End + Offset;
}

int32_t minSlow(Body *B) { return B->Kind == Form::Flat ? flat::min(*B) : endOf<false>(*B); }
int32_t maxSlow(Body *B) { return B->Kind == Form::Flat ? flat::max(*B) : endOf<true>(*B); }

void review(Body &B) {
  if (B.Kind == Form::Runs)
    return;
  if (B.Kind == Form::Buckets)
    return rebuildBuckets(B, /*MayStay=*/true);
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
  if (!isUnordered(S) && B->Size <= 64 && int64_t{max(S)} - min(S) < 64) {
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
  if (B->Kind == Form::Buckets) // As a tree, the copies share their chunks.
    putInOrder(*B);
  --B->Refs;
  auto *Copy = new (allocate(sizeof(Body))) Body(*B);
  Copy->Refs = 1;
  if (B->Kind == Form::Flat)
    flat::copyStorage(*Copy);
  else if (B->Kind == Form::List)
    list::copyStorage(*Copy);
  else if (B->Kind == Form::Hash)
    hash::copyStorage(*Copy);
  else if (B->Kind == Form::Runs)
    runs::copyStorage(*Copy);
  else
    Copy->Root = tree::copy(*B->Root);
  return Copy;
}

} // namespace setlan::rt
