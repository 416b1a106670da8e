// A loop that counts, and does something only for the members of a set, or only for the others.
// Its body may change that set, as a sieve's does. The rounds that do nothing are jumped over:
//
//   before:  while (i <= n) do { if (i @ s) ...; i = i + 1; }
//   after:   while (i <= n) do { if (i @ s) ... else i = (skip-alike s i n); i = i + 1; }
#pragma once

#include "Core/Builder.h"

namespace setlan::opt {

/// What takes the place of `Loop`, or null.
core::Node *skipIdleRounds(core::Builder &B, core::Node *Loop);

} // namespace setlan::opt
