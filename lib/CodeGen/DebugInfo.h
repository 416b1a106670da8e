// DWARF for `-g`. It describes the program as C, which every debugger can read;
// runtime/gdb/setlan_gdb.py shows the structs named `setlan_*` as values.
#pragma once

#include "CodeGen/CodeGen.h"
#include "CodeGen/TypeLowering.h"
#include "Core/Program.h"

#include "llvm/IR/DIBuilder.h"

namespace setlan::codegen {

class DebugInfo {
public:
  DebugInfo(llvm::Module &M, const SourceManager &Sources, TypeLowering &Types,
            const Options &Opts);

  llvm::DIScope *describeFunction(const core::Function &Source, llvm::Function *F);
  llvm::DIScope *describeBlock(SourceLoc Loc, llvm::DIScope *Parent);
  void describeGlobal(const core::Variable *Var, llvm::GlobalVariable *Global);
  /// `ArgumentNumber` counts from 1, and is 0 for a variable that is none.
  void describeLocal(const core::Variable *Var, llvm::Value *Address, llvm::DIScope *Scope,
                     unsigned ArgumentNumber, llvm::BasicBlock *Block);
  llvm::DILocation *location(SourceLoc Loc, llvm::DIScope *Scope);
  void finish();

private:
  using Member = std::pair<StringRef, llvm::DIType *>;

  llvm::DIFile *fileOf(SourceLoc Loc) { return Files[Sources.fileOf(Loc).Number]; }
  unsigned lineOf(SourceLoc Loc) const { return Sources.position(Loc).Line; }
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
  llvm::DIBuilder Builder;
  std::vector<llvm::DIFile *> Files;
  llvm::DICompileUnit *Unit;
  llvm::DIType *Word;
  llvm::DenseMap<const core::Type *, llvm::DIType *> Described;
};

} // namespace setlan::codegen
