#include "set/forms/Chunk.h"

#include "base/Hooks.h"
#include "kernels/Scalar.h"

#include <algorithm>
#include <cstring>

namespace setlan::rt::chunk {

static size_t arrayBytes(size_t Capacity) {
  return sizeof(ChunkArray) + Capacity * sizeof(uint16_t);
}

static uint16_t *writableItems(Chunk &C) { return const_cast<uint16_t *>(C.items()); }

void release(Chunk C) {
  if (C.hasBlock() && --C.refs() == 0)
    deallocate(C.block<void>(),
               C.isBitmap() ? sizeof(ChunkBitmap) : arrayBytes(C.block<ChunkArray>()->Capacity));
}

static void replace(Chunk &C, Chunk With) {
  release(C);
  C = With;
}

/// An array block with a copy of `Items`, and its address tagged with `Count`.
static Chunk createArray(const uint16_t *Items, size_t Count, size_t Capacity) {
  size_t Bytes = usableSize(arrayBytes(Capacity));
  auto *Array = new (allocate(Bytes))
      ChunkArray{1, static_cast<uint32_t>((Bytes - sizeof(ChunkArray)) / sizeof(uint16_t))};
  std::memcpy(Array + 1, Items, Count * sizeof(uint16_t));
  return Chunk::pointing(Array, Count);
}

static Chunk arrayFrom(const uint16_t *Items, size_t Count) {
  if (Count > Chunk::MaxLocal)
    return createArray(Items, Count, Count);
  uint64_t Packed = uint64_t{Count} << 48;
  for (size_t I = 0; I < Count; ++I)
    Packed |= uint64_t{Items[I]} << (16 * I);
  return std::bit_cast<Chunk>(Packed);
}

ChunkBitmap *createBitmap() {
  auto *Bitmap = new (allocate(sizeof(ChunkBitmap))) ChunkBitmap;
  Bitmap->Refs = 1;
  Bitmap->LowWord = 0;
  Bitmap->HighWord = ChunkWords - 1;
  return Bitmap;
}

static Chunk bitmapFrom(const uint16_t *Items, size_t Count) {
  ChunkBitmap *Bitmap = createBitmap();
  std::ranges::fill(Bitmap->Words, 0);
  scalar::setAscendingBits(Bitmap->Words, 0, Items, Count);
  Bitmap->Size = static_cast<int32_t>(Count);
  return Chunk::pointing(Bitmap, Chunk::BitmapTag);
}

Chunk fromAscending(const uint16_t *Items, size_t Count) {
  return policy::chunkWantsBitmap(static_cast<int64_t>(Count)) ? bitmapFrom(Items, Count)
                                                               : arrayFrom(Items, Count);
}

Chunk settle(ChunkBitmap *Bitmap) {
  Chunk Result = Chunk::pointing(Bitmap, Chunk::BitmapTag);
  if (!policy::chunkWantsArray(Bitmap->Size))
    return Result;
  int32_t Wide[Thresholds::ChunkArrayRoom / 2 + 64];
  uint16_t Narrow[Thresholds::ChunkArrayRoom / 2];
  int64_t Index = 0;
  size_t Count = Kernel.Decode(Bitmap->Words, Index, ChunkWords, 0, Wide, Bitmap->Size);
  std::copy_n(Wide, Count, Narrow);
  replace(Result, arrayFrom(Narrow, Count));
  return Result;
}

Chunk fromLines(const Word *Words, int64_t First, int64_t Lines) {
  int64_t Size = Kernel.CountCommon(Words, Words, Lines);
  if (Size == 0)
    return {};
  ChunkBitmap *Bitmap = createBitmap();
  if (Lines < ChunkLines)
    std::ranges::fill(Bitmap->Words, 0);
  std::copy_n(Words, Lines * LineWords, Bitmap->Words + First * LineWords);
  Bitmap->Size = static_cast<int32_t>(Size);
  return settle(Bitmap);
}

ChunkBitmap *makeOwnBitmap(Chunk &C) {
  if (!C.isBitmap()) {
    replace(C, bitmapFrom(C.items(), C.Tag));
  } else if (C.refs() > 1) {
    ChunkBitmap *Copy = createBitmap();
    *Copy = *C.bitmap();
    noteCopy(sizeof(ChunkBitmap));
    Copy->Refs = 1;
    replace(C, Chunk::pointing(Copy, Chunk::BitmapTag));
  }
  return C.bitmap();
}

/// The number of elements of an array chunk that are below `X`.
static size_t placeOf(const Chunk &C, uint16_t X) {
  constexpr size_t Margin = 48;
  const uint16_t *Items = C.items();
  size_t Count = C.Tag;
  if (Count != 0 && (X > Items[Count - 1] || X <= Items[0]))
    return X <= Items[0] ? 0 : Count;
  if (Count <= 4 * Margin)
    return Kernel.Narrow.Rank(Items, Count, X);
  // Evenly spread elements are near where their value says, and guessing so
  // saves most of a binary search's cache misses.
  size_t First = std::clamp<size_t>(X * Count / ChunkSpan, Margin, Count - Margin) - Margin;
  if (Items[First] < X && X <= Items[First + 2 * Margin - 1])
    return First + Kernel.Narrow.Rank(Items + First, 2 * Margin, X);
  return Kernel.Narrow.Rank(Items, Count, X);
}

static bool insertIntoBitmap(Chunk &C, uint16_t X) {
  ChunkBitmap *Bitmap = C.isBitmap() && C.refs() == 1 ? C.bitmap() : makeOwnBitmap(C);
  Word Old = Bitmap->Words[X / 64];
  Word New = Old | Word{1} << (X % 64);
  Bitmap->Words[X / 64] = New;
  Bitmap->Size += New != Old;
  Bitmap->LowWord = std::min(Bitmap->LowWord, X / 64);
  Bitmap->HighWord = std::max(Bitmap->HighWord, X / 64);
  return New != Old;
}

bool insert(Chunk &C, uint16_t X) {
  if (C.isBitmap())
    return insertIntoBitmap(C, X);
  size_t Count = C.Tag;
  size_t Place = placeOf(C, X);
  if (Place < Count && C.items()[Place] == X)
    return false;
  if (Count < Chunk::MaxLocal) {
    uint64_t Packed = std::bit_cast<uint64_t>(C) << 16 >> 16;
    uint64_t Below = (uint64_t{1} << (16 * Place)) - 1;
    C = std::bit_cast<Chunk>((Packed & Below) | uint64_t{X} << (16 * Place) |
                             (Packed & ~Below) << 16 | uint64_t{Count + 1} << 48);
    return true;
  }
  void *Block = C.block<void>();
  if (!C.hasBlock() || C.refs() > 1 || Count == C.block<ChunkArray>()->Capacity ||
      C.Tag == Threshold.MaxChunkArray) {
    if (policy::chunkWantsBitmap(C.Tag + 1))
      return insertIntoBitmap(C, X);
    Chunk Larger = createArray(C.items(), Count, Count + Count / (Count < 1024 ? 2 : 4) + 8);
    release(C);
    Block = Larger.block<void>();
  }
  C = Chunk::pointing(Block, Count + 1);
  uint16_t *Items = writableItems(C);
  if (Place < Count)
    std::memmove(Items + Place + 1, Items + Place, (Count - Place) * sizeof(uint16_t));
  Items[Place] = X;
  return true;
}

bool erase(Chunk &C, uint16_t X) {
  if (C.isBitmap()) {
    if (!C.contains(X))
      return false;
    ChunkBitmap *Bitmap = C.refs() == 1 ? C.bitmap() : makeOwnBitmap(C);
    Bitmap->Words[X / 64] &= ~(Word{1} << (X % 64));
    int32_t Left = --Bitmap->Size;
    // A bitmap that is losing its first element is likely being drained.
    if (Left < Threshold.MinChunkBitmap || (Left % 256 == 0 && X / 64 != Bitmap->LowWord))
      C = settle(Bitmap);
    return true;
  }
  size_t Count = C.Tag;
  size_t Place = placeOf(C, X);
  if (Place == Count || C.items()[Place] != X)
    return false;
  if (Count <= Chunk::MaxLocal + 1) {
    uint16_t Rest[Chunk::MaxLocal + 1] = {};
    for (size_t I = 0; I + 1 < Count; ++I)
      Rest[I] = C.items()[I + (I >= Place)];
    replace(C, arrayFrom(Rest, Count - 1));
    return true;
  }
  if (C.refs() > 1 || C.block<ChunkArray>()->Capacity > 4 * Count + 16)
    replace(C, createArray(C.items(), Count, Count));
  uint16_t *Items = writableItems(C);
  std::memmove(Items + Place, Items + Place + 1, (Count - Place - 1) * sizeof(uint16_t));
  C = Chunk::pointing(C.block<void>(), Count - 1);
  return true;
}

bool isValid(const Chunk &C) {
  if (C.isBitmap()) {
    const ChunkBitmap &Bitmap = *C.bitmap();
    int32_t Size = 0;
    for (int32_t Index = Bitmap.LowWord; Index <= Bitmap.HighWord; ++Index)
      Size += std::popcount(Bitmap.Words[Index]);
    return Size > 0 && Size == Bitmap.Size &&
           Size == Kernel.CountCommon(Bitmap.Words, Bitmap.Words, ChunkLines);
  }
  std::span Items(C.items(), C.Tag);
  return C.Tag <= Threshold.MaxChunkArray &&
         (!C.hasBlock() || C.Tag <= C.block<ChunkArray>()->Capacity) &&
         std::ranges::is_sorted(Items) && std::ranges::adjacent_find(Items) == Items.end();
}

uint16_t min(const Chunk &C) {
  if (!C.isBitmap())
    return C.items()[0];
  ChunkBitmap &Bitmap = *C.bitmap();
  while (Bitmap.Words[Bitmap.LowWord] == 0)
    ++Bitmap.LowWord;
  return 64 * Bitmap.LowWord + std::countr_zero(Bitmap.Words[Bitmap.LowWord]);
}

uint16_t max(const Chunk &C) {
  if (!C.isBitmap())
    return C.items()[C.Tag - 1];
  ChunkBitmap &Bitmap = *C.bitmap();
  while (Bitmap.Words[Bitmap.HighWord] == 0)
    --Bitmap.HighWord;
  return 64 * Bitmap.HighWord + 63 - std::countl_zero(Bitmap.Words[Bitmap.HighWord]);
}

void shift(const Chunk &C, unsigned Offset, Chunk &Low, Chunk &High) {
  if (C.isBitmap()) {
    Word Source[ChunkWords + 2] = {};
    Word Shifted[2 * ChunkWords] = {};
    std::ranges::copy(C.bitmap()->Words, Source + 1);
    Kernel.OrShifted(Shifted + Offset / 64, Source + 1, ChunkWords + 1, Offset % 64);
    Low = fromLines(Shifted, 0, ChunkLines);
    High = fromLines(Shifted + ChunkWords, 0, ChunkLines);
    return;
  }
  uint16_t Shifted[Thresholds::ChunkArrayRoom];
  const uint16_t *Items = C.items();
  size_t Count = C.Tag;
  for (size_t I = 0; I < Count; ++I)
    Shifted[I] = Items[I] + Offset;
  size_t Staying = Offset == 0 ? Count : Kernel.Narrow.Rank(Items, Count, ChunkSpan - Offset);
  Low = arrayFrom(Shifted, Staying);
  High = arrayFrom(Shifted + Staying, Count - Staying);
}

} // namespace setlan::rt::chunk
