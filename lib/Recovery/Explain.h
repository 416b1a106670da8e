// Turns the errors of a program into one message for each mistake.
#pragma once

#include "Sema/Language.h"

namespace setlan::syntax {

/// Runs after the stages, and replaces their diagnostics if there is an error among them.
/// `Checks` says whether the checker was among those stages.
void explainErrors(Unit &U, bool Checks);

} // namespace setlan::syntax
