// Blocks, branches and calls.
#include "CodeGen/FunctionEmitter.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;

Value FunctionEmitter::emitBlock(const Node *N) {
  llvm::SaveAndRestore Scope(DebugScope);
  if (DebugScope &&
      llvm::any_of(N->Locals, [](const core::Variable *Var) { return !Var->Name.empty(); }))
    DebugScope = Shared.Debug->describeBlock(N->Loc, DebugScope);
  size_t Depth = Cleanups.size();
  setLocation(N->Loc);
  for (const core::Variable *Var : N->Locals) {
    Slot Variable = declare(Var);
    clear(Variable);
    if (Var->Ty->IsManaged)
      Cleanups.push_back(Variable);
  }
  bool HasResult = !N->Ty->is(TypeKind::Unit);
  for (const Node *Statement : N->Operands.drop_back(HasResult))
    emitAndDiscard(Statement);
  Value Result = HasResult ? Value{take(emit(N->Operands.back())), N->Ty, true} : unit();
  popCleanups(Depth);
  return Result;
}

Value FunctionEmitter::emitIf(const Node *N) {
  auto IsPlain = [](const Node *Arm) {
    return !Arm->Ty->IsManaged && (Arm->is(Op::Int) || Arm->is(Op::Read));
  };
  if (IsPlain(N->operand(1)) && IsPlain(N->operand(2))) {
    Values Parts = emitOperands(N);
    return finish(N, B.CreateSelect(Parts[0].IR, Parts[1].IR, Parts[2].IR));
  }
  bool HasElse = !N->operand(2)->isNothing();
  BasicBlock *End = createBlock("if.end");
  BasicBlock *Arms[] = {createBlock("if.then"), HasElse ? createBlock("if.else") : End};
  B.CreateCondBr(emit(N->operand(0)).IR, Arms[0], Arms[1]);
  SmallVector<std::pair<llvm::Value *, BasicBlock *>, 2> Results;
  for (unsigned Arm = 0; Arm < 1U + HasElse; ++Arm) {
    enterBlock(Arms[Arm]);
    if (N->Ty->is(TypeKind::Unit)) {
      emitAndDiscard(N->operand(Arm + 1));
    } else {
      llvm::Value *Result = take(emit(N->operand(Arm + 1)));
      Results.emplace_back(Result, B.GetInsertBlock());
    }
    B.CreateBr(End);
  }
  enterBlock(End);
  if (Results.empty())
    return unit();
  llvm::PHINode *Merged = B.CreatePHI(Types.lower(N->Ty), 2);
  for (auto [Result, From] : Results)
    Merged->addIncoming(Result, From);
  return finish(N, Merged);
}

Value FunctionEmitter::emitShortCircuit(const Node *N) {
  bool IsOr = N->is(Op::Or);
  BasicBlock *Right = createBlock(core::spell(N->Code) + ".right");
  BasicBlock *End = createBlock(core::spell(N->Code) + ".end");
  B.CreateCondBr(emit(N->operand(0)).IR, IsOr ? End : Right, IsOr ? Right : End);
  BasicBlock *FromLeft = B.GetInsertBlock();
  enterBlock(Right);
  llvm::Value *Second = emit(N->operand(1)).IR;
  BasicBlock *FromRight = B.GetInsertBlock();
  enterBlock(End);
  llvm::PHINode *Result = B.CreatePHI(B.getInt1Ty(), 2);
  Result->addIncoming(B.getInt1(IsOr), FromLeft);
  Result->addIncoming(Second, FromRight);
  return finish(N, Result);
}

Value FunctionEmitter::emitJump(const Node *N) {
  if (N->is(Op::Return)) {
    llvm::Value *Result = take(emit(N->operand(0)));
    setLocation(N->Loc);
    emitCleanups(0);
    if (ProgramEnd)
      B.CreateBr(ProgramEnd);
    else
      B.CreateRet(F->getReturnType()->isVoidTy() ? nullptr : Result);
  } else {
    emitCleanups(Loops.back().CleanupDepth);
    B.CreateBr(N->is(Op::Break) ? Loops.back().Break : Loops.back().Continue);
  }
  enterBlock(createBlock("unreachable"));
  return unit();
}

