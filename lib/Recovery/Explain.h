// Turns the errors of a program into one message for each mistake.
#pragma once

#include "Sema/Language.h"

namespace setlan::syntax {

/// Runs after the stages, and replaces their diagnostics if there is an error among them.
void explainErrors(Unit &U);

} // namespace setlan::syntax
