// The optimisation of the program's IR: the order of our own passes and of LLVM's.
#pragma once

#include "Driver/Options.h"
#include "Driver/PassWatcher.h"

namespace llvm {
class Module;
class TargetMachine;
} // namespace llvm

namespace setlan::driver {

/// Whether LLVM knows the passes of a pipeline that the user wrote.
llvm::Error checkPipeline(StringRef Pipeline);

/// `Watcher` may be null.
void optimize(llvm::Module &M, llvm::TargetMachine &Machine, const Options &Opts,
              PassWatcher *Watcher);

} // namespace setlan::driver
