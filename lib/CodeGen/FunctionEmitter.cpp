#include "CodeGen/FunctionEmitter.h"
#include "Translation.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;

FunctionEmitter::FunctionEmitter(ModuleEmitter &Shared, llvm::Function *F)
    : Shared(Shared), Types(Shared.Types), F(F),
      B(F->getContext(), llvm::ConstantFolder(),
        llvm::IRBuilderCallbackInserter([this](llvm::Instruction *I) {
          if (InstructionOrigins *Origins = this->Shared.Opts.Origins)
            (*Origins)[I] = Loc;
        })) {
  B.SetInsertPoint(BasicBlock::Create(F->getContext(), "entry", F));
}

void FunctionEmitter::emitFunction(const core::Function &Source) {
  IsEntry = &Source == Shared.P.Entry;
  IsHot = !IsEntry;
  if (Shared.Debug)
    DebugScope = Shared.Debug->describeFunction(Source, F);
  // Without a line, a debugger counts these stores as the function's prologue.
  Loc = Source.Loc;
  for (auto [Parameter, Argument] : llvm::zip_equal(Source.Parameters, F->args())) {
    Argument.setName(Parameter->Name + ".argument");
    Slot Variable = declare(Parameter, Argument.getArgNo() + 1);
    store(Variable, &Argument);
    releaseAtEndOfScope(Variable);
  }

  setLocation(Source.Body->Loc);
  Value Result = emit(Source.Body);
  llvm::Value *Returned = take(Result);
  popCleanups(0);
  if (ProgramEnd)
    enterBlock(ProgramEnd);
  if (IsEntry)
    releaseGlobals();
  if (F->getReturnType()->isVoidTy())
    B.CreateRetVoid();
  else if (Result.Ty == Source.Ty->Element)
    B.CreateRet(Returned);
  else // No front end lets this be reached, but Core that is written by hand may.
    fail({trAtRunTime("the function {0} ended without a result"), Source.Name});
  finishFunction();
}

void FunctionEmitter::releaseGlobals() {
  constexpr size_t MostOneByOne = 16;
  if (!Shared.Opts.Optimize || Shared.OwningGlobals.size() <= MostOneByOne) {
    for (Slot Global : Shared.OwningGlobals)
      release(Global);
    return;
  }
  SmallVector<llvm::Constant *> Owners;
  for (Slot Global : Shared.OwningGlobals)
    Owners.push_back(llvm::ConstantStruct::getAnon(
        {llvm::cast<llvm::Constant>(Global.Address), Types.info(Global.Ty)}));
  call(RUNTIME(setlan_fast_release_all),
       {privateConstant(Shared.M, constantList(Owners), "owners"), B.getInt64(Owners.size())});
}

void FunctionEmitter::finishFunction() {
  for (BasicBlock *Rare : RareBlocks)
    Rare->moveAfter(&F->back());
  llvm::EliminateUnreachableBlocks(*F);
  // What could not be outlined, and is this large, would take LLVM minutes.
  constexpr unsigned MostInstructionsToOptimize = 20'000;
  if (Shared.Opts.Optimize && F->getInstructionCount() > MostInstructionsToOptimize) {
    F->addFnAttr(llvm::Attribute::NoInline);
    F->addFnAttr(llvm::Attribute::OptimizeNone);
  }
}

void FunctionEmitter::setLocation(SourceLoc Where) {
  Loc = Where;
  if (DebugScope)
    B.SetCurrentDebugLocation(Shared.Debug->location(Where, DebugScope));
}

Value FunctionEmitter::emit(const Node *N) {
  SourceLoc Outer = Loc;
  setLocation(N->Loc);
  Value Result = dispatch(N);
  // What follows a statement belongs to its line, or stepping would jump back.
  if (!N->Ty->is(TypeKind::Unit) || N->is(Op::Call))
    setLocation(Outer);
  return Result;
}

