// What `setlanc` and `setlan` share: everything from the command line to object
// code or text.
#pragma once

#include "Driver/Options.h"

namespace setlan::driver {

/// Does what is left for one command, with the object code or text. Returns the
/// exit code.
using Finisher = int (*)(const Options &, StringRef Product);

/// Ends the process, with the right exit code.
[[noreturn]] void run(Command Tool, ArrayRef<const char *> Arguments, Finisher Finish);

/// Reports "cannot `Attempt`: `Why`".
ExitCode complain(Command Tool, const Twine &Attempt, llvm::Error Why);

/// Writes a file, or "-", and reports a failure.
ExitCode write(const Options &Opts, StringRef Path, StringRef Bytes, bool IsExecutable = false);

} // namespace setlan::driver
