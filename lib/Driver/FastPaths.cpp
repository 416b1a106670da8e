#include "CodeGen/CodeGen.h"
#include "Driver/Optimize.h"

#include "llvm/Bitcode/BitcodeReader.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "llvm/Linker/Linker.h"
#include "llvm/Transforms/Utils/Cloning.h"

namespace setlan::driver {

void inlineFastPaths(llvm::Module &M, const Target &For) {
  SmallVector<llvm::CallInst *> HotCalls;
  for (llvm::Function &F : M)
    for (llvm::Instruction &I : llvm::instructions(F))
      if (auto *Call = llvm::dyn_cast<llvm::CallInst>(&I);
          Call && Call->hasFnAttr(codegen::HotCallAttribute)) {
        Call->removeFnAttr(codegen::HotCallAttribute);
        if (!F.hasOptNone())
          HotCalls.push_back(Call);
      }
  if (HotCalls.empty())
    return;

  // Only the functions that the program names are read from the bitcode.
  std::unique_ptr<llvm::Module> FastPaths =
      llvm::cantFail(llvm::getLazyBitcodeModule({For.FastPaths(), "fast paths"}, M.getContext()));
  FastPaths->setTargetTriple(M.getTargetTriple());
  if (llvm::Linker::linkModules(M, std::move(FastPaths), llvm::Linker::LinkOnlyNeeded))
    llvm::report_fatal_error("the runtime's bitcode does not link");

  // Last first: inlining splits a block, at the cost of what follows the call.
  for (llvm::CallInst *Call : llvm::reverse(HotCalls)) {
    llvm::Function *Callee = Call->getCalledFunction();
    if (!Callee)
      llvm::report_fatal_error("a call does not match the runtime: " +
                               Call->getCalledOperand()->getName());
    llvm::InlineFunctionInfo Info;
    if (!Callee->isDeclaration())
      llvm::InlineFunction(*Call, Info, /*MergeAttributes=*/false, nullptr,
                           /*InsertLifetime=*/false);
  }
  // Calls that were not hot go to the same functions in the runtime.
  for (llvm::Function &F : M)
    if (F.getName().starts_with("setlan_"))
      F.deleteBody();
}

} // namespace setlan::driver
