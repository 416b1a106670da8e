// LLVM takes a struct value apart into one register for each field, in a time that grows faster
// than their number. So a large record gets a home in memory, and is passed by its address.
//
//   before:  %r = load %R, ptr %a             after:  call void @copy(ptr %home, ptr %a, i64 4800)
//            %s = call %R @f(%R %r)                   call void @f(ptr %home, ptr %result)
#include "CodeGen/LargeValues.h"

#include "CodeGen/TypeLowering.h"

#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/IRBuilder.h"

namespace setlan::codegen {

bool isLargeValue(llvm::Type *Ty, const llvm::Module &M) {
  constexpr uint64_t MostBytesInRegisters = 512;
  return Ty->isStructTy() && M.getDataLayout().getTypeAllocSize(Ty) > MostBytesInRegisters;
}

namespace {

class Rewriter {
public:
  explicit Rewriter(llvm::Module &M) : M(M), B(M.getContext()) {}

  void rewrite(llvm::Function *Old) {
    Homes.clear();
    FreeHomes.clear();
    llvm::Function *F = withAddressesInSignature(Old);
    SmallVector<llvm::Instruction *> Large;
    for (llvm::BasicBlock *Block : llvm::ReversePostOrderTraversal(F))
      for (llvm::Instruction &I : *Block)
        if (isLarge(&I) || llvm::any_of(I.operands(), [&](llvm::Value *V) { return isLarge(V); }))
          Large.push_back(&I);
    for (llvm::Instruction *I : Large) {
      B.SetInsertPoint(I);
      replace(I);
      freeOperands(I);
    }
    for (auto [Phi, Arriving] : std::exchange(Phis, {}))
      for (auto [Incoming, From] : llvm::zip_equal(Phi->incoming_values(), Phi->blocks())) {
        B.SetInsertPoint(From->getTerminator());
        copy(Arriving, Incoming);
      }
    for (llvm::Instruction *I : Large)
      I->dropAllReferences();
    for (llvm::Instruction *I : Large)
      I->eraseFromParent();
    if (F != Old)
      Old->eraseFromParent();
  }

private:
  bool isLarge(llvm::Value *V) const { return isLargeValue(V->getType(), M); }

  /// A large result is written to the address in a new last parameter.
  llvm::FunctionType *withAddresses(llvm::FunctionType *Old) {
    SmallVector<llvm::Type *> Parameters;
    for (llvm::Type *Ty : Old->params())
      Parameters.push_back(isLargeValue(Ty, M) ? B.getPtrTy() : Ty);
    if (!isLargeValue(Old->getReturnType(), M))
      return llvm::FunctionType::get(Old->getReturnType(), Parameters, Old->isVarArg());
    Parameters.push_back(B.getPtrTy());
    return llvm::FunctionType::get(B.getVoidTy(), Parameters, false);
  }

  llvm::Function *withAddressesInSignature(llvm::Function *Old) {
    llvm::FunctionType *Signature = withAddresses(Old->getFunctionType());
    if (Signature == Old->getFunctionType())
      return Old;
    llvm::Function *New = llvm::Function::Create(Signature, Old->getLinkage(), "", M);
    New->takeName(Old);
    New->copyAttributesFrom(Old);
    New->setSubprogram(Old->getSubprogram());
    New->splice(New->begin(), Old);
    Old->replaceAllUsesWith(New);
    for (auto [Before, After] : llvm::zip_first(Old->args(), New->args())) {
      After.takeName(&Before);
      if (isLarge(&Before))
        Homes[&Before] = &After;
      else
        Before.replaceAllUsesWith(&After);
    }
    return New;
  }

  llvm::Value *allocate(llvm::Type *Ty) {
    if (!FreeHomes[Ty].empty())
      return FreeHomes[Ty].pop_back_val();
    llvm::BasicBlock &Entry = B.GetInsertBlock()->getParent()->getEntryBlock();
    return llvm::IRBuilder<>(&Entry, Entry.begin()).CreateAlloca(Ty, nullptr, "home");
  }

  llvm::Value *homeOf(llvm::Value *V) {
    llvm::Value *&Home = Homes[V];
    if (auto *Constant = llvm::dyn_cast<llvm::Constant>(V); Constant && !Home)
      Home = privateConstant(M, Constant, "record");
    else if (!Home)
      Home = allocate(V->getType());
    return Home;
  }

  /// Keeps frames small: a home whose only reader is done serves again.
  void freeOperands(llvm::Instruction *I) {
    if (llvm::isa<llvm::PHINode>(I))
      return;
    for (llvm::Value *Operand : I->operands())
      if (auto *Made = llvm::dyn_cast<llvm::Instruction>(Operand);
          Made && isLarge(Made) && Made->hasOneUse() && Made->getParent() == I->getParent() &&
          Homes.lookup(Made) != Homes.lookup(I))
        FreeHomes[Made->getType()].push_back(Homes.lookup(Made));
  }

