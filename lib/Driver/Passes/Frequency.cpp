// A static estimate of execution frequency, of the simplest kind: once, or perhaps often.
#include "CodeGen/Runtime.h"
#include "Driver/Passes/Passes.h"

#include "llvm/ADT/SCCIterator.h"
#include "llvm/IR/CFG.h"

namespace setlan::driver {

using namespace codegen;

bool startsProgram(const llvm::Function &F) {
  return F.getName() == RUNTIME(setlan_start).Name ||
         F.getName() == RUNTIME(setlan_fast_start).Name;
}

/// The function of the program that `I` runs, if any.
static llvm::Function *calledBy(llvm::Instruction &I) {
  auto *Call = llvm::dyn_cast<llvm::CallInst>(&I);
  llvm::Function *Callee = Call ? Call->getCalledFunction() : nullptr;
  if (Callee && startsProgram(*Callee) && !Call->arg_empty())
    return llvm::dyn_cast<llvm::Function>(Call->getArgOperand(0));
  return Callee;
}

BlockSet findBlocksThatRunOnce(llvm::Module &M) {
  BlockSet Found;
  SmallVector<llvm::Function *> CalledOnce;
  if (llvm::Function *Main = M.getFunction("main"); Main && !Main->isDeclaration())
    CalledOnce.push_back(Main);
  while (!CalledOnce.empty()) {
    // A block is in a loop exactly if its strongly connected component has a cycle.
    for (auto Group = llvm::scc_begin(CalledOnce.pop_back_val()); !Group.isAtEnd(); ++Group) {
      if (Group.hasCycle() || !Found.insert(Group->front()).second)
        continue;
      for (llvm::Instruction &I : *Group->front())
        if (llvm::Function *Callee = calledBy(I);
            Callee && Callee->hasLocalLinkage() && Callee->hasOneUse())
          CalledOnce.push_back(Callee);
    }
  }
  return Found;
}

} // namespace setlan::driver
