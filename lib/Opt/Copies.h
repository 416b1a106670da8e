// For `-Rpass`: says where a value may be copied, and which other owner is the reason.
#pragma once

#include "Basic/Diagnostics.h"
#include "Core/Program.h"

#include "llvm/ADT/DenseMap.h"

namespace setlan::opt {

/// For a read that is not its variable's last use: where the value is needed next.
using LaterUses = llvm::DenseMap<const core::Node *, SourceLoc>;

/// `P` has its last uses.
void explainCopies(const core::Program &P, const LaterUses &Later, Diagnostics &Remarks);

} // namespace setlan::opt
