// The engine's policy: which form a set takes, and when it takes another. This file only counts
// and decides; Reshape.cpp acts. No decision changes a program's result.
//
//   From     To               When
//   value    List, Flat       an element lies outside its word
//   Flat     List, Tree       it has become sparse, or an element lies far outside
//   Flat     Tree             it keeps crossing one gap, or being copied for small changes
//   Flat     Runs             it is one long run, and meets a distant element or another run
//   List     Flat             it is dense, and has grown or is searched often
//   List     Tree             it is too long to change an element at a time
//   List     Hash, Buckets    it is searched often, or filled out of order
//   Tree     Flat, List       it has become dense, or small
//   Tree     Hash, Buckets    it is searched often, and its order is not used
//   Hash     Buckets          it is too large for one table
//   a table  Flat, List, Tree its order is asked for or would help, it is dense, or must be copied
//   Runs     Flat, List, Tree it is searched often, or meets a large set of another form
//   any      value            a result fits in a word
//
// The cost of each change is amortised: it is paid for by a size that has doubled or halved, or
// by a count of operations that the other form would have done faster. The way back always has
// a looser threshold than the way there (hysteresis), so that no set goes to and fro.
#pragma once

#include "base/Heap.h"
#include "set/forms/Body.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace setlan::rt {

/// Sizes count elements, and spans count the values from the least element to the greatest.
/// Each threshold has a second, shrunk value, with which sets of a few dozen elements take the
/// paths that are meant for millions. Tests use those.
struct Thresholds {
  bool AreShrunk;
  constexpr int64_t pick(int64_t Usual, int64_t Shrunk) const { return AreShrunk ? Shrunk : Usual; }

  /// While a program holds less memory than this, it is spent on speed.
  int64_t SpareBytes = pick(8 << 20, 16 << 10);
  /// A result with no more elements lives in its value, if they fit in a word.
  int64_t MaxInValue = pick(64, 3);
  /// A larger set is shifted by noting an offset.
  int64_t MaxShiftedAtOnce = pick(64, 3);

  /// A span this short is flat, whatever its size; and one this short stays so.
  int64_t SmallSpan = pick(1024, 16);
  int64_t KeptSpan = pick(8192, 24);
  /// The most values per element with which a set becomes flat, and stays so.
  int64_t CompactSpread = pick(20, 3);
  int64_t KeptCompactSpread = pick(32, 5);
  /// The same while there is memory to spare.
  int64_t WideSpread = pick(256, 6);
  int64_t KeptWideSpread = pick(1024, 12);
  /// A bitmap with no more storage is left alone, however few elements remain.
  int64_t SmallBitmapBytes = pick(1024, 0);
  /// A bitmap of no more lines is cheap to copy, and a gap of no more is cheap to cross.
  int64_t CheapCopyLines = pick(512, 0);
  int64_t CheapGapLines = pick(16, 0);
  /// A bitmap may cross gaps for so many times its own lines, and for so many lines more.
  int64_t RecrossingsPerLine = pick(8, 1);
  int64_t FreeRecrossings = pick(1024, 0);

  /// Up to here, plain loops beat setting up vectors, and no form is better than a list.
  static constexpr int64_t TinyRoom = 12;
  int64_t MaxTinyList = pick(TinyRoom, 3);
  /// A new set of no more elements is a list however dense, as most such sets are short-lived.
  int64_t MaxNewList = pick(ListForm::RoomInPlace, 2);
  /// Up to here, a pass over a list beats a search, and a hash table gains nothing.
  int64_t MaxShortList = pick(24, 4);
  /// A list below this size is left alone as it shrinks.
  int64_t MinReviewedList = pick(64, 4);
  /// A longer list that is filled out of order becomes a hash table.
  int64_t MaxUnhashedList = pick(128, 6);
  /// A longer list becomes a tree before single elements are added or removed.
  int64_t MaxChangingList = pick(2048, 12);
  /// To see whether a list lies in clusters, one element in so many is looked at.
  int64_t SampleStride = pick(256, 2);
  /// So many searches for each element pay for a hash table.
  int64_t SearchesPerElement = pick(3, 1);

  /// No single hash table is made for more elements.
  int64_t MaxHashSize = pick(1 << 18, 10);
  /// A table for no more elements is kept emptier than a larger one: see `tableFor`.
  int64_t MaxSmallHash = pick(4096, 6);
  int64_t SmallHashRoom = pick(8, 3);
  /// Elements made to collide would make every search long, so none may lie farther from home.
  int64_t FarthestGroup = pick(96, 0);
  /// With more elements than this for each chunk in use, bitmaps are quicker than tables.
  int64_t CrowdedChunk = pick(2048, 24);

