// Which pieces of the source a trace or a profile counts as statements.
#pragma once

#include "Sema/Language.h"

namespace setlan::syntax {

/// Each comes before those inside it. A block is none; a declaration is one, and so is an
/// expression that is a function's whole body.
std::vector<SourceRange> statementsOf(const Unit &U);

} // namespace setlan::syntax
