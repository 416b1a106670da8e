#include "CodeGen/FunctionEmitter.h"

#include "llvm/IR/MDBuilder.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

namespace setlan::codegen {

using core::Op;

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
  IsHot = &Source != Shared.P.Entry;
  if (!IsHot)
    ProgramEnd = createBlock("program.end");
  if (Shared.Debug)
    DebugScope = Shared.Debug->describeFunction(Source, F);
  // Without a line, a debugger counts these stores as the function's prologue.
  Loc = Source.Loc;
  for (auto [Parameter, Argument] : llvm::zip_equal(Source.Parameters, F->args())) {
    Argument.setName(Parameter->Name + ".argument");
    Cleanups.push_back(declare(Parameter, Argument.getArgNo() + 1));
    store(Cleanups.back(), &Argument);
  }
  setLocation(Source.Body->Loc);
  Value Result = emit(Source.Body);
  bool ReturnsValue = !F->getReturnType()->isVoidTy();
  llvm::Value *Returned = ReturnsValue && Result.Ty == Source.Ty->Element ? take(Result) : nullptr;
  popCleanups(0);
  if (ProgramEnd) {
    enterBlock(ProgramEnd);
    for (Slot Global : Shared.OwningGlobals)
      releaseSlot(Global);
  }
  if (!ReturnsValue)
    B.CreateRetVoid();
  else if (Returned)
    B.CreateRet(Returned);
  else
    B.CreateUnreachable(); // Every path has returned already.
  finishFunction();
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
  if (!N->Ty->is(core::TypeKind::Unit) || N->is(Op::Call))
    setLocation(Outer);
  return Result;
}

Value FunctionEmitter::dispatch(const Node *N) {
  switch (N->Code) {
  case Op::Int:
  case Op::Float:
  case Op::String:
  case Op::Zero:
  case Op::FunctionRef:
    // Only a string has a count, which someone must raise before they lower it.
    return {constantOf(N), N->Ty, N->Ty->IsManaged && !N->is(Op::String)};
  case Op::Read:
    return emitRead(N);
  case Op::Field:
  case Op::Index:
  case Op::Guard:
    return emitPart(N);
  case Op::Assign:
  case Op::Append:
    return emitAssign(N);
  case Op::Drop:
    releaseSlot(slotOf(N->Var));
    clear(slotOf(N->Var));
    return unit();
  case Op::Block:
    return emitBlock(N);
  case Op::If:
    return emitIf(N);
  case Op::And:
  case Op::Or:
    return emitShortCircuit(N);
  case Op::Loop:
    return emitLoop(N);
  case Op::ForEach:
    return emitForEach(N);
  case Op::ForRange:
    return emitForRange(N);
  case Op::Break:
  case Op::Continue:
  case Op::Return:
    return emitJump(N);
  case Op::Call:
  case Op::CallValue:
    return emitCall(N);
  case Op::Once:
    return emitOnce(N);
  case Op::Outline:
    return emitOutline(N);
  case Op::Add:
  case Op::Sub:
  case Op::Mul:
  case Op::FloorDiv:
  case Op::FloorMod:
  case Op::TruncDiv:
  case Op::TruncMod:
  case Op::FloatDiv:
  case Op::Power:
  case Op::Negate:
    return emitArithmetic(N);
  case Op::Convert:
    return emitConvert(N);
  case Op::Not:
    return {B.CreateNot(emit(N->operand(0)).IR, "not"), N->Ty};
  case Op::Equal:
  case Op::NotEqual:
  case Op::Less:
  case Op::LessEqual:
  case Op::Greater:
  case Op::GreaterEqual:
    return emitComparison(N);
  case Op::ArrayOf:
    return emitArrayOf(N);
  case Op::BigLiteral:
  case Op::Repeat:
  case Op::Concat:
  case Op::RecordOf:
  case Op::LiveMember:
  case Op::Size:
    return emitData(N);
  case Op::SetOf:
    return emitSetOf(N);
  case Op::Union:
  case Op::Intersection:
  case Op::Difference:
  case Op::Contains:
  case Op::IsSubset:
    return N->operand(1)->Ty->isIntSet() ? emitIntSetOperation(N) : emitAnySetOperation(N);
  case Op::Min:
  case Op::Max:
  case Op::Map:
  case Op::Insert:
  case Op::Erase:
  case Op::IsEmpty:
  case Op::SizeOf:
  case Op::IsEmptyOf:
  case Op::MinOf:
  case Op::MaxOf:
  case Op::CheckMap:
  case Op::UniteShifted:
  case Op::HasShifted:
    return emitIntSetOperation(N);
  case Op::Gather:
  case Op::Seal:
  case Op::Range:
  case Op::Product:
    return emitAnySetOperation(N);
  case Op::Flush:
    return finish(N, callRuntime("flush", nullptr, {}));
  case Op::Print:
  case Op::ToString:
  case Op::Scan:
  case Op::ReadInput:
    return emitInputOutput(N);
  }
  llvm_unreachable("unknown operation");
}

