// A loop that counts, and does something only for the members of a set, or only for the others.
// Its body may change that set, as a sieve's does. The rounds that do nothing are jumped over:
//
//   before:  while (i <= n) do { if (i @ s) ...; i = i + 1; }
//   after:   while (i <= n) do { if (i @ s) ... else i = (skip-alike s i n); i = i + 1; }
#pragma once

#include "Opt/Passes.h"

namespace setlan::opt {

/// Replaces `Loop` if it is such a loop, and returns whether.
bool skipIdleRounds(Builder &B, const EffectAnalysis &Analysis, Node *&Loop);

} // namespace setlan::opt
