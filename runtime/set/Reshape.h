// Changing a set from one form to another, when forms/Policy.h says so. A body changes in place,
// so all its owners gain. Unless a comment says otherwise it is not empty, and has no offset.
#pragma once

#include "set/Bodies.h"
#include "set/forms/Policy.h"

namespace setlan::rt {

/// The values from the least element to the greatest. `S` is not empty.
inline int64_t spanOf(IntSet S) { return int64_t{max(S)} - min(S) + 1; }

/// Whether `S` is one run, of more than a few elements.
inline bool isLongRange(IntSet S) {
  return S.isHeap() && size(S) > Threshold.MaxExpandedRange && hasOrder(S) && spanOf(S) == size(S);
}

/// `B` takes the contents of `Fresh`, and keeps its own owners.
void become(Body &B, Body *Fresh);

/// A new body with the same elements.
Body *treeFromFlat(const Body &Flat);

/// Makes `B`, which has an order, a bitmap, a list or a tree.
void reshape(Body &B, Form Kind);

/// Makes the list or the tree `B` a hash table or buckets, unless that would be no quicker.
bool tryTable(Body &B);

/// Gives the hash table or the buckets `B` a form that has an order.
void putInOrder(Body &B);

/// `S` may be any set.
inline void requireOrder(IntSet S) {
  if (!hasOrder(S)) [[unlikely]]
    putInOrder(*S.body());
  else if (S.is(Form::Tree)) // Its order has been of use.
    S.body()->as<TreeForm>().Searches = 0;
}

/// Makes `B`, which has an order, runs; unless there would be too many of them.
bool tryRuns(Body &B);

/// Gives the runs `B` one of the other forms.
void expandRuns(Body &B);

/// Notes that the runs `B`, which may be empty, were searched for a few elements.
void noteRunSearch(Body &B);

/// Whether the flat `S` should give way to a tree, rather than take in elements from `Low` to
/// `High`, because it has crossed the gap to them too often.
bool isWornByUnion(IntSet S, int32_t Low, int32_t High);

/// `S`, which may be any set, is about to change within `Span` values. If it is a large shared
/// bitmap that is copied over and over for such changes, it becomes a tree.
inline void prepareForLocalChange(IntSet S, int64_t Span) {
  if (S.is(Form::Flat) && S.body()->Refs > 1 && policy::countCopy(*S.body(), Span))
    reshape(*S.body(), Form::Tree);
}

/// Gives `B` the form and the storage that suit it now.
void review(Body &B);

/// Finishes the result of an operation on whole sets, which may be empty.
IntSet settle(Body *B);

/// A body with the same elements and one owner, who gives up `B`.
inline Body *makeUnique(Body *B) {
  if (B->Refs == 1)
    return B;
  if (B->Kind == Form::Buckets)
    putInOrder(*B);
  return copyForOneOwner(*B);
}

} // namespace setlan::rt
