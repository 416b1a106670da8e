// Two kinds of index into a sorted set, which give the first place of a key; and the table of the
// sets that have one.
#pragma once

#include "base/Heap.h"
#include "setlan_fast.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <numeric>
#include <optional>

namespace setlan::rt {

/// Open addressing, in groups of sixteen slots. A slot has a place, and a tag: seven bits of the
/// hash. A group's tags are compared at once, and most searches that fail read nothing else.
class HashIndex {
public:
  explicit HashIndex(size_t KeyCount)
      : Groups(KeyCount / UsualLoad + 1), Tags(Groups * GroupSlots), Places(Groups * GroupSlots),
        StepsLeft(KeyCount) {
    std::fill_n(Tags.data(), Groups * GroupSlots, Free);
  }

  /// Fails if so many keys have the same hash that searches would be slow.
  bool insert(uint64_t Hash, uint32_t Place) {
    size_t Group = homeOf(Hash);
    for (; slotsWith(Group, Free) == 0; Group = after(Group))
      if (StepsLeft-- == 0)
        return false;
    size_t Slot = Group * GroupSlots + std::countr_zero(slotsWith(Group, Free));
    Tags.data()[Slot] = tagOf(Hash);
    Places.data()[Slot] = Place;
    return true;
  }

  template <class Predicate> std::optional<uint32_t> find(uint64_t Hash, Predicate HasKey) const {
    for (size_t Group = homeOf(Hash);; Group = after(Group)) {
      for (unsigned Slots = slotsWith(Group, tagOf(Hash)); Slots != 0; Slots &= Slots - 1) {
        uint32_t Place = Places.data()[Group * GroupSlots + std::countr_zero(Slots)];
        if (HasKey(Place))
          return Place;
      }
      if (slotsWith(Group, Free) != 0)
        return std::nullopt;
    }
  }

private:
  static constexpr size_t GroupSlots = 16;
  static constexpr size_t UsualLoad = 10;
  static constexpr uint8_t Free = 0x80;

  static uint8_t tagOf(uint64_t Hash) { return Hash >> 32 & 0x7F; }
  size_t homeOf(uint64_t Hash) const { return (Hash >> 32) * Groups >> 32; }
  size_t after(size_t Group) const { return Group + 1 == Groups ? 0 : Group + 1; }

  /// A bit for each slot. The compiler makes a few vector instructions of this on any CPU.
  unsigned slotsWith(size_t Group, uint8_t Tag) const {
    using Bytes = uint8_t __attribute__((ext_vector_type(GroupSlots)));
    using Bits = bool __attribute__((ext_vector_type(GroupSlots)));
    Bytes Held;
    std::memcpy(&Held, Tags.data() + Group * GroupSlots, sizeof(Held));
    return __builtin_bit_cast(uint16_t, __builtin_convertvector(Held == Tag, Bits));
  }

  size_t Groups;
  Scratch<uint8_t> Tags;
  Scratch<uint32_t> Places;
  size_t StepsLeft;
};

/// For keys that are integers with few gaps, as the vertices of a graph are: the first place of
/// each in turn, which is also where the one before it ends. Known as compressed sparse rows.
class RowIndex {
public:
  /// `RowAt` gives the row of each place.
  template <class Function>
  RowIndex(uint32_t Length, Function RowAt) : Rows(RowAt(Length - 1) + 1), Starts(Rows + 1) {
    std::fill_n(Starts.data(), Rows + 1, 0);
    for (uint32_t Place = 0; Place < Length; ++Place)
      ++Starts.data()[RowAt(Place) + 1];
    std::partial_sum(Starts.data(), Starts.data() + Rows + 1, Starts.data());
  }

  bool has(uint64_t Row) const { return Row < Rows; }
  uint32_t startOf(uint64_t Row) const { return Starts.data()[Row]; }

private:
  size_t Rows;
  Scratch<uint32_t> Starts;
};

/// A key is a whole element, or the first field of one; either way it starts where the element
/// does.
enum class KeyKind : uint8_t { Element, FirstField };

/// What is known of a set that has been searched. It has at most one of the indexes.
struct Searched {
  const char *Set = nullptr;
  KeyKind Kind = KeyKind::Element;
  int64_t Searches = 0;
  HashIndex *ByHash = nullptr;
  RowIndex *ByRow = nullptr;

  void freeIndex();
};

/// Few sets are searched often at any one time. Keeping their indexes here, and not in a field of
/// each set, keeps all other arrays small.
inline Searched Lately[8];

inline Searched *entryOf(Array S, KeyKind Kind) {
  for (Searched &Entry : Lately)
    if (Entry.Set == S.Data && Entry.Kind == Kind)
      return &Entry;
  return nullptr;
}

/// Takes the place of the entry that has been used least.
Searched &addEntry(Array S, KeyKind Kind);

/// `S` is about to be changed or freed.
void dropIndexes(Array S);

} // namespace setlan::rt
