#include "value/Array.h"

#include "base/Errors.h"
#include "base/Heap.h"

#include <algorithm>
#include <cstring>

namespace setlan::rt {
namespace array {

void reserve(Array &A, int64_t Capacity, const TypeInfo &Element) {
  size_t Bytes = 0;
  if (__builtin_mul_overflow(Capacity, Element.Size, &Bytes))
    Bytes = SIZE_MAX;
  requireMemory(Bytes - (A.Data ? std::min<size_t>(Bytes, A.header()->Bytes) : 0));
  Bytes = usableSize(Bytes + sizeof(ArrayHeader));
  void *Block = A.Data ? reallocate(A.header(), A.header()->Bytes, Bytes)
                       : new (allocate(Bytes)) ArrayHeader{0, 0, 1};
  A.Data = static_cast<char *>(Block) + sizeof(ArrayHeader);
  A.header()->Bytes = static_cast<int64_t>(Bytes);
}

Array create(int64_t Capacity, const TypeInfo &Element) {
  Array A = {};
  if (Capacity > 0)
    reserve(A, Capacity, Element);
  return A;
}

void appendCopies(Array &A, const void *Elements, int64_t Count, const TypeInfo &Element) {
  if (Count == 0)
    return;
  std::memcpy(A.at(A.Length, Element), Elements, Count * Element.Size);
  for (int64_t I = 0; Element.OwnsMemory && I < Count; ++I)
    retainValue(A.at(A.Length + I, Element), Element);
  A.Length += Count;
}

} // namespace array

char *setlan_fast_array_unshare(Array A, const TypeInfo &Element, Site At) {
  CurrentSite = At;
  Array Copy = array::create(A.Length, Element);
  array::appendCopies(Copy, A.Data, A.Length, Element);
  array::release(A, Element);
  return Copy.Data;
}

Array setlan_fast_array_new(int64_t Length, const TypeInfo &Element, Site At) {
  CurrentSite = At;
  return {array::create(Length, Element).Data, Length};
}

Array setlan_fast_array_repeat(int64_t Length, const void *Value, const TypeInfo &Element,
                               Site At) {
  if (Length < 0)
    fail(At, tr("negative array size {0}"), {Length});
  CurrentSite = At;
  Array A = array::create(Length, Element);
  array::appendCopies(A, Value, std::min<int64_t>(Length, 1), Element);
  // Doubling, up to a stretch that stays in the cache.
  while (A.Length < Length)
    array::appendCopies(A, A.Data, std::min({A.Length, Length - A.Length, int64_t{4096}}), Element);
  return A;
}

Array setlan_fast_array_concat(Array A, Array B, const TypeInfo &Element, Site At) {
  CurrentSite = At;
  int64_t Length = A.Length + B.Length;
  if (B.Length == 0)
    return A;
  // `B` may be borrowed from `A` itself, which then must stay where it is.
  if (!A.Data || A.header()->Refs > 1 || A.Data == B.Data) {
    Array Joined = array::create(Length, Element);
    array::appendCopies(Joined, A.Data, A.Length, Element);
    array::appendCopies(Joined, B.Data, B.Length, Element);
    array::release(A, Element);
    return Joined;
  }
  if (Length > A.capacity(Element))
    array::reserve(A, Length + Length / 2, Element);
  array::appendCopies(A, B.Data, B.Length, Element);
  return A;
}

} // namespace setlan::rt
