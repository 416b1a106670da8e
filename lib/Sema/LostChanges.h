// The warning `lost-change`. A parameter is a copy of the argument, and the variable of a `for` is
// a copy of the element. Whoever is used to Python changes one, and expects to see that outside.
#pragma once

#include "Sema/Language.h"

namespace setlan::syntax {

/// For a tree without errors.
void warnOfLostChanges(Unit &U);

} // namespace setlan::syntax
