// Turns a loop that looks for the elements with a certain key into a lookup.
//
//   before:  for q in r do if (second q = x) ...
//   after:   for [key, q] in (matching {q in r | [second q, q]} x) do if (second q = x) ...
//
// The `hoist` pass then builds that index only once. Elements with one key keep their order.
#pragma once

#include "Core/Builder.h"
#include "Opt/Invariance.h"

namespace setlan::opt {

/// `Loop` is the innermost of `Nest`, and its rounds do nothing unless `Key == Wanted`. Both are
/// safe, and `Wanted` is the same in all rounds. Returns what takes the loop's place, or null.
core::Node *turnIntoLookup(core::Builder &B, const EffectAnalysis &Analysis, const LoopNest &Nest,
                           core::Node *Loop, core::Node *Key, core::Node *Wanted, bool IsRepeated);

} // namespace setlan::opt
