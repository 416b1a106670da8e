// Data layout: how Core's types become LLVM's.
//
//                         Type           What the runtime keeps there
//   set of i32            %set           { i64 bits or body, i64 base }
//   array, string         %array         { ptr elements, i64 length }
//   set of big integers   %collection    { set of i32, array }
//   other sets            %collection    an array; so when optimising it is the smaller %sorted
//   big integer           %big           { i64 }: the number doubled, or a tagged address
//
// A record is its fields. A union is { i32 live member, every member }, with the dead members
// all zeros.
#pragma once

#include "Core/Type.h"
#include "llvm/IR/Module.h"

namespace setlan::codegen {

class TypeLowering {
public:
  TypeLowering(llvm::Module &M, const core::TypeTable &Known, bool KnowsLayouts, bool IsAscii);

  llvm::Type *lower(const core::Type *Ty);
  uint64_t sizeOf(const core::Type *Ty) { return M.getDataLayout().getTypeAllocSize(lower(Ty)); }
  /// LLVM takes a struct value apart into one register for each field, in a time that grows
  /// faster than their number. So a large one is never loaded, and is passed by its address.
  bool isLarge(llvm::Type *Ty) const;
  bool isLarge(const core::Type *Ty) { return Ty->isAggregate() && isLarge(lower(Ty)); }
  bool isHeldInMemory(const core::Type *Ty) { return Ty->IsManaged || isLarge(Ty); }
  /// The struct that holds the arguments of a call, or null if they are passed one by one.
  llvm::StructType *argumentsInMemory(const core::Type *Function);
  llvm::FunctionType *signature(const core::Type *Function);
  llvm::FunctionType *signature(ArrayRef<llvm::Type *> Parameters, const core::Type *Result);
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

  /// Whether a character takes one byte, and not four.
  const bool IsAscii;
  /// What the runtime keeps in the storage.
  llvm::StructType *IntSet;
  llvm::StructType *Array;

private:
  llvm::StructType *namedType(StringRef Name, ArrayRef<llvm::Type *> Fields);
  llvm::Type *lowerSet(const core::Type *Ty);
  SmallVector<llvm::Type *> parametersOf(const core::Type *Function);
  llvm::Type *lowerAggregate(const core::Type *Ty);
  int kindOf(const core::Type *Ty);
  SmallVector<llvm::Constant *> partsOf(const core::Type *Ty);

  llvm::Module &M;
  llvm::LLVMContext &Context;
  const core::TypeTable &Known;
  bool KnowsLayouts;
  llvm::StringMap<llvm::StructType *> Named;
  llvm::DenseMap<const core::Type *, llvm::Type *> Aggregates;
  llvm::DenseMap<const core::Type *, llvm::Constant *> Infos;
};

/// An array of one or more constants of one type.
llvm::Constant *constantList(ArrayRef<llvm::Constant *> Items);
/// A constant that only this module sees.
llvm::GlobalVariable *privateConstant(llvm::Module &M, llvm::Constant *Value, const Twine &Name);

} // namespace setlan::codegen
