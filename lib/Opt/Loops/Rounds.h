// Trip counts. These add the steps that give `Low`, `High` and `Count` their values, and require
// at least `Fewest` rounds. They come before any test that is about the rounds.
#pragma once

#include "Opt/Loops/Preconditions.h"

namespace setlan::opt {

/// For fewer rounds, a loop over single elements is quicker than work on whole sets or words.
int64_t fewestRoundsForSets();

/// For a loop over the set in `Source`.
void measureSet(Preconditions &Tests, Variable *Source, int64_t Fewest);

/// For a loop from what the analysis has as the first element, up to `Last`.
void measureRange(Preconditions &Tests, Variable *Last, int64_t Fewest);

/// For a loop that goes on until the first of these limits is reached.
void measureCounter(Preconditions &Tests, ArrayRef<Limit> Limits, int64_t Fewest);

/// For a Loop: the rounds in which its condition surely holds, and cannot fail. Returns false if
/// there is no telling.
bool measureSureRounds(Preconditions &Tests, LoopOp Loop, int64_t Fewest);

/// The element of the last of `Count` rounds that start from `First`. Both are i64.
Node *lastElement(Preconditions &Tests, Node *First);
/// The statements that set `Low` and `High` from those two.
SmallVector<Node *> setEnds(Preconditions &Tests, Node *First, Node *Last);

} // namespace setlan::opt
