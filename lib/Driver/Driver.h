// The two commands. A `main` calls one of them with the languages that it knows. Each
// ends the process, with the right exit code.
#pragma once

#include "Syntax/Language.h"

namespace setlan::driver {

/// `setlanc`: writes an executable, or an earlier stage.
[[noreturn]] void runCompiler(StringRef Name, syntax::LanguageList Languages, int Argc,
                              char **Argv);

/// `setlan`: compiles into memory, and runs the program there.
[[noreturn]] void runRunner(StringRef Name, syntax::LanguageList Languages, int Argc, char **Argv);

} // namespace setlan::driver
