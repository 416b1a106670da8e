// Operations on two chunks, for each pair of array and bitmap.
#include "set/forms/Chunk.h"

#include <algorithm>

namespace setlan::rt::chunk {

/// The elements of the array `A` that are in `B` (if `Keep`), or that are not.
static size_t filter(const Chunk &A, const Chunk &B, bool Keep, uint16_t *Out) {
  if (B.isBitmap())
    return Kernel.Narrow.FilterByBits(A.items(), A.Tag, B.bitmap()->Words, 0, Keep, Out);
  return Kernel.Narrow.FilterByArray(A.items(), A.Tag, B.items(), B.Tag, Keep, Out);
}

static Chunk combineBitmaps(SetOp Op, Chunk A, const ChunkBitmap &B) {
  bool IsShared = A.refs() > 1;
  ChunkBitmap *Result = IsShared ? createBitmap() : A.bitmap();
  auto Common = static_cast<int32_t>(
      Kernel.Combine(Op, Result->Words, A.bitmap()->Words, B.Words, ChunkLines));
  Result->Size =
      Op == SetOp::Intersection ? Common : A.size() - Common + (Op == SetOp::Union ? B.Size : 0);
  Result->LowWord = 0;
  Result->HighWord = ChunkWords - 1;
  if (IsShared)
    release(A);
  return settle(Result);
}

/// Sets or clears, in the bitmap `A`, the elements of the array `B`.
static Chunk changeBits(Chunk A, const Chunk &B, bool Set) {
  ChunkBitmap *Result = makeOwnBitmap(A);
  const uint16_t *Items = B.items();
  int32_t Changed = 0;
  for (size_t I = 0, Count = B.Tag; I < Count; ++I) {
    Word Old = Result->Words[Items[I] / 64];
    Word Bit = Word{1} << (Items[I] % 64);
    Word New = Set ? Old | Bit : Old & ~Bit;
    Result->Words[Items[I] / 64] = New;
    Changed += New != Old;
  }
  Result->Size += Set ? Changed : -Changed;
  Result->LowWord = std::min(Result->LowWord, Items[0] / 64);
  Result->HighWord = std::max(Result->HighWord, Items[B.Tag - 1] / 64);
  return settle(Result);
}

void combine(SetOp Op, Chunk &A, const Chunk &B) {
  Chunk Old = A;
  if (A.isEmpty() || B.isEmpty() || A.isSameAs(B)) {
    if (Op == SetOp::Union && A.isEmpty()) {
      A = retain(B);
    } else if (Op != SetOp::Union && (Op == SetOp::Intersection) == B.isEmpty()) {
      release(Old);
      A = {};
    }
    return;
  }
  if (A.isBitmap() && (B.isBitmap() || Op != SetOp::Intersection)) {
    A = B.isBitmap() ? combineBitmaps(Op, A, *B.bitmap()) : changeBits(A, B, Op == SetOp::Union);
    return;
  }
  uint16_t Items[2 * Thresholds::ChunkArrayRoom + Slack];
  if (Op == SetOp::Union && B.isBitmap()) {
    A = changeBits(retain(B), Old, true);
  } else {
    size_t Count = 0;
    if (Op == SetOp::Union)
      Count = Kernel.Narrow.Merge(A.items(), A.Tag, B.items(), B.Tag, Items);
    else
      Count =
          A.isBitmap() ? filter(B, A, true, Items) : filter(A, B, Op == SetOp::Intersection, Items);
    if (Count == A.Tag)
      return;
    A = fromAscending(Items, Count);
  }
  release(Old);
}

int64_t countCommon(const Chunk &A, const Chunk &B) {
  if (A.isSameAs(B))
    return A.size();
  if (A.isBitmap() && B.isBitmap())
    return Kernel.CountCommon(A.bitmap()->Words, B.bitmap()->Words, ChunkLines);
  uint16_t Common[Thresholds::ChunkArrayRoom + Slack];
  return static_cast<int64_t>(A.isBitmap() ? filter(B, A, true, Common)
                                           : filter(A, B, true, Common));
}

int64_t countCommon(const Chunk &C, const Word *Words, int64_t First, int64_t Lines) {
  if (C.isBitmap())
    return Kernel.CountCommon(C.bitmap()->Words + First * LineWords, Words, Lines);
  auto CountBelow = [&](int64_t Line) {
    return Line == ChunkLines ? C.Tag : Kernel.Narrow.Rank(C.items(), C.Tag, Line * LineBits);
  };
  size_t Start = CountBelow(First);
  uint16_t Common[Thresholds::ChunkArrayRoom + Slack];
  return static_cast<int64_t>(
      Kernel.Narrow.FilterByBits(C.items() + Start, CountBelow(First + Lines) - Start, Words,
                                 static_cast<int32_t>(First * LineBits), /*Keep=*/true, Common));
}

} // namespace setlan::rt::chunk
