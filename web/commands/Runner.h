#pragma once

#include "Sema/Language.h"

namespace setlan::web {

/// `setlan`, where it cannot load machine code: links a program for WASI, which the engine runs.
[[noreturn]] void runRunner(syntax::LanguageList Languages, int Argc, char **Argv);

} // namespace setlan::web