  /// The most that a chunk's array holds. A bitmap is then under one and a half times its size,
  /// and far quicker to change.
  static constexpr int64_t ChunkArrayRoom = 2816;
  int64_t MaxChunkArray = pick(ChunkArrayRoom, 14);
  /// While there is memory to spare, a chunk of this size becomes a bitmap, and one of this stays.
  int64_t EagerChunkBitmap = pick(1024, 8);
  int64_t MinChunkBitmap = pick(96, 5);
  /// An array of this size becomes a bitmap if it is being filled, or drained, at its front.
  int64_t FrontFilledChunk = pick(48, 4);
  int64_t FrontDrainedChunk = pick(512, 4);

  /// A longer stretch of consecutive elements is kept as its ends.
  int64_t MaxExpandedRange = pick(64, 4);
  /// A longer one that is added to a set is not worth its bits.
  int64_t LongRun = pick(4096, 12);
  /// Up to this span, a bitmap is worth its memory even where runs would be smaller.
  int64_t AffordableSpan = pick(1 << 25, 48);
  /// So many runs may be of any length. More must have this many elements each, on average.
  int64_t FewRuns = pick(64, 3);
  int64_t MinRunLength = pick(32, 4);
  /// One search among runs takes about as long as filling this many values of a bitmap.
  int64_t RunSearchTime = pick(2048, 2);
  /// The most runs in one block.
  static constexpr int64_t RunBlockRoom = 64;
  int64_t MaxBlockRuns = pick(RunBlockRoom, 2);

  // What follows chooses how two sets are combined (Methods.cpp), which may change their forms.

  /// So many elements are added or removed one by one, whatever holds them.
  int64_t MaxSingleChanges = pick(4, 2);
  /// A set of this size is read an element at a time, and so is a tree with so few for each page.
  int64_t MaxThinSize = pick(256, 5);
  int64_t ThinPage = pick(1024, 4);
  /// A set keeps its form, and the other is taken an element at a time, if it is so many times
  /// as large: a table; a list or a tree; any set with an offset; runs.
  int64_t TableLead = pick(4, 2);
  int64_t OrderedLead = pick(16, 3);
  int64_t OffsetLead = pick(64, 2);
  int64_t RunsLead = pick(128, 4);
  /// The same for runs, against a range with a step.
  int64_t RunsLeadOverSteps = pick(2048, 8);
};

inline constinit Thresholds Threshold = {.AreShrunk = false};

/// To be called before any set is made.
inline void shrinkThresholds() { Threshold = {.AreShrunk = true}; }

