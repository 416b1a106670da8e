// The optimisations that need to know what values are, which LLVM does not. docs/core.md has
// their contract: none changes a result or a run-time error, and none does harm.
#pragma once

#include "Basic/Diagnostics.h"
#include "Core/Program.h"

namespace setlan::opt {

struct Options {
  /// Variables keep their values to the end of their scopes, for a debugger.
  bool KeepVariables = false;
  /// Whether the simplifier runs after each pass.
  bool Simplifies = true;
  /// If given, it is told what was rewritten, and where values are copied.
  Diagnostics *Remarks = nullptr;
};

inline constexpr StringRef SimplifierName = "simplify";

/// The passes, in their usual order. Without `Optimize`, only those that keep a
/// program's time from growing quadratically.
std::vector<StringRef> passNames(bool Optimize = true);

/// The passes may run in any order, and each more than once.
void runPass(StringRef Name, core::Program &P, const Options &Opts);

} // namespace setlan::opt
