// Division by invariant integers using multiplication. LLVM does this for a constant divisor. Here
// the divisor only stays the same through a nest of loops, so its reciprocal is worked out before
// them, by one division.
//
// With M = floor((2^64 - 1) / d), the product (n + 1) * M / 2^64 is less than (n + 1) / d, but for
// 32-bit n and d by less than 1 / d. So its integer part is floor(n / d).
#include "Driver/Passes/InvariantDivisors.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"

namespace setlan::driver {

static bool isDivisionByVariable(const llvm::Instruction &I) {
  bool Divides =
      I.getOpcode() == llvm::Instruction::UDiv || I.getOpcode() == llvm::Instruction::URem;
  return Divides && I.getType()->isIntegerTy(32) && !llvm::isa<llvm::Constant>(I.getOperand(1));
}

/// The outermost loop around `Division` in which its divisor does not change, or null if that is
/// only the innermost: one loop alone often ends too soon to pay for the reciprocal.
static llvm::Loop *loopToHoistFrom(llvm::Instruction &Division, const llvm::LoopInfo &Loops) {
  llvm::Loop *Found = nullptr;
  llvm::Loop *Innermost = Loops.getLoopFor(Division.getParent());
  for (llvm::Loop *Around = Innermost; Around && Around->isLoopInvariant(Division.getOperand(1));
       Around = Around->getParentLoop())
    Found = Around;
  return Found == Innermost ? nullptr : Found;
}

static llvm::Value *emitReciprocal(llvm::Value *Divisor, llvm::BasicBlock &Before) {
  llvm::IRBuilder<> B(Before.getTerminator());
  // The loops may never divide by it, so it may be 0, or have no value yet.
  llvm::Value *Wide = B.CreateZExt(B.CreateFreeze(Divisor), B.getInt64Ty());
  llvm::Value *Positive = B.CreateBinaryIntrinsic(llvm::Intrinsic::umax, Wide, B.getInt64(1));
  return B.CreateUDiv(B.getInt64(UINT64_MAX), Positive, "reciprocal");
}

static void multiplyInstead(llvm::Instruction &Division, llvm::Value *Reciprocal) {
  llvm::IRBuilder<> B(&Division);
  llvm::Value *Dividend = Division.getOperand(0);
  llvm::Value *Next = B.CreateNUWAdd(B.CreateZExt(Dividend, B.getInt64Ty()), B.getInt64(1));
  llvm::Value *Product = B.CreateNUWMul(B.CreateZExt(Next, B.getInt128Ty()),
                                        B.CreateZExt(Reciprocal, B.getInt128Ty()));
  llvm::Value *Result = B.CreateTrunc(B.CreateLShr(Product, 64), B.getInt32Ty(), "quotient");
  if (Division.getOpcode() == llvm::Instruction::URem)
    Result = B.CreateSub(Dividend, B.CreateMul(Result, Division.getOperand(1)), "remainder");
  Division.replaceAllUsesWith(Result);
  Division.eraseFromParent();
}

static void multiplyByReciprocals(llvm::Function &F) {
  llvm::SmallVector<llvm::Instruction *> Divisions;
  for (llvm::Instruction &I : llvm::instructions(F))
    if (isDivisionByVariable(I))
      Divisions.push_back(&I);
  if (Divisions.empty())
    return;

  llvm::DominatorTree Dominators(F);
  llvm::LoopInfo Loops(Dominators);
  llvm::DenseMap<std::pair<llvm::Value *, llvm::Loop *>, llvm::Value *> Reciprocals;
  for (llvm::Instruction *Division : Divisions) {
    llvm::Loop *Nest = loopToHoistFrom(*Division, Loops);
    if (!Nest || !Nest->getLoopPredecessor())
      continue;
    llvm::Value *Divisor = Division->getOperand(1);
    llvm::Value *&Reciprocal = Reciprocals[{Divisor, Nest}];
    if (!Reciprocal)
      Reciprocal = emitReciprocal(Divisor, *Nest->getLoopPredecessor());
    multiplyInstead(*Division, Reciprocal);
  }
}

void multiplyByReciprocals(llvm::Module &M) {
  // A machine with narrower addresses has no instruction for the high half of the product.
  if (M.getDataLayout().getPointerSizeInBits() < 64)
    return;
  for (llvm::Function &F : M)
    if (!F.hasOptNone())
      multiplyByReciprocals(F);
}

} // namespace setlan::driver
