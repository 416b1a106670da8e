// The elements of a tree that share their high 16 bits, in eight bytes: up to
// three of them in place, or a pointer to a counted array or bitmap.
#pragma once

#include "set/forms/Policy.h"

#include <bit>

namespace setlan::rt {

constexpr int64_t ChunkWords = ChunkSpan / 64;
constexpr int64_t ChunkLines = ChunkSpan / LineBits;

/// The elements follow this header.
struct ChunkArray {
  uint32_t Refs;
  uint32_t Capacity;
};

struct ChunkBitmap {
  uint32_t Refs;
  int32_t Size;
  /// No word outside these is in use.
  int32_t LowWord;
  int32_t HighWord;
  Word Words[ChunkWords];
};

/// All zeros is the empty chunk. Copying one does not count as owning it.
struct alignas(8) Chunk {
  static constexpr uint16_t MaxLocal = 3;
  static constexpr uint16_t BitmapTag = 0xFFFF;

  uint16_t Local[MaxLocal]; ///< Elements, or a 48-bit address.
  uint16_t Tag;             ///< The number of elements, or `BitmapTag`.

  static Chunk pointing(void *Block, uint16_t Tag) {
    return std::bit_cast<Chunk>(std::bit_cast<uintptr_t>(Block) | uint64_t{Tag} << 48);
  }

  bool isEmpty() const { return Tag == 0; }
  bool isBitmap() const { return Tag == BitmapTag; }
  bool hasBlock() const { return Tag > MaxLocal; }
  bool isSameAs(const Chunk &Other) const {
    return std::bit_cast<uint64_t>(*this) == std::bit_cast<uint64_t>(Other);
  }
  int32_t size() const { return isBitmap() ? bitmap()->Size : Tag; }

  uintptr_t address() const { return std::bit_cast<uint64_t>(*this) << 16 >> 16; }
  template <class T> T *block() const { return std::bit_cast<T *>(address()); }
  ChunkBitmap *bitmap() const { return block<ChunkBitmap>(); }
  uint32_t &refs() const { return *block<uint32_t>(); }

  /// The ascending elements of a chunk that is no bitmap.
  const uint16_t *items() const {
    const auto *InBlock = std::bit_cast<const uint16_t *>(address() + sizeof(ChunkArray));
    return __builtin_unpredictable(hasBlock()) ? InBlock : Local;
  }

  bool contains(uint16_t X) const {
    if (isBitmap())
      return bitmap()->Words[X / 64] >> (X % 64) & 1;
    return Kernel.Narrow.Contains(items(), Tag, X);
  }
};

namespace chunk {

inline Chunk retain(Chunk C) {
  if (C.hasBlock())
    ++C.refs();
  return C;
}

void release(Chunk C);

Chunk fromAscending(const uint16_t *Items, size_t Count);

/// A bitmap whose words and size the caller must fill, and then `settle`.
ChunkBitmap *createBitmap();
Chunk settle(ChunkBitmap *Bitmap);

/// Copies `Lines` lines to line `First` of a new chunk.
Chunk fromLines(const Word *Words, int64_t First, int64_t Lines);

/// Makes `C` a bitmap that it alone owns.
ChunkBitmap *makeOwnBitmap(Chunk &C);

/// These return whether the chunk changed.
bool insert(Chunk &C, uint16_t X);
bool erase(Chunk &C, uint16_t X);

/// The usual way to fill a set in order: appends to an array that has room.
inline bool tryAppend(Chunk &C, uint16_t X) {
  size_t Count = C.Tag;
  if (!C.hasBlock() || C.Tag >= Threshold.MaxChunkArray)
    return false;
  auto *Array = C.block<ChunkArray>();
  auto *Items = reinterpret_cast<uint16_t *>(Array + 1);
  if (X <= Items[Count - 1] || Array->Refs > 1 || Count == Array->Capacity)
    return false;
  Items[Count] = X;
  C = Chunk::pointing(Array, Count + 1);
  return true;
}

bool isValid(const Chunk &C);

uint16_t min(const Chunk &C);
uint16_t max(const Chunk &C);

/// Replaces `A` by `A op B`.
void combine(SetOp Op, Chunk &A, const Chunk &B);
int64_t countCommon(const Chunk &A, const Chunk &B);
/// The same with `Lines` lines of a bitmap, which stand for the lines of `C` from `First` on.
int64_t countCommon(const Chunk &C, const Word *Words, int64_t First, int64_t Lines);

/// Adds `Offset`, below 65536, to each element. Those that pass 65535 wrap
/// around into `High`.
void shift(const Chunk &C, unsigned Offset, Chunk &Low, Chunk &High);

} // namespace chunk
} // namespace setlan::rt
