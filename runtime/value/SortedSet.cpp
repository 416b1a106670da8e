#include "value/SortedSet.h"

#include "base/Errors.h"
#include "value/Elements.h"
#include "value/Index.h"
#include "value/Merge.h"
#include "value/Sort.h"
#include "value/Thresholds.h"

#include <utility>

namespace setlan::rt::sorted {

/// An array gets its prefix when the first element is gathered in it. Until then it is in order.
static bool isGathered(Array S) { return S.Data && S.header()->hasPrefix(); }

void seal(Array &S, const TypeInfo &Element) {
  if (isGathered(S) && S.prefix()->Sorted != S.Length)
    S.prefix()->Sorted = S.Length = sortWithoutRepeats(S, S.prefix()->Sorted, Element);
}

static bool canGather(Array S, int64_t Count, const TypeInfo &Element) {
  return isGathered(S) && S.hasRoomFor(S.Length + Count, Element);
}

static void makeRoom(Array &S, const TypeInfo &Element) {
  // Dropping the repeats first keeps the memory in line with the result.
  seal(S, Element);
  if (S.Length > INT32_MAX / 2) // More could not be counted in `Sorted`.
    failOutOfMemory();
  if (!canGather(S, S.Length + 1, Element))
    array::reserveWithPrefix(S, 2 * S.Length + 2, Element);
  S.prefix()->Sorted = S.Length;
}

/// For each hash, the place where an element with it was last gathered. Most repeats come soon
/// after the original, and with this they are never sorted. A place is only a hint, to be checked
/// against the set, so one table serves all sets and is never cleared.
constexpr int RecentBits = 13;
static struct {
  uint32_t Hash;
  uint32_t Place;
} RecentlyGathered[1 << RecentBits];

/// `S` has room.
template <class Elements> static void add(Array &S, const void *Value, Elements E) {
  auto At = [&](int64_t Place) { return S.Data + Place * E.size(); };
  if (S.prefix()->Sorted == S.Length) {
    int Order = S.Length == 0 ? -1 : E.compare(At(S.Length - 1), Value);
    if (Order == 0)
      return E.release(Value);
    S.prefix()->Sorted += Order < 0;
  } else {
    uint32_t Hash = E.hash(Value) >> 32;
    auto &Recent = RecentlyGathered[Hash >> (32 - RecentBits)];
    if (Recent.Hash == Hash && Recent.Place < S.Length && E.equal(At(Recent.Place), Value))
      return E.release(Value);
    Recent = {Hash, static_cast<uint32_t>(S.Length)};
  }
  E.move(At(S.Length++), Value);
}

[[gnu::noinline]] static void gatherAny(Array &S, const void *Value, const TypeInfo &Element) {
  if (!canGather(S, 1, Element))
    makeRoom(S, Element);
  add(S, Value, AnyElements(Element));
}

template <int Width>
[[gnu::noinline]] static void gather(Array &S, const void *Value, IntegerTuples<Width> E) {
  // With every rare case sent elsewhere, this one makes no call.
  bool HasBlocks =
      E.hasBlock(Value) || (S.Length != 0 && E.hasBlock(S.Data + (S.Length - 1) * E.size()));
  if (HasBlocks || !canGather(S, 1, E.type())) [[unlikely]]
    return gatherAny(S, Value, E.type());
  add(S, Value, IntegerTuples<Width>(E.type(), /*Unbounded=*/0));
}

static void gather(Array &S, const void *Value, AnyElements E) { gatherAny(S, Value, E.type()); }

void gather(Array &S, const void *Value, const TypeInfo &Element) {
  withElements(Element, [&](auto E) { gather(S, Value, E); });
}

/// Calls `Visit` with each element of `Small`, its place in `Large`, and whether it is there,
/// until that returns false.
template <class Elements, class Visitor>
static void locateEach(Array Small, Array Large, Elements E, Visitor Visit) {
  if (Small.Length == 0)
    return;
  int64_t Step = Large.Length / Small.Length / 2 + 1;
  int64_t Place = 0;
  for (int64_t I = 0; I < Small.Length; ++I) {
    const char *Next = Small.Data + I * E.size();
    auto OrderAt = [&](int64_t Other) {
      return Other == Large.Length ? 1 : E.compare(Large.Data + Other * E.size(), Next);
    };
    int Order = OrderAt(Place);
    if (Order < 0) {
      Place =
          gallop(Place + 1, Large.Length, [&](int64_t Other) { return OrderAt(Other) < 0; }, Step);
      Order = OrderAt(Place);
    }
    if (!Visit(Next, Place, Order == 0))
      return;
    Place += Order == 0;
  }
}

bool isSubset(Array A, Array B, const TypeInfo &Element) {
  bool HasAll = A.Length <= B.Length;
  if (HasAll)
    withElements(Element, [&](auto E) {
      locateEach(A, B, E, [&](const void *, int64_t, bool IsThere) { return HasAll = IsThere; });
    });
  return HasAll;
}

/// The elements of `Small` that are in `Large` (if `Keep`), or that are not.
template <class Elements> static Array filter(Array Small, Array Large, bool Keep, Elements E) {
  Array Result = {};
  locateEach(Small, Large, E, [&](const void *Next, int64_t, bool IsThere) {
    if (IsThere != Keep)
      return true;
    if (!Result.Data)
      Result = array::create(Small.Length, E.type());
    E.move(Result.Data + Result.Length++ * E.size(), Next);
    return true;
  });
  retainEach(Result, E.type());
  return Result;
}

/// `Large` with the elements of `Small` added (if `Adds`) or removed. Stretches between them are
/// copied whole, and nothing is copied if nothing changes.
template <class Elements> static Array change(Array Large, Array Small, bool Adds, Elements E) {
  Array Result = {};
  int64_t Copied = 0;
  auto CopyUpTo = [&](int64_t End) {
    if (End == Copied)
      return;
    std::memcpy(Result.Data + Result.Length * E.size(), Large.Data + Copied * E.size(),
                (End - Copied) * E.size());
    Result.Length += End - Copied;
  };
  locateEach(Small, Large, E, [&](const void *Next, int64_t Place, bool IsThere) {
    if (IsThere == Adds)
      return true;
    if (!Result.Data)
      Result = array::create(Large.Length + (Adds ? Small.Length : 0), E.type());
    CopyUpTo(Place);
    if (Adds)
      E.move(Result.Data + Result.Length++ * E.size(), Next);
    Copied = Place + IsThere;
    return true;
  });
  if (!Result.Data) {
    array::retain(Large);
    return Large;
  }
  CopyUpTo(Large.Length);
  retainEach(Result, E.type());
  return Result;
}

/// Merges `Other` into `S`, which has one owner.
static Array uniteInPlace(Array S, Array Other, const TypeInfo &Element) {
  dropIndexes(S);
  if (!S.hasRoomFor(S.Length + Other.Length, Element))
    array::reserve(S, S.Length + Other.Length, Element);
  retainEach(Other, Element);
  S.Length = withElements(Element, [&](auto E) { return mergeInto(S, Other, E); });
  array::release(Other, Element);
  return S;
}

Array combine(SetOp Op, Array A, Array B, const TypeInfo &Element) {
  if (Op != SetOp::Difference && A.Length < B.Length)
    std::swap(A, B);
  if (Op == SetOp::Union && A.Length < B.Length * MergedPerSearch && A.header()->Refs == 1)
    return uniteInPlace(A, B, Element);
  Array Result = withElements(Element, [&](auto E) {
    if (Op == SetOp::Intersection)
      return filter(B, A, /*Keep=*/true, E);
    if (A.Length < B.Length)
      return filter(A, B, /*Keep=*/false, E);
    return change(A, B, /*Adds=*/Op == SetOp::Union, E);
  });
  array::release(A, Element);
  array::release(B, Element);
  return Result;
}

} // namespace setlan::rt::sorted
