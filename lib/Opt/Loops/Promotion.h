// Register promotion, or scalar replacement: an element that every round of a loop updates is held
// in a variable while the loop runs. LLVM cannot do this, as it cannot tell two arrays apart.
//
//   before:  for k in 0..n do c[i] += a[k] * b[k]
//   after:   t = c[i]; for k in 0..n do t += a[k] * b[k]; c[i] = t
//
// If a round fails, the program ends, and so never reads the stale element.
#pragma once

#include "Opt/Loops/Reach.h"

namespace setlan::opt {

/// The nodes of a loop that name one place, to read it or to assign to it.
using Mentions = SmallVector<Node *>;

/// The places that `Loop` assigns to, that are the same in every round, and that it can reach in
/// no other way.
SmallVector<Mentions> findPromotable(Node *Loop, const RoundReach &Round,
                                     const InductionAnalysis &Induction,
                                     const EffectAnalysis &Analysis);

} // namespace setlan::opt
