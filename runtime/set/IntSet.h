// A set of 32-bit integers, as a value. Elements within 64 of each other live in
// the value itself; other sets point to a counted body, which is changed in
// place when it has one owner.
//
// A function that returns an `IntSet` takes over the sets that it is given. All
// others only look at them.
#pragma once

#include "kernels/Kernels.h"

#include <bit>

namespace setlan::rt {

struct Tree;

enum class Form : uint8_t {
  Flat, ///< One bitmap, for dense sets.
  List, ///< One ascending array, for small or scattered sets.
  Tree, ///< Chunks by the high 16 bits, for large sets that are not dense.
  Hash, ///< A table, for scattered sets whose order is never asked for.
};

/// A body may change its form at any time, even while it is shared: its owners
/// see the same elements. runtime/gdb/setlan_gdb.py reads this layout.
struct Body {
  int64_t Refs = 1;
  int64_t Size = 0;
  /// A flat body's window: `Span` bits from the value `Base`, both multiples of
  /// 64. The rest of the window's first and last line is zero. In other forms
  /// `Span` is 0, so one comparison tests both form and bounds.
  int64_t Base = 0;
  uint64_t Span = 0;
  union {
    Word *Words = nullptr;
    int32_t *Items;
    Tree *Root;
  };
  Form Kind = Form::List;
  /// A hash table has two to this power of slots, and keeps 0 apart.
  uint8_t HashBits = 0;
  bool HasZero = false;
  /// Once its order has been asked for, growing does not make a set a table.
  bool NeedsOrder = false;

  /// The form is reconsidered when the size passes these.
  int64_t ReviewBelow = 0;
  int64_t ReviewAbove = 0;

  /// The block that holds `Words` or `Items`.
  void *Storage = nullptr;
  size_t StorageBytes = 0;

  /// Work that another form would have saved. Enough of it pays for a change.
  int64_t Friction = 0;
  /// The size when a flat body was last copied for the sake of one element.
  int64_t SizeAtCopy = INT32_MIN;
  /// The lines that a flat body's window has ever covered.
  int32_t EverFirst = 0;
  int32_t EverEnd = 0;
};

/// All zeros is the empty set.
struct IntSet {
  static constexpr int64_t OnHeap = int64_t{1} << 32;

  /// Bit `N` stands for `Base + N`; or the address of a body.
  uint64_t Bits;
  /// `OnHeap` is so far from every element that none seems to be in the window.
  int64_t Base;

  bool isHeap() const { return Base > INT32_MAX; }
  Body *body() const { return std::bit_cast<Body *>(Bits); }
  bool is(Form Kind) const { return isHeap() && body()->Kind == Kind; }
  static IntSet of(Body *B) { return {std::bit_cast<uint64_t>(B), OnHeap}; }
};

/// What the inline functions below leave to the engine.
void destroyBody(Body *B);
bool containsSlow(Body *B, int32_t X);
IntSet insertSlow(IntSet S, int32_t X, Site At);
IntSet eraseSlow(IntSet S, int32_t X, Site At);
int32_t minSlow(Body *B);
int32_t maxSlow(Body *B);

inline IntSet retain(IntSet S) {
  if (S.isHeap())
    ++S.body()->Refs;
  return S;
}

inline void release(IntSet S) {
  if (S.isHeap() && --S.body()->Refs == 0)
    destroyBody(S.body());
}

inline int64_t size(IntSet S) { return S.isHeap() ? S.body()->Size : std::popcount(S.Bits); }

inline bool isEmpty(IntSet S) { return S.isHeap() ? S.body()->Size == 0 : S.Bits == 0; }

inline bool contains(IntSet S, int32_t X) {
  if (!S.isHeap()) {
    uint64_t Position = X - S.Base;
    return Position < 64 && (S.Bits >> Position & 1);
  }
  Body *B = S.body();
  uint64_t Position = X - B->Base;
  if (Position < B->Span) [[likely]]
    return B->Words[Position / 64] >> (Position % 64) & 1;
  return B->Span == 0 && containsSlow(B, X);
}

inline IntSet insert(IntSet S, int32_t X, Site At) {
  if (uint64_t Position = X - S.Base; Position < 64)
    return {S.Bits | uint64_t{1} << Position, S.Base};
  if (S.isHeap()) [[likely]] {
    Body *B = S.body();
    uint64_t Position = X - B->Base;
    if (Position < B->Span && B->Refs == 1) [[likely]] {
      Word Old = B->Words[Position / 64];
      Word New = Old | Word{1} << (Position % 64);
      B->Words[Position / 64] = New;
      B->Size += New != Old;
      return S;
    }
  }
  return insertSlow(S, X, At);
}

inline IntSet erase(IntSet S, int32_t X, Site At) {
  if (!S.isHeap()) {
    uint64_t Position = X - S.Base;
    return {Position < 64 ? S.Bits & ~(uint64_t{1} << Position) : S.Bits, S.Base};
  }
  Body *B = S.body();
  uint64_t Position = X - B->Base;
  if (Position < B->Span && B->Refs == 1 && B->Size > B->ReviewBelow) [[likely]] {
    Word Old = B->Words[Position / 64];
    Word New = Old & ~(Word{1} << (Position % 64));
    B->Words[Position / 64] = New;
    B->Size -= New != Old;
    return S;
  }
  return eraseSlow(S, X, At);
}

/// `S` is not empty.
inline int32_t min(IntSet S) {
  if (!S.isHeap())
    return static_cast<int32_t>(S.Base + __builtin_ctzll(S.Bits));
  Body *B = S.body();
  if (B->Span != 0 && B->Words[0] != 0)
    return static_cast<int32_t>(B->Base + __builtin_ctzll(B->Words[0]));
  return minSlow(B);
}

/// `S` is not empty.
inline int32_t max(IntSet S) {
  if (!S.isHeap())
    return static_cast<int32_t>(S.Base + 63 - __builtin_clzll(S.Bits));
  Body *B = S.body();
  if (B->Span != 0 && B->Words[B->Span / 64 - 1] != 0)
    return static_cast<int32_t>(B->Base + B->Span - 1 -
                                __builtin_clzll(B->Words[B->Span / 64 - 1]));
  return maxSlow(B);
}

} // namespace setlan::rt
