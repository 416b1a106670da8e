// The command line of the formatter. See docs/commands.md.
#pragma once

#include "Sema/Language.h"

namespace setlan {

/// `setlan-format`, for these languages. Returns the exit code.
int runFormatter(syntax::LanguageList Languages, int Argc, char **Argv);

} // namespace setlan
