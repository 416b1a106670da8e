#include "CodeGen/FunctionEmitter.h"
#include "Basic/Thresholds.h"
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
  if (Shared.Debug)
    Scopes = Shared.Debug->describeFunction(Source, F);
  // Without a line, a debugger counts what receives the arguments as the function's prologue.
  Loc = Source.Loc;
  receiveArguments(Source);
  if (Shared.Watch && !IsEntry && !Source.IsGenerated)
    watchCall(Source);

  setLocation(Source.Body->Loc);
  Value Result = emit(Source.Body);
  const core::Type *Wanted = Source.Ty->Element;
  llvm::Value *Returned = nullptr;
  if (Result.Ty == Wanted)
    Returned = giveResult(Result);
  else
    discard(Result);
  popCleanups(0);
  if (ProgramEnd)
    enterBlock(ProgramEnd);
  if (IsEntry)
    releaseGlobals();
  if (Result.Ty == Wanted || Wanted->is(TypeKind::Unit)) {
    B.CreateRet(Returned);
  } else { // No front end lets this be reached, but Core that is written by hand may.
    setLocation(Source.Loc);
    fail({trAtRunTime("the function {0} ended without a result"), Source.Name});
  }
  finishFunction();
}

void FunctionEmitter::releaseGlobals() {
  const size_t MostOneByOne = threshold(16, 1);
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
}

void FunctionEmitter::setLocation(core::Origin Where) {
  Loc = Where;
  if (Shared.Debug)
    B.SetCurrentDebugLocation(Shared.Debug->location(Where, Scopes.at(Where)));
}

Value FunctionEmitter::emit(const Node *N) {
  core::Origin Outer = Loc;
  setLocation(N->Loc);
  Value Result = dispatch(N);
  // What follows a statement belongs to its line, or stepping would jump back. But a source map
  // must give the jump at the end of a loop to the loop.
  if (!N->Ty->is(TypeKind::Unit) || N->is(Op::Call) || Shared.Opts.Ranges)
    setLocation(Outer);
  return Result;
}

OperandValues FunctionEmitter::emitOperands(const Node *N, ArrayRef<Node *> Operands) {
  llvm::SmallPtrSet<const core::Variable *, 4> Moved;
  for (const Node *Operand : Operands)
    if (Operand->base()->IsLastUse)
      Moved.insert(Operand->root());

  // A borrowed value is an address, whose contents another operand might change.
  auto MayBeLost = [&](const Node *Operand) {
    const core::Variable *Root = Operand->root();
    if (!Root)
      return false;
    // `last-use` keeps a variable alive only for the sake of a part that has counts.
    bool IsUnprotectedPart = Root->Ty->IsManaged && !Operand->Ty->IsManaged;
    return Moved.contains(Root) || (Root->IsGlobal && N->HasCall) || IsUnprotectedPart;
  };

  OperandValues Results(Operands);
  for (bool Late : {false, true}) {
    for (auto [Operand, Result] : llvm::zip_equal(Operands, Results.All)) {
      if (N->readsLate(Operand) != Late)
        continue;
      Result = emit(Operand);
      if (MayBeLost(Operand))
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

static SmallVector<llvm::Value *> argumentsOf(ArrayRef<llvm::Value *> Before,
                                              const OperandValues &Given,
                                              ArrayRef<llvm::Value *> After) {
  SmallVector<llvm::Value *> Arguments(Before);
  for (Value Operand : Given.All)
    Arguments.push_back(Operand.IR);
  llvm::append_range(Arguments, After);
  return Arguments;
}

Value FunctionEmitter::ask(const Node *N, const RuntimeFunction &Callee,
                           ArrayRef<llvm::Value *> Before, ArrayRef<llvm::Value *> After) {
  OperandValues Given = emitOperands(N);
  return finish(N, call(Callee, argumentsOf(Before, Given, After)), Given.All);
}

Value FunctionEmitter::build(const Node *N, const RuntimeFunction &Callee,
                             ArrayRef<llvm::Value *> After) {
  OperandValues Given = emitOperands(N);
  Value Result = storageFor(N);
  call(Callee, argumentsOf(Result.IR, Given, After));
  return finishIn(Result, Given.All);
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

llvm::Value *FunctionEmitter::call(const RuntimeFunction &Callee,
                                   ArrayRef<llvm::Value *> Arguments) {
  SmallVector<llvm::Value *> All(Arguments);
  if (Callee.takesPlace())
    All.push_back(Shared.place(Loc));
  return createCall(B, Callee, All);
}

void FunctionEmitter::fail(const core::Failure &Message) {
  RuntimeFunction Fail = RUNTIME(setlan_fail);
  call(Fail, {Shared.cString(Message.Sentence), Shared.cString(Message.Subject)});
  llvm::Function *Declared = Shared.M.getFunction(Fail.Name);
  Declared->setDoesNotReturn();
  Declared->addFnAttr(llvm::Attribute::Cold);
  B.CreateUnreachable();
}

void FunctionEmitter::failUnless(llvm::Value *Condition, const core::Failure &Message) {
  ifRarely(B.CreateNot(Condition, "fails"), "failed", [&] { fail(Message); });
}

} // namespace setlan::codegen
