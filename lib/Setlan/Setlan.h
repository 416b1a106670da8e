// The front end of Setlan, a language of integer sets. See docs/setlan.md.
#pragma once

#include "Sema/Language.h"

namespace setlan::stl {

extern const syntax::Language Setlan;

syntax::Node *parse(syntax::Unit &U, std::vector<syntax::Token> Tokens);
void check(syntax::Unit &U);
const syntax::Habits &habits();
void lower(syntax::Unit &U);
syntax::Layout layOut(const syntax::Unit &U);

} // namespace setlan::stl
