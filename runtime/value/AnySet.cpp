// What generated code calls for sets of anything but 32-bit integers.
#include "base/Errors.h"
#include "value/Lookup.h"
#include "value/SortedSet.h"
#include "value/WideSet.h"

#include <cstring>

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

void setlan_fast_sorted_set_gather(Array &Set, const void *Value, const TypeInfo &Element,
                                   Site At) {
  CurrentSite = At;
  sorted::gather(Set, Value, Element);
}

void setlan_fast_any_set_seal(void *Set, const TypeInfo &Type, Site At) {
  CurrentSite = At;
  sorted::seal(isWide(Type) ? toChange<WideSet>(Set).Large : toChange<Array>(Set), elementOf(Type));
}

bool setlan_fast_sorted_set_contains(Array Set, const void *Value, const TypeInfo &Element) {
  return sorted::contains(Set, Value, Element);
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

Array setlan_fast_sorted_set_matching(Array Set, const void *Key, const TypeInfo &Element,
                                      Site At) {
  CurrentSite = At;
  return sorted::matching(Set, Key, Element);
}
}

} // namespace setlan::rt
