// A worked homework: constant folding and loop-invariant code motion, as a plug-in for `opt`.
// README.md has the commands. It needs only LLVM's headers, from version 19 to 22.
#include "llvm/Analysis/ConstantFolding.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Transforms/Utils/LoopSimplify.h"
#if LLVM_VERSION_MAJOR >= 22
#include "llvm/Plugins/PassPlugin.h"
#else
#include "llvm/Passes/PassPlugin.h"
#endif

using namespace llvm;

/// Replaces each instruction whose operands are all constants by its result.
static bool fold(Function &F) {
  bool HasChanged = false;
  for (Instruction &I : make_early_inc_range(instructions(F))) {
    Constant *Result = ConstantFoldInstruction(&I, F.getParent()->getDataLayout());
    if (!Result)
      continue;
    errs() << "folded:" << I << "\n";
    I.replaceAllUsesWith(Result);
    I.eraseFromParent();
    HasChanged = true;
  }
  return HasChanged;
}

/// The loop may run no round at all, so what leaves it must be harmless: a division may trap.
/// And the loop may change what a load reads.
static bool canLeave(const Instruction &I, const Loop &L) {
  return L.hasLoopInvariantOperands(&I) && isSafeToSpeculativelyExecute(&I) &&
         !I.mayReadFromMemory();
}

/// Moves what is the same in every round to the block before the loop.
static bool hoist(Loop &L) {
  BasicBlock *Before = L.getLoopPreheader();
  if (!Before)
    return false;
  bool HasChanged = false;
  for (BasicBlock *Block : L.blocks()) {
    for (Instruction &I : make_early_inc_range(*Block)) {
      if (!canLeave(I, L))
        continue;
      errs() << "hoisted:" << I << "\n";
      I.moveBefore(*Before, Before->getTerminator()->getIterator());
      HasChanged = true;
    }
  }
  return HasChanged;
}

namespace {

struct FoldAndHoistPass : PassInfoMixin<FoldAndHoistPass> {
  static PreservedAnalyses run(Function &F, FunctionAnalysisManager &Analyses) {
    LoopInfo &Loops = Analyses.getResult<LoopAnalysis>(F);
    // One change may allow another, so go on until there is none.
    for (bool HasChanged = true; HasChanged;) {
      HasChanged = fold(F);
      for (Loop *L : Loops.getLoopsInPreorder())
        HasChanged |= hoist(*L);
    }
    // No block or branch has changed.
    return PreservedAnalyses::allInSet<CFGAnalyses>();
  }
};

} // namespace

static bool addPass(StringRef Name, FunctionPassManager &Passes,
                    ArrayRef<PassBuilder::PipelineElement>) {
  if (Name != "fold-and-hoist")
    return false;
  Passes.addPass(LoopSimplifyPass()); // Gives each loop a block before it, its preheader.
  Passes.addPass(FoldAndHoistPass());
  return true;
}

/// `opt` calls this when it loads the plug-in.
extern "C" PassPluginLibraryInfo llvmGetPassPluginInfo() {
  return {LLVM_PLUGIN_API_VERSION, "FoldAndHoist", "1",
          [](PassBuilder &Builder) { Builder.registerPipelineParsingCallback(addPass); }};
}
