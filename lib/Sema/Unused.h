// The warning `unused`: variables that nothing reads, and functions that nothing calls.
#pragma once

#include "Sema/Language.h"

#include "llvm/ADT/DenseSet.h"

namespace setlan::syntax {

using SymbolSet = llvm::DenseSet<const Symbol *>;

/// The symbols that `Root` uses for more than their own sake: `n = n + 1` is no use of `n`, nor
/// is a recursive call a use of its function.
SymbolSet findUsed(Node *Root);

/// For a tree without errors. Imported files are left alone, as others may use what they declare.
void warnOfUnused(Unit &U);

} // namespace setlan::syntax
