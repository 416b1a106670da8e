// A set that is written out becomes data, with an array in place of each set, and a few loops
// that make the sets from those. The code then follows the type, however long the text is.
#pragma once

#include "Core/Builder.h"
#include "Syntax/Tree.h"

namespace setlan::subl {

/// Whether `N` is made of nothing but small numbers, truth values, pairs and sets.
bool isWrittenOut(const syntax::Node *N);

/// The value of such an `N`, as a `Ty`.
core::Node *lowerTable(core::Builder &B, const syntax::Node *N, const core::Type *Ty);

/// A set of type `Ty`, which the statement that `Fill` returns gathers into.
core::Node *gather(core::Builder &B, const core::Type *Ty,
                   llvm::function_ref<core::Node *(core::Variable *)> Fill);

} // namespace setlan::subl
