// Our own passes on LLVM IR. They know the runtime's interface, and nothing of Core, so IR from
// another front end gains as much as ours. Optimize.cpp puts them in order.
#pragma once

#include "Basic/LLVM.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/ValueHandle.h"

namespace setlan::driver {

using BlockSet = llvm::DenseSet<const llvm::BasicBlock *>;

/// Whether this is the runtime's function that `main` hands the program to.
bool startsProgram(const llvm::Function &F);
/// The blocks that are in no loop, and in a function that is surely called at most once.
BlockSet findBlocksThatRunOnce(llvm::Module &M);

/// Replaces calls of the public interface by cheaper private ones, where their arguments allow.
void simplifyRuntimeCalls(llvm::Module &M);

/// Tells alias analysis the types of the elements that the program reads and writes.
void tagElements(llvm::Module &M);
/// Tells it that no pointer leads to a global whose address is never passed on.
void tagGlobals(llvm::Module &M);

/// Each takes the functions from the given bitcode. The first inlines every call of them, and the
/// second those that may run often.
void inlineInterface(llvm::Module &M, StringRef Bitcode);
void inlineFastPaths(llvm::Module &M, StringRef Bitcode);

/// For x86-64. The first step comes before LLVM vectorises, and the second after.
class Multiversioning {
public:
  void addTwins(llvm::Module &M);
  void keepVectorizedTwins();

private:
  /// Each function, unless LLVM has deleted it since, with its twin.
  std::vector<std::pair<llvm::WeakVH, llvm::Function *>> Twins;
};

/// For WebAssembly, once `M` is optimised: makes recursion as deep as on other targets possible.
void keepDeepCallsOnHeap(llvm::Module &M);
/// For WebAssembly too: makes a program that runs for long call the system now and then.
void addPolls(llvm::Module &M);

} // namespace setlan::driver
