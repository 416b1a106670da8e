// Strip mining: a long loop is vectorised a strip of rounds at a time. A mask then takes little
// memory, where the loop as it was written took none, and it stays in the cache.
#pragma once

#include "Opt/Loops/Preconditions.h"

namespace setlan::opt {

/// Runs `Work` for each strip in turn, with `Low`, `High`, `Count` and `Source` set to that
/// strip. `Source` is null for a loop that counts, whose `Count` is the whole again afterwards.
Node *stripMine(Preconditions &Tests, Variable *Source, Node *Work);

} // namespace setlan::opt
