#include "set/Probe.h"

#include "set/Forms.h"
#include "set/forms/Buckets.h"
#include "set/forms/Flat.h"
#include "set/forms/Hash.h"
#include "set/forms/List.h"
#include "set/forms/Runs.h"
#include "set/forms/Tree.h"

#include <algorithm>

namespace setlan::rt {

bool keepsHashTable(IntSet A, IntSet B) {
  if (!isUnordered(A) && !isUnordered(B))
    return false;
  if (size(A) < size(B))
    std::swap(A, B);
  requireOrder(B);
  if (size(A) < 4 * size(B))
    requireOrder(A);
  return isUnordered(A);
}

bool isThin(IntSet S, IntSet Other) {
  if (!S.isHeap() || S.is(Form::List) || S.body()->Size <= 256)
    return true;
  if (Other.is(Form::Flat) && S.body()->Size < LineWords * flat::lineCount(*Other.body()) / 4)
    return true;
  return S.is(Form::Tree) &&
         S.body()->Size < int64_t{4} * Fanout * tree::pageCount(*S.body()->Root);
}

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
  const int32_t *Near = Other.Items;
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

size_t probe(const int32_t *Items, size_t Count, IntSet Other, bool Keep, int32_t *Out) {
  if (hasLines(Other))
    return probeLines(Items, Count, LineView(Other), Keep, Out);
  if (Other.is(Form::Hash))
    return probeEach(Items, Count, Keep, Out,
                     [&](int32_t X) { return hash::contains(*Other.body(), X); });
  if (Other.is(Form::Buckets))
    return probeEach(Items, Count, Keep, Out,
                     [&](int32_t X) { return buckets::contains(*Other.body(), X); });
  if (Other.is(Form::Runs))
    return probeEach(Items, Count, Keep, Out,
                     [&](int32_t X) { return runs::contains(*Other.body(), X); });
  if (Other.is(Form::List))
    return probeList(Items, Count, *Other.body(), Keep, Out);
  return probeEach(Items, Count, Keep, Out,
                   [&](int32_t X) { return tree::contains(*Other.body()->Root, X); });
}

IntSet asTree(IntSet S) {
  if (S.is(Form::Tree))
    return S;
  IntSet Result = IntSet::of(treeFromFlat(*S.body()));
  release(S);
  return Result;
}

} // namespace setlan::rt
