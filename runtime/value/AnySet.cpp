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

namespace setlan::rt {

static IntSet &smallPart(void *Set) { return static_cast<WideSet *>(Set)->Small; }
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

extern "C" {

void setlan_fast_any_set_gather(void *Set, const void *Element, const TypeInfo &Type, Site At) {
  CurrentSite = At;
  if (const auto *X = static_cast<const BigInt *>(Element); isWide(Type) && wide::isSmall(*X))
    smallPart(Set) = insert(smallPart(Set), static_cast<int32_t>(*X >> 1), At);
  else
    sorted::gather(sortedPart(Set, Type), Element, elementOf(Type));
}

void setlan_fast_any_set_seal(void *Set, const TypeInfo &Type, Site At) {
  CurrentSite = At;
  sorted::seal(sortedPart(Set, Type), elementOf(Type));
}

bool setlan_fast_any_set_contains(const void *Set, const void *Element, const TypeInfo &Type) {
  if (const auto *X = static_cast<const BigInt *>(Element); isWide(Type) && wide::isSmall(*X))
    return contains(smallPart(Set), static_cast<int32_t>(*X >> 1));
  return sorted::contains(sortedPart(Set, Type), Element, elementOf(Type));
}

bool setlan_fast_any_set_is_subset(const void *A, const void *B, const TypeInfo &Type, Site At) {
  CurrentSite = At;
  return (!isWide(Type) || isEmptyOf(SetOp::Difference, smallPart(A), smallPart(B))) &&
         sorted::isSubset(sortedPart(A, Type), sortedPart(B, Type), elementOf(Type));
}

void setlan_fast_any_set_combine(SetOp Op, void *A, const void *B, const TypeInfo &Type, Site At) {
  CurrentSite = At;
  if (isWide(Type))
    smallPart(A) = combine(Op, smallPart(A), smallPart(B));
  Array Result = sorted::combine(Op, sortedPart(A, Type), sortedPart(B, Type), elementOf(Type));
  array::release(sortedPart(A, Type), elementOf(Type));
  array::release(sortedPart(B, Type), elementOf(Type));
  sortedPart(A, Type) = Result;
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

int64_t setlan_collection_size(const setlan_collection *Set, const TypeInfo *Type) {
  return sizeOf(Set, elementOf(*Type));
}

int64_t setlan_fast_wide_set_next_batch(const WideSet &S, int64_t &Cursor, BigInt *Out) {
  return static_cast<int64_t>(wide::readUp(S, Cursor, Out));
}
}

} // namespace setlan::rt
