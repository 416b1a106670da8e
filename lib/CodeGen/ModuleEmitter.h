// What the functions of one module share: types, globals and constants.
#pragma once

#include "CodeGen/CodeGen.h"
#include "CodeGen/DebugInfo.h"
#include "CodeGen/TypeLowering.h"
#include "CodeGen/WatchTables.h"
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

  // Constants.cpp
  llvm::Constant *cString(StringRef Text, const Twine &Name = "text");
  /// A list of the names of a union's members.
  llvm::Constant *memberNames(const core::Type *Union);
  /// The address of a `setlan_place` for `Loc`.
  llvm::Constant *place(SourceLoc Loc);
  llvm::Constant *addressOfConstant(llvm::Constant *Contents, const Twine &Name = "literal");
  /// When optimising, the value itself. Otherwise one that owns memory is only described, as
  /// `setlan_array_of` wants it.
  llvm::Constant *constantOf(const core::Node *Literal);
  /// The address of a list of those.
  llvm::Constant *tableOfConstants(ArrayRef<core::Node *> Literals);

  const core::Program &P;
  const SourceManager &Sources;
  const Options &Opts;
  llvm::Module &M;
  TypeLowering Types;
  std::unique_ptr<DebugInfo> Debug;   ///< Null without `-g` or `-gline-tables-only`.
  std::unique_ptr<WatchTables> Watch; ///< Null unless the program is instrumented.

  llvm::DenseMap<const core::Function *, llvm::Function *> Functions;
  llvm::DenseMap<const core::Variable *, llvm::GlobalVariable *> Globals;
  std::vector<Slot> OwningGlobals;
  /// Every cycle of calls includes one of these, which check the stack.
  llvm::DenseSet<const core::Node *> RecursiveCalls;

private:
  void findRecursiveCalls();
  void emitMain();
  SmallVector<llvm::Constant *> constantsOf(ArrayRef<core::Node *> Literals);
  void removeUnused();

  llvm::StringMap<llvm::Constant *> Strings;
  llvm::DenseMap<llvm::Constant *, llvm::Constant *> Addresses;
  llvm::DenseMap<const core::Type *, llvm::Constant *> MemberNames;
  llvm::DenseMap<std::tuple<const SourceFile *, unsigned, unsigned>, llvm::Constant *> Places;
};

/// The 32-bit characters of some UTF-8.
llvm::Constant *charactersOf(StringRef Text, llvm::LLVMContext &Context);
/// The address of `Elements` behind the header of an array, which is never freed.
llvm::Constant *immortalArray(llvm::Module &M, llvm::Constant *Elements);

} // namespace setlan::codegen
