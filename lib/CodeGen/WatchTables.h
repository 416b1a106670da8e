// The static data through which the runtime watches an instrumented program: its statements, its
// functions, and how to write its values. runtime/include/setlan_watch.h has the layouts.
#pragma once

#include "Core/Program.h"
#include "llvm/IR/IRBuilder.h"

namespace setlan::codegen {

class ModuleEmitter;

class WatchTables {
public:
  explicit WatchTables(ModuleEmitter &Shared);

  /// The addresses of two fields of the program's `Watch`.
  llvm::Value *current(llvm::IRBuilderBase &B) const;
  llvm::Value *callSite(llvm::IRBuilderBase &B) const;

  // The addresses of a `Statement`, a `Notation` and a `WatchedFunction`.
  llvm::Constant *statement(SourceLoc Loc);
  llvm::Constant *notation(const core::Type *Ty);
  /// `AreSnapshots` says which of the arguments are kept as a `Snapshot`.
  llvm::Constant *function(const core::Function &F, ArrayRef<bool> AreSnapshots);

  /// Completes the tables, once every function has been emitted, and hands them to the runtime.
  void emitStart(llvm::IRBuilderBase &B);

private:
  llvm::GlobalVariable *createVariable(llvm::Constant *Start, const Twine &Name);
  /// The address of a list, or null for an empty one.
  llvm::Constant *listOf(ArrayRef<llvm::Constant *> Items, const Twine &Name);
  void emitSources(llvm::IRBuilderBase &B);

  ModuleEmitter &Shared;
  llvm::GlobalVariable *Watch;
  /// In the order of the source.
  std::map<SourceLoc, llvm::Constant *> Statements;
  llvm::DenseMap<const core::Type *, llvm::Constant *> Notations;
};

} // namespace setlan::codegen
