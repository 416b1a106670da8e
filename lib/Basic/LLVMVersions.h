// All that differs in our use of LLVM 19 to 22. cmake/LLVM.cmake has the build's part.
#pragma once

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/IR/LLVMRemarkStreamer.h"
#include "llvm/IR/Module.h"
#include "llvm/TargetParser/Triple.h"

#if LLVM_VERSION_MAJOR >= 22
#define SETLAN_PASS_PLUGIN_HEADER "llvm/Plugins/PassPlugin.h"
#else
#define SETLAN_PASS_PLUGIN_HEADER "llvm/Passes/PassPlugin.h"
#endif

namespace setlan {

/// Older modules hold their triple as text.
inline llvm::Triple tripleOf(const llvm::Module &M) { return llvm::Triple(M.getTargetTriple()); }

/// A triple as modules and the registry of targets take it.
#if LLVM_VERSION_MAJOR >= 21
inline llvm::Triple tripleArgument(const llvm::Triple &Triple) { return Triple; }
#else
inline std::string tripleArgument(const llvm::Triple &Triple) { return Triple.str(); }
#endif

/// A context that writes remarks must be told when the last has come.
inline void finishRemarks([[maybe_unused]] llvm::LLVMContext &Context) {
#if LLVM_VERSION_MAJOR >= 22
  llvm::finalizeLLVMOptimizationRemarks(Context);
#endif
}

/// An object that calls `Action` when it is destroyed.
template <typename Function> auto onScopeExit(Function Action) {
#if LLVM_VERSION_MAJOR >= 22
  return llvm::scope_exit(std::move(Action));
#else
  return llvm::make_scope_exit(std::move(Action));
#endif
}

} // namespace setlan
