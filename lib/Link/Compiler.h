#pragma once

#include "Sema/Language.h"

namespace setlan::driver {

/// `setlanc`, for these languages: writes an executable or an earlier stage, and ends the process.
[[noreturn]] void runCompiler(StringRef Name, syntax::LanguageList Languages, int Argc,
                              char **Argv);

} // namespace setlan::driver