  /// A call that LLVM does not look into, or it would take the copy apart again.
  void copyBytes(llvm::Value *To, llvm::Value *From, llvm::Type *Ty) {
    if (!Copy) {
      auto *Signature = llvm::FunctionType::get(
          B.getVoidTy(), {B.getPtrTy(), B.getPtrTy(), B.getInt64Ty()}, false);
      Copy = llvm::Function::Create(Signature, llvm::GlobalValue::InternalLinkage, "copy", M);
      Copy->addFnAttr(llvm::Attribute::NoInline);
      llvm::IRBuilder<> Body(llvm::BasicBlock::Create(M.getContext(), "entry", Copy));
      Body.CreateMemCpy(Copy->getArg(0), {}, Copy->getArg(1), {}, Copy->getArg(2));
      Body.CreateRetVoid();
    }
    B.CreateCall(Copy, {To, From, B.getInt64(M.getDataLayout().getTypeAllocSize(Ty))});
  }

  void copy(llvm::Value *To, llvm::Value *V) {
    if (isLarge(V))
      copyBytes(To, homeOf(V), V->getType());
    else
      B.CreateStore(V, To);
  }

  /// Gives `I` the value that is at `From`.
  void loadInto(llvm::Instruction *I, llvm::Value *From) {
    if (isLarge(I))
      copyBytes(homeOf(I), From, I->getType());
    else
      I->replaceAllUsesWith(B.CreateLoad(I->getType(), From));
  }

  llvm::Value *addressOfField(llvm::Value *Whole, ArrayRef<unsigned> Path) {
    SmallVector<llvm::Value *> Indexes = {B.getInt32(0)};
    for (unsigned Index : Path)
      Indexes.push_back(B.getInt32(Index));
    return B.CreateInBoundsGEP(Whole->getType(), homeOf(Whole), Indexes);
  }

  void replaceInsertion(llvm::InsertValueInst *Insert) {
    // A record is built field by field, in one home.
    auto *Before = llvm::dyn_cast<llvm::Instruction>(Insert->getAggregateOperand());
    if (Before && Before->hasOneUse() && Before->getParent() == Insert->getParent())
      Homes[Insert] = Homes.lookup(Before);
    else
      copy(homeOf(Insert), Insert->getAggregateOperand());
    copy(addressOfField(Insert, Insert->getIndices()), Insert->getInsertedValueOperand());
  }

  void replaceCall(llvm::CallInst *Old) {
    SmallVector<llvm::Value *> Arguments;
    for (llvm::Value *Argument : Old->args())
      Arguments.push_back(isLarge(Argument) ? homeOf(Argument) : Argument);
    if (isLarge(Old))
      Arguments.push_back(homeOf(Old));
    llvm::CallInst *New =
        B.CreateCall(withAddresses(Old->getFunctionType()), Old->getCalledOperand(), Arguments);
    New->setTailCallKind(Old->getTailCallKind());
    if (!isLarge(Old))
      Old->replaceAllUsesWith(New);
  }

  void replace(llvm::Instruction *I) {
    if (auto *Load = llvm::dyn_cast<llvm::LoadInst>(I)) {
      loadInto(Load, Load->getPointerOperand());
    } else if (auto *Store = llvm::dyn_cast<llvm::StoreInst>(I)) {
      copy(Store->getPointerOperand(), Store->getValueOperand());
    } else if (auto *Extract = llvm::dyn_cast<llvm::ExtractValueInst>(I)) {
      loadInto(Extract, addressOfField(Extract->getAggregateOperand(), Extract->getIndices()));
    } else if (auto *Insert = llvm::dyn_cast<llvm::InsertValueInst>(I)) {
      replaceInsertion(Insert);
    } else if (auto *Call = llvm::dyn_cast<llvm::CallInst>(I)) {
      replaceCall(Call);
    } else if (auto *Phi = llvm::dyn_cast<llvm::PHINode>(I)) {
      // Earlier blocks write to this, so it cannot be a home that they may be using.
      FreeHomes.clear();
      B.SetInsertPoint(Phi->getParent(), Phi->getParent()->getFirstInsertionPt());
      Phis.emplace_back(Phi, allocate(Phi->getType()));
      loadInto(Phi, Phis.back().second);
    } else {
      copy(std::prev(I->getFunction()->arg_end()),
           llvm::cast<llvm::ReturnInst>(I)->getReturnValue());
      B.CreateRetVoid();
    }
  }

  llvm::Module &M;
  llvm::IRBuilder<> B;
  llvm::Function *Copy = nullptr;
  llvm::DenseMap<llvm::Value *, llvm::Value *> Homes;
  llvm::DenseMap<llvm::Type *, SmallVector<llvm::Value *>> FreeHomes;
  /// Each with the place where the blocks before it leave their value.
  SmallVector<std::pair<llvm::PHINode *, llvm::Value *>> Phis;
};

} // namespace

void keepLargeValuesInMemory(llvm::Module &M) {
  Rewriter Pass(M);
  for (llvm::Function *F : llvm::to_vector(llvm::make_pointer_range(M)))
    if (!F->isDeclaration())
      Pass.rewrite(F);
}

} // namespace setlan::codegen
