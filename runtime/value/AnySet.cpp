// What optimised code calls for sets of anything but 32-bit integers.
#include "base/Errors.h"
#include "base/Heap.h"
#include "set/Algebra.h"
#include "set/Create.h"
#include "value/SortedSet.h"
#include "value/Values.h"
#include "value/WideSet.h"

#include <algorithm>
#include <cstring>
#include <functional>
#include <utility>

namespace setlan::rt {

static IntSet smallPart(const void *Set) { return static_cast<const WideSet *>(Set)->Small; }

static Array &sortedPart(void *Set, const TypeInfo &Type) {
  return isWide(Type) ? static_cast<WideSet *>(Set)->Large : *static_cast<Array *>(Set);
}

static Array sortedPart(const void *Set, const TypeInfo &Type) {
  return isWide(Type) ? static_cast<const WideSet *>(Set)->Large : *static_cast<const Array *>(Set);
}

static int64_t sizeOf(const void *Set, const TypeInfo &Element) {
  if (Element.Kind != SETLAN_BIG)
    return static_cast<const Array *>(Set)->Length;
  return size(smallPart(Set)) + static_cast<const WideSet *>(Set)->Large.Length;
}

template <class Visitor>
static void forEachElement(const void *Set, const TypeInfo &Element, Visitor Visit) {
  if (Element.Kind != SETLAN_BIG) {
    for (int64_t I = 0; I < sizeOf(Set, Element); ++I)
      Visit(static_cast<const Array *>(Set)->at(I, Element));
    return;
  }
  BigInt Batch[BatchRoom];
  int64_t Cursor = WideSetStart;
  while (size_t Count = wide::readUp(*static_cast<const WideSet *>(Set), Cursor, Batch))
    for (size_t I = 0; I < Count; ++I)
      Visit(&Batch[I]);
}

/// Gathers the integers from `Low` to `High` into the sorted `Out`.
static void gatherRange(Array &Out, BigInt Low, BigInt High, const TypeInfo &Element, Site At) {
  if (big::compare(Low, High) > 0)
    return;
  BigInt Last = big::calculate(High, '-', Low, At);
  array::reserve(Out, big::isWord(Last) ? Out.Length + Last / 2 + 1 : INT64_MAX, Element);
  for (BigInt Step = 0; Step <= Last; Step += 2) {
    BigInt Next = big::isWord(Low | High) ? Low + Step : big::calculate(Low, '+', Step, At);
    sorted::gather(Out, &Next, Element);
  }
}

static std::span<BigInt> largeOf(const WideSet &S) {
  return {reinterpret_cast<BigInt *>(S.Large.Data), static_cast<size_t>(S.Large.Length)};
}

static bool isListed(const WideSet &S) {
  return S.Large.Length <= wide::MostListed && std::ranges::any_of(largeOf(S), wide::isSmall);
}

/// Moves the integers of 32 bits from the array to the engine.
static void unlist(WideSet &S, const TypeInfo &Element) {
  Array Rest =
      array::create(std::ranges::count_if(largeOf(S), std::not_fn(wide::isSmall)), Element);
  for (const BigInt &X : largeOf(S)) {
    if (wide::isSmall(X))
      S.Small = insert(S.Small, static_cast<int32_t>(X >> 1), CurrentSite);
    else
      array::appendCopies(Rest, &X, 1, Element);
  }
  if (Rest.Data)
    Rest.header()->Sorted = Rest.Length;
  array::release(std::exchange(S.Large, Rest), Element);
}

/// Takes over `X`. There is room for one more in the list.
static void addToList(WideSet &S, BigInt X, const TypeInfo &Element) {
  int64_t Place = 0;
  for (BigInt Other : largeOf(S))
    Place += big::compare(Other, X) < 0;
  if (Place < S.Large.Length && big::compare(largeOf(S)[Place], X) == 0)
    return big::release(X);
  if (!S.Large.hasRoomFor(S.Large.Length + 1, Element))
    array::reserve(S.Large, S.Large.Length + 4, Element);
  S.Large.header()->Sorted = ++S.Large.Length;
  for (BigInt &Later : largeOf(S).subspan(Place))
    std::swap(Later, X);
}

static void gatherInteger(WideSet &S, BigInt X, const TypeInfo &Element) {
  if (!S.Small.isHeap() && S.Large.Length == 0 && S.Small.Bits != 0 &&
      size(S.Small) < wide::MostListed &&
      std::max(big::compare(X, (min(S.Small) + int64_t{63}) * 2),
               big::compare((max(S.Small) - int64_t{63}) * 2, X)) > 0) {
    // It no longer fits in the value.
    for (IntSet Rest = std::exchange(S.Small, {}); Rest.Bits != 0; Rest.Bits &= Rest.Bits - 1)
      addToList(S, BigInt{min(Rest)} * 2, Element);
  }
  bool HasOnlyList = isEmpty(S.Small) && S.Large.Length != 0;
  if (HasOnlyList && S.Large.Length < wide::MostListed &&
      S.Large.header()->Sorted == S.Large.Length)
    return addToList(S, X, Element);
  if (HasOnlyList && isListed(S))
    unlist(S, Element);
  if (wide::isSmall(X))
    S.Small = insert(S.Small, static_cast<int32_t>(X >> 1), CurrentSite);
  else
    sorted::gather(S.Large, &X, Element);
}

static bool hasInteger(const WideSet &S, BigInt X, const TypeInfo &Element) {
  if (wide::isSmall(X) && !isEmpty(S.Small))
    return contains(S.Small, static_cast<int32_t>(X >> 1));
  return sorted::contains(S.Large, &X, Element);
}

/// Two lists are combined as they are. Beside the engine's set, a list must join the engine.
static void matchForms(WideSet &A, WideSet &B, const TypeInfo &Element) {
  if (isEmpty(A.Small) && isEmpty(B.Small) && A.Large.Length + B.Large.Length <= wide::MostListed)
    return;
  for (WideSet *Each : {&A, &B})
    if (isListed(*Each))
      unlist(*Each, Element);
}

extern "C" {

void setlan_fast_any_set_gather(void *Set, const void *Element, const TypeInfo &Type, Site At) {
  CurrentSite = At;
  if (isWide(Type))
    gatherInteger(*static_cast<WideSet *>(Set), as<BigInt>(Element), elementOf(Type));
  else
    sorted::gather(sortedPart(Set, Type), Element, elementOf(Type));
}

void setlan_fast_any_set_seal(void *Set, const TypeInfo &Type, Site At) {
  CurrentSite = At;
  sorted::seal(sortedPart(Set, Type), elementOf(Type));
}

bool setlan_fast_any_set_contains(const void *Set, const void *Element, const TypeInfo &Type) {
  if (isWide(Type))
    return hasInteger(as<WideSet>(Set), as<BigInt>(Element), elementOf(Type));
  return sorted::contains(sortedPart(Set, Type), Element, elementOf(Type));
}

bool setlan_fast_any_set_is_subset(const void *A, const void *B, const TypeInfo &Type, Site At) {
  CurrentSite = At;
  if (isWide(Type) && (isListed(as<WideSet>(A)) || isListed(as<WideSet>(B)))) {
    bool HasAll = sizeOf(A, elementOf(Type)) <= sizeOf(B, elementOf(Type));
    if (HasAll)
      forEachElement(A, elementOf(Type), [&](const void *X) {
        HasAll &= hasInteger(as<WideSet>(B), as<BigInt>(X), elementOf(Type));
      });
    return HasAll;
  }
  return (!isWide(Type) || isEmptyOf(SetOp::Difference, smallPart(A), smallPart(B))) &&
         sorted::isSubset(sortedPart(A, Type), sortedPart(B, Type), elementOf(Type));
}

void setlan_fast_any_set_combine(SetOp Op, void *A, const void *B, const TypeInfo &Type, Site At) {
  CurrentSite = At;
  if (!isWide(Type)) {
    sortedPart(A, Type) =
        sorted::combine(Op, sortedPart(A, Type), sortedPart(B, Type), elementOf(Type));
    return;
  }
  WideSet &Left = *static_cast<WideSet *>(A);
  WideSet Right = as<WideSet>(B);
  matchForms(Left, Right, elementOf(Type));
  Left = {combine(Op, Left.Small, Right.Small),
          sorted::combine(Op, Left.Large, Right.Large, elementOf(Type))};
}

void setlan_fast_any_set_range(WideSet &Out, BigInt Low, BigInt High, const TypeInfo &Type,
                               Site At) {
  CurrentSite = At;
  constexpr BigInt SmallLow = BigInt{INT32_MIN} * 2;
  constexpr BigInt SmallHigh = BigInt{INT32_MAX} * 2;
  auto Less = [](BigInt A, BigInt B) { return big::compare(A, B) < 0; };
  Out = {};
  gatherRange(Out.Large, Low, std::min(High, SmallLow - 2, Less), elementOf(Type), At);
  gatherRange(Out.Large, std::max(Low, SmallHigh + 2, Less), High, elementOf(Type), At);
  Low = std::max(Low, SmallLow, Less);
  High = std::min(High, SmallHigh, Less);
  if (!Less(High, Low))
    Out.Small = fromRange(static_cast<int32_t>(Low >> 1), static_cast<int32_t>(High >> 1));
}

Array setlan_fast_any_set_product(const void *A, const void *B, const TypeInfo &Pair, Site At) {
  CurrentSite = At;
  const TypeInfo &TypeA = *Pair.Parts[0].Type;
  const TypeInfo &TypeB = *Pair.Parts[1].Type;
  int64_t Count = 0;
  if (__builtin_mul_overflow(sizeOf(A, TypeA), sizeOf(B, TypeB), &Count))
    Count = INT64_MAX;
  Array Result = array::create(Count, Pair);
  if (Count == 0)
    return Result;
  forEachElement(A, TypeA, [&](const void *First) {
    forEachElement(B, TypeB, [&](const void *Second) {
      char *Next = Result.at(Result.Length++, Pair);
      std::memcpy(Next + Pair.Parts[0].Offset, First, TypeA.Size);
      std::memcpy(Next + Pair.Parts[1].Offset, Second, TypeB.Size);
      retainValue(Next, Pair);
    });
  });
  return Result;
}

void setlan_collection_matching(setlan_collection *Result, const setlan_collection *Set,
                                const void *Key, const TypeInfo *Type, Site At) {
  CurrentSite = At;
  Array Matches = sorted::matching(as<Array>(Set), Key, elementOf(*Type));
  array::release(std::exchange(*reinterpret_cast<Array *>(Result), Matches), elementOf(*Type));
}

int64_t setlan_collection_size(const setlan_collection *Set, const TypeInfo *Type) {
  return sizeOf(Set, elementOf(*Type));
}

int64_t setlan_fast_wide_set_next_batch(const WideSet &S, int64_t &Cursor, BigInt *Out) {
  return static_cast<int64_t>(wide::readUp(S, Cursor, Out));
}
}

} // namespace setlan::rt
