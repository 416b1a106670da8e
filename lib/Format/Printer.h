// Writes tokens as a Layout says, with the comments and blank lines that stood between them.
#pragma once

#include "Format/Layout.h"
#include "Syntax/Lexer.h"

namespace setlan::syntax {

/// The tokens are those of the first of `Sources`.
std::string printLayout(const Layout &Plan, const SourceManager &Sources,
                        const LexicalRules &Rules);

} // namespace setlan::syntax