FunctionEmitter::Values FunctionEmitter::emitOperands(const Node *N, size_t Count) {
  ArrayRef<Node *> Operands = N->Operands.take_front(Count);
  Values Results(Operands.size());
  for (bool Late : {false, true}) {
    for (auto [Operand, Result] : llvm::zip_equal(Operands, Results)) {
      if (N->readsLate(Operand) != Late)
        continue;
      Result = emit(Operand);
      // A call in another operand may change the global that this borrows from.
      if (const core::Variable *Root = Operand->root(); Root && Root->IsGlobal && N->HasCall)
        Result = {take(Result), Result.Ty, true};
    }
  }
  setLocation(N->Loc);
  return Results;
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

llvm::Value *FunctionEmitter::spill(Value V) {
  Slot Copy = {createAlloca(V.IR->getType(), "spill"), V.Ty};
  store(Copy, V.IR);
  return Copy.Address;
}

llvm::Value *FunctionEmitter::callRuntime(const Twine &Name, llvm::Type *Result,
                                          ArrayRef<llvm::Value *> Arguments) {
  SmallVector<llvm::Value *> Words;
  for (llvm::Value *Argument : Arguments) {
    if (Argument->getType()->isStructTy())
      Words.append({B.CreateExtractValue(Argument, 0), B.CreateExtractValue(Argument, 1)});
    else
      Words.push_back(Argument);
  }
  // Past six words, the C convention would pass a struct in memory instead.
  assert(Words.size() <= 6 && "too many arguments for registers");
  SmallVector<llvm::Type *> WordTypes;
  for (llvm::Value *Word : Words)
    WordTypes.push_back(Word->getType());
  auto *Signature = llvm::FunctionType::get(Result ? Result : B.getVoidTy(), WordTypes, false);
  auto *Callee = llvm::cast<llvm::Function>(
      Shared.M.getOrInsertFunction(("setlan_" + Name).str(), Signature).getCallee());
  Callee->setDoesNotThrow();
  llvm::CallInst *Call = B.CreateCall(Callee, Words);
  for (auto [Index, Word] : llvm::enumerate(WordTypes))
    if (Word->isIntegerTy(1) || Word->isIntegerTy(8))
      Call->addParamAttr(Index, llvm::Attribute::ZExt);
  if (IsHot && Shared.Opts.Optimize)
    Call->addFnAttr(llvm::Attribute::get(B.getContext(), HotCallAttribute));
  return Call;
}

llvm::Value *FunctionEmitter::callRuntimeAt(const Twine &Name, llvm::Type *Result,
                                            ArrayRef<llvm::Value *> Arguments) {
  SmallVector<llvm::Value *> All(Arguments);
  All.push_back(Shared.site(Loc));
  return callRuntime(Name, Result, All);
}

void FunctionEmitter::failIf(llvm::Value *Condition, const Twine &Name, StringRef Kind,
                             ArrayRef<llvm::Value *> Arguments) {
  ifRarely(Condition, Name, [&] {
    SmallVector<llvm::Value *> Widened;
    for (llvm::Value *Argument : Arguments)
      Widened.push_back(Argument->getType()->isIntegerTy(32) ? widen(Argument) : Argument);
    llvm::Function *Fail =
        llvm::cast<llvm::CallInst>(callRuntimeAt("fail" + Kind, nullptr, Widened))
            ->getCalledFunction();
    Fail->setDoesNotReturn();
    Fail->addFnAttr(llvm::Attribute::Cold);
    B.CreateUnreachable();
  });
}

} // namespace setlan::codegen
