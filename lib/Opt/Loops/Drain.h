// A loop that takes the least, or the greatest, element out of a set until none is left:
//
//   before:  while (s /= {}) do { x = <? s; s = s \ {x}; ... }
//   after:   all = s;  s = {};  for e min all do { x = e; ... }
#pragma once

#include "Opt/Passes.h"

namespace setlan::opt {

/// Replaces `Loop`, and returns where the new ForEach stands; or null if it is no such loop.
Node **rewriteDrain(Builder &B, const EffectAnalysis &Analysis, Node *&Loop);

} // namespace setlan::opt
