// Reading the elements of a set whose form has an order, a few hundred at a time.
#pragma once

#include "set/forms/Body.h"

namespace setlan::rt {

/// `From` is set to this when no batch can follow.
constexpr int64_t NoMoreBatches = INT64_MAX;

/// Writes the next elements at or above `From` to `Out`, which has `BatchRoom`,
/// and moves `From` past them. Returns their number: 0 only at the end.
size_t readOrderedUp(IntSet S, int64_t &From, int32_t *Out);

/// The same downward, with the elements at or below `From`.
size_t readOrderedDown(IntSet S, int64_t &From, int32_t *Out);

} // namespace setlan::rt
