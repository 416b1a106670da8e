#pragma once

#include "Sema/Language.h"

namespace setlan::driver {

/// `setlan`: compiles into memory, runs the program there, and ends the process.
[[noreturn]] void runRunner(StringRef Name, syntax::LanguageList Languages, int Argc, char **Argv);

} // namespace setlan::driver
