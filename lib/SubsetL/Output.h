// The line that a SubsetL program prints for each declaration.
#pragma once

#include "Core/Builder.h"
#include "Sema/Language.h"

namespace setlan::subl {

/// `N` declares a constant, which has its value by now, or a function.
core::Node *printDeclaration(core::Builder &B, const syntax::Unit &U, syntax::Node *N);

} // namespace setlan::subl
