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

/// Whether `Size` elements within `Span` values should be flat, if the bitmap
/// takes the place of `HeldBytes`.
bool suitsFlat(int64_t Span, int64_t Size, int64_t HeldBytes = 0);

/// The form for a set that is built in one go.
Form formToBuild(int64_t Span, int64_t Size);

/// A new body with the same elements.
Body *treeFromFlat(const Body &Flat);

/// Changes the form in place. `B` is not empty.
void reshape(Body &B, Form Kind);

/// Makes the list `B` a hash table, if that is affordable.
bool tryHash(Body &B);

/// Gives the hash table `B`, which is not empty, a form that has an order.
void putInOrder(Body &B);

inline void requireOrder(IntSet S) {
  if (S.is(Form::Hash)) [[unlikely]]
    putInOrder(*S.body());
}

/// Gives `B`, which is not empty, the form and the storage that suit it now.
void review(Body &B);

/// Finishes the result of an operation on whole sets.
IntSet settle(Body *B);

/// A body with the same elements and one owner, who gives up `B`.
Body *makeUnique(Body *B);

} // namespace setlan::rt
