// What the functions of one module share: types, globals and constants.
#pragma once

#include "CodeGen/CodeGen.h"
#include "CodeGen/DebugInfo.h"
#include "CodeGen/TypeLowering.h"
#include "llvm/ADT/DenseSet.h"

namespace setlan::codegen {

class FunctionEmitter;

/// Memory that holds a value of a Core type.
struct Slot {
  llvm::Value *Address;
  const core::Type *Ty;
};

class ModuleEmitter {
public:
  ModuleEmitter(const core::Program &P, const SourceManager &Sources, const Options &Opts,
                llvm::Module &M);
  void emitModule();

  llvm::Function *createFunction(llvm::FunctionType *Signature, const Twine &Name);
  /// The readable emitter or the fast one, as the options and `F` say.
  std::unique_ptr<FunctionEmitter> createEmitter(llvm::Function *F);
  /// A zeroed global, whose value is released when the program ends.
  llvm::GlobalVariable *createGlobal(const core::Type *Ty, const Twine &Name);
  llvm::Constant *cString(StringRef Text, const Twine &Name = "text");
  /// A list of the names of a union's members.
  llvm::Constant *memberNames(const core::Type *Union);
  /// The address of a `setlan_place` for `Loc`.
  llvm::Constant *place(SourceLoc Loc);

  const core::Program &P;
  const SourceManager &Sources;
  const Options &Opts;
  llvm::Module &M;
  TypeLowering Types;
  std::unique_ptr<DebugInfo> Debug; ///< Null without `-g` or `-gline-tables-only`.

  llvm::DenseMap<const core::Function *, llvm::Function *> Functions;
  llvm::DenseMap<const core::Variable *, llvm::GlobalVariable *> Globals;
  std::vector<Slot> OwningGlobals;
  /// Every cycle of calls includes one of these, which check the stack.
  llvm::DenseSet<const core::Node *> RecursiveCalls;

private:
  void findRecursiveCalls();
  void emitMain();
  void markPrivateFormat();
  void removeUnused();

  llvm::StringMap<llvm::Constant *> Strings;
  llvm::DenseMap<const core::Type *, llvm::Constant *> MemberNames;
  llvm::DenseMap<std::tuple<const SourceFile *, unsigned, unsigned>, llvm::Constant *> Places;
};

} // namespace setlan::codegen