namespace policy {

inline bool canSpare(int64_t Bytes) {
  return static_cast<int64_t>(liveBytes()) + Bytes <= Threshold.SpareBytes;
}

// New sets.

inline bool fitsValue(int64_t Span, int64_t Size) {
  return Span <= 64 && Size <= Threshold.MaxInValue;
}

/// The bitmap would take the place of `HeldBytes`.
inline bool suitsFlat(int64_t Span, int64_t Size, int64_t HeldBytes = 0) {
  if (Span <= Threshold.SmallSpan)
    return true;
  if (Span > Threshold.WideSpread * Size)
    return false;
  int64_t Bytes = Span / 8;
  if (Bytes <= HeldBytes || canSpare(Bytes - HeldBytes))
    return true;
  // A large bitmap must be about as compact as chunks, and may not grow by a leap, which would
  // be a gap.
  return Span <= Threshold.CompactSpread * Size &&
         Bytes <= std::max(HeldBytes + HeldBytes / 4, Size / 2);
}

/// Whether a new set is so small that no other form would repay its making.
inline bool startsAsList(int64_t Span, int64_t Size) {
  return Size <= Threshold.MaxNewList ||
         (Size <= Threshold.MaxTinyList && Span > Threshold.SmallSpan);
}

/// The form for a set that is built in one go.
inline Form formToBuild(int64_t Span, int64_t Size) {
  if (suitsFlat(Span, Size))
    return Form::Flat;
  // From 32 elements to a chunk, two bytes each beat four.
  bool FillsChunks = Span <= Size * (ChunkSpan / 32);
  return Size > Threshold.MaxChangingList && FillsChunks ? Form::Tree : Form::List;
}

inline bool isLongRange(int64_t Span, int64_t Size) {
  return Size == Span && Size > Threshold.MaxExpandedRange;
}

// Reviews, which come when a size has doubled or halved, and after an operation on whole sets.

inline bool isSmallBitmap(const Body &B) {
  return B.Kind == Form::Flat &&
         std::cmp_less_equal(B.as<FlatForm>().StorageBytes, Threshold.SmallBitmapBytes);
}

inline void scheduleReview(Body &B) {
  B.ReviewBelow = B.Size / 2;
  switch (B.Kind) {
  case Form::Flat:
    if (isSmallBitmap(B))
      B.ReviewBelow = 0;
    return;
  case Form::List: // It is also reviewed whenever it needs more room.
    if (B.Size < Threshold.MinReviewedList)
      B.ReviewBelow = 0;
    return;
  case Form::Tree:
    B.as<TreeForm>().ReviewAbove = 2 * B.Size;
    return;
  case Form::Hash: // It is also reviewed whenever it is full.
    B.ReviewBelow = B.Size / 4;
    return;
  case Form::Buckets:
    B.ReviewBelow = B.Size / 4;
    B.as<BucketsForm>().ReviewAbove = 2 * B.Size;
    return;
  case Form::Runs:
    return;
  }
}

/// Whether `B`, the result of an operation on whole sets, needs a review.
inline bool isReviewDue(const Body &B) {
  // A tree may be one for the sake of sharing, so no single result ends it.
  if (B.Kind == Form::Tree)
    return B.Size <= B.ReviewBelow || B.Size >= B.as<TreeForm>().ReviewAbove;
  return !isSmallBitmap(B) || B.ReviewBelow != 0;
}

inline Form reviewFlat(const Body &B, int64_t Span) {
  bool Stays = Span <= Threshold.KeptSpan || Span <= Threshold.KeptCompactSpread * B.Size ||
               (Span <= Threshold.KeptWideSpread * B.Size && canSpare(-Threshold.SpareBytes / 4));
  if (Stays)
    return Form::Flat;
  return B.Size > Threshold.MaxChangingList ? Form::Tree : Form::List;
}

/// Whether most elements of the list `B` have many close neighbours, so that chunks would pay.
inline bool isClustered(const Body &B) {
  const int32_t *Items = B.as<ListForm>().items();
  int64_t Stride = Threshold.SampleStride;
  int64_t Close = 0;
  for (int64_t I = Stride; I < B.Size; I += Stride)
    Close += int64_t{Items[I]} - Items[I - Stride] < 4 * ChunkSpan;
  return 2 * Close * Stride > B.Size;
}

inline Form reviewList(const Body &B, int64_t Span) {
  Form Built = formToBuild(Span, B.Size);
  bool IsLong = Built == Form::List && B.Size > Threshold.MaxChangingList;
  return IsLong && isClustered(B) ? Form::Tree : Built;
}

inline Form reviewTree(const Body &B, int64_t Span) {
  // For a moment both forms exist, which a large set cannot afford.
  if (suitsFlat(Span, B.Size) && canSpare(Span / 8))
    return Form::Flat;
  return B.Size <= Threshold.MaxChangingList / 4 ? Form::List : Form::Tree;
}

// Leaving the flat form.

/// Counts that the flat `B` must cover `Lines` again that it once gave up, as when distant
/// elements come and go. Returns whether that has by now cost more than a tree would.
inline bool countRecrossing(Body &B, int64_t Lines) {
  int64_t &Recrossed = B.as<FlatForm>().RecrossedLines;
  if (Lines > Threshold.CheapGapLines)
    Recrossed += Lines;
  auto OwnLines = static_cast<int64_t>(B.Window.Span / LineBits);
  return Recrossed > Threshold.RecrossingsPerLine * OwnLines + Threshold.FreeRecrossings;
}

/// Whether the flat `B` may take in one more element, with which it has `Span`.
inline bool mayWiden(const Body &B, int64_t Span) {
  bool IsHugeRun = Span > Threshold.AffordableSpan && Span == B.Size + 1;
  return !IsHugeRun && suitsFlat(Span, B.Size + 1, static_cast<int64_t>(B.Window.Span / 8) + 1);
}

/// The form for the flat `B`, which has `Span`, if it may not.
inline Form formForDistantElement(const Body &B, int64_t Span) {
  if (B.Size < Threshold.MaxChangingList && B.as<FlatForm>().RecrossedLines == 0)
    return Form::List;
  return isLongRange(Span, B.Size) ? Form::Runs : Form::Tree;
}

/// Counts that the shared, flat `B` is about to be copied for a change within `Span` values.
/// Returns whether it should become a tree, whose copies share nearly everything.
inline bool countCopy(Body &B, int64_t Span) {
  auto Lines = static_cast<int64_t>((B.Window.Span + LineBits - 1) / LineBits);
  bool IsLocal = 32 * Span <= static_cast<int64_t>(B.Window.Span);
  if (Lines <= Threshold.CheapCopyLines || !IsLocal)
    return false;
  int64_t ChangesSinceCopy = std::abs(B.Size - std::exchange(B.as<FlatForm>().SizeAtCopy, B.Size));
  return ChangesSinceCopy < std::max<int64_t>(Lines / 32, 2) + Span;
}

// Into a table, and out of it.

/// Counts searches in the list or the tree `B`. Returns whether they have paid for a change.
inline bool countSearches(const Body &B, int64_t &Searches, int64_t More = 1) {
  Searches += More;
  return Searches > Threshold.SearchesPerElement * (B.Size + 2);
}

/// Adding an element in the middle of a chunk's array costs as much as so many searches.
constexpr int64_t SearchesPerInsertion = 8;

/// Whether the list `B`, which has just been given `X`, should become a table. Elements that
/// come in order cost a list nothing; searches do, and so does moving its tail.
inline bool isListBusy(const Body &B, int32_t X) {
  if (B.Size <= Threshold.MaxShortList || B.NeedsOrder)
    return false;
  const auto &List = B.as<ListForm>();
  return List.Searches >= B.Size / 2 ||
         (B.Size > Threshold.MaxUnhashedList && X < List.items()[B.Size - Threshold.MaxShortList]);
}

inline bool isTooLongToChange(int64_t Size) { return Size > Threshold.MaxChangingList; }

/// Counts that the table `B` is to be searched for the `Count` elements of a bitmap. These lie
/// close together, so any form with an order finds them sooner. Returns whether that has paid
/// for sorting the table.
inline bool countNearbySearches(Body &B, int64_t Count) {
  return countSearches(B,
                       B.Kind == Form::Hash ? B.as<HashForm>().NearbySearches
                                            : B.as<BucketsForm>().NearbySearches,
                       Count);
}

inline bool isWorthATable(int64_t Size) { return Size > Threshold.MaxShortList; }
inline bool staysATable(int64_t Size) { return Size > Threshold.MaxTinyList; }
inline bool fitsOneTable(int64_t Size) { return Size <= Threshold.MaxHashSize; }
inline bool isCrowded(int64_t Size, int64_t Chunks) {
  return Size > Threshold.CrowdedChunk * Chunks;
}

struct TableSize {
  int64_t Slots;
  /// The size at which the table is replaced.
  int64_t FullSize;
};

/// An emptier table has shorter searches, but a large one gains more by staying in the cache.
inline TableSize tableFor(int64_t Size) {
  bool IsSmall = Size <= Threshold.MaxSmallHash;
  auto Slots =
      static_cast<int64_t>(std::bit_ceil<uint64_t>(Size * (IsSmall ? Threshold.SmallHashRoom : 2)));
  return {Slots, IsSmall ? Slots / 2 : Slots / 4 * 3};
}

// Into runs, and out of them.

inline bool areTooManyRuns(int64_t RunCount, int64_t Size) {
  return (RunCount - Threshold.FewRuns) * Threshold.MinRunLength > Size;
}

/// Counts a search in the runs `B`. Returns whether the searches have paid for a bitmap.
inline bool countRunSearch(Body &B) {
  int64_t &Time = B.as<RunsForm>().SearchTime;
  Time += Threshold.RunSearchTime;
  return B.Size != 0 && Time >= B.Size;
}

/// Runs that a distant element has made of a bitmap wait longer to go back: it may come again.
inline void delayExpansion(Body &B) { B.as<RunsForm>().SearchTime = -16 * B.Size; }

/// Whether the runs `B` would take little more memory in another form.
inline bool mayExpand(const Body &B, int64_t Span) {
  int64_t RunCount = B.as<RunsForm>().RunCount;
  // A run, in a block that is half full, takes the memory of 128 bits.
  bool AreShort = 2 * B.Size < RunCount * Threshold.MinRunLength || Span < RunCount * 128;
  return (RunCount > Threshold.FewRuns && AreShort) ||
         (Span <= Threshold.AffordableSpan && suitsFlat(Span, B.Size));
}

// The chunks of a tree.

inline bool chunkWantsBitmap(int64_t Size) {
  return Size > Threshold.MaxChunkArray ||
         (Size >= Threshold.EagerChunkBitmap && canSpare(ChunkSpan / 8));
}

inline bool chunkWantsArray(int64_t Size) {
  return Size < Threshold.MinChunkBitmap ||
         (Size < Threshold.MaxChunkArray / 2 && !canSpare(-Threshold.SpareBytes / 8));
}

} // namespace policy
} // namespace setlan::rt
