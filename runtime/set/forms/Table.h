// A hash table of nonzero integers, as the hash form and the buckets use it. Its slots are in
// groups of 32 bytes, each of which is searched at once. A free slot holds 0. An element lies
// in the first group, from its home on, that had room.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <span>
#include <type_traits>
#include <utility>

namespace setlan::rt {

constexpr size_t GroupBytes = 32;

/// A bit for each slot of `Group` that holds `X`. The compiler makes a few vector instructions
/// of this on any CPU.
template <class T> unsigned matchesInGroup(const T *Group, T X) {
  constexpr size_t Slots = GroupBytes / sizeof(T);
  using Held = T __attribute__((ext_vector_type(Slots)));
  using Bits = bool __attribute__((ext_vector_type(Slots)));
  using Mask = std::conditional_t<Slots == 8, uint8_t, uint16_t>;
  Held Values;
  std::memcpy(&Values, Group, sizeof(Values));
  return __builtin_bit_cast(Mask, __builtin_convertvector(Values == X, Bits));
}

template <class T> struct Table {
  static constexpr size_t GroupSlots = GroupBytes / sizeof(T);

  T *Slots;
  size_t Groups;

  std::span<T> slots() const { return {Slots, Groups * GroupSlots}; }
  size_t after(size_t Group) const { return Group + 1 == Groups ? 0 : Group + 1; }
  size_t stepsBetween(size_t From, size_t To) const {
    return To >= From ? To - From : To + Groups - From;
  }

  size_t homeOf(T X) const {
    if (sizeof(T) == 2)
      return static_cast<uint16_t>(X * 40503U) * Groups >> 16;
    uint64_t Mixed = static_cast<uint32_t>(X) * 0x9E3779B97F4A7C15;
    return ((Mixed ^ Mixed >> 32) * 0xD6E8FEB86659FD93 >> 32) * Groups >> 32;
  }

  unsigned matches(size_t Group, T X) const {
    return matchesInGroup(Slots + Group * GroupSlots, X);
  }

  struct Place {
    size_t Group;
    /// Bits for the slot that holds the element, if any, and for the free ones.
    unsigned Found;
    unsigned Free;
  };

  /// The group that holds `X`, or else the one where it belongs.
  Place find(T X) const {
    for (size_t Group = homeOf(X);; Group = after(Group))
      if (Place At = {Group, matches(Group, X), matches(Group, 0)}; At.Found | At.Free) [[likely]]
        return At;
  }

  T &slot(size_t Group, unsigned Bits) const {
    return Slots[Group * GroupSlots + std::countr_zero(Bits)];
  }

  /// These two return whether the table changed.
  bool insert(Place At, T X) const {
    slot(At.Group, __builtin_unpredictable(At.Found != 0) ? At.Found : At.Free) = X;
    return At.Found == 0;
  }

  bool erase(T X) const {
    Place At = find(X);
    if (At.Free == 0) [[unlikely]]
      refill(At.Group, &slot(At.Group, At.Found));
    else
      slot(At.Group, __builtin_unpredictable(At.Found != 0) ? At.Found : At.Free) = 0;
    return At.Found != 0;
  }

  /// Frees `Hole`, a slot of the full `Group`. Searches would now stop there, so an element
  /// that went past that group moves back into it.
  [[gnu::noinline]] void refill(size_t Group, T *Hole) const {
    *Hole = 0;
    bool WasFull = true;
    for (size_t Next = after(Group); WasFull; Next = after(Next)) {
      WasFull = matches(Next, 0) == 0;
      for (T &X : slots().subspan(Next * GroupSlots, GroupSlots)) {
        if (X != 0 && stepsBetween(homeOf(X), Next) >= stepsBetween(Group, Next)) {
          *Hole = std::exchange(X, 0);
          Hole = &X;
          Group = Next;
          break;
        }
      }
    }
  }

  /// Fills a table of zeros with `Items`, in which only 0 may repeat. `Filled` has a zero for
  /// each group. Fails if an element would lie more than `Farthest` groups from its home.
  bool fill(std::span<const T> Items, uint8_t *Filled, size_t Farthest) const {
    for (T X : Items) {
      size_t Group = homeOf(X);
      for (size_t Steps = 0; Filled[Group] == GroupSlots; Group = after(Group))
        if (++Steps > Farthest)
          return false;
      // A 0 is stored too, and then written over: that is quicker than a branch.
      Slots[Group * GroupSlots + Filled[Group]] = X;
      Filled[Group] += X != 0;
    }
    return true;
  }

  /// Whether it holds `Count` elements, each where a search finds it, and has a slot to spare.
  bool isValid(size_t Count) const {
    size_t Found = 0;
    for (T &X : slots()) {
      if (X == 0)
        continue;
      if (Place At = find(X); At.Found == 0 || &slot(At.Group, At.Found) != &X)
        return false;
      ++Found;
    }
    return Found == Count && (Groups == 0 || Found < slots().size());
  }
};

} // namespace setlan::rt
