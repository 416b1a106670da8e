// Blocks, branches and calls.
#include "CodeGen/FunctionEmitter.h"
#include "Translation.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;

void FunctionEmitter::releaseAtEndOfScope(Slot Owner) {
  if (Owner.Ty->IsManaged)
    Cleanups.emplace_back([this, Owner] { release(Owner); });
}

void FunctionEmitter::emitCleanups(size_t Depth) {
  for (const auto &Cleanup : llvm::reverse(ArrayRef(Cleanups).drop_front(Depth)))
    Cleanup();
}

void FunctionEmitter::popCleanups(size_t Depth) {
  emitCleanups(Depth);
  Cleanups.resize(Depth);
}

Value FunctionEmitter::emitBlock(core::BlockOp Block) {
  llvm::SaveAndRestore Scope(DebugScope);
  if (DebugScope &&
      llvm::any_of(Block->Locals, [](const core::Variable *Var) { return !Var->Name.empty(); }))
    DebugScope = Shared.Debug->describeBlock(Block->Loc, DebugScope);
  size_t Depth = Cleanups.size();
  setLocation(Block->Loc);
  for (const core::Variable *Var : Block->Locals) {
    Slot Variable = declare(Var);
    clear(Variable);
    releaseAtEndOfScope(Variable);
  }
  Value Last = unit();
  for (const Node *Item : Block->Operands) {
    discard(Last);
    Last = emit(Item);
  }
  // The result may come from one of the variables, so it is taken before they go.
  llvm::Value *Result = take(Last);
  popCleanups(Depth);
  return adopt(Result, Block->Ty);
}

Value FunctionEmitter::emitIf(core::IfOp If) {
  auto IsPlain = [](const Node *Arm) {
    return !Arm->Ty->IsManaged && (Arm->is(Op::Int) || Arm->is(Op::Read));
  };
  llvm::Value *Condition = emit(If.condition()).IR;
  if (IsPlain(If.thenArm()) && IsPlain(If.elseArm())) {
    llvm::Value *IfTrue = emit(If.thenArm()).IR;
    return finish(If.node(), B.CreateSelect(Condition, IfTrue, emit(If.elseArm()).IR));
  }

  BasicBlock *End = createBlock("if.end");
  BasicBlock *Then = createBlock("if.then");
  BasicBlock *Else = If.elseArm()->isNothing() ? End : createBlock("if.else");
  B.CreateCondBr(Condition, Then, Else);
  SmallVector<std::pair<llvm::Value *, BasicBlock *>, 2> Results;
  auto EmitArm = [&](BasicBlock *Start, const Node *Arm) {
    enterBlock(Start);
    llvm::Value *Result = take(emit(Arm));
    Results.emplace_back(Result, B.GetInsertBlock());
    B.CreateBr(End);
  };
  EmitArm(Then, If.thenArm());
  if (Else != End)
    EmitArm(Else, If.elseArm());
  enterBlock(End);
  if (If->Ty->is(TypeKind::Unit))
    return unit();
  llvm::PHINode *Merged = B.CreatePHI(Types.lower(If->Ty), 2);
  for (auto [Result, From] : Results)
    Merged->addIncoming(Result, From);
  return finish(If.node(), Merged);
}

Value FunctionEmitter::emitShortCircuit(core::BinaryOp N) {
  bool IsOr = N->is(Op::Or);
  BasicBlock *Right = createBlock(core::spell(N->Code) + ".right");
  BasicBlock *End = createBlock(core::spell(N->Code) + ".end");
  B.CreateCondBr(emit(N.left()).IR, IsOr ? End : Right, IsOr ? Right : End);
  BasicBlock *FromLeft = B.GetInsertBlock();
  enterBlock(Right);
  llvm::Value *Second = emit(N.right()).IR;
  BasicBlock *FromRight = B.GetInsertBlock();
  enterBlock(End);
  llvm::PHINode *Result = B.CreatePHI(B.getInt1Ty(), 2);
  Result->addIncoming(B.getInt1(IsOr), FromLeft);
  Result->addIncoming(Second, FromRight);
  return finish(N.node(), Result);
}

void FunctionEmitter::emitJump(const Node *N) {
  if (N->is(Op::Return)) {
    llvm::Value *Result = take(emit(core::UnaryOp(N).operand()));
    setLocation(N->Loc);
    emitCleanups(0);
    if (IsEntry && !ProgramEnd)
      ProgramEnd = createBlock("program.end");
    if (IsEntry)
      B.CreateBr(ProgramEnd);
    else
      B.CreateRet(F->getReturnType()->isVoidTy() ? nullptr : Result);
  } else {
    emitCleanups(Loops.back().CleanupDepth);
    B.CreateBr(N->is(Op::Break) ? Loops.back().Break : Loops.back().Continue);
  }
  enterBlock(createBlock("unreachable"));
}

