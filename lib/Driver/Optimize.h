// LLVM's optimisation of the program's IR.
#pragma once

#include "Driver/Target.h"

namespace llvm {
class Module;
class TargetMachine;
} // namespace llvm

namespace setlan::driver {

/// Replaces the runtime's fast paths by their code, where the call is hot.
void inlineFastPaths(llvm::Module &M, const Target &For);

void runPasses(llvm::Module &M, llvm::TargetMachine &Machine, unsigned Level, bool Sanitize);

} // namespace setlan::driver
