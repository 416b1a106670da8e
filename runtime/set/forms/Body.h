// What a set holds when its elements do not fit in its value.
#pragma once

#include "kernels/Kernels.h"

#include <bit>

namespace setlan::rt {

struct Directory;
struct RunBlock;
struct Tree;

enum class Form : uint8_t {
  Flat,    ///< One bitmap, for dense sets.
  List,    ///< One ascending array, for small or scattered sets.
  Tree,    ///< Chunks by the high 16 bits, for large sets that are not dense.
  Hash,    ///< A table, for scattered sets whose order is not asked for.
  Buckets, ///< A table for each value of the high 16 bits, for larger sets of that kind.
  Runs,    ///< The ends of each stretch of consecutive elements.
};

/// A body may change its form at any time, even while it is shared: its owners
/// see the same elements. runtime/gdb/setlan_gdb.py reads this layout.
struct Body {
  int64_t Refs = 1;
  int64_t Size = 0;
  /// A flat body's window: `Span` bits from the value `Base`, both multiples of
  /// 64 but for `Offset`. The rest of the window's first and last line is zero. In other
  /// forms `Span` is 0, so one comparison tests both form and bounds.
  int64_t Base = 0;
  uint64_t Span = 0;
  union {
    Word *Words = nullptr;
    int32_t *Items;
    Tree *Root;
    Directory *Buckets;
    RunBlock **Blocks;
  };
  Form Kind = Form::List;
  /// A hash table has two to this power of groups, and keeps 0 apart.
  uint8_t HashBits = 0;
  bool HasZero = false;
  /// Once its order has been asked for, growing does not make a set a table.
  bool NeedsOrder = false;
  /// Each element is this much more than the storage says. See Offset.h.
  int32_t Offset = 0;
  int32_t BlockCount = 0;
  int32_t RunCount = 0;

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

inline Body *IntSet::body() const { return std::bit_cast<Body *>(static_cast<uintptr_t>(Bits)); }
inline bool IntSet::is(Form Kind) const { return isHeap() && body()->Kind == Kind; }
inline IntSet IntSet::of(Body *B) { return {std::bit_cast<uintptr_t>(B), OnHeap}; }

inline bool isUnordered(IntSet S) { return S.is(Form::Hash) || S.is(Form::Buckets); }

/// Adds `Amount` to every element, and touches none.
inline void addOffset(Body &B, int32_t Amount) {
  B.Offset += Amount;
  if (B.Kind == Form::Flat)
    B.Base += Amount;
}

/// Leaves the elements as the storage has them, and returns what was added to them.
inline int32_t takeOffset(Body &B) {
  int32_t Taken = B.Offset;
  addOffset(B, -Taken);
  return Taken;
}

} // namespace setlan::rt
