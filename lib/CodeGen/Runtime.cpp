#include "CodeGen/Runtime.h"
#include "llvm/IR/Module.h"

namespace setlan::codegen {

static llvm::Type *lower(CType Ty, llvm::LLVMContext &Context) {
  llvm::IRBuilder<> B(Context);
  switch (Ty) {
  case CType::Void:
    return B.getVoidTy();
  case CType::Bool:
    return B.getInt1Ty();
  case CType::Int32:
    return B.getInt32Ty();
  case CType::Int64:
    return B.getInt64Ty();
  case CType::Double:
    return B.getDoubleTy();
  case CType::Pointer:
  case CType::Place:
    return B.getPtrTy();
  }
  llvm_unreachable("unknown type");
}

llvm::FunctionType *typeOf(const RuntimeFunction &Callee, llvm::LLVMContext &Context) {
  SmallVector<llvm::Type *> Parameters;
  for (CType Parameter : Callee.Parameters)
    Parameters.push_back(lower(Parameter, Context));
  return llvm::FunctionType::get(lower(Callee.Result, Context), Parameters, /*isVarArg=*/false);
}

llvm::FunctionCallee declare(const RuntimeFunction &Callee, llvm::Module &M) {
  return M.getOrInsertFunction(Callee.Name, typeOf(Callee, M.getContext()));
}

llvm::CallInst *createCall(llvm::IRBuilderBase &B, const RuntimeFunction &Callee,
                           ArrayRef<llvm::Value *> Arguments) {
  SmallVector<llvm::Value *> Passed;
  for (auto [Parameter, Argument] : llvm::zip_equal(Callee.Parameters, Arguments))
    Passed.push_back(Parameter == CType::Int64 ? B.CreateSExt(Argument, B.getInt64Ty(), "wide")
                                               : Argument);
  return B.CreateCall(declare(Callee, *B.GetInsertBlock()->getModule()), Passed);
}

SmallVector<llvm::CallInst *> callsOf(const RuntimeFunction &Callee, llvm::Module &M) {
  SmallVector<llvm::CallInst *> Calls;
  llvm::Function *Declared = M.getFunction(Callee.Name);
  if (!Declared || !Declared->isDeclaration())
    return Calls;
  for (llvm::User *User : Declared->users())
    if (auto *Call = llvm::dyn_cast<llvm::CallInst>(User);
        Call && Call->getCalledOperand() == Declared)
      Calls.push_back(Call);
  return Calls;
}

} // namespace setlan::codegen
