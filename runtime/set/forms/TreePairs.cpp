// Operations on a tree and another set, a page or a chunk at a time. What only one of two trees
// has is shared.
#include "set/forms/Tree.h"

namespace setlan::rt::tree {

static void combinePages(SetOp Op, Page &A, const Page &B) {
  Occupancy Affected = Op == SetOp::Intersection ? A.Used : B.Used;
  Affected.forEach([&](unsigned Slot) {
    Chunk &Mine = A.Chunks[Slot];
    A.Size -= Mine.size();
    chunk::combine(Op, Mine, B.Chunks[Slot]);
    A.Size += Mine.size();
    if (Mine.isEmpty())
      A.Used.remove(Slot);
    else
      A.Used.add(Slot);
  });
}

void combine(SetOp Op, Body &A, const Tree &B) {
  Tree &Result = of(A);
  Occupancy Affected = Op == SetOp::Intersection ? Result.Used : B.Used;
  Affected.forEach([&](unsigned Index) {
    Page *Mine = Result.Pages[Index];
    Page *Theirs = B.Pages[Index];
    if (!Mine) {
      if (Op == SetOp::Union) {
        ++Theirs->Refs;
        Result.Pages[Index] = Theirs;
        Result.Used.add(Index);
        A.Size += Theirs->Size;
      }
      return;
    }
    if (Mine == Theirs && Op != SetOp::Difference)
      return;
    A.Size -= Mine->Size;
    if (!Theirs || Mine == Theirs)
      return removePage(Result, Index);
    Page &Changed = ownPage(Result, Index);
    combinePages(Op, Changed, *Theirs);
    A.Size += Changed.Size;
    if (Changed.Size == 0)
      removePage(Result, Index);
  });
}

int64_t countCommon(const Tree &A, const Tree &B, bool AnyWillDo) {
  int64_t Common = 0;
  A.Used.forEach([&](unsigned Index) {
    const Page *Left = A.Pages[Index];
    const Page *Right = B.Pages[Index];
    if (!Right || (AnyWillDo && Common != 0))
      return;
    if (Left == Right) {
      Common += Left->Size;
      return;
    }
    Left->Used.forEach([&](unsigned Slot) {
      if (!Right->Chunks[Slot].isEmpty() && (!AnyWillDo || Common == 0))
        Common += chunk::countCommon(Left->Chunks[Slot], Right->Chunks[Slot]);
    });
  });
  return Common;
}

int64_t countCommon(const Tree &A, const LineView &B, bool AnyWillDo) {
  int64_t Common = 0;
  auto LastKey = static_cast<int>(keyOf(B.End * LineBits - 1));
  for (int Key = firstKeyFrom(A, static_cast<int>(keyOf(B.First * LineBits)));
       Key <= LastKey && (!AnyWillDo || Common == 0); Key = firstKeyFrom(A, Key + 1)) {
    int64_t ChunkStart = lineOf(baseOf(Key));
    int64_t First = std::max(ChunkStart, B.First);
    int64_t End = std::min(ChunkStart + ChunkLines, B.End);
    Common += chunk::countCommon(chunkAt(A, Key), B.at(First), First - ChunkStart, End - First);
  }
  return Common;
}

} // namespace setlan::rt::tree
