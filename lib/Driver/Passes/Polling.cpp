// Not every engine can interrupt WebAssembly, but each can once it calls out to the system. So
// the program polls, as code does in a virtual machine: it counts the rounds of its loops and its
// calls, since it cannot go on for long without one of them, and every so often yields.
#include "CodeGen/Runtime.h"
#include "Driver/Passes/Passes.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Analysis/CFG.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/PromoteMemToReg.h"

namespace setlan::driver {

using namespace codegen;

/// Few enough that rounds of a millisecond are stopped in seconds; many enough to cost nothing.
constexpr unsigned RoundsBetweenPolls = 4096;

/// It also writes the output that is held back, which an endless loop would never show.
static llvm::Function *createPoll(llvm::Module &M) {
  llvm::IRBuilder<> B(M.getContext());
  auto *Yield = llvm::Function::Create(llvm::FunctionType::get(B.getInt32Ty(), false),
                                       llvm::GlobalValue::ExternalLinkage, "wasi.yield", M);
  Yield->addFnAttr("wasm-import-module", "wasi_snapshot_preview1");
  Yield->addFnAttr("wasm-import-name", "sched_yield");
  auto *Poll = llvm::Function::Create(llvm::FunctionType::get(B.getVoidTy(), false),
                                      llvm::GlobalValue::InternalLinkage, "poll", M);
  B.SetInsertPoint(llvm::BasicBlock::Create(M.getContext(), "", Poll));
  createCall(B, RUNTIME(setlan_flush), {});
  B.CreateCall(Yield);
  B.CreateRetVoid();
  return Poll;
}

static bool callsTheProgram(const llvm::Instruction &I) {
  const auto *Call = llvm::dyn_cast<llvm::CallInst>(&I);
  return Call && (!Call->getCalledFunction() || !Call->getCalledFunction()->isDeclaration());
}

/// The head of each loop, and the start of a function that might be recursive.
static llvm::SetVector<llvm::Instruction *> placesToCount(llvm::Function &F) {
  SmallVector<std::pair<const llvm::BasicBlock *, const llvm::BasicBlock *>> BackEdges;
  llvm::FindFunctionBackedges(F, BackEdges);
  llvm::SetVector<llvm::Instruction *> Places;
  for (auto [From, Head] : BackEdges)
    Places.insert(&*const_cast<llvm::BasicBlock *>(Head)->getFirstInsertionPt());
  if (llvm::any_of(llvm::instructions(F), callsTheProgram))
    Places.insert(F.getEntryBlock().getTerminator());
  return Places;
}

/// A copy of the count for `F` alone, which can live in a register. It is handed over at calls.
static llvm::AllocaInst *createLocalCount(llvm::Function &F, llvm::GlobalVariable *Shared) {
  llvm::IRBuilder<> B(&F.getEntryBlock().front());
  llvm::AllocaInst *Local = B.CreateAlloca(B.getInt32Ty());
  auto Copy = [&](llvm::Value *From, llvm::Value *To, llvm::Instruction *Before) {
    B.SetInsertPoint(Before);
    B.CreateStore(B.CreateLoad(B.getInt32Ty(), From), To);
  };
  Copy(Shared, Local, Local->getNextNode());
  for (llvm::Instruction &I : llvm::instructions(F)) {
    if (callsTheProgram(I) || llvm::isa<llvm::ReturnInst>(I))
      Copy(Local, Shared, &I);
    if (callsTheProgram(I))
      Copy(Shared, Local, I.getNextNode());
  }
  return Local;
}

static void addPollsTo(llvm::Function &F, llvm::GlobalVariable *Shared, llvm::Function *Poll) {
  if (placesToCount(F).empty())
    return;
  llvm::AllocaInst *Countdown = createLocalCount(F, Shared);
  llvm::MDNode *Rarely = llvm::MDBuilder(F.getContext()).createUnlikelyBranchWeights();
  for (llvm::Instruction *Place : placesToCount(F)) {
    llvm::IRBuilder<> B(Place);
    llvm::Value *Left = B.CreateSub(B.CreateLoad(B.getInt32Ty(), Countdown), B.getInt32(1));
    B.CreateStore(Left, Countdown);
    B.SetInsertPoint(llvm::SplitBlockAndInsertIfThen(B.CreateIsNull(Left), Place->getIterator(),
                                                     /*Unreachable=*/false, Rarely));
    B.CreateCall(Poll);
    B.CreateStore(B.getInt32(RoundsBetweenPolls), Countdown);
  }
  llvm::DominatorTree Dominators(F);
  llvm::PromoteMemToReg(Countdown, Dominators);
}

void addPolls(llvm::Module &M) {
  llvm::IRBuilder<> B(M.getContext());
  auto *Shared = new llvm::GlobalVariable(M, B.getInt32Ty(), /*isConstant=*/false,
                                          llvm::GlobalValue::InternalLinkage,
                                          B.getInt32(RoundsBetweenPolls), "countdown");
  llvm::Function *Poll = createPoll(M);
  for (llvm::Function &F : M)
    if (!F.isDeclaration())
      addPollsTo(F, Shared, Poll);
}

} // namespace setlan::driver
