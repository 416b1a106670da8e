// The buckets form, for a large scattered set whose order is not asked for. The high 16 bits
// of an element pick a bucket, which is a small hash table of the low 16. That takes about
// three bytes an element, and each bucket grows, or is sorted, on its own.
#pragma once

#include "set/forms/Body.h"

#include <cstring>

namespace setlan::rt {

/// A free slot holds 0, so the element 0 has a flag instead. An element lies in the first
/// group of slots, from its home on, that had room.
struct Bucket {
  static constexpr size_t GroupSlots = 16;

  uint16_t *Slots;
  uint32_t Count;
  uint16_t Groups;
  bool HasZero;

  size_t homeOf(uint16_t X) const {
    return static_cast<uint16_t>(X * 40503U) * size_t{Groups} >> 16;
  }
  size_t after(size_t Group) const { return Group + 1 == Groups ? 0 : Group + 1; }

  /// A bit for each slot of the group that holds `X`.
  unsigned matches(size_t Group, uint16_t X) const {
    using Held = uint16_t __attribute__((ext_vector_type(GroupSlots)));
    using Bits = bool __attribute__((ext_vector_type(GroupSlots)));
    Held Values;
    std::memcpy(&Values, Slots + Group * GroupSlots, sizeof(Values));
    return __builtin_bit_cast(uint16_t, __builtin_convertvector(Values == X, Bits));
  }

  bool contains(uint16_t X) const {
    if (X == 0 || Groups == 0)
      return X == 0 && HasZero;
    for (size_t Group = homeOf(X);; Group = after(Group)) {
      unsigned Found = matches(Group, X);
      if (Found | matches(Group, 0)) [[likely]]
        return Found != 0;
    }
  }
};

namespace buckets {

constexpr int Count = 1 << 16;

/// Buckets are in the order of their elements.
constexpr int indexOf(int32_t X) { return (X >> 16) + Count / 2; }
constexpr int32_t baseOf(int Index) { return (Index - Count / 2) * (1 << 16); }

inline bool contains(const Body &B, int32_t X) {
  return B.Buckets[indexOf(X)].contains(static_cast<uint16_t>(X));
}

Body *create();
void insert(Body &B, int32_t X);
void erase(Body &B, int32_t X);

/// Writes the elements of one bucket, in no order, and empties it. `Out` has room for one
/// more. Returns their number.
size_t takeBucket(Body &B, int Index, int32_t *Out);
void destroyTables(Body &B);

struct Survey {
  int First = Count;
  int Last = 0;
  int InUse = 0;
  size_t Fullest = 0;
};
Survey survey(const Body &B);

} // namespace buckets
} // namespace setlan::rt
