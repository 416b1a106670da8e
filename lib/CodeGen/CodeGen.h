// From Core to LLVM IR. The runtime appears only as declarations.
#pragma once

#include "CodeGen/PrefixMap.h"
#include "Core/Program.h"
#include "llvm/IR/ValueMap.h"

namespace setlan::codegen {

/// The place in the source that each instruction was made for. This kind of map forgets one that is
/// deleted, whose address another may get.
using InstructionOrigins = llvm::ValueMap<const llvm::Value *, SourceLoc>;

struct Options {
  /// Allows the runtime's private interface, in the few places where the public one would be
  /// slower: loops over sets, tables of constants, and the start and end of the program.
  bool Optimize = false;
  bool DebugInfo = false;
  /// The part of debug information that leaves the code as it is: the place of each instruction.
  bool LineTables = false;
  /// Overflow, division by zero and an index out of range are undefined, as in C.
  bool OmitsChecks = false;
  PrefixMap Prefixes = {};
  /// Filled in, if given.
  InstructionOrigins *Origins = nullptr;
  /// Filled in, if given with `LineTables`. A debug location has no end, but it has a number, its
  /// discriminator, which LLVM carries all the way to the assembly. That is an index into these.
  std::vector<SourceRange> *Ranges = nullptr;
};

/// Adds the program, and a `main` that runs it, to `M`, whose target is set.
void generate(const core::Program &P, const SourceManager &Sources, const Options &Opts,
              llvm::Module &M);

} // namespace setlan::codegen
