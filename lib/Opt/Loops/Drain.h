// A loop that takes the least, or the greatest, element out of a set until none is left:
//
//   before:  while (s /= {}) do { x = <? s; s = s \ {x}; ... }
//   after:   all = s;  s = {};  for e min all do { x = e; ... }
#pragma once

#include "Core/Builder.h"

namespace setlan::opt {

/// What takes the place of `Loop`, or null. `Improve` is given the new ForEach.
core::Node *rewriteDrain(core::Builder &B, core::LoopOp Loop,
                         llvm::function_ref<core::Node *(core::Node *)> Improve);

} // namespace setlan::opt
