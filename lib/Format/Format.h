// A program, laid out in the one standard way.
#pragma once

#include "Sema/Language.h"

namespace setlan::syntax {

/// `U` is one file, parsed without an error. If there is no result, `U.Diags` says why.
std::optional<std::string> format(Unit &U);

} // namespace setlan::syntax
