// Small questions about Core that several passes ask.
#pragma once

#include "Core/Views.h"

#include "llvm/ADT/DenseMap.h"

namespace setlan::opt {

bool mentions(const core::Node *N, const core::Variable *Var);

/// `N` without the blocks that hold nothing else.
core::Node *soleStatement(core::Node *N);

/// How often each variable is assigned or declared.
llvm::DenseMap<const core::Variable *, unsigned> countAssignments(core::Node *Within);

} // namespace setlan::opt