Value FunctionEmitter::emitCall(const Node *N) {
  SmallVector<llvm::Value *> Arguments;
  for (Value Operand : emitOperands(N))
    Arguments.push_back(take(Operand));
  llvm::FunctionCallee Callee = N->Callee ? Shared.Functions[N->Callee] : nullptr;
  if (N->is(Op::CallValue)) {
    Callee = {Types.signature(N->operand(0)->Ty), Arguments.front()};
    Arguments.erase(Arguments.begin());
    failIf(B.CreateIsNull(Callee.getCallee()), "no.function", "",
           Shared.cString("this function value has not been set"));
  }
  bool MayRecurse = Shared.RecursiveCalls.contains(N);
  if (MayRecurse) {
    llvm::Value *Limit = load(
        {Shared.M.getOrInsertGlobal("setlan_stack_limit", B.getInt64Ty()), Shared.P.Types.Int64},
        "stack.limit");
    llvm::cast<llvm::LoadInst>(Limit)->setMetadata(llvm::LLVMContext::MD_invariant_load,
                                                   llvm::MDNode::get(B.getContext(), {}));
    llvm::Value *Register = llvm::MetadataAsValue::get(
        B.getContext(),
        llvm::MDNode::get(B.getContext(), llvm::MDString::get(B.getContext(), "rsp")));
    llvm::Value *Top = B.CreateIntrinsic(llvm::Intrinsic::read_register, B.getInt64Ty(), Register,
                                         nullptr, "stack.top");
    failIf(B.CreateICmpULT(Top, Limit), "too.deep", "",
           Shared.cString("stack overflow: the recursion is too deep"));
    // As a loop, an endless recursion would hang where -O0 reports it.
    F->addFnAttr("disable-tail-calls", "true");
  }
  llvm::CallInst *Call = B.CreateCall(Callee, Arguments);
  if (MayRecurse)
    Call->setTailCallKind(llvm::CallInst::TCK_NoTail);
  return finish(N, Call);
}

Value FunctionEmitter::emitOnce(const Node *N) {
  Slot Kept = {Shared.createGlobal(N->Ty, "constant"), N->Ty};
  Slot IsBuilt = {Shared.createGlobal(Shared.P.Types.Bool, "constant.built"), Shared.P.Types.Bool};
  ifRarely(B.CreateNot(load(IsBuilt)), "first.time", [&] {
    llvm::SaveAndRestore Cold(IsHot, false);
    store(Kept, take(emit(N->operand(0))));
    store(IsBuilt, B.getTrue());
  });
  return {load(Kept, "constant"), N->Ty};
}

Value FunctionEmitter::emitOutline(const Node *N) {
  llvm::SetVector<const core::Variable *> Used;
  core::forEachNode(N->operand(0), [&](const Node *Part) {
    // What is declared inside has no address yet.
    if (Part->Var && Locals.contains(Part->Var))
      Used.insert(Part->Var);
  });
  SmallVector<llvm::Value *> Addresses;
  for (const core::Variable *Var : Used)
    Addresses.push_back(Locals[Var]);
  llvm::Type *Result = N->Ty->is(TypeKind::Unit) ? B.getVoidTy() : Types.lower(N->Ty);
  SmallVector<llvm::Type *> Parameters(Used.size(), B.getPtrTy());
  llvm::Function *Part =
      Shared.createFunction(llvm::FunctionType::get(Result, Parameters, false), "part");
  Part->addFnAttr(llvm::Attribute::NoInline);
  if (N->Value)
    Part->addFnAttr(llvm::Attribute::OptimizeNone);
  FunctionEmitter Inner(Shared, Part);
  Inner.IsHot = IsHot;
  Inner.emitOutlined(N->operand(0), Used.getArrayRef());
  return finish(N, B.CreateCall(Part, Addresses));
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
    B.CreateStore(load(slotOf(Var)), &Address);
  B.CreateRet(F->getReturnType()->isVoidTy() ? nullptr : Result);
  finishFunction();
}

} // namespace setlan::codegen
