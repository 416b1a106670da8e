#include "set/forms/Tree.h"

#include "base/Hooks.h"

#include <algorithm>
#include <utility>

namespace setlan::rt::tree {

Body *create() { return rt::create<Body>(TreeForm{.Root = rt::create<Tree>()}); }

void copyStorage(Body &B) {
  const Tree &Shared = of(B);
  Shared.Used.forEach([&](unsigned Index) { ++Shared.Pages[Index]->Refs; });
  B.as<TreeForm>().Root = rt::create<Tree>(Shared);
}

void removePage(Tree &T, unsigned Index) {
  Page *P = T.Pages[Index];
  T.Pages[Index] = nullptr;
  T.Used.remove(Index);
  if (--P->Refs > 0)
    return;
  P->Used.forEach([&](unsigned Slot) { chunk::release(P->Chunks[Slot]); });
  destroy(P);
}

void releaseStorage(Body &B) {
  Tree &T = of(B);
  T.Used.forEach([&](unsigned Index) { removePage(T, Index); });
  destroy(&T);
}

static bool isValid(const Page &P) {
  int32_t Size = 0;
  for (int Slot = 0; Slot < Fanout; ++Slot) {
    const Chunk &C = P.Chunks[Slot];
    if (P.Used.has(Slot) == C.isEmpty() || !chunk::isValid(C))
      return false;
    Size += C.size();
  }
  return Size > 0 && Size == P.Size;
}

bool isValid(const Body &B) {
  int64_t Size = 0;
  for (int Index = 0; Index < Fanout; ++Index) {
    const Page *P = of(B).Pages[Index];
    if (of(B).Used.has(Index) != (P != nullptr) || (P && !isValid(*P)))
      return false;
    Size += P ? P->Size : 0;
  }
  return Size == B.Size;
}

[[gnu::noinline]] static void createOrCopyPage(Tree &T, unsigned Index) {
  Page *&P = T.Pages[Index];
  if (!P) {
    P = rt::create<Page>();
    T.Used.add(Index);
    return;
  }
  --P->Refs;
  P = rt::create<Page>(*P);
  noteCopy(sizeof(Page));
  P->Refs = 1;
  P->Used.forEach([&](unsigned Slot) { chunk::retain(P->Chunks[Slot]); });
}

Page &ownPage(Tree &T, unsigned Index) {
  if (!T.Pages[Index] || T.Pages[Index]->Refs > 1)
    createOrCopyPage(T, Index);
  return *T.Pages[Index];
}

void addChunk(Body &B, unsigned Key, Chunk C) {
  if (C.isEmpty())
    return;
  Page &P = ownPage(of(B), Key / Fanout);
  Chunk &Slot = P.Chunks[Key % Fanout];
  int32_t Before = Slot.size();
  chunk::combine(SetOp::Union, Slot, C);
  chunk::release(C);
  P.Used.add(Key % Fanout);
  P.Size += Slot.size() - Before;
  B.Size += Slot.size() - Before;
}

/// Filling an array downward moves all of it each time, so one such chunk at a time is a bitmap.
[[gnu::noinline]] static void startFillingDownward(Tree &T, unsigned Key) {
  unsigned Earlier = std::exchange(T.FillingKey, Key);
  if (Page *P = T.Pages[Earlier / Fanout]; P && P->Refs == 1)
    if (Chunk &C = P->Chunks[Earlier % Fanout]; C.isBitmap() && C.refs() == 1)
      C = chunk::settle(C.bitmap());
  chunk::makeOwnBitmap(T.Pages[Key / Fanout]->Chunks[Key % Fanout]);
}

bool insert(Tree &T, int32_t X) {
  Page &P = ownPage(T, keyOf(X) / Fanout);
  unsigned Slot = keyOf(X) % Fanout;
  if (P.Chunks[Slot].isEmpty())
    P.Used.add(Slot);
  // So many elements in the top quarter promise many more.
  if (const Chunk &C = P.Chunks[Slot];
      C.Tag == Threshold.FrontFilledChunk &&
      C.items()[0] > std::max<int64_t>(X & 0xFFFF, ChunkSpan / 4 * 3))
    startFillingDownward(T, keyOf(X));
  bool IsNew = chunk::insert(P.Chunks[Slot], static_cast<uint16_t>(X));
  P.Size += IsNew;
  return IsNew;
}

bool erase(Tree &T, int32_t X) {
  unsigned Key = keyOf(X);
  if (!T.Pages[Key / Fanout])
    return false;
  Page &P = ownPage(T, Key / Fanout);
  Chunk &C = P.Chunks[Key % Fanout];
  // Draining an array from the front moves all of it each time. Only the first
  // chunk can be drained so, and one bitmap is cheap.
  if (!C.isBitmap() && C.Tag > Threshold.FrontDrainedChunk &&
      C.items()[0] == static_cast<uint16_t>(X) && firstKeyFrom(T, 0) == static_cast<int>(Key)) {
    chunk::makeOwnBitmap(C);
    chunk::min(C);
  }
  if (!chunk::erase(C, static_cast<uint16_t>(X)))
    return false;
  if (C.isEmpty())
    P.Used.remove(Key % Fanout);
  if (--P.Size == 0)
    removePage(T, Key / Fanout);
  return true;
}

int firstKeyFrom(const Tree &T, int Key) {
  for (int Index = T.Used.firstFrom(Key / Fanout); Index != Occupancy::NoneAbove;
       Index = T.Used.firstFrom(Index + 1)) {
    int Slot = T.Pages[Index]->Used.firstFrom(std::max(Key - Index * Fanout, 0));
    if (Slot != Occupancy::NoneAbove)
      return Index * Fanout + Slot;
  }
  return KeyCount;
}

int lastKeyUpTo(const Tree &T, int Key) {
  for (int Index = T.Used.lastUpTo(Key >> 8); Index != Occupancy::NoneBelow;
       Index = T.Used.lastUpTo(Index - 1)) {
    int Slot = T.Pages[Index]->Used.lastUpTo(std::min(Key - Index * Fanout, Fanout - 1));
    if (Slot != Occupancy::NoneBelow)
      return Index * Fanout + Slot;
  }
  return -1;
}

int32_t min(const Tree &T) {
  int Key = firstKeyFrom(T, 0);
  return static_cast<int32_t>(baseOf(Key) + chunk::min(chunkAt(T, Key)));
}

int32_t max(const Tree &T) {
  int Key = lastKeyUpTo(T, KeyCount - 1);
  return static_cast<int32_t>(baseOf(Key) + chunk::max(chunkAt(T, Key)));
}

int pageCount(const Tree &T) { return T.Used.count(); }

int chunkCount(const Tree &T) {
  int Count = 0;
  T.Used.forEach([&](unsigned Index) { Count += T.Pages[Index]->Used.count(); });
  return Count;
}

Body *shift(const Tree &T, int64_t Offset) {
  Body *Result = create();
  for (int Key = firstKeyFrom(T, 0); Key < KeyCount; Key = firstKeyFrom(T, Key + 1)) {
    Chunk Low;
    Chunk High;
    chunk::shift(chunkAt(T, Key), Offset & (ChunkSpan - 1), Low, High);
    addChunk(*Result, Key + (Offset >> 16), Low);
    addChunk(*Result, Key + (Offset >> 16) + 1, High);
  }
  return Result;
}

} // namespace setlan::rt::tree
