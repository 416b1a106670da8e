#include "CodeGen/TypeLowering.h"

#include "CodeGen/Runtime.h"

#include "llvm/IR/Constants.h"

namespace setlan::codegen {

using core::TypeKind;

llvm::GlobalVariable *privateConstant(llvm::Module &M, llvm::Constant *Value, const Twine &Name) {
  auto *Global = new llvm::GlobalVariable(M, Value->getType(), /*isConstant=*/true,
                                          llvm::GlobalValue::PrivateLinkage, Value, Name);
  Global->setUnnamedAddr(llvm::GlobalValue::UnnamedAddr::Global);
  return Global;
}

TypeLowering::TypeLowering(llvm::Module &M, const core::TypeTable &Known, bool HidesLayouts)
    : M(M), Context(M.getContext()), Known(Known), HidesLayouts(HidesLayouts) {
  IntSet = llvm::cast<llvm::StructType>(codegen::lower(CType::IntSet, Context));
  Array = llvm::cast<llvm::StructType>(codegen::lower(CType::Array, Context));
}

llvm::StructType *TypeLowering::namedType(StringRef Name, ArrayRef<llvm::Type *> Fields) {
  llvm::StructType *&Ty = Named[Name];
  if (!Ty)
    Ty = llvm::StructType::create(Context, Fields, Name);
  return Ty;
}

llvm::Constant *TypeLowering::namedStruct(StringRef Name, ArrayRef<llvm::Constant *> Fields) {
  llvm::StructType *Literal = llvm::ConstantStruct::getTypeForElements(Context, Fields);
  return llvm::ConstantStruct::get(namedType(Name, Literal->elements()), Fields);
}

llvm::Type *TypeLowering::lowerOpaque(const core::Type *Ty) {
  auto Storage = [&](StringRef Name, size_t Bytes) {
    return namedType(Name, SmallVector<llvm::Type *>(Bytes / 8, llvm::Type::getInt64Ty(Context)));
  };
  if (Ty->isIntSet())
    return Storage("set", sizeof(setlan_set));
  if (Ty->is(TypeKind::Set))
    return Storage("collection", sizeof(setlan_collection));
  if (Ty->is(TypeKind::Array))
    return Storage(Ty->isString() ? "string" : "array", sizeof(setlan_array));
  return Storage("big", sizeof(setlan_big));
}

llvm::Type *TypeLowering::lower(const core::Type *Ty) {
  if (HidesLayouts && Ty->IsManaged && !Ty->isAggregate())
    return lowerOpaque(Ty);
  switch (Ty->Kind) {
  case TypeKind::Unit:
  case TypeKind::Bool:
    return llvm::Type::getInt1Ty(Context);
  case TypeKind::Int32:
  case TypeKind::Char:
  case TypeKind::Enum:
    return llvm::Type::getInt32Ty(Context);
  case TypeKind::Int64:
  case TypeKind::BigInt:
    return llvm::Type::getInt64Ty(Context);
  case TypeKind::Float:
    return llvm::Type::getDoubleTy(Context);
  case TypeKind::Function:
    return llvm::PointerType::getUnqual(Context);
  case TypeKind::Set:
    if (Ty->isWideSet())
      return llvm::StructType::get(IntSet, Array);
    return Ty->isIntSet() ? IntSet : Array;
  case TypeKind::Array:
    return Array;
  case TypeKind::Record:
  case TypeKind::Union:
    return lowerAggregate(Ty);
  }
  llvm_unreachable("unknown type");
}

llvm::Type *TypeLowering::lowerAggregate(const core::Type *Ty) {
  if (llvm::Type *Lowered = Aggregates.lookup(Ty))
    return Lowered;
  SmallVector<llvm::Type *> Slots;
  // An empty record gets a slot too: the runtime divides by an element's size.
  if (Ty->is(TypeKind::Union) || Ty->Fields.empty())
    Slots.push_back(llvm::Type::getInt32Ty(Context));
  for (const core::Field &Field : Ty->Fields)
    Slots.push_back(lower(Field.Ty));
  return Aggregates[Ty] =
             llvm::StructType::create(Context, Slots, Ty->Name.empty() ? "pair" : Ty->Name);
}

llvm::Type *TypeLowering::lowerResult(const core::Type *Ty) {
  return Ty->is(TypeKind::Unit) ? llvm::Type::getVoidTy(Context) : lower(Ty);
}

llvm::FunctionType *TypeLowering::signature(const core::Type *Function) {
  SmallVector<llvm::Type *> Parameters;
  for (const core::Field &Parameter : Function->Fields)
    Parameters.push_back(lower(Parameter.Ty));
  return llvm::FunctionType::get(lowerResult(Function->Element), Parameters, false);
}

llvm::Constant *TypeLowering::startingValue(const core::Type *Ty) {
  if (Ty->Subrange && (Ty->Subrange->Low > 0 || Ty->Subrange->High < 0))
    return llvm::ConstantInt::getSigned(lower(Ty), Ty->Subrange->Low);
  if (!Ty->is(TypeKind::Record) || Ty->Fields.empty())
    return llvm::Constant::getNullValue(lower(Ty));
  SmallVector<llvm::Constant *> Fields;
  for (const core::Field &Field : Ty->Fields)
    Fields.push_back(startingValue(Field.Ty));
  return llvm::ConstantStruct::get(llvm::cast<llvm::StructType>(lower(Ty)), Fields);
}

int TypeLowering::kindOf(const core::Type *Ty) {
  switch (Ty->Kind) {
  case TypeKind::Unit:
  case TypeKind::Bool:
    return SETLAN_BOOL;
  case TypeKind::Float:
    return SETLAN_FLOAT;
  case TypeKind::BigInt:
    return SETLAN_BIG;
  case TypeKind::Set:
    return Ty->isIntSet() ? SETLAN_SET : SETLAN_COLLECTION;
  case TypeKind::Array:
    return SETLAN_ARRAY;
  case TypeKind::Record:
  case TypeKind::Union:
    return SETLAN_RECORD;
  default:
    return M.getDataLayout().getTypeAllocSize(lower(Ty)) == 4 ? SETLAN_INT32 : SETLAN_INT64;
  }
}

SmallVector<llvm::Constant *> TypeLowering::partsOf(const core::Type *Ty) {
  SmallVector<llvm::Constant *> Parts;
  auto Add = [&](uint64_t Offset, const core::Type *Part) {
    Parts.push_back(namedStruct("part", {llvm::IRBuilder<>(Context).getInt64(Offset), info(Part)}));
  };
  if (Ty->is(TypeKind::Set) || Ty->is(TypeKind::Array))
    Add(0, Ty->Element);
  if (Ty->is(TypeKind::Union))
    Add(0, Known.Int32);
  if (Ty->isAggregate()) {
    const llvm::StructLayout *Layout =
        M.getDataLayout().getStructLayout(llvm::cast<llvm::StructType>(lower(Ty)));
    for (auto [Index, Field] : llvm::enumerate(Ty->Fields))
      Add(Layout->getElementOffset(slotOf(Ty, Index)), Field.Ty);
  }
  return Parts;
}

llvm::Constant *TypeLowering::info(const core::Type *Ty) {
  if (llvm::Constant *Info = Infos.lookup(Ty))
    return Info;
  llvm::IRBuilder<> B(Context);
  std::string Name = "type." + core::spell(Ty).substr(0, 60);
  std::ranges::replace(Name, '<', '.');
  llvm::erase(Name, '>');
  SmallVector<llvm::Constant *> Parts = partsOf(Ty);
  llvm::Constant *PartList = llvm::ConstantPointerNull::get(B.getPtrTy());
  if (!Parts.empty())
    PartList = privateConstant(M, constantList(Parts), Name + ".parts");
  llvm::Constant *Fields[] = {B.getInt32(kindOf(Ty)), B.getInt32(Ty->IsManaged),
                              B.getInt64(M.getDataLayout().getTypeAllocSize(lower(Ty))),
                              B.getInt64(Parts.size()), PartList};
  return Infos[Ty] = privateConstant(M, namedStruct("type", Fields), Name);
}

llvm::Constant *constantList(ArrayRef<llvm::Constant *> Items) {
  return llvm::ConstantArray::get(llvm::ArrayType::get(Items.front()->getType(), Items.size()),
                                  Items);
}

} // namespace setlan::codegen
