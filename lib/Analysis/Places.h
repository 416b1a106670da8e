// Alias analysis. Values are never shared in a way that a program could notice, so two places
// can overlap only if they are parts of one variable.
#pragma once

#include "Core/Views.h"

namespace setlan::analysis {

/// The Field and Index nodes that lead from the variable to `Place`.
SmallVector<core::Node *> stepsTo(core::Node *Place);

/// Whether one place may be the other, or a part of it. Any two indexes may be equal.
bool mayOverlap(core::Node *A, core::Node *B);

/// Whether assigning to `Assigned` may replace all of `Place`, and so change its size.
bool mayReplace(core::Node *Assigned, core::Node *Place);

} // namespace setlan::analysis
