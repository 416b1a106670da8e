#include "set/forms/Flat.h"

#include "base/Heap.h"

#include <algorithm>
#include <cstring>
#include <numeric>

namespace setlan::rt {

void LineView::unpack(IntSet S) {
  int64_t Low = S.Bits ? S.Base + std::countr_zero(S.Bits) : 0;
  First = lineOf(Low);
  End = S.Bits ? lineOf(S.Base + 63 - std::countl_zero(S.Bits)) + 1 : First;
  Words = Unpacked;
  std::memset(Unpacked, 0, sizeof(Unpacked));
  Word Bits = S.Bits ? S.Bits >> (Low - S.Base) : 0;
  int64_t Position = Low - First * LineBits;
  Unpacked[Position / 64] = Bits << (Position % 64);
  Unpacked[Position / 64 + 1] = Bits >> 1 >> (63 - Position % 64);
}

namespace flat {

constexpr int64_t LineBytes = LineBits / 8;

/// Lines are aligned like cache lines, which vector loads repay.
static Word *storageStart(const Body &B) {
  auto *Storage = static_cast<Word *>(B.as<FlatForm>().Storage);
  uintptr_t PastLine = std::bit_cast<uintptr_t>(Storage) / sizeof(Word) % LineWords;
  return Storage + (LineWords - PastLine) % LineWords;
}

static int64_t storageLines(const Body &B) {
  return static_cast<int64_t>(B.as<FlatForm>().StorageBytes) / LineBytes - 1;
}

static size_t bytesFor(int64_t Lines) { return usableSize((Lines + 1) * LineBytes); }

static void setWindow(Body &B, Word *Words, int64_t First, int64_t End) {
  B.Window.Words = Words;
  B.Window.Base = First * LineBits;
  B.Window.Span = (End - First) * LineBits;
}

static void allocateStorage(Body &B, int64_t Lines) {
  auto &Flat = B.as<FlatForm>();
  Flat.StorageBytes = bytesFor(Lines);
  Flat.Storage = allocate(Flat.StorageBytes);
}

Body *createUnfilled(int64_t First, int64_t End) {
  Body *B = create<Body>(
      FlatForm{.EverFirst = static_cast<int32_t>(First), .EverEnd = static_cast<int32_t>(End)});
  allocateStorage(*B, End - First);
  setWindow(*B, storageStart(*B), First, End);
  return B;
}

Body *createZeroed(int64_t First, int64_t End) {
  Body *B = createUnfilled(First, End);
  std::memset(B->Window.Words, 0, (End - First) * LineBytes);
  return B;
}

/// Copies the lines to a new block, `Lead` lines in. The old block remains.
static void copyToNewStorage(Body &B, int64_t Capacity, int64_t Lead) {
  int64_t First = firstLine(B);
  int64_t End = endLine(B);
  const Word *Old = line(B, First);
  allocateStorage(B, Capacity);
  setWindow(B, storageStart(B) + Lead * LineWords, First, End);
  std::memcpy(B.Window.Words, Old, (End - First) * LineBytes);
}

static void moveToNewStorage(Body &B, int64_t Capacity, int64_t Lead) {
  FlatForm Old = B.as<FlatForm>();
  copyToNewStorage(B, Capacity, Lead);
  deallocate(Old.Storage, Old.StorageBytes);
}

void copyStorage(Body &B) { copyToNewStorage(B, lineCount(B), 0); }

void shrinkStorage(Body &B) {
  if (storageLines(B) > 4 * lineCount(B) + 16)
    moveToNewStorage(B, lineCount(B), 0);
}

void releaseStorage(Body &B) {
  deallocate(B.as<FlatForm>().Storage, B.as<FlatForm>().StorageBytes);
}

/// Makes room for `Below` more lines before the window and `Above` after it.
static void makeRoom(Body &B, int64_t Below, int64_t Above) {
  int64_t Lines = lineCount(B);
  int64_t Lead = (line(B, firstLine(B)) - storageStart(B)) / LineWords;
  if (Lead >= Below && Lead + Lines + Above <= storageLines(B))
    return;
  int64_t Needed = Below + Lines + Above;
  bool Slides = Needed + Needed / 4 <= storageLines(B);
  int64_t Capacity = Slides ? storageLines(B) : Needed + Needed / 2 + 2;
  auto &Flat = B.as<FlatForm>();
  bool IsMapped =
      Flat.StorageBytes >= MappedBlockBytes && storageStart(B) == Flat.Storage && MapsPages;
  if (!Slides && IsMapped) {
    int64_t Offset = B.Window.Words - storageStart(B);
    Flat.Storage = reallocate(Flat.Storage, Flat.StorageBytes, bytesFor(Capacity));
    Flat.StorageBytes = bytesFor(Capacity);
    B.Window.Words = storageStart(B) + Offset;
    if (Lead >= Below && Lead + Lines + Above + Needed / 4 <= Capacity)
      return;
  }
  // Most of the spare room goes where the set is growing.
  int64_t Spare = Capacity - Needed;
  int64_t NewLead = Below + (Below > Above ? Spare - Spare / 8 : Spare / 8);
  if (!Slides && !IsMapped)
    return moveToNewStorage(B, Capacity, NewLead);
  std::memmove(storageStart(B) + NewLead * LineWords, storageStart(B) + Lead * LineWords,
               Lines * LineBytes);
  B.Window.Words += (NewLead - Lead) * LineWords;
}

void cover(Body &B, int64_t First, int64_t End) {
  int64_t OldFirst = firstLine(B);
  int64_t OldEnd = endLine(B);
  First = std::min(First, OldFirst);
  End = std::max(End, OldEnd);
  makeRoom(B, OldFirst - First, End - OldEnd);
  setWindow(B, line(B, First), First, End);
  std::fill(line(B, First), line(B, OldFirst), 0);
  std::fill(line(B, OldEnd), line(B, End), 0);
  auto &Flat = B.as<FlatForm>();
  Flat.EverFirst = std::min(Flat.EverFirst, static_cast<int32_t>(First));
  Flat.EverEnd = std::max(Flat.EverEnd, static_cast<int32_t>(End));
}

int64_t linesToRecross(const Body &B, int64_t Line) {
  const auto &Flat = B.as<FlatForm>();
  int64_t Below = firstLine(B) - std::max<int64_t>(Line, Flat.EverFirst);
  int64_t Above = std::min<int64_t>(Line + 1, Flat.EverEnd) - endLine(B);
  return std::max(Below, Above);
}

/// For steps of less than a word, each word gets the same pattern, shifted.
static void changeWords(Word *Words, int64_t First, int64_t Last, int64_t Step, bool Set) {
  Word Pattern = 0;
  for (int64_t Bit = 0; Bit < 64; Bit += Step)
    Pattern |= Word{1} << Bit;
  auto Change = [&](int64_t Index, Word Bits) {
    Words[Index] = Set ? Words[Index] | Bits : Words[Index] & ~Bits;
  };
  int64_t Phase = First % 64;
  int64_t Drift = 64 % Step;
  Word Next = Pattern << Phase;
  Phase %= Step;
  for (int64_t Index = First / 64; Index < Last / 64; ++Index) {
    Change(Index, Next);
    Phase += Phase < Drift ? Step - Drift : -Drift;
    Next = Pattern << Phase;
  }
  Change(Last / 64, Next & ~Word{0} >> (63 - Last % 64));
}

template <bool Set>
static int64_t changeBits(Word *Words, uint64_t First, uint64_t Last, uint64_t Step) {
  int64_t Changed = 0;
  for (uint64_t Position = First; Position <= Last; Position += Step) {
    Word Old = Words[Position / 64];
    Word Bit = Word{1} << (Position % 64);
    Words[Position / 64] = Set ? Old | Bit : Old & ~Bit;
    Changed += ((Old & Bit) == 0) == Set;
  }
  return Set ? Changed : -Changed;
}

void erase(Body &B, int32_t X) {
  uint64_t Position = X - B.Window.Base;
  assert(Position < B.Window.Span);
  B.Size += changeBits<false>(B.Window.Words, Position, Position, 1);
}

void changeEvery(Body &B, int64_t First, int64_t Last, int64_t Step, bool Set) {
  assert(firstLine(B) <= lineOf(First) && lineOf(Last) < endLine(B));
  Word *Words = line(B, lineOf(First));
  int64_t Lines = lineOf(Last) + 1 - lineOf(First);
  int64_t Base = lineOf(First) * LineBits;
  if (Step >= 64) {
    B.Size += (Set ? changeBits<true> : changeBits<false>)(Words, First - Base, Last - Base, Step);
    return;
  }
  B.Size -= Kernel.CountCommon(Words, Words, Lines);
  changeWords(Words, First - Base, Last - Base, Step, Set);
  B.Size += Kernel.CountCommon(Words, Words, Lines);
}

void keepOnly(Body &B, int64_t First, int64_t End) { setWindow(B, line(B, First), First, End); }

void coverValue(Body &B, int32_t X) {
  int64_t Line = lineOf(X);
  // A set that grows into new ground is likely to go on.
  int64_t Ahead = std::min<int64_t>(lineCount(B) / 8, 16);
  if (Line < B.as<FlatForm>().EverFirst)
    Line = std::max(Line - Ahead, lineOf(INT32_MIN));
  else if (Line >= B.as<FlatForm>().EverEnd)
    Line = std::min(Line + Ahead, lineOf(INT32_MAX));
  // Only the edge that must move does: the other may be where `min` left it.
  int64_t Low = X < B.Window.Base ? Line * LineBits : B.Window.Base;
  int64_t High = std::max(B.Window.Base + static_cast<int64_t>(B.Window.Span),
                          X < B.Window.Base ? INT64_MIN : (Line + 1) * LineBits);
  cover(B, Line, Line + 1);
  B.Window.Words += (Low - B.Window.Base) / 64;
  B.Window.Base = Low;
  B.Window.Span = High - Low;
}

int32_t min(Body &B) {
  assert(B.Size != 0);
  int64_t Zeros = 0;
  while (B.Window.Words[Zeros] == 0)
    ++Zeros;
  int64_t Min = B.Window.Base + 64 * Zeros + std::countr_zero(B.Window.Words[Zeros]);
  B.Window.Words += Zeros;
  B.Window.Base += 64 * Zeros;
  B.Window.Span -= 64 * Zeros;
  return static_cast<int32_t>(Min);
}

int32_t max(Body &B) {
  assert(B.Size != 0);
  uint64_t Count = B.Window.Span / 64;
  while (B.Window.Words[Count - 1] == 0)
    --Count;
  B.Window.Span = 64 * Count;
  return static_cast<int32_t>(B.Window.Base + B.Window.Span - 1 -
                              std::countl_zero(B.Window.Words[Count - 1]));
}

bool isValid(const Body &B) {
  const Word *Start = line(B, firstLine(B));
  const Word *End = line(B, endLine(B));
  auto CountBits = [](const Word *From, const Word *To) {
    return std::transform_reduce(From, To, int64_t{0}, std::plus(), std::popcount<Word>);
  };
  return B.Window.Base % 64 == 0 && B.Window.Span % 64 == 0 && Start >= storageStart(B) &&
         End <= storageStart(B) + storageLines(B) * LineWords && CountBits(Start, End) == B.Size &&
         CountBits(B.Window.Words, B.Window.Words + B.Window.Span / 64) == B.Size;
}

} // namespace flat
} // namespace setlan::rt
