// What generated code calls for sets of anything but 32-bit integers.
#include "base/Errors.h"
#include "value/Lookup.h"
#include "value/SortedSet.h"
#include "value/WideSet.h"

#include <cstring>
#include <utility>

namespace setlan::rt {

template <class T> static T &toChange(void *Value) { return *static_cast<T *>(Value); }

static int64_t sizeOf(const void *Set, const TypeInfo &Element) {
  return Element.Kind == SETLAN_BIG ? wide::size(as<WideSet>(Set)) : as<Array>(Set).Length;
}

template <class Visitor>
static void forEachElement(const void *Set, const TypeInfo &Element, Visitor Visit) {
  if (Element.Kind != SETLAN_BIG) {
    for (int64_t I = 0; I < as<Array>(Set).Length; ++I)
      Visit(as<Array>(Set).at(I, Element));
    return;
  }
  wide::forAll(as<WideSet>(Set), [&](BigInt X) {
    Visit(&X);
    return true;
  });
}

extern "C" {

void setlan_fast_any_set_gather(void *Set, const void *Element, const TypeInfo &Type, Site At) {
  CurrentSite = At;
  if (isWide(Type))
    wide::gather(toChange<WideSet>(Set), as<BigInt>(Element));
  else
    sorted::gather(toChange<Array>(Set), Element, elementOf(Type));
}

void setlan_fast_any_set_seal(void *Set, const TypeInfo &Type, Site At) {
  CurrentSite = At;
  sorted::seal(isWide(Type) ? toChange<WideSet>(Set).Large : toChange<Array>(Set), elementOf(Type));
}

bool setlan_fast_any_set_contains(const void *Set, const void *Element, const TypeInfo &Type) {
  if (isWide(Type))
    return wide::contains(as<WideSet>(Set), as<BigInt>(Element));
  return sorted::contains(as<Array>(Set), Element, elementOf(Type));
}

bool setlan_fast_any_set_is_subset(const void *A, const void *B, const TypeInfo &Type, Site At) {
  CurrentSite = At;
  if (isWide(Type))
    return wide::isSubset(as<WideSet>(A), as<WideSet>(B));
  return sorted::isSubset(as<Array>(A), as<Array>(B), elementOf(Type));
}

void setlan_fast_any_set_combine(SetOp Op, void *A, const void *B, const TypeInfo &Type, Site At) {
  CurrentSite = At;
  if (isWide(Type))
    toChange<WideSet>(A) = wide::combine(Op, as<WideSet>(A), as<WideSet>(B));
  else
    toChange<Array>(A) = sorted::combine(Op, as<Array>(A), as<Array>(B), elementOf(Type));
}

void setlan_fast_any_set_range(WideSet &Out, BigInt Low, BigInt High, const TypeInfo &, Site At) {
  CurrentSite = At;
  Out = wide::range(Low, High);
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
    });
  });
  retainEach(Result, Pair);
  return Result;
}

void setlan_collection_matching(setlan_collection *Result, const setlan_collection *Set,
                                const void *Key, const TypeInfo *Type, Site At) {
  CurrentSite = At;
  const TypeInfo &Element = elementOf(*Type);
  Array Matches = sorted::matching(as<Array>(Set), Key, Element);
  Array Copy = array::create(Matches.Length, Element);
  array::appendCopies(Copy, Matches.Data, Matches.Length, Element);
  array::release(std::exchange(toChange<Array>(Result), Copy), Element);
}

int64_t setlan_collection_size(const setlan_collection *Set, const TypeInfo *Type) {
  return sizeOf(Set, elementOf(*Type));
}

int64_t setlan_fast_wide_set_next_batch(const WideSet &S, int64_t &Cursor, BigInt *Out) {
  return static_cast<int64_t>(wide::readUp(S, Cursor, Out));
}
}

} // namespace setlan::rt
