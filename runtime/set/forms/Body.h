// What a set holds when its elements do not fit in its value: a tagged union, with a struct for
// each form. Each form's operations are in the file of its name. An operation on a set of any
// form is a `switch` with no `default`, so the C++ compiler finds each one that a new form lacks.
#pragma once

#include "kernels/Kernels.h"

#include <bit>
#include <cassert>

namespace setlan::rt {

enum class Form : uint8_t { Flat, List, Tree, Hash, Buckets, Runs };

/// One bitmap, for dense sets. Its bits are reached through the body's `Window`.
struct FlatForm {
  static constexpr Form Kind = Form::Flat;
  void *Storage;
  size_t StorageBytes;
  /// The lines that the window has ever covered.
  int32_t EverFirst;
  int32_t EverEnd;
  /// How many lines the window has given up and then had to cover again.
  int64_t RecrossedLines;
  /// The size when the bitmap was last copied for the sake of a small change.
  int64_t SizeAtCopy = INT32_MIN;
};

/// One ascending array, for small or scattered sets. A short one needs no block of its own.
struct ListForm {
  static constexpr Form Kind = Form::List;
  static constexpr int64_t RoomInPlace = 8;
  union {
    int32_t InPlace[RoomInPlace];
    int32_t *Block;
  };
  int64_t Capacity = RoomInPlace;
  /// Since another form was last considered.
  int64_t Searches;

  bool hasBlock() const { return Capacity > RoomInPlace; }
  int32_t *items() { return hasBlock() ? Block : InPlace; }
  const int32_t *items() const { return hasBlock() ? Block : InPlace; }
};

/// Trees and buckets divide the integers into chunks, by their high 16 bits.
constexpr int64_t ChunkSpan = 1 << 16;

/// Counted chunks, for large sets that are not dense, or whose copies differ a little.
struct TreeForm {
  static constexpr Form Kind = Form::Tree;
  struct Tree *Root;
  /// Since the order was last of use.
  int64_t Searches;
  /// The form is reconsidered when the set has grown to this size.
  int64_t ReviewAbove;
};

/// A hash table, for scattered sets whose order is not asked for.
struct HashForm {
  static constexpr Form Kind = Form::Hash;
  int32_t *Slots;
  uint32_t Groups;
  /// A table cannot hold 0.
  bool HasZero;
  /// The table must be replaced when the set has grown to this size.
  int64_t FullSize;
  /// Searches for elements that lay close together, which an order would have sped up.
  int64_t NearbySearches;
  void *Storage;
  size_t StorageBytes;
};

/// A hash table for each chunk, for larger sets of that kind.
struct BucketsForm {
  static constexpr Form Kind = Form::Buckets;
  struct Directory *Root;
  int64_t NearbySearches; ///< As for one table.
  /// The form is reconsidered when the set has grown to this size.
  int64_t ReviewAbove;
};

/// The ends of each stretch of consecutive elements.
struct RunsForm {
  static constexpr Form Kind = Form::Runs;
  struct RunBlock **Blocks;
  int32_t BlockCount;
  int32_t BlockCapacity;
  int64_t RunCount;
  /// How many values of a bitmap could have been filled in the time that searches took.
  int64_t SearchTime;
};

/// `Span` bits from the value `Base`, both multiples of 64 but for the body's `Offset`. The rest
/// of the first and the last line is zero.
struct BitWindow {
  int64_t Base;
  uint64_t Span;
  Word *Words;
};

/// A body may change its form at any time, even while it is shared: its owners
/// see the same elements. runtime/gdb/setlan_gdb.py reads this layout.
struct Body {
  template <class State> explicit Body(State Start) : Kind(State::Kind) { as<State>() = Start; }

  template <class State> State &as() {
    assert(Kind == State::Kind);
    return *reinterpret_cast<State *>(&Forms);
  }
  template <class State> const State &as() const { return const_cast<Body *>(this)->as<State>(); }

  int64_t Refs = 1;
  int64_t Size = 0;
  /// Empty unless the form is flat, so that one comparison tests both the form and the bounds.
  BitWindow Window = {};
  /// The form is reconsidered when the set has shrunk to this size.
  int64_t ReviewBelow = 0;
  /// Each element is this much more than the form says. See Offset.h.
  int32_t Offset = 0;
  Form Kind;
  /// Once its order has been asked for, growing does not make a list a table.
  bool NeedsOrder = false;

private:
  union AnyForm {
    AnyForm() {}
    FlatForm Flat;
    ListForm List;
    TreeForm Tree;
    HashForm Hash;
    BucketsForm Buckets;
    RunsForm Runs;
  } Forms;
};

inline Body *IntSet::body() const { return std::bit_cast<Body *>(static_cast<uintptr_t>(Bits)); }
inline bool IntSet::is(Form Kind) const { return isHeap() && body()->Kind == Kind; }
inline IntSet IntSet::of(Body *B) { return {std::bit_cast<uintptr_t>(B), OnHeap}; }

/// Ends a `switch` whose other cases the caller has ruled out.
[[noreturn]] inline void wrongForm() {
  assert(false && "the operation is not for this form");
  __builtin_unreachable();
}

/// Whether the elements can be read in order as they are.
inline bool hasOrder(IntSet S) {
  if (!S.isHeap())
    return true;
  switch (S.body()->Kind) {
  case Form::Flat:
  case Form::List:
  case Form::Tree:
  case Form::Runs:
    return true;
  case Form::Hash:
  case Form::Buckets:
    return false;
  }
  wrongForm();
}

} // namespace setlan::rt