Value FunctionEmitter::emitCall(core::CallOp Call) {
  OperandValues Given = emitOperands(Call.node());
  SmallVector<llvm::Value *> Arguments;
  for (Value Argument : ArrayRef(Given.All).take_back(Call.arguments().size()))
    Arguments.push_back(take(Argument));
  llvm::FunctionCallee Callee = Shared.Functions.lookup(Call->Callee);
  if (Call->is(Op::CallValue)) {
    Callee = {Types.signature(Call.function()->Ty), Given[Call.function()].IR};
    failUnless(B.CreateIsNotNull(Callee.getCallee(), "is.set"),
               {trAtRunTime("this function value has not been set")});
  }
  bool MayRecurse = Shared.RecursiveCalls.contains(Call.node());
  if (MayRecurse)
    checkStack();
  llvm::CallInst *Result = B.CreateCall(Callee, Arguments);
  if (MayRecurse) {
    // Turned into a loop, an endless recursion would hang instead of being reported.
    Result->setTailCallKind(llvm::CallInst::TCK_NoTail);
    F->addFnAttr("disable-tail-calls", "true");
  }
  return finish(Call.node(), Result);
}

Value FunctionEmitter::emitOnce(core::UnaryOp N) {
  Slot Kept = {Shared.createGlobal(N->Ty, "constant"), N->Ty};
  Slot IsBuilt = {Shared.createGlobal(Shared.P.Types.Bool, "constant.built"), Shared.P.Types.Bool};
  ifRarely(B.CreateNot(load(IsBuilt, "is.built")), "first.time", [&] {
    llvm::SaveAndRestore Cold(IsHot, false);
    store(Kept, take(emit(N.operand())));
    store(IsBuilt, B.getTrue());
  });
  return borrow(Kept, "constant");
}

Value FunctionEmitter::emitCached(core::UnaryOp N) {
  Slot IsKnown = fieldSlot(slotOf(N->Var), 0);
  Slot Kept = fieldSlot(slotOf(N->Var), 1);
  ifRarely(B.CreateNot(load(IsKnown, "is.known")), "first.time", [&] {
    store(Kept, take(emit(N.operand())));
    store(IsKnown, B.getTrue());
  });
  return own(borrow(Kept, "cached"));
}

Value FunctionEmitter::emitOutline(core::UnaryOp N) {
  llvm::SetVector<const core::Variable *> Used;
  core::forEachNode(N.operand(), [&](const Node *Part) {
    // What is declared inside has no address yet.
    if (Part->Var && Locals.contains(Part->Var))
      Used.insert(Part->Var);
  });
  SmallVector<llvm::Value *> Addresses;
  for (const core::Variable *Var : Used)
    Addresses.push_back(Locals[Var]);

  SmallVector<llvm::Type *> Parameters(Used.size(), B.getPtrTy());
  llvm::Function *Part = Shared.createFunction(
      llvm::FunctionType::get(Types.lowerResult(N->Ty), Parameters, false), "part");
  Part->addFnAttr(llvm::Attribute::NoInline);
  if (N->IsCold)
    Part->addFnAttr(llvm::Attribute::OptimizeNone);
  std::unique_ptr<FunctionEmitter> Inner = Shared.createEmitter(Part);
  Inner->IsHot = IsHot;
  Inner->emitOutlined(N.operand(), Used.getArrayRef());
  return finish(N.node(), B.CreateCall(Part, Addresses));
}

/// The variables are copied in and out, so that LLVM can keep them in registers.
void FunctionEmitter::emitOutlined(const Node *N, ArrayRef<const core::Variable *> Captured) {
  if (Shared.Debug)
    DebugScope =
        Shared.Debug->describeFunction({F->getName(), N->Loc, Shared.P.Entry->Ty, {}, nullptr}, F);
  setLocation(N->Loc);
  for (auto [Var, Address] : llvm::zip_equal(Captured, F->args()))
    store(declare(Var), B.CreateLoad(Types.lower(Var->Ty), &Address));
  llvm::Value *Result = take(emit(N));
  for (auto [Var, Address] : llvm::zip_equal(Captured, F->args()))
    B.CreateStore(load(slotOf(Var), ""), &Address);
  B.CreateRet(F->getReturnType()->isVoidTy() ? nullptr : Result);
  finishFunction();
}

} // namespace setlan::codegen
