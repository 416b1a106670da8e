// Reading a set's elements in order, a few hundred at a time. The only state
// between batches is the next value to look from, so a set may change its form
// while a loop is reading it.
#pragma once

#include "set/IntSet.h"
#include "set/Reader.h"

#include <type_traits>

namespace setlan::rt {

/// As in Reader.h, for a set of any form.
size_t readUp(IntSet S, int64_t &From, int32_t *Out) asm("setlan_engine_set_read_up");
size_t readDown(IntSet S, int64_t &From, int32_t *Out) asm("setlan_engine_set_read_down");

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
