// Which form a set takes, and changing from one to another.
#pragma once

#include "set/IntSet.h"
#include "set/forms/Budget.h"

namespace setlan::rt {

/// A longer list becomes a tree before single elements are added or removed.
constexpr int64_t MaxChangingList = 2048;

/// A list that grows past this, an element at a time, becomes a hash table.
constexpr int64_t MaxUnhashedList = 128;

/// A span this short is always flat: 128 bytes.
constexpr int64_t SmallSpan = 1024;

/// Up to this span, 4 MiB, a bitmap is worth its memory even where runs would be smaller.
constexpr int64_t AffordableSpan = int64_t{1} << 25;

/// Whether `Size` elements within `Span` values should be flat, if the bitmap
/// takes the place of `HeldBytes`.
bool suitsFlat(int64_t Span, int64_t Size, int64_t HeldBytes = 0);

/// The form for a set that is built in one go.
Form formToBuild(int64_t Span, int64_t Size);

/// A new body with the same elements.
Body *treeFromFlat(const Body &Flat);

/// Changes the form in place. `B` is not empty.
void reshape(Body &B, Form Kind);

/// Makes the list or the tree `B` a hash table or buckets, unless that would be no quicker.
bool tryHash(Body &B);

/// Gives the hash table or the buckets `B`, which is not empty, a form that has an order.
void putInOrder(Body &B);

inline void requireOrder(IntSet S) {
  if (isUnordered(S)) [[unlikely]]
    putInOrder(*S.body());
  else if (S.is(Form::Tree)) // Its order has been of use.
    S.body()->Friction = 0;
}

/// Makes `B`, which has an order, runs; unless there would be too many of them.
bool tryRuns(Body &B);

/// Whether the flat `S` should give way to a tree, rather than take in elements from `Low` to
/// `High`, because it has crossed the gap to them too often.
bool isWornByUnion(IntSet S, int32_t Low, int32_t High);

/// `B` is about to change within `Span` values. If it is a large shared bitmap that is copied
/// over and over for such changes, it becomes a tree, whose copies share nearly everything.
void prepareForLocalChange(Body &B, int64_t Span);

/// Whether `S` is one run, of more than a few elements.
inline bool isLongRange(IntSet S) {
  return S.isHeap() && size(S) > 64 && !isUnordered(S) && int64_t{max(S)} - min(S) + 1 == size(S);
}

/// Gives the runs `B` one of the other forms.
void expandRuns(Body &B);

/// Notes that the runs `B` were searched for a few elements, which a bitmap does faster.
void wearRuns(Body &B);

/// `B` takes the contents of `Fresh`, which has the same elements, and keeps its own owners.
void become(Body &B, Body *Fresh);

/// Gives `B`, which is not empty, the form and the storage that suit it now.
void review(Body &B);

/// Finishes the result of an operation on whole sets.
IntSet settle(Body *B);

/// A body with the same elements and one owner, who gives up `B`.
Body *makeUnique(Body *B);

} // namespace setlan::rt
