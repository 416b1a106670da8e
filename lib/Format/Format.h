// A program, laid out in the one standard way.
#pragma once

#include "Sema/Language.h"

namespace setlan::syntax {

/// `File` is the only source of `U`, which is new. After a syntax error there is no result, and
/// the error is in `U.Diags`.
std::optional<std::string> format(Unit &U, const SourceFile &File);

} // namespace setlan::syntax
