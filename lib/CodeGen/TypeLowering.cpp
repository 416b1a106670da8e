#include "CodeGen/TypeLowering.h"

#include "Basic/Thresholds.h"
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

TypeLowering::TypeLowering(llvm::Module &M, const core::TypeTable &Known, bool KnowsLayouts,
                           bool IsAscii)
    : IsAscii(IsAscii), M(M), Context(M.getContext()), Known(Known), KnowsLayouts(KnowsLayouts) {
  llvm::IRBuilder<> B(Context);
  IntSet = llvm::StructType::get(B.getInt64Ty(), B.getInt64Ty());
  Array = llvm::StructType::get(B.getPtrTy(), B.getInt64Ty());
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

llvm::Type *TypeLowering::lowerSet(const core::Type *Ty) {
  if (Ty->isIntSet())
    return namedType("set", IntSet->elements());
  if (KnowsLayouts && !Ty->isWideSet())
    return namedType("sorted", Array->elements());
  if (KnowsLayouts)
    return namedType("collection", {IntSet, Array});
  SmallVector<llvm::Type *> Words(sizeof(setlan_collection) / 8, llvm::Type::getInt64Ty(Context));
  return namedType("collection", Words);
}

llvm::Type *TypeLowering::lower(const core::Type *Ty) {
  switch (Ty->Kind) {
  case TypeKind::Unit:
  case TypeKind::Bool:
    return llvm::Type::getInt1Ty(Context);
  case TypeKind::Char:
    return llvm::Type::getIntNTy(Context, IsAscii ? 8 : 32);
  case TypeKind::Int32:
  case TypeKind::Enum:
    return llvm::Type::getInt32Ty(Context);
  case TypeKind::Int64:
    return llvm::Type::getInt64Ty(Context);
  case TypeKind::BigInt:
    return namedType("big", llvm::Type::getInt64Ty(Context));
  case TypeKind::Float:
    return llvm::Type::getDoubleTy(Context);
  case TypeKind::Function:
    return llvm::PointerType::getUnqual(Context);
  case TypeKind::Set:
    return lowerSet(Ty);
  case TypeKind::Array:
    return namedType(Ty->isString() ? "string" : "array", Array->elements());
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

bool TypeLowering::isLarge(llvm::Type *Ty) const {
  // The shrunk size is that of the largest type that is no record.
  return M.getDataLayout().getTypeAllocSize(Ty) > threshold(256, sizeof(setlan_collection));
}

SmallVector<llvm::Type *> TypeLowering::parametersOf(const core::Type *Function) {
  SmallVector<llvm::Type *> Parameters;
  for (const core::Field &Parameter : Function->Fields)
    Parameters.push_back(lower(Parameter.Ty));
  return Parameters;
}

llvm::StructType *TypeLowering::argumentsInMemory(const core::Type *Function) {
  llvm::StructType *All = llvm::StructType::get(Context, parametersOf(Function));
  return isLarge(All) ? All : nullptr;
}

llvm::FunctionType *TypeLowering::signature(const core::Type *Function) {
  if (argumentsInMemory(Function))
    return signature(llvm::PointerType::getUnqual(Context), Function->Element);
  return signature(parametersOf(Function), Function->Element);
}

llvm::FunctionType *TypeLowering::signature(ArrayRef<llvm::Type *> Parameters,
                                            const core::Type *Result) {
  SmallVector<llvm::Type *> All(Parameters);
  if (isLarge(Result))
    All.push_back(llvm::PointerType::getUnqual(Context));
  bool IsVoid = Result->is(TypeKind::Unit) || isLarge(Result);
  return llvm::FunctionType::get(IsVoid ? llvm::Type::getVoidTy(Context) : lower(Result), All,
                                 /*isVarArg=*/false);
}

llvm::Constant *TypeLowering::startingValue(const core::Type *Ty) {
  if (Ty->Subrange)
    return llvm::ConstantInt::getSigned(lower(Ty), Ty->startingValue());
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
  case TypeKind::Char:
    return IsAscii ? AsciiKind : SETLAN_INT32;
  case TypeKind::Int32:
  case TypeKind::Int64:
  case TypeKind::Enum:
  case TypeKind::Function:
    return sizeOf(Ty) == 4 ? SETLAN_INT32 : SETLAN_INT64;
  }
  llvm_unreachable("unknown type");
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
                              B.getInt64(sizeOf(Ty)), B.getInt64(Parts.size()), PartList};
  return Infos[Ty] = privateConstant(M, namedStruct("type", Fields), Name);
}

llvm::Constant *constantList(ArrayRef<llvm::Constant *> Items) {
  return llvm::ConstantArray::get(llvm::ArrayType::get(Items.front()->getType(), Items.size()),
                                  Items);
}

} // namespace setlan::codegen
