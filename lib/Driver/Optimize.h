// The optimisation of the program's IR: the order of our own passes and of LLVM's.
#pragma once

#include "Driver/Options.h"

namespace llvm {
class Module;
class TargetMachine;
} // namespace llvm

namespace setlan::driver {

void optimize(llvm::Module &M, llvm::TargetMachine &Machine, const Options &Opts);

} // namespace setlan::driver
