// Writes tokens as a Layout says, with the comments and blank lines that stood between them.
#pragma once

#include "Format/Layout.h"
#include "Syntax/Lexer.h"

namespace setlan::syntax {

std::string printLayout(const Layout &Plan, const SourceFile &File, const LexicalRules &Rules);

} // namespace setlan::syntax
