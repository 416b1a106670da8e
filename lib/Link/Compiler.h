#pragma once

#include "Driver/Target.h"
#include "Sema/Language.h"

namespace setlan::driver {

/// The first is the machine that built them.
ArrayRef<Target> builtInTargets();

/// `setlanc`, for these languages: writes an executable or an earlier stage, and ends the process.
[[noreturn]] void runCompiler(StringRef Name, syntax::LanguageList Languages, int Argc, char **Argv,
                              ArrayRef<Target> Targets = builtInTargets());

} // namespace setlan::driver
