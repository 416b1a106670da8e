#include "value/Array.h"

#include "base/Errors.h"
#include "base/Heap.h"
#include "base/Hooks.h"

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

/// An empty array with room for `Room` bytes of elements, and `Lead` bytes before its header.
[[gnu::always_inline]] static inline Array createWithRoom(size_t Room, size_t Lead = 0) {
  size_t Before = Lead + sizeof(ArrayHeader);
  size_t Bytes = usableSize(Before + Room);
  Array A = {static_cast<char *>(allocate(Bytes)) + Before, 0};
  describe(A, Lead, Bytes - Before);
  return A;
}

Array create(int64_t Capacity, const TypeInfo &Element) {
  return Capacity <= 0 ? Array{} : createWithRoom(bytesFor(Capacity, Element));
}

/// `A` has a block, and one owner.
static void resizeRoom(Array &A, size_t Room) {
  size_t Lead = leadOf(A);
  size_t Before = Lead + sizeof(ArrayHeader);
  size_t Bytes = usableSize(Before + Room);
  A.Data = static_cast<char *>(reallocate(blockOf(A), blockBytes(A), Bytes)) + Before;
  describe(A, Lead, Bytes - Before);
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

/// `A`, which has one owner or is empty, in a new block.
static Array move(Array A, size_t Lead, size_t Room, const TypeInfo &Element) {
  Array Moved = {createWithRoom(Room, Lead).Data, A.Length};
  if (A.Length != 0)
    copy(Moved.Data, A.Data, A.Length * Element.Size);
  if (A.Data)
    freeBlock(A);
  return Moved;
}

void reserveWithPrefix(Array &A, int64_t Capacity, const TypeInfo &Element) {
  if (A.Data && A.header()->hasPrefix())
    resizeRoom(A, bytesFor(Capacity, Element));
  else
    A = move(A, sizeof(ArrayPrefix), bytesFor(Capacity, Element), Element);
}

/// For a profile, to add one element is no copy.
static void noteJoined(Array Part, const TypeInfo &Element) {
  if (Part.Length > 1)
    noteCopy(Part.Length * Element.Size);
}

/// `A` has one owner, and is not empty.
static Array prepend(Array Front, Array A, const TypeInfo &Element) {
  size_t Bytes = Front.Length * Element.Size;
  if (!hasRoomInFront(A, Bytes)) [[unlikely]] {
    size_t Held = A.Length * Element.Size;
    size_t Lead = sizeof(ArrayPrefix) + Bytes + std::min<size_t>(Held + 48, INT32_MAX / 2);
    A = move(A, (Lead + 7) / 8 * 8, std::min<size_t>(A.header()->room(), 2 * Held), Element);
  }
  Array Joined = growInFront(A, Front.Length, Element);
  copy(Joined.Data, Front.Data, Bytes);
  noteJoined(Front, Element);
  if (Element.OwnsMemory)
    retainEach(Front, Element);
  return Joined;
}

/// Takes over `A`.
[[gnu::always_inline]] static inline Array concat(Array A, Array B, const TypeInfo &Element) {
  if (B.Length == 0)
    return A;
  noteJoined(B, Element);
  size_t Bytes = bytesFor(A.Length + B.Length, Element);
  // `B` may be borrowed from `A` itself, which then must stay where it is.
  if (!A.Data || A.header()->Refs > 1 || A.Data == B.Data) {
    Array Joined = createWithRoom(Bytes);
    append(Joined, A, Element);
    append(Joined, B, Element);
    noteJoined(A, Element);
    release(A, Element);
    return Joined;
  }
  // Half as much again, and a few elements more, so that a short array seldom moves.
  if (!A.hasRoomFor(A.Length + B.Length, Element))
    resizeRoom(A, Bytes + Bytes / 2 + std::min<size_t>(8 * Element.Size, 64));
  append(A, B, Element);
  return A;
}

Array join(Array A, Array B, const TypeInfo &Element, Site At) {
  CurrentSite = At;
  if (!A.Data)
    return B;
  if (A.Length != 0 && B.Length > A.Length && B.header()->Refs == 1 &&
      A.Length * Element.Size < INT32_MAX / 2) {
    B = prepend(A, B, Element);
    release(A, Element);
    return B;
  }
  A = concat(A, B, Element);
  release(B, Element);
  return A;
}

} // namespace array

char *setlan_fast_array_unshare(Array A, const TypeInfo &Element, Site At) {
  CurrentSite = At;
  Array Copy = array::create(A.Length, Element);
  array::append(Copy, A, Element);
  noteCopy(A.Length * Element.Size);
  array::release(A, Element);
  return Copy.Data;
}

Array setlan_fast_array_new(int64_t Length, const TypeInfo &Element, Site At) {
  CurrentSite = At;
  return {array::create(Length, Element).Data, Length};
}

template <class Word> static Array fill(Array A, int64_t Length, const void *Value) {
  Word Each = 0;
  std::memcpy(&Each, Value, sizeof(Each));
  std::fill_n(reinterpret_cast<Word *>(A.Data), Length, Each);
  return {A.Data, Length};
}

Array setlan_fast_array_repeat(int64_t Length, const void *Value, const TypeInfo &Element,
                               Site At) {
  if (Length < 0)
    fail(At, tr("negative array size {0}"), {Length});
  CurrentSite = At;
  Array A = array::create(Length, Element);
  if (Element.Size == sizeof(uint8_t))
    return fill<uint8_t>(A, Length, Value);
  if (Element.Size == sizeof(uint32_t))
    return fill<uint32_t>(A, Length, Value);
  if (Element.Size == sizeof(uint64_t) && !Element.OwnsMemory)
    return fill<uint64_t>(A, Length, Value);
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

} // namespace setlan::rt
