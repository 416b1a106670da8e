// Our own passes on LLVM IR. They know the runtime's interface, and nothing of Core, so IR from
// another front end gains as much as ours. Optimize.cpp puts them in order.
#pragma once

#include "Basic/LLVM.h"
#include "llvm/IR/Module.h"

namespace setlan::driver {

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

/// For WebAssembly, once `M` is optimised: makes recursion as deep as on other targets possible.
void keepDeepCallsOnHeap(llvm::Module &M);

} // namespace setlan::driver
