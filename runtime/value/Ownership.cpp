#include "value/Ownership.h"

#include "set/IntSet.h"
#include "value/BigInt.h"
#include "value/Index.h"
#include "value/Thresholds.h"

#include <algorithm>

namespace setlan::rt {

namespace {

enum class Change : uint8_t { Retain, Release };

/// Values that lie `Stride` bytes apart, such as one field of each record in an array.
struct Column {
  const char *First;
  int64_t Count;
  int64_t Stride;

  Column at(int64_t Offset) const { return {First + Offset, Count, Stride}; }

  template <class T, class Visitor> void forEach(Visitor Visit) const {
    for (int64_t I = 0; I < Count; ++I)
      Visit(as<T>(First + I * Stride));
  }
};

} // namespace

template <Change Does> static void countArrays(Column Arrays, const TypeInfo &Element) {
  if (Does == Change::Retain)
    return Arrays.forEach<Array>(array::retain);
  // Asked for together, the counts come from memory together.
  Arrays.forEach<Array>([](Array A) {
    if (A.Data)
      __builtin_prefetch(A.header());
  });
  Arrays.forEach<Array>([&](Array A) { array::release(A, Element); });
}

/// The type is looked at once for all the values, not once for each.
template <Change Does> static void count(Column Values, const TypeInfo &Type) {
  auto CountSet = [](IntSet S) { Does == Change::Retain ? void(retain(S)) : release(S); };
  switch (Type.Kind) {
  case SETLAN_BIG:
    return Values.forEach<BigInt>(
        [](BigInt X) { Does == Change::Retain ? void(big::retain(X)) : big::release(X); });
  case SETLAN_SET:
    return Values.forEach<IntSet>(CountSet);
  case SETLAN_COLLECTION:
    if (isWide(Type)) {
      Values.at(offsetof(WideSet, Small)).forEach<IntSet>(CountSet);
      Values = Values.at(offsetof(WideSet, Large));
    }
    [[fallthrough]];
  case SETLAN_ARRAY:
    return countArrays<Does>(Values, elementOf(Type));
  default:
    for (const PartInfo &Field : fields(Type))
      count<Does>(Values.at(Field.Offset), *Field.Type);
  }
}

template <Change Does> static void countEach(Array A, const TypeInfo &Element) {
  // Each field takes a pass of its own, so a stretch is short enough to stay in the cache.
  constexpr int64_t Stretch = 256;
  for (int64_t Done = 0; Element.OwnsMemory && Done < A.Length; Done += Stretch)
    count<Does>({A.at(Done, Element), std::min(A.Length - Done, Stretch), Element.Size}, Element);
}

void retainValue(const void *Value, const TypeInfo &Type) {
  count<Change::Retain>({static_cast<const char *>(Value), 1, 0}, Type);
}

void releaseValue(const void *Value, const TypeInfo &Type) {
  count<Change::Release>({static_cast<const char *>(Value), 1, 0}, Type);
}

void retainEach(Array A, const TypeInfo &Element) { countEach<Change::Retain>(A, Element); }

void setlan_fast_release_all(const Owner *Owners, int64_t Count) {
  for (int64_t I = 0; I < Count; ++I)
    releaseValue(Owners[I].Address, *Owners[I].Type);
}

[[gnu::noinline]] static void destroyWithParts(Array A, const TypeInfo &Element) {
  if (A.Length >= fewestIndexed())
    dropIndexes(A);
  countEach<Change::Release>(A, Element);
  array::freeBlock(A);
}

void array::destroy(Array A, const TypeInfo &Element) {
  if (Element.OwnsMemory || A.Length >= fewestIndexed())
    return destroyWithParts(A, Element);
  freeBlock(A);
}

} // namespace setlan::rt
