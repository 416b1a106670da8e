// The tree form: the top 8 bits of an element pick a page, and the next 8 a
// chunk, with no search. Pages and chunks are counted, so copies of a set share
// all that they have not changed.
#pragma once

#include "set/forms/Body.h"
#include "set/forms/Chunk.h"
#include "set/forms/Flat.h"

namespace setlan::rt {

constexpr int Fanout = 256;

/// Which of 256 slots are in use.
struct Occupancy {
  static constexpr int NoneAbove = Fanout;
  static constexpr int NoneBelow = -1;

  uint64_t Bits[Fanout / 64];

  bool has(unsigned Slot) const { return Bits[Slot / 64] >> (Slot % 64) & 1; }
  void add(unsigned Slot) { Bits[Slot / 64] |= uint64_t{1} << (Slot % 64); }
  void remove(unsigned Slot) { Bits[Slot / 64] &= ~(uint64_t{1} << (Slot % 64)); }

  int firstFrom(int Slot) const {
    for (; Slot < Fanout; Slot = (Slot | 63) + 1)
      if (uint64_t Rest = Bits[Slot / 64] >> (Slot % 64))
        return Slot + std::countr_zero(Rest);
    return NoneAbove;
  }

  int lastUpTo(int Slot) const {
    for (; Slot >= 0; Slot = (Slot & ~63) - 1)
      if (uint64_t Rest = Bits[Slot / 64] << (63 - Slot % 64))
        return Slot - std::countl_zero(Rest);
    return NoneBelow;
  }

  /// `Visit` may remove the slot that it is given.
  template <class Visitor> void forEach(Visitor Visit) const {
    for (unsigned Group = 0; Group < Fanout / 64; ++Group)
      for (uint64_t Rest = Bits[Group]; Rest; Rest &= Rest - 1)
        Visit(64 * Group + std::countr_zero(Rest));
  }

  int count() const {
    int Count = 0;
    for (uint64_t Group : Bits)
      Count += std::popcount(Group);
    return Count;
  }
};

struct Page {
  int32_t Refs = 1;
  int32_t Size = 0;
  Occupancy Used = {};
  Chunk Chunks[Fanout] = {};
};

struct Tree {
  Occupancy Used = {};
  Page *Pages[Fanout] = {};
  /// The chunk that was last made a bitmap only to be filled downward.
  unsigned FillingKey = 0;
};

namespace tree {

/// The high 16 bits, with the sign flipped so that keys rise with the values.
constexpr unsigned keyOf(int64_t X) { return static_cast<unsigned>((X >> 16) + 0x8000); }
constexpr int64_t baseOf(int64_t Key) { return (Key - 0x8000) * ChunkSpan; }
constexpr int KeyCount = Fanout * Fanout;

inline const Chunk &chunkAt(const Tree &T, unsigned Key) {
  return T.Pages[Key / Fanout]->Chunks[Key % Fanout];
}

inline bool contains(const Tree &T, int32_t X) {
  return T.Pages[keyOf(X) / Fanout] && chunkAt(T, keyOf(X)).contains(static_cast<uint16_t>(X));
}

inline Tree &of(const Body &B) { return *B.as<TreeForm>().Root; }

Body *create();
/// Gives `B` a root of its own, which shares the pages of the one that it points to.
void copyStorage(Body &B);
void releaseStorage(Body &B);

bool isValid(const Body &B);

inline bool tryAppend(Tree &T, int32_t X) {
  Page *P = T.Pages[keyOf(X) / Fanout];
  if (!P || P->Refs > 1 ||
      !chunk::tryAppend(P->Chunks[keyOf(X) % Fanout], static_cast<uint16_t>(X)))
    return false;
  ++P->Size;
  return true;
}

/// These return whether the tree changed.
bool insert(Tree &T, int32_t X);
bool erase(Tree &T, int32_t X);

/// The nearest key in use: `KeyCount`, or -1, if there is none.
int firstKeyFrom(const Tree &T, int Key);
int lastKeyUpTo(const Tree &T, int Key);

int32_t min(const Tree &T);
int32_t max(const Tree &T);
int pageCount(const Tree &T);
int chunkCount(const Tree &T);

/// The page at `Index`, created or copied if need be, to change.
Page &ownPage(Tree &T, unsigned Index);
void removePage(Tree &T, unsigned Index);

/// Adds the elements of `C`, which it takes over, to the tree body `B`.
void addChunk(Body &B, unsigned Key, Chunk C);

/// Replaces `A`, a tree body with one owner, by `A op B`.
void combine(SetOp Op, Body &A, const Tree &B);

/// Stops at the first chunk that has any in common, if `AnyWillDo`.
int64_t countCommon(const Tree &A, const Tree &B, bool AnyWillDo);
int64_t countCommon(const Tree &A, const LineView &B, bool AnyWillDo);

/// The set of `Offset + e` for each `e`. Nothing overflows.
Body *shift(const Tree &T, int64_t Offset);

} // namespace tree
} // namespace setlan::rt
