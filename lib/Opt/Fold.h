// Constant folding and algebraic simplification, one node at a time.
#pragma once

#include "Core/Builder.h"

namespace setlan::opt {

/// A simpler node that does the same as `N`, whose operands are folded already; or `N` itself.
core::Node *fold(core::Builder &B, core::Node *N);

} // namespace setlan::opt
