#include "value/Array.h"

#include "base/Errors.h"
#include "base/Heap.h"

#include <algorithm>
#include <cstring>

namespace setlan::rt {
namespace array {

static size_t bytesFor(int64_t Count, const TypeInfo &Element) {
  int64_t Bytes = 0;
  if (__builtin_mul_overflow(Count, Element.Size, &Bytes) || Bytes > PTRDIFF_MAX / 4)
    failOutOfMemory();
  return Bytes;
}

/// An empty array with room for `Room` bytes of elements, and for `Lead` more at its front.
[[gnu::always_inline]] static inline Array createWithRoom(size_t Room, size_t Lead = 0) {
  size_t Bytes = usableSize(Lead + sizeof(ArrayHeader) + Room);
  auto *Header = new (static_cast<char *>(allocate(Bytes)) + Lead)
      ArrayHeader{static_cast<int64_t>(Bytes - Lead), static_cast<uint32_t>(Lead), 0, 1};
  return {reinterpret_cast<char *>(Header + 1), 0};
}

Array create(int64_t Capacity, const TypeInfo &Element) {
  return Capacity <= 0 ? Array{} : createWithRoom(bytesFor(Capacity, Element));
}

/// `A` has a block, and one owner.
static void resizeRoom(Array &A, size_t Room) {
  size_t Lead = A.header()->Lead;
  size_t Bytes = usableSize(Lead + sizeof(ArrayHeader) + Room);
  auto *Block = static_cast<char *>(reallocate(blockOf(A), Lead + A.header()->Bytes, Bytes));
  A.Data = Block + Lead + sizeof(ArrayHeader);
  A.header()->Bytes = static_cast<int64_t>(Bytes - Lead);
}

void reserve(Array &A, int64_t Capacity, const TypeInfo &Element) {
  if (A.Data)
    resizeRoom(A, bytesFor(Capacity, Element));
  else
    A = create(Capacity, Element);
}

/// Copies from `Half` up to twice as many bytes, as two pieces that may overlap.
template <size_t Half> static void copyEnds(char *To, const char *From, size_t Bytes) {
  std::memcpy(To, From, Half);
  std::memcpy(To + Bytes - Half, From + Bytes - Half, Half);
}

/// `Bytes` is not 0. A call to `memcpy` would cost more than a short word does.
[[gnu::always_inline]] static inline void copy(char *To, const char *From, size_t Bytes) {
  if (Bytes > 16)
    std::memcpy(To, From, Bytes);
  else if (Bytes >= 8)
    copyEnds<8>(To, From, Bytes);
  else if (Bytes >= 4)
    copyEnds<4>(To, From, Bytes);
  else if (Bytes >= 2)
    copyEnds<2>(To, From, Bytes);
  else
    *To = *From;
}

[[gnu::always_inline]] static inline void append(Array &A, Array More, const TypeInfo &Element) {
  if (More.Length == 0)
    return;
  copy(A.at(A.Length, Element), More.Data, More.Length * Element.Size);
  A.Length += More.Length;
  if (Element.OwnsMemory)
    retainEach(More, Element);
}

void appendCopies(Array &A, const void *Elements, int64_t Count, const TypeInfo &Element) {
  append(A, {static_cast<char *>(const_cast<void *>(Elements)), Count}, Element);
}

/// What a growing array gets beyond a share of its size, so that a short one seldom moves.
constexpr size_t ExtraBytes = 48;

/// `A`, which has one owner, with room for `Bytes` at its front, and as much again as it holds.
[[gnu::noinline]] static Array withRoomInFront(Array A, size_t Bytes, const TypeInfo &Element) {
  size_t Held = A.Length * Element.Size;
  size_t Behind = std::min<size_t>(A.header()->Bytes - sizeof(ArrayHeader), 2 * Held);
  size_t Lead = Bytes + std::min<size_t>(Held + ExtraBytes, INT32_MAX / 2);
  Array Moved = createWithRoom(Behind, /*Lead=*/(Lead + 7) / 8 * 8);
  copy(Moved.Data, A.Data, Held);
  freeBlock(A);
  return {Moved.Data, A.Length};
}

/// `A` has one owner.
static Array prepend(Array Front, Array A, const TypeInfo &Element) {
  int64_t Bytes = Front.Length * Element.Size;
  if (A.header()->Lead < Bytes)
    A = withRoomInFront(A, Bytes, Element);
  ArrayHeader Old = *A.header();
  A = {A.Data - Bytes, A.Length + Front.Length};
  *A.header() = {Old.Bytes + Bytes, static_cast<uint32_t>(Old.Lead - Bytes), 0, 1};
  copy(A.Data, Front.Data, Bytes);
  if (Element.OwnsMemory)
    retainEach(Front, Element);
  return A;
}

/// Takes over `A`.
[[gnu::always_inline]] static inline Array concat(Array A, Array B, const TypeInfo &Element) {
  if (B.Length == 0)
    return A;
  size_t Bytes = bytesFor(A.Length + B.Length, Element);
  // `B` may be borrowed from `A` itself, which then must stay where it is.
  if (!A.Data || A.header()->Refs > 1 || A.Data == B.Data) {
    Array Joined = createWithRoom(Bytes);
    append(Joined, A, Element);
    append(Joined, B, Element);
    release(A, Element);
    return Joined;
  }
  if (!A.hasRoomFor(A.Length + B.Length, Element))
    resizeRoom(A, Bytes + Bytes / 2 + ExtraBytes);
  append(A, B, Element);
  return A;
}

} // namespace array

char *setlan_fast_array_unshare(Array A, const TypeInfo &Element, Site At) {
  CurrentSite = At;
  Array Copy = array::create(A.Length, Element);
  array::append(Copy, A, Element);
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
  return array::concat(A, B, Element);
}

Array setlan_fast_array_join(Array A, Array B, const TypeInfo &Element, Site At) {
  CurrentSite = At;
  if (!A.Data)
    return B;
  if (A.Length != 0 && B.Length > A.Length && B.header()->Refs == 1 &&
      A.Length * Element.Size < INT32_MAX / 2) {
    B = array::prepend(A, B, Element);
    array::release(A, Element);
    return B;
  }
  A = array::concat(A, B, Element);
  array::release(B, Element);
  return A;
}

} // namespace setlan::rt
