#include "set/Probe.h"

#include "set/forms/Buckets.h"
#include "set/forms/Flat.h"
#include "set/forms/Hash.h"
#include "set/forms/List.h"
#include "set/forms/Runs.h"
#include "set/forms/Tree.h"

#include <algorithm>

namespace setlan::rt {

template <class Test>
static size_t probeEach(const int32_t *Items, size_t Count, bool Keep, int32_t *Out,
                        Test Contains) {
  size_t Kept = 0;
  for (size_t I = 0; I < Count; ++I) {
    Out[Kept] = Items[I];
    Kept += Contains(Items[I]) == Keep;
  }
  return Kept;
}

static size_t probeLines(const int32_t *Items, size_t Count, const LineView &Other, bool Keep,
                         int32_t *Out) {
  size_t First = list::rank(Items, Count, Other.First * LineBits);
  size_t End = list::rank(Items, Count, Other.End * LineBits);
  int32_t *Next = Keep ? Out : std::copy_n(Items, First, Out);
  Next += Kernel.Wide.FilterByBits(Items + First, End - First, Other.at(Other.First),
                                   static_cast<int32_t>(Other.First * LineBits), Keep, Next);
  return (Keep ? Next : std::copy(Items + End, Items + Count, Next)) - Out;
}

static size_t probeList(const int32_t *Items, size_t Count, const Body &Other, bool Keep,
                        int32_t *Out) {
  const int32_t *Near = list::elements(Other).data();
  size_t NearCount = Other.Size;
  if (NearCount > 64) {
    size_t First = list::rank(Near, NearCount, Items[0]);
    NearCount = list::rank(Near, NearCount, int64_t{Items[Count - 1]} + 1) - First;
    Near += First;
  }
  if (NearCount <= 64 * Count)
    return Kernel.Wide.FilterByArray(Items, Count, Near, NearCount, Keep, Out);
  return probeEach(Items, Count, Keep, Out,
                   [&](int32_t X) { return Kernel.Wide.Contains(Near, NearCount, X); });
}

/// At most `BatchRoom` items, which all belong in the chunk `C`.
static size_t probeChunk(const int32_t *Items, size_t Count, const Chunk &C, bool Keep,
                         int32_t *Out) {
  auto Base = static_cast<int32_t>(tree::baseOf(tree::keyOf(Items[0])));
  if (C.isBitmap())
    return Kernel.Wide.FilterByBits(Items, Count, C.bitmap()->Words, Base, Keep, Out);
  uint16_t Lows[BatchRoom];
  uint16_t KeptLows[BatchRoom + Slack];
  std::copy_n(Items, Count, Lows);
  size_t First = Kernel.Narrow.Rank(C.items(), C.Tag, Lows[0]);
  size_t Kept =
      Kernel.Narrow.FilterByArray(Lows, Count, C.items() + First, C.Tag - First, Keep, KeptLows);
  for (size_t I = 0; I < Kept; ++I)
    Out[I] = Base + KeptLows[I];
  return Kept;
}

/// Items that share a chunk with many others are looked up together.
static size_t probeTree(const int32_t *Items, size_t Count, const Tree &T, bool Keep,
                        int32_t *Out) {
  constexpr size_t Many = 16;
  size_t Kept = 0;
  for (size_t Done = 0, Taken = 0; Done < Count; Done += Taken) {
    const int32_t *Next = Items + Done;
    size_t Left = Count - Done;
    unsigned Key = tree::keyOf(Next[0]);
    if (Left >= Many && tree::keyOf(Next[Many - 1]) == Key && T.Pages[Key / Fanout]) {
      Taken = list::rank(Next, std::min<size_t>(Left, BatchRoom), tree::baseOf(Key + 1));
      Kept += probeChunk(Next, Taken, tree::chunkAt(T, Key), Keep, Out + Kept);
    } else {
      Taken = std::min(Left, Many);
      Kept +=
          probeEach(Next, Taken, Keep, Out + Kept, [&](int32_t X) { return tree::contains(T, X); });
    }
  }
  return Kept;
}

size_t probe(const int32_t *Items, size_t Count, IntSet Other, bool Keep, int32_t *Out) {
  if (!Other.isHeap())
    return probeLines(Items, Count, LineView(Other), Keep, Out);
  const Body &B = *Other.body();
  assert(B.Offset == 0);
  switch (B.Kind) {
  case Form::Flat:
    return probeLines(Items, Count, LineView(Other), Keep, Out);
  case Form::List:
    return probeList(Items, Count, B, Keep, Out);
  case Form::Tree:
    return probeTree(Items, Count, tree::of(B), Keep, Out);
  case Form::Hash:
    return probeEach(Items, Count, Keep, Out, [&](int32_t X) { return hash::contains(B, X); });
  case Form::Buckets:
    return probeEach(Items, Count, Keep, Out, [&](int32_t X) { return buckets::contains(B, X); });
  case Form::Runs:
    return probeEach(Items, Count, Keep, Out, [&](int32_t X) { return runs::contains(B, X); });
  }
  wrongForm();
}

} // namespace setlan::rt
