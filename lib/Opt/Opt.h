// The optimisations that need to know what values are, which LLVM does not. None
// changes a program's results or its run-time errors.
#pragma once

#include "Core/Program.h"

namespace setlan::opt {

struct Options {
  /// Without this, only the passes that keep time from growing quadratically are run.
  bool Optimize = true;
  /// Variables keep their values to the end of their scopes, for a debugger.
  bool KeepVariables = false;
  /// Names of passes to leave out.
  std::vector<std::string> Disabled;
};

void optimize(core::Program &P, const Options &Opts);

/// In the order that they run.
std::vector<StringRef> passNames();

} // namespace setlan::opt
