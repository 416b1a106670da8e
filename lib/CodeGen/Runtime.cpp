#include "CodeGen/Runtime.h"
#include "llvm/IR/Module.h"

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

llvm::FunctionType *typeOf(const RuntimeFunction &Callee, const llvm::Module &M) {
  SmallVector<llvm::Type *> Words;
  for (CType Parameter : Callee.Parameters) {
    llvm::Type *Ty = lower(Parameter, M.getContext());
    llvm::append_range(Words, Ty->isStructTy() ? Ty->subtypes() : ArrayRef(Ty));
  }
  return llvm::FunctionType::get(lower(Callee.Result, M.getContext()), Words, false);
}

llvm::CallInst *createCall(llvm::IRBuilderBase &B, const RuntimeFunction &Callee,
                           ArrayRef<llvm::Value *> Arguments) {
  SmallVector<llvm::Value *> Words;
  for (auto [Parameter, Argument] : llvm::zip_equal(Callee.Parameters, Arguments)) {
    if (Argument->getType()->isStructTy())
      Words.append({B.CreateExtractValue(Argument, 0), B.CreateExtractValue(Argument, 1)});
    else if (Parameter == CType::Int64)
      Words.push_back(B.CreateSExt(Argument, B.getInt64Ty(), "wide"));
    else
      Words.push_back(Argument);
  }
  llvm::Module &M = *B.GetInsertBlock()->getModule();
  llvm::CallInst *Call = B.CreateCall(M.getOrInsertFunction(Callee.Name, typeOf(Callee, M)), Words);
  for (auto [Index, Word] : llvm::enumerate(Words))
    if (Word->getType()->isIntegerTy(1) || Word->getType()->isIntegerTy(8))
      Call->addParamAttr(Index, llvm::Attribute::ZExt);
  return Call;
}

} // namespace setlan::codegen
