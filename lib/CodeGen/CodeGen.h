// From Core to LLVM IR. The runtime appears only as declarations.
#pragma once

#include "Core/Program.h"
#include "llvm/ADT/DenseMap.h"

namespace llvm {
class Instruction;
class Module;
} // namespace llvm

namespace setlan::codegen {

/// Marks the calls to the runtime that are in code that may run many times.
constexpr llvm::StringLiteral HotCallAttribute = "setlan-hot";

/// The place in the source that each instruction was made for.
using InstructionOrigins = llvm::DenseMap<const llvm::Instruction *, SourceLoc>;

struct Options {
  /// Chooses the fast IR, which knows the runtime's layouts, over the readable IR, which
  /// calls only its public interface.
  bool Optimize = false;
  bool DebugInfo = false;
  /// The part of debug information that leaves the code as it is: the place of each instruction.
  bool LineTables = false;
  /// Filled in, if given.
  InstructionOrigins *Origins = nullptr;
};

/// Adds the program, and a `main` that runs it, to `M`, whose target is set.
void generate(const core::Program &P, const SourceManager &Sources, const Options &Opts,
              llvm::Module &M);

/// For WebAssembly, once `M` is optimised: makes recursion as deep as on other targets possible.
void keepDeepCallsOnHeap(llvm::Module &M);

} // namespace setlan::codegen
