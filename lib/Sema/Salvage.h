// An editor needs the names and types of a program that is half typed, and Recovery its other
// errors. A parser leaves `Error` nodes where it got lost, and a checker passes over one that
// stands for an expression or a statement. This removes the rest of what a checker could not make
// sense of.
#pragma once

#include "Sema/Language.h"

namespace setlan::syntax {

/// Whether the trees of `U` are to be checked: they have no gaps, or `U` tolerates them and they
/// have now been pruned.
bool prepareForChecking(Unit &U);

} // namespace setlan::syntax
