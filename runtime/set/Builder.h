// Building a set in one go, without a search for each element.
#pragma once

#include "set/Chunk.h"
#include "set/IntSet.h"

#include <utility>

namespace setlan::rt {

/// Sets bits that all lie above those already set. Bit 0 stands for `Base`.
template <class T> void setAscendingBits(Word *Words, int64_t Base, const T *Items, size_t Count) {
  if (Count == 0)
    return;
  // The word stays in a register: reading back each store would be slower.
  uint64_t Index = (Items[0] - Base) / 64;
  Word Bits = Words[Index];
  for (size_t I = 0; I < Count; ++I) {
    uint64_t Position = Items[I] - Base;
    Bits = (Bits & -Word{Position / 64 == Index}) | Word{1} << (Position % 64);
    Index = Position / 64;
    Words[Index] = Bits;
  }
}

/// Takes ascending elements from `Min` to `Max`, at most `Capacity` of them.
class Builder {
public:
  Builder(Form Kind, int32_t Min, int32_t Max, int64_t Capacity);
  void append(const int32_t *Items, size_t Count);
  Body *finish();

private:
  void appendToTree(const int32_t *Items, size_t Count);
  void finishChunk();

  Body *Result;
  /// The chunk being filled: in `Pending` while that has room, then in `Dense`.
  unsigned Key = 0;
  size_t PendingCount = 0;
  ChunkBitmap *Dense = nullptr;
  uint16_t Pending[MaxChunkArray];
};

IntSet fromAscending(const int32_t *Items, size_t Count);

/// The steps of `fromUnsorted`, for elements that lie from `Min` to `Max`.
std::pair<int32_t, int32_t> extremes(const int32_t *Items, size_t Count);
Body *flatFromUnsorted(const int32_t *Items, size_t Count, int32_t Min, int32_t Max);
void sortElements(int32_t *Items, size_t Count, int32_t Min, int32_t Max);

/// `Items` may be in any order and repeat; it is overwritten.
IntSet fromUnsorted(int32_t *Items, size_t Count);

/// Every integer from `Low` to `High`, which is not less.
IntSet fromRange(int32_t Low, int32_t High);

} // namespace setlan::rt
