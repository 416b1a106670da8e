// Reading a set's elements in order, a few hundred at a time. The only state
// between batches is the next value to look from, so a set may change its form
// while a loop is reading it.
#pragma once

#include "set/IntSet.h"

#include <type_traits>

namespace setlan::rt {

/// `From` is set to this when no batch can follow.
constexpr int64_t NoMoreBatches = INT64_MAX;

/// Writes the next elements at or above `From` to `Out`, which has `BatchRoom`,
/// and moves `From` past them. Returns their number: 0 only at the end.
size_t readUp(IntSet S, int64_t &From, int32_t *Out);

/// The same downward, with the elements at or below `From`.
size_t readDown(IntSet S, int64_t &From, int32_t *Out);

/// Calls `Visit(Items, Count)` on each batch, which it may overwrite, until it
/// returns false.
template <class Visitor> void forEachBatch(IntSet S, Visitor Visit, bool Descending = false) {
  int32_t Items[BatchRoom];
  for (int64_t From = Descending ? INT32_MAX : INT32_MIN; From != NoMoreBatches;) {
    size_t Count = Descending ? readDown(S, From, Items) : readUp(S, From, Items);
    if (Count == 0)
      return;
    if constexpr (std::is_void_v<decltype(Visit(Items, Count))>)
      Visit(Items, Count);
    else if (!Visit(Items, Count))
      return;
  }
}

} // namespace setlan::rt
