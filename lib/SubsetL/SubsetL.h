// The front end of SubsetL, a functional language of set comprehensions. See
// docs/subsetl.md.
#pragma once

#include "Sema/Language.h"

namespace setlan::subl {

extern const syntax::Language SubsetL;

syntax::Node *parse(syntax::Unit &U, std::vector<syntax::Token> Tokens);
void check(syntax::Unit &U);
const syntax::Habits &habits();
void lower(syntax::Unit &U);
syntax::Layout layOut(const syntax::Unit &U);

std::string spellType(const core::Type *Ty);

/// The type that values of both `A` and `B` fit, or null. `{}` is a set of
/// `Never`, which fits anything.
const core::Type *commonType(core::TypeTable &Types, const core::Type *A, const core::Type *B);

} // namespace setlan::subl
