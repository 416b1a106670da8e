// Function multiversioning. A program must run on the oldest x86-64, whose vectors have 128 bits.
// A function with a loop that may be vectorised gets a twin that is compiled for AVX2:
//
//   define @f(%x) {
//     if (@setlan_fast_uses_vectors) return @f.avx2(%x)
//     ...
//
// The twin may not fuse a product with a sum, and LLVM never reorders a sum of floats, so both give
// the same bits.
#include "CodeGen/Runtime.h"
#include "Driver/Passes/Passes.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/Cloning.h"

namespace setlan::driver {

/// What runtime/platform/x86_64/Cpu.cpp has tested for, if the runtime uses vectors.
constexpr llvm::StringLiteral Features = "+avx2,+bmi,+bmi2,+popcnt";
constexpr unsigned VectorBits = 256;

static bool anyInnermostLoop(llvm::Function &F, llvm::function_ref<bool(llvm::Loop &)> Holds) {
  llvm::DominatorTree Dominators(F);
  llvm::LoopInfo Loops(Dominators);
  return llvm::any_of(Loops.getLoopsInPreorder(),
                      [&](llvm::Loop *L) { return L->isInnermost() && Holds(*L); });
}

static bool anyInstruction(llvm::Loop &L, llvm::function_ref<bool(llvm::Instruction &)> Holds) {
  return llvm::any_of(L.blocks(), [&](llvm::BasicBlock *B) { return llvm::any_of(*B, Holds); });
}

/// A twin doubles the time to compile. A loop that is entered only once does not earn that: it is
/// short, or it waits for memory.
static bool isPromising(llvm::Loop &L, const BlockSet &RunOnce) {
  auto IsCall = [](llvm::Instruction &I) {
    return llvm::isa<llvm::CallInst>(I) && !llvm::isa<llvm::IntrinsicInst>(I);
  };
  return !RunOnce.contains(L.getLoopPredecessor()) && L.getExitingBlock() &&
         !anyInstruction(L, IsCall);
}

static bool hasWideVectors(llvm::Loop &L) {
  auto IsWide = [](llvm::Value *Operand) {
    auto *Vector = llvm::dyn_cast<llvm::FixedVectorType>(Operand->getType());
    return Vector && Vector->getPrimitiveSizeInBits() >= VectorBits;
  };
  return anyInstruction(L,
                        [&](llvm::Instruction &I) { return llvm::any_of(I.operands(), IsWide); });
}

/// AVX2 would change how a vector is passed.
static bool passesVectors(const llvm::Function &F) {
  return !F.isIntrinsic() && llvm::any_of(F.getFunctionType()->subtypes(),
                                          [](llvm::Type *Ty) { return Ty->isVectorTy(); });
}

void Multiversioning::addTwins(llvm::Module &M) {
  bool HasTwins = M.getNamedValue(rt::UsesVectorsSymbol) != nullptr;
  if (HasTwins || llvm::any_of(M, passesVectors))
    return;
  BlockSet RunOnce = findBlocksThatRunOnce(M);
  for (llvm::Function *F : llvm::to_vector(llvm::make_pointer_range(M))) {
    // The address of a label would lead from the twin into the original.
    bool HasLabels = llvm::any_of(*F, [](llvm::BasicBlock &B) { return B.hasAddressTaken(); });
    if (F->isDeclaration() || F->hasOptNone() || F->isVarArg() || HasLabels ||
        !anyInnermostLoop(*F, [&](llvm::Loop &L) { return isPromising(L, RunOnce); }))
      continue;
    llvm::ValueToValueMapTy Unused;
    llvm::Function *Twin = llvm::CloneFunction(F, Unused);
    Twin->setName(F->getName() + ".avx2");
    StringRef Own = F->getFnAttribute("target-features").getValueAsString();
    Twin->addFnAttr("target-features", (Own + (Own.empty() ? "" : ",") + Features).str());
    // Nothing calls it yet, and it must not be deleted for that.
    Twin->setLinkage(llvm::GlobalValue::ExternalLinkage);
    Twins.emplace_back(F, Twin);
  }
}

static void dispatch(llvm::Function &F, llvm::Function &Twin) {
  // A recursion need not ask again.
  for (llvm::User *User : llvm::to_vector(F.users()))
    if (auto *Call = llvm::dyn_cast<llvm::CallInst>(User);
        Call && Call->getFunction() == &Twin && Call->getCalledFunction() == &F)
      Call->setCalledFunction(&Twin);

  llvm::BasicBlock &Entry = F.getEntryBlock();
  llvm::IRBuilder<> B(&Entry, Entry.getFirstNonPHIOrDbgOrAlloca());
  llvm::Value *Flag = F.getParent()->getOrInsertGlobal(rt::UsesVectorsSymbol, B.getInt8Ty());
  llvm::Value *UsesVectors = B.CreateIsNotNull(B.CreateLoad(B.getInt8Ty(), Flag), "has.avx2");
  llvm::Instruction *End =
      llvm::SplitBlockAndInsertIfThen(UsesVectors, B.GetInsertPoint(), /*Unreachable=*/true);
  B.SetInsertPoint(End);
  if (llvm::DISubprogram *Description = F.getSubprogram())
    B.SetCurrentDebugLocation(llvm::DILocation::get(F.getContext(), 0, 0, Description));
  SmallVector<llvm::Value *> Arguments(llvm::make_pointer_range(F.args()));
  llvm::CallInst *Call = B.CreateCall(&Twin, Arguments);
  Call->setCallingConv(Twin.getCallingConv());
  // Some say how an argument is passed.
  Call->setAttributes(Twin.getAttributes().removeFnAttributes(F.getContext()));
  B.CreateRet(Call->getType()->isVoidTy() ? nullptr : Call);
  End->eraseFromParent();
}

void Multiversioning::keepVectorizedTwins() {
  for (auto &[Original, Twin] : Twins) {
    auto *F = llvm::cast_or_null<llvm::Function>(Original);
    if (F && F->getFunctionType() == Twin->getFunctionType() &&
        anyInnermostLoop(*Twin, hasWideVectors)) {
      Twin->setLinkage(llvm::GlobalValue::InternalLinkage);
      dispatch(*F, *Twin);
    } else {
      Twin->eraseFromParent();
    }
  }
}

} // namespace setlan::driver
