#include "value/Array.h"

#include "base/Errors.h"
#include "base/Heap.h"

#include <algorithm>
#include <cstring>

namespace setlan::rt {
namespace array {

/// The size of a block for so many elements.
static size_t bytesFor(int64_t Capacity, const TypeInfo &Element) {
  int64_t Bytes = 0;
  if (__builtin_mul_overflow(Capacity, Element.Size, &Bytes) || Bytes > PTRDIFF_MAX / 2)
    failOutOfMemory();
  return usableSize(Bytes + sizeof(ArrayHeader));
}

/// An empty array in `Block`, with `Lead` bytes of room at its front.
static Array startIn(void *Block, size_t Bytes, size_t Lead) {
  auto *Header = new (static_cast<char *>(Block) + Lead)
      ArrayHeader{static_cast<int64_t>(Bytes - Lead), static_cast<uint32_t>(Lead), 0, 1};
  return {reinterpret_cast<char *>(Header + 1), 0};
}

Array create(int64_t Capacity, const TypeInfo &Element) {
  if (Capacity <= 0)
    return {};
  size_t Bytes = bytesFor(Capacity, Element);
  return startIn(allocate(Bytes), Bytes, 0);
}

void reserve(Array &A, int64_t Capacity, const TypeInfo &Element) {
  if (!A.Data) {
    A = create(Capacity, Element);
    return;
  }
  size_t Lead = A.header()->Lead;
  size_t Bytes = bytesFor(Capacity + static_cast<int64_t>(Lead) / Element.Size, Element);
  auto *Block = static_cast<char *>(
      reallocate(reinterpret_cast<char *>(A.header()) - Lead, Lead + A.header()->Bytes, Bytes));
  A.Data = Block + Lead + sizeof(ArrayHeader);
  A.header()->Bytes = static_cast<int64_t>(Bytes - Lead);
}

/// Gives `A`, which has one owner, room for at least `Count` elements at its front.
static void reserveInFront(Array &A, int64_t Count, const TypeInfo &Element) {
  int64_t Room =
      Count + std::min<int64_t>(A.Length + 128 / Element.Size, INT32_MAX / 2 / Element.Size);
  size_t Bytes = bytesFor(Room + std::min(A.capacity(Element), 2 * A.Length), Element);
  Array Moved = startIn(allocate(Bytes), Bytes, Room * Element.Size);
  std::memcpy(Moved.Data, A.Data, A.Length * Element.Size);
  destroy({A.Data, 0}, Element);
  A.Data = Moved.Data;
}

/// Copies bytes. A call to `memcpy` would cost more than one character does.
static void copy(char *To, const void *From, size_t Bytes) {
  if (Bytes == sizeof(char32_t))
    std::memcpy(To, From, sizeof(char32_t));
  else
    std::memcpy(To, From, Bytes);
}

static void prependCopies(Array &A, Array Front, const TypeInfo &Element) {
  int64_t Bytes = Front.Length * Element.Size;
  if (A.header()->Lead < Bytes)
    reserveInFront(A, Front.Length, Element);
  ArrayHeader Old = *A.header();
  A = {A.Data - Bytes, A.Length + Front.Length};
  *A.header() = {Old.Bytes + Bytes, static_cast<uint32_t>(Old.Lead - Bytes), 0, 1};
  copy(A.Data, Front.Data, Bytes);
  if (Element.OwnsMemory)
    retainEach(Front, Element);
}

void appendCopies(Array &A, const void *Elements, int64_t Count, const TypeInfo &Element) {
  if (Count == 0)
    return;
  copy(A.at(A.Length, Element), Elements, Count * Element.Size);
  if (Element.OwnsMemory)
    retainEach({A.at(A.Length, Element), Count}, Element);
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
  if (!A.hasRoomFor(Length, Element))
    array::reserve(A, Length + Length / 2 + 64 / Element.Size, Element);
  array::appendCopies(A, B.Data, B.Length, Element);
  return A;
}

Array setlan_fast_array_join(Array A, Array B, const TypeInfo &Element, Site At) {
  CurrentSite = At;
  if (B.Length > A.Length && B.header()->Refs == 1 && A.Length * Element.Size < INT32_MAX / 2) {
    if (A.Length != 0)
      array::prependCopies(B, A, Element);
    array::release(A, Element);
    return B;
  }
  A = setlan_fast_array_concat(A, B, Element, At);
  array::release(B, Element);
  return A;
}

} // namespace setlan::rt