OperandValues FunctionEmitter::emitOperands(const Node *N, ArrayRef<Node *> Operands) {
  llvm::SmallPtrSet<const core::Variable *, 4> Moved;
  for (const Node *Operand : Operands)
    if (borrowsByAddress() && Operand->base()->IsLastUse)
      Moved.insert(Operand->root());

  OperandValues Results(Operands);
  for (bool Late : {false, true}) {
    for (auto [Operand, Result] : llvm::zip_equal(Operands, Results.All)) {
      if (N->readsLate(Operand) != Late)
        continue;
      Result = emit(Operand);
      // Another operand may move the variable that this borrows from, or change it by a call.
      const core::Variable *Root = Operand->root();
      if (Root && (Moved.contains(Root) || (Root->IsGlobal && N->HasCall)))
        Result = own(Result);
    }
  }
  setLocation(N->Loc);
  return Results;
}

Value FunctionEmitter::finish(const Node *N, llvm::Value *Result, ArrayRef<Value> Operands) {
  for (Value Operand : Operands)
    discard(Operand);
  if (N->Ty->is(TypeKind::Unit))
    return unit();
  if (!Result->hasName() && llvm::isa<llvm::Instruction>(Result))
    Result->setName(core::spell(N->Code));
  return adopt(Result, N->Ty);
}

void FunctionEmitter::enterBlock(BasicBlock *Block) {
  if (!B.GetInsertBlock()->getTerminator())
    B.CreateBr(Block);
  Block->insertInto(F);
  B.SetInsertPoint(Block);
}

void FunctionEmitter::ifRarely(llvm::Value *Condition, const Twine &Name,
                               llvm::function_ref<void()> Rare) {
  BasicBlock *Then = RareBlocks.emplace_back(createBlock(Name));
  BasicBlock *After = createBlock("ok");
  B.CreateCondBr(Condition, Then, After,
                 Shared.Opts.Optimize
                     ? llvm::MDBuilder(B.getContext()).createUnlikelyBranchWeights()
                     : nullptr);
  enterBlock(Then);
  Rare();
  enterBlock(After);
}

llvm::AllocaInst *FunctionEmitter::createAlloca(llvm::Type *Ty, const Twine &Name) {
  BasicBlock &Entry = F->getEntryBlock();
  llvm::IRBuilder<> AtTop(&Entry,
                          LastAlloca ? std::next(LastAlloca->getIterator()) : Entry.begin());
  return LastAlloca = AtTop.CreateAlloca(Ty, nullptr, Name);
}

llvm::Value *FunctionEmitter::spill(llvm::Value *IR, const Twine &Name) {
  llvm::Value *Address = createAlloca(IR->getType(), Name);
  B.CreateStore(IR, Address);
  return Address;
}

llvm::Value *FunctionEmitter::call(const RuntimeFunction &Callee,
                                   ArrayRef<llvm::Value *> Arguments) {
  SmallVector<llvm::Value *> All(Arguments);
  if (Callee.takesPlace())
    All.push_back(Shared.place(Loc));
  auto [Call, Result] = createCall(B, Callee, All);
  if (Shared.Opts.Optimize)
    Call->getCalledFunction()->setDoesNotThrow();
  if (Shared.Opts.Optimize && IsHot)
    Call->addFnAttr(llvm::Attribute::get(B.getContext(), HotCallAttribute));
  return Result;
}

void FunctionEmitter::fail(const RuntimeFunction &Callee, ArrayRef<llvm::Value *> Arguments) {
  call(Callee, Arguments);
  llvm::Function *Declared = Shared.M.getFunction(Callee.Name);
  Declared->setDoesNotReturn();
  Declared->addFnAttr(llvm::Attribute::Cold);
  B.CreateUnreachable();
}

void FunctionEmitter::fail(const core::Failure &Message) {
  fail(RUNTIME(setlan_fail), {Shared.cString(Message.Sentence), Shared.cString(Message.Subject)});
}

void FunctionEmitter::failUnless(llvm::Value *Condition, const core::Failure &Message) {
  ifRarely(B.CreateNot(Condition, "fails"), "failed", [&] { fail(Message); });
}

} // namespace setlan::codegen
