// How Core's types are laid out, as the runtime's headers describe them:
//
//   set of i32     { i64 bits or body, i64 base }
//   array          { ptr elements, i64 length }, and so are sets of most types
//   set of big     { set of i32, array }
//   big            i64, the number shifted left or a tagged address
//   record         its fields
//   union          { i32 live member, every member }, the dead ones all zeros
#pragma once

#include "Core/Type.h"

#include "llvm/IR/Module.h"

namespace setlan::codegen {

class TypeLowering {
public:
  explicit TypeLowering(llvm::Module &M);

  llvm::Type *lower(const core::Type *Ty);
  llvm::FunctionType *signature(const core::Type *Function);

  /// What a variable holds before anything is assigned to it: all zeros, except
  /// that a subrange without 0 starts at its low end.
  llvm::Constant *startingValue(const core::Type *Ty);

  /// The address of the runtime's `TypeInfo` for `Ty`.
  llvm::Constant *info(const core::Type *Ty);

  /// Where a record's field or a union's member is in its struct.
  static unsigned slotOf(const core::Type *Whole, unsigned Field) {
    return Field + Whole->is(core::TypeKind::Union);
  }

  /// Tells LLVM that accesses under different names never overlap.
  llvm::MDNode *aliasTag(StringRef Name);

  llvm::StructType *IntSet;
  llvm::StructType *Array;

private:
  llvm::Type *lowerAggregate(const core::Type *Ty);

  llvm::Module &M;
  llvm::LLVMContext &Context;
  llvm::DenseMap<const core::Type *, llvm::Type *> Aggregates;
  llvm::DenseMap<const core::Type *, llvm::Constant *> Infos;
  llvm::StringMap<llvm::MDNode *> AliasTags;
};

/// A constant that only this module sees.
llvm::GlobalVariable *privateConstant(llvm::Module &M, llvm::Constant *Value, const Twine &Name);

} // namespace setlan::codegen
