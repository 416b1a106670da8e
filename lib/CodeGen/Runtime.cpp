#include "CodeGen/Runtime.h"
#include "Basic/LLVMVersions.h"
#include "llvm/IR/Module.h"
#include "llvm/TargetParser/Triple.h"

namespace setlan::codegen {

llvm::Type *lower(CType Ty, llvm::LLVMContext &Context) {
  llvm::IRBuilder<> B(Context);
  switch (Ty) {
  case CType::Void:
    return B.getVoidTy();
  case CType::Bool:
    return B.getInt1Ty();
  case CType::Byte:
    return B.getInt8Ty();
  case CType::Int32:
    return B.getInt32Ty();
  case CType::Int64:
    return B.getInt64Ty();
  case CType::Double:
    return B.getDoubleTy();
  case CType::Pointer:
  case CType::Place:
    return B.getPtrTy();
  case CType::IntSet:
    return llvm::StructType::get(B.getInt64Ty(), B.getInt64Ty());
  case CType::Array:
    return llvm::StructType::get(B.getPtrTy(), B.getInt64Ty());
  }
  llvm_unreachable("unknown type");
}

namespace {

/// How a target's C convention passes a struct of two words, and gives one back.
enum class PairWay : uint8_t {
  TwoWords,  ///< x86-64: two arguments; a struct as the result.
  WordArray, ///< ARM: `[2 x i64]` both ways.
  InMemory,  ///< WebAssembly: the address of a copy; the result's address comes first.
};

} // namespace

static PairWay pairWayOf(const llvm::Module &M) {
  llvm::Triple Target = tripleOf(M);
  if (Target.isWasm())
    return PairWay::InMemory;
  return Target.isAArch64() ? PairWay::WordArray : PairWay::TwoWords;
}

static llvm::Type *passedAs(llvm::Type *Ty, PairWay Way) {
  if (!Ty->isStructTy() || Way == PairWay::TwoWords)
    return Ty;
  if (Way == PairWay::InMemory)
    return llvm::PointerType::getUnqual(Ty->getContext());
  return llvm::ArrayType::get(llvm::Type::getInt64Ty(Ty->getContext()), 2);
}

llvm::FunctionType *typeOf(const RuntimeFunction &Callee, const llvm::Module &M) {
  PairWay Way = pairWayOf(M);
  SmallVector<llvm::Type *> Words;
  llvm::Type *Result = lower(Callee.Result, M.getContext());
  if (Result->isStructTy() && Way == PairWay::InMemory) {
    Words.push_back(passedAs(Result, Way));
    Result = llvm::Type::getVoidTy(M.getContext());
  }
  for (CType Parameter : Callee.Parameters) {
    llvm::Type *Ty = passedAs(lower(Parameter, M.getContext()), Way);
    llvm::append_range(Words, Ty->isStructTy() ? Ty->subtypes() : ArrayRef(Ty));
  }
  return llvm::FunctionType::get(passedAs(Result, Way), Words, false);
}

/// The same two words as another struct or array.
static llvm::Value *repack(llvm::IRBuilderBase &B, llvm::Value *Pair, llvm::Type *Ty) {
  llvm::Value *Result = llvm::PoisonValue::get(Ty);
  for (unsigned Index : {0, 1}) {
    llvm::Value *Word = B.CreateBitOrPointerCast(B.CreateExtractValue(Pair, Index),
                                                 llvm::ExtractValueInst::getIndexedType(Ty, Index));
    Result = B.CreateInsertValue(Result, Word, Index);
  }
  return Result;
}

RuntimeCall createCall(llvm::IRBuilderBase &B, const RuntimeFunction &Callee,
                       ArrayRef<llvm::Value *> Arguments) {
  llvm::Function &Caller = *B.GetInsertBlock()->getParent();
  llvm::Module &M = *Caller.getParent();
  PairWay Way = pairWayOf(M);
  SmallVector<llvm::Value *> Words;
  SmallVector<std::pair<unsigned, llvm::Attribute>> Attributes;
  auto PassAddress = [&](llvm::Attribute::AttrKind Kind, llvm::Type *Ty) {
    Attributes.emplace_back(Words.size(), llvm::Attribute::get(B.getContext(), Kind, Ty));
    llvm::IRBuilder<> AtTop(&Caller.front(), Caller.front().begin());
    return Words.emplace_back(AtTop.CreateAlloca(Ty, nullptr, "pair"));
  };

  llvm::Type *Result = lower(Callee.Result, B.getContext());
  if (Result->isStructTy() && Way == PairWay::InMemory)
    PassAddress(llvm::Attribute::StructRet, Result);
  for (auto [Parameter, Argument] : llvm::zip_equal(Callee.Parameters, Arguments)) {
    llvm::Type *Ty = Argument->getType();
    if (Parameter == CType::Bool || Parameter == CType::Byte)
      Attributes.emplace_back(Words.size(),
                              llvm::Attribute::get(B.getContext(), llvm::Attribute::ZExt));
    if (!Ty->isStructTy())
      Words.push_back(Parameter == CType::Int64 ? B.CreateSExt(Argument, B.getInt64Ty(), "wide")
                                                : Argument);
    else if (Way == PairWay::TwoWords)
      Words.append({B.CreateExtractValue(Argument, 0), B.CreateExtractValue(Argument, 1)});
    else if (Way == PairWay::WordArray)
      Words.push_back(repack(B, Argument, passedAs(Ty, Way)));
    else
      B.CreateStore(Argument, PassAddress(llvm::Attribute::ByVal, Ty));
  }
  llvm::CallInst *Call = B.CreateCall(M.getOrInsertFunction(Callee.Name, typeOf(Callee, M)), Words);
  for (auto [Index, Attribute] : Attributes)
    Call->addParamAttr(Index, Attribute);
  if (!Result->isStructTy() || Way == PairWay::TwoWords)
    return {Call, Call};
  return {Call,
          Way == PairWay::InMemory ? B.CreateLoad(Result, Words.front()) : repack(B, Call, Result)};
}

} // namespace setlan::codegen
