// How Core's types are laid out:
//
//                readable IR    fast IR
//   set of i32   %set           { i64 bits or body, i64 base }
//   array        %array         { ptr elements, i64 length }
//   set of big   %collection    { set of i32, array }
//   other sets   %collection    an array
//   big          %big           i64, the number shifted left or a tagged address
//
// In both, a record is its fields, and a union is { i32 live member, every member }, with
// the dead members all zeros.
#pragma once

#include "Core/Type.h"
#include "llvm/IR/Module.h"

namespace setlan::codegen {

class TypeLowering {
public:
  TypeLowering(llvm::Module &M, const core::TypeTable &Known, bool HidesLayouts);

  llvm::Type *lower(const core::Type *Ty);
  /// The same, but `void` for unit.
  llvm::Type *lowerResult(const core::Type *Ty);
  llvm::FunctionType *signature(const core::Type *Function);
  /// What a variable holds before anything is assigned to it: all zeros, except
  /// that a subrange without 0 starts at its low end.
  llvm::Constant *startingValue(const core::Type *Ty);
  /// The address of the `setlan_type` that describes `Ty` to the runtime.
  llvm::Constant *info(const core::Type *Ty);
  /// A constant of the structure that the IR calls `%Name`.
  llvm::Constant *namedStruct(StringRef Name, ArrayRef<llvm::Constant *> Fields);
  /// Where a record's field or a union's member is in its struct.
  static unsigned slotOf(const core::Type *Whole, unsigned Field) {
    return Field + Whole->is(core::TypeKind::Union);
  }

  /// The layouts of the fast IR.
  llvm::StructType *IntSet;
  llvm::StructType *Array;

private:
  llvm::StructType *namedType(StringRef Name, ArrayRef<llvm::Type *> Fields);
  llvm::Type *lowerOpaque(const core::Type *Ty);
  llvm::Type *lowerAggregate(const core::Type *Ty);
  int kindOf(const core::Type *Ty);
  SmallVector<llvm::Constant *> partsOf(const core::Type *Ty);

  llvm::Module &M;
  llvm::LLVMContext &Context;
  const core::TypeTable &Known;
  bool HidesLayouts;
  llvm::StringMap<llvm::StructType *> Named;
  llvm::DenseMap<const core::Type *, llvm::Type *> Aggregates;
  llvm::DenseMap<const core::Type *, llvm::Constant *> Infos;
};

/// An array of one or more constants of one type.
llvm::Constant *constantList(ArrayRef<llvm::Constant *> Items);
/// A constant that only this module sees.
llvm::GlobalVariable *privateConstant(llvm::Module &M, llvm::Constant *Value, const Twine &Name);

} // namespace setlan::codegen
