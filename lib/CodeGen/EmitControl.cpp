// Blocks and branches, and values that are computed only once (memoisation).
#include "CodeGen/FunctionEmitter.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;

Value FunctionEmitter::emitBlock(core::BlockOp Block) {
  llvm::SaveAndRestore Outer(Scopes);
  if (Shared.Debug)
    Shared.Debug->enterBlock(Block->Loc, Block->Locals, Scopes);
  size_t Depth = Cleanups.size();
  setLocation(Block->Loc);
  for (const core::Variable *Var : Block->Locals) {
    Slot Variable = declare(Var);
    clear(Variable);
    releaseAtEndOfScope(Variable);
  }
  size_t ScratchBefore = ScratchInUse.size();
  Value Last = unit();
  for (const Node *Item : Block->Operands) {
    discard(Last);
    recycleScratch(ScratchBefore);
    Last = emit(Item);
  }
  // The result may come from one of the variables, so it is taken before they go.
  Last = detach(Last);
  popCleanups(Depth);
  return Last;
}

Value FunctionEmitter::emitIf(core::IfOp If) {
  bool IsInMemory = Types.isHeldInMemory(If->Ty);
  auto IsPlain = [&](const Node *Arm) {
    return !IsInMemory && (Arm->is(Op::Int) || (Arm->is(Op::Read) && !Arm->IsLastUse));
  };
  llvm::Value *Condition = emit(If.condition()).IR;
  if (IsPlain(If.thenArm()) && IsPlain(If.elseArm())) {
    llvm::Value *IfTrue = emit(If.thenArm()).IR;
    return finish(If.node(), B.CreateSelect(Condition, IfTrue, emit(If.elseArm()).IR));
  }

  Value Chosen = IsInMemory ? uninitialized(If->Ty, "chosen") : unit();
  BasicBlock *End = createBlock("if.end");
  BasicBlock *Then = createBlock("if.then");
  BasicBlock *Else = If.elseArm()->isNothing() ? End : createBlock("if.else");
  B.CreateCondBr(Condition, Then, Else);
  SmallVector<std::pair<llvm::Value *, BasicBlock *>, 2> Results;
  auto EmitArm = [&](BasicBlock *Start, const Node *Arm) {
    enterBlock(Start);
    size_t ScratchBefore = ScratchInUse.size();
    Value Result = emit(Arm);
    if (IsInMemory)
      initialize(Chosen.IR, Result);
    recycleScratch(ScratchBefore);
    Results.emplace_back(Result.IR, B.GetInsertBlock());
    B.CreateBr(End);
  };
  EmitArm(Then, If.thenArm());
  if (Else != End)
    EmitArm(Else, If.elseArm());
  enterBlock(End);
  if (IsInMemory || If->Ty->is(TypeKind::Unit))
    return Chosen;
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

/// A `break` or a `continue`.
Value FunctionEmitter::emitJump(BasicBlock *Target) {
  emitCleanups(Loops.back().CleanupDepth);
  B.CreateBr(Target);
  enterBlock(createBlock("unreachable"));
  return unit();
}

Value FunctionEmitter::emitOnce(core::UnaryOp N) {
  Slot Kept = {Shared.createGlobal(N->Ty, "constant"), N->Ty};
  Slot IsBuilt = {Shared.createGlobal(Shared.P.Types.Bool, "constant.built"), Shared.P.Types.Bool};
  ifRarely(B.CreateNot(load(IsBuilt, "is.built")), "first.time", [&] {
    initialize(Kept.Address, emit(N.operand()));
    B.CreateStore(B.getTrue(), IsBuilt.Address);
  });
  return borrow(Kept, "constant");
}

Value FunctionEmitter::emitCached(core::UnaryOp N) {
  Slot IsKnown = fieldSlot(slotOf(N->Var), 0);
  Slot Kept = fieldSlot(slotOf(N->Var), 1);
  ifRarely(B.CreateNot(load(IsKnown, "is.known")), "first.time", [&] {
    initialize(Kept.Address, emit(N.operand()));
    B.CreateStore(B.getTrue(), IsKnown.Address);
  });
  return own(borrow(Kept, "cached"));
}

Value FunctionEmitter::emitTally(core::UnaryOp N) {
  llvm::Value *Amount = emit(N.operand()).IR;
  llvm::Value *Sum = B.CreateAdd(load(slotOf(N->Var), "tally"), Amount);
  B.CreateStore(Sum, slotOf(N->Var).Address);
  return finish(N.node(), Sum);
}

} // namespace setlan::codegen
