// What the functions of one module share: types, globals and constants.
#pragma once

#include "CodeGen/CodeGen.h"
#include "CodeGen/DebugInfo.h"
#include "CodeGen/TypeLowering.h"

#include "llvm/ADT/DenseSet.h"

namespace setlan::codegen {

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

  /// A zeroed global, whose value is released when the program ends.
  llvm::GlobalVariable *createGlobal(const core::Type *Ty, const Twine &Name);

  llvm::Constant *cString(StringRef Text);
  llvm::Constant *cStringList(ArrayRef<StringRef> Texts);

  /// An array value with these elements, which is never freed.
  llvm::Constant *constantArray(llvm::Constant *Elements);

  /// `Loc` as the runtime's `Site`.
  llvm::Constant *site(SourceLoc Loc) const;

  const core::Program &P;
  const SourceManager &Sources;
  const Options &Opts;
  llvm::Module &M;
  TypeLowering Types;
  std::unique_ptr<DebugInfo> Debug; ///< Null without `-g`.

  llvm::DenseMap<const core::Function *, llvm::Function *> Functions;
  llvm::DenseMap<const core::Variable *, llvm::GlobalVariable *> Globals;
  std::vector<Slot> OwningGlobals;

  /// Every cycle of calls includes one of these, which check the stack.
  llvm::DenseSet<const core::Node *> RecursiveCalls;

private:
  void findRecursiveCalls();
  void emitMain();

  llvm::StringMap<llvm::Constant *> Strings;
};

} // namespace setlan::codegen
