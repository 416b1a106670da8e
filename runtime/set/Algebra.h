// Operations on whole sets.
#pragma once

#include "set/IntSet.h"

#include <optional>

namespace setlan::rt {

IntSet combine(SetOp Op, IntSet A, IntSet B) asm("setlan_engine_set_combine");

/// `S op R`, where `R` is every `Step`th integer from `First` up to `Last`. A step below 1
/// counts as 1.
IntSet combineWithRange(SetOp Op, IntSet S, int32_t First, int32_t Last, int32_t Step);

/// Two parts of `combine`: where both sets are runs, and where neither is. Neither set is empty
/// or has an offset.
IntSet combineRuns(SetOp Op, IntSet A, IntSet B);
IntSet combineForms(SetOp Op, IntSet A, IntSet B);

/// Questions about `A op B` that are answered without building it.
int64_t sizeOf(SetOp Op, IntSet A, IntSet B);
bool isEmptyOf(SetOp Op, IntSet A, IntSet B) asm("setlan_engine_set_is_empty_of");
std::optional<int32_t> extremeOf(SetOp Op, IntSet A, IntSet B, bool Largest);

bool equal(IntSet A, IntSet B) asm("setlan_engine_set_equal");

/// Fails as the map would, if it would. `Operator` is one of `+ - * / %`.
void checkMap(int32_t Left, char Operator, IntSet S, Site At);

/// The set of `Left Operator e` for each `e` of `S`.
IntSet map(int32_t Left, char Operator, IntSet S, Site At);

/// The union of `A` with the set of `Offset + e` for each `e` of `B`.
IntSet uniteShifted(IntSet A, int32_t Offset, IntSet B, Site At);

} // namespace setlan::rt
