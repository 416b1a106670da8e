// Operations on two bitmaps.
#include "set/forms/Flat.h"

#include <algorithm>

namespace setlan::rt::flat {

static void copyLines(Body &To, const LineView &From, int64_t First, int64_t End) {
  if (First < End)
    std::copy(From.at(First), From.at(End), line(To, First));
}

int64_t combineInPlace(SetOp Op, Body &Target, const LineView &Other) {
  if (Op == SetOp::Union)
    cover(Target, Other.First, Other.End);
  int64_t First = std::max(firstLine(Target), Other.First);
  int64_t End = std::min(endLine(Target), Other.End);
  if (First >= End)
    First = End = firstLine(Target);
  if (Op == SetOp::Intersection)
    keepOnly(Target, First, End);
  if (First == End)
    return 0;
  return Kernel.Combine(Op, line(Target, First), line(Target, First), Other.at(First), End - First);
}

Body *combineIntoNew(SetOp Op, const LineView &A, const LineView &B, int64_t &Common) {
  int64_t First = std::max(A.First, B.First);
  int64_t End = std::min(A.End, B.End);
  Body *Result = nullptr;
  auto CopyOutsideOverlap = [&](const LineView &From) {
    copyLines(*Result, From, From.First, std::min(From.End, First));
    copyLines(*Result, From, std::max(From.First, End), From.End);
  };
  if (Op == SetOp::Intersection) {
    Result = createUnfilled(First, std::max(First, End));
  } else if (Op == SetOp::Difference) {
    Result = createUnfilled(A.First, A.End);
    CopyOutsideOverlap(A);
  } else {
    Result = createUnfilled(std::min(A.First, B.First), std::max(A.End, B.End));
    CopyOutsideOverlap(A);
    CopyOutsideOverlap(B);
    if (End < First)
      std::fill(line(*Result, End), line(*Result, First), 0);
  }
  Common = First < End
               ? Kernel.Combine(Op, line(*Result, First), A.at(First), B.at(First), End - First)
               : 0;
  return Result;
}

void uniteShifted(Body &Target, Body &Source, int64_t Offset) {
  int64_t Low = min(Source);
  int64_t High = max(Source);
  int64_t Added = 0;
  cover(Target, lineOf(Low + Offset), lineOf(High + Offset) + 1);

  auto WordOf = [](Body &B, int64_t Index) {
    return B.Window.Words + (Index - B.Window.Base / 64);
  };
  auto Shift = static_cast<unsigned>(Offset & 63);
  int64_t Distance = Offset >> 6;
  int64_t First = Low >> 6;
  int64_t Last = High >> 6;
  // The kernel does all but the two end words, which may be off the bitmap.
  Word Lowest = *WordOf(Source, First) << Shift;
  Word Highest = *WordOf(Source, Last) >> 1 >> (63 - Shift);
  if (Last > First)
    Added += Kernel.OrShifted(WordOf(Target, First + 1 + Distance), WordOf(Source, First + 1),
                              Last - First, Shift);
  for (auto [Index, Bits] : {std::pair{First, Lowest}, {Last + 1, Highest}}) {
    if (Bits == 0)
      continue;
    Word *Out = WordOf(Target, Index + Distance);
    Added += std::popcount(~*Out & Bits);
    *Out |= Bits;
  }
  Target.Size += Added;
}

Body *mirror(const Body &B) {
  Body *Result = createUnfilled(-endLine(B), -firstLine(B));
  const Word *Last = line(B, endLine(B)) - 1;
  Word *Out = Result->Window.Words;
  for (int64_t I = 0, Count = lineCount(B) * LineWords; I < Count; ++I)
    Out[I] = __builtin_bitreverse64(Last[-I]);
  Result->Size = B.Size;
  return Result;
}

} // namespace setlan::rt::flat
