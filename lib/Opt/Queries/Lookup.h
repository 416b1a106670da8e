// Turns a loop that looks for the elements with a certain key into a lookup.
//
// - `for c in 1..n do if (c * c = x)` becomes a binary search, as the key rises with `c`.
// - `for q in r do if (first q = x)` uses `matching`, as pairs are in order of their first parts.
// - `for q in r do if (second q = x)` does the same in an index, `{q in r | [second q, q]}`.
//
// The elements that are found keep their order, and the loop's body stays as it is.
#pragma once

#include "Analysis/Ranges.h"
#include "Opt/LoopScopes.h"
#include "Opt/Passes.h"

namespace setlan::opt {

/// `Loop` is the innermost of `Nest`, and its rounds do nothing unless `Key == Wanted`. Both are
/// safe, and `Wanted` is the same in all rounds.
struct Query {
  Builder &B;
  const EffectAnalysis &Analysis;
  const RangeAnalysis &Ranges;
  LoopScopes &Nest;
  Node *Loop;
  Node *Key;
  Node *Wanted;
  /// Whether the whole loop may run many times.
  bool IsRepeated;
};

/// What takes the loop's place, or null.
Node *turnIntoLookup(const Query &Q);

} // namespace setlan::opt
