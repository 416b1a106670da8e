// Warns where the indentation shows another structure than the program has.
#pragma once

#include "Sema/Language.h"

namespace setlan::syntax {

/// `U.Root` is a tree without gaps.
void checkIndentation(Unit &U);

} // namespace setlan::syntax
