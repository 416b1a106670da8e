// DWARF for `-g`. It describes the program as C, which every debugger can read;
// runtime/gdb/setlan_gdb.py shows the structs named `setlan_*` as values.
#pragma once

#include "CodeGen/CodeGen.h"
#include "CodeGen/TypeLowering.h"
#include "Core/Program.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/IR/DIBuilder.h"

namespace setlan::codegen {

/// The lexical scopes that are open at some point of a function, the innermost last.
struct DebugScopes {
  struct Scope {
    llvm::DIScope *Description;
    /// It holds only for the code from here on.
    SourceLoc From = 0;
  };
  SmallVector<Scope> Open;

  llvm::DIScope *at(SourceLoc Loc) const;
};

class DebugInfo {
public:
  DebugInfo(llvm::Module &M, const SourceManager &Sources, TypeLowering &Types,
            const Options &Opts);

  DebugScopes describeFunction(const core::Function &Source, llvm::Function *F);
  void enterBlock(SourceLoc Loc, ArrayRef<core::Variable *> Locals, DebugScopes &Scopes);
  void enterLoop(SourceLoc Loc, DebugScopes &Scopes);
  void describeGlobal(const core::Variable *Var, llvm::GlobalVariable *Global);
  /// `ArgumentNumber` counts from 1, and is 0 for a variable that is none.
  void describeLocal(const core::Variable *Var, llvm::Value *Address, llvm::DIScope *Scope,
                     unsigned ArgumentNumber, llvm::BasicBlock *Block);
  llvm::DILocation *location(core::Origin Loc, llvm::DIScope *Scope);
  void finish();

private:
  using Member = std::pair<StringRef, llvm::DIType *>;

  llvm::DIFile *fileOf(SourceLoc Loc) { return Files[Sources.fileOf(Loc).Number]; }
  unsigned lineOf(SourceLoc Loc) const { return Sources.position(Loc).Line; }
  unsigned discriminatorOf(SourceRange Range);
  llvm::DIScope *createBlock(SourceLoc Loc, const DebugScopes &Scopes);
  llvm::DIType *describe(const core::Type *Ty);
  llvm::DIType *createType(const core::Type *Ty);
  llvm::DIType *createStruct(const Twine &Name, llvm::Type *Layout, ArrayRef<Member> Members);
  llvm::DIType *createSequence(StringRef Kind, const core::Type *Element, llvm::Type *Layout);
  llvm::DIType *createPointer(llvm::DIType *Target);
  llvm::DIType *createIntSet();
  llvm::DISubroutineType *createSignature(const core::Type *Function);

  llvm::Module &M;
  const SourceManager &Sources;
  TypeLowering &Types;
  bool IsOptimized;
  std::vector<SourceRange> *Ranges;
  llvm::DenseMap<std::pair<SourceLoc, SourceLoc>, unsigned> Discriminators;
  llvm::DIBuilder Builder;
  std::vector<llvm::DIFile *> Files;
  llvm::DICompileUnit *Unit;
  llvm::DIType *Word;
  /// Of all the variables so far.
  llvm::StringSet<> Names;
  llvm::DenseMap<const core::Type *, llvm::DIType *> Described;
};

} // namespace setlan::codegen
