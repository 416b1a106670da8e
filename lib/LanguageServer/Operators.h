// What each operator means, for a hover.
#pragma once

#include "Syntax/Tree.h"

namespace setlan::server {

struct OperatorHelp {
  /// The operator between its operands, as in `x @ s`.
  std::string Usage;
  std::string Meaning;
};

/// The node whose operator the cursor is on, or null.
syntax::Node *findOperator(syntax::Node *Root, SourceLoc Cursor);

std::optional<OperatorHelp> explainOperator(syntax::Node *N, StringRef Language);

} // namespace setlan::server
