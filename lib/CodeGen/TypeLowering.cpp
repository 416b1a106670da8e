#include "CodeGen/TypeLowering.h"

#include "Abi.h"

#include "llvm/IR/Constants.h"
#include "llvm/IR/MDBuilder.h"

namespace setlan::codegen {

using core::TypeKind;

llvm::GlobalVariable *privateConstant(llvm::Module &M, llvm::Constant *Value, const Twine &Name) {
  auto *Global = new llvm::GlobalVariable(M, Value->getType(), /*isConstant=*/true,
                                          llvm::GlobalValue::PrivateLinkage, Value, Name);
  Global->setUnnamedAddr(llvm::GlobalValue::UnnamedAddr::Global);
  return Global;
}

TypeLowering::TypeLowering(llvm::Module &M) : M(M), Context(M.getContext()) {
  llvm::Type *Int64 = llvm::Type::getInt64Ty(Context);
  IntSet = llvm::StructType::get(Int64, Int64);
  Array = llvm::StructType::get(llvm::PointerType::getUnqual(Context), Int64);
}

llvm::Type *TypeLowering::lower(const core::Type *Ty) {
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
  if (llvm::Type *Known = Aggregates.lookup(Ty))
    return Known;
  SmallVector<llvm::Type *> Slots;
  // An empty record gets a slot too: the runtime divides by an element's size.
  if (Ty->is(TypeKind::Union) || Ty->Fields.empty())
    Slots.push_back(llvm::Type::getInt32Ty(Context));
  for (const core::Field &Field : Ty->Fields)
    Slots.push_back(lower(Field.Ty));
  return Aggregates[Ty] =
             llvm::StructType::create(Context, Slots, Ty->Name.empty() ? "pair" : Ty->Name);
}

llvm::FunctionType *TypeLowering::signature(const core::Type *Function) {
  SmallVector<llvm::Type *> Parameters;
  for (const core::Field &Parameter : Function->Fields)
    Parameters.push_back(lower(Parameter.Ty));
  const core::Type *Result = Function->Element;
  return llvm::FunctionType::get(Result->is(TypeKind::Unit) ? llvm::Type::getVoidTy(Context)
                                                            : lower(Result),
                                 Parameters, false);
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

static rt::Layout layoutOf(const core::Type *Ty, llvm::Type *Lowered) {
  if (Ty->isAggregate())
    return rt::Layout::Record;
  if (Ty->isIntSet() || Ty->isWideSet())
    return Ty->isIntSet() ? rt::Layout::IntSet : rt::Layout::WideSet;
  if (Ty->IsManaged)
    return Ty->is(TypeKind::BigInt) ? rt::Layout::BigInt : rt::Layout::Array;
  if (Lowered->isIntegerTy(1) || Lowered->isIntegerTy(32))
    return Lowered->isIntegerTy(1) ? rt::Layout::Bool : rt::Layout::Int32;
  return Lowered->isDoubleTy() ? rt::Layout::Float : rt::Layout::Int64;
}

llvm::Constant *TypeLowering::info(const core::Type *Ty) {
  if (llvm::Constant *Known = Infos.lookup(Ty))
    return Known;
  auto Integer = [&](unsigned Bits, uint64_t Value) {
    return llvm::ConstantInt::get(llvm::Type::getIntNTy(Context, Bits), Value);
  };
  SmallVector<llvm::Constant *> Parts;
  auto AddPart = [&](uint64_t Offset, const core::Type *Part) {
    Parts.push_back(llvm::ConstantStruct::getAnon({Integer(64, Offset), info(Part)}));
  };
  llvm::Type *Lowered = lower(Ty);
  if (Ty->is(TypeKind::Set) || Ty->is(TypeKind::Array))
    AddPart(0, Ty->Element);
  if (Ty->is(TypeKind::Union)) {
    static const core::TypeTable Plain;
    AddPart(0, Plain.Int32);
  }
  if (Ty->isAggregate())
    for (auto [Index, Field] : llvm::enumerate(Ty->Fields))
      AddPart(M.getDataLayout()
                  .getStructLayout(llvm::cast<llvm::StructType>(Lowered))
                  ->getElementOffset(slotOf(Ty, Index)),
              Field.Ty);

  llvm::Constant *PartList = llvm::ConstantPointerNull::get(llvm::PointerType::getUnqual(Context));
  if (!Parts.empty())
    PartList = privateConstant(M, llvm::ConstantStruct::getAnon(Parts), "type.parts");
  llvm::Constant *Fields[] = {Integer(8, static_cast<uint8_t>(layoutOf(Ty, Lowered))),
                              Integer(8, Ty->IsManaged),
                              Integer(64, M.getDataLayout().getTypeAllocSize(Lowered)),
                              Integer(64, Parts.size()), PartList};
  return Infos[Ty] = privateConstant(M, llvm::ConstantStruct::getAnon(Fields),
                                     "type." + StringRef(core::spell(Ty)).take_front(60));
}

llvm::MDNode *TypeLowering::aliasTag(StringRef Name) {
  llvm::MDNode *&Tag = AliasTags[Name];
  if (!Tag) {
    llvm::MDBuilder Metadata(Context);
    llvm::MDNode *Kind = Metadata.createTBAAScalarTypeNode(Name, Metadata.createTBAARoot("setlan"));
    Tag = Metadata.createTBAAStructTagNode(Kind, Kind, 0);
  }
  return Tag;
}

} // namespace setlan::codegen
