#include "Abi.h"
#include "CodeGen/FunctionEmitter.h"

#include "llvm/Support/SaveAndRestore.h"

namespace setlan::codegen {

using core::TypeKind;

void FunctionEmitter::emitLoopBody(const Node *Body, BasicBlock *Continue, BasicBlock *Break) {
  Loops.push_back({Continue, Break, Cleanups.size()});
  emitAndDiscard(Body);
  Loops.pop_back();
}

Value FunctionEmitter::emitLoop(const Node *N) {
  llvm::SaveAndRestore Hot(IsHot, true);
  bool TestsFirst = N->operand(0)->isNothing();
  BasicBlock *Test = createBlock("while.cond");
  BasicBlock *Head = TestsFirst ? Test : createBlock("repeat.body");
  BasicBlock *Body = createBlock("while.body");
  BasicBlock *End = createBlock("while.end");
  if (!TestsFirst) {
    enterBlock(Head);
    emitLoopBody(N->operand(0), Head, End);
  }
  enterBlock(Test);
  setLocation(N->operand(1)->Loc);
  B.CreateCondBr(emit(N->operand(1)).IR, Body, End);
  enterBlock(Body);
  emitLoopBody(N->operand(2), Head, End);
  B.CreateBr(Head);
  enterBlock(End);
  return unit();
}

/// Runs the body for each element of the array `Elements`, then goes to `Done`;
/// or to `End` if there is none.
void FunctionEmitter::emitForElements(const Node *N, llvm::Value *Elements, BasicBlock *Done,
                                      BasicBlock *End) {
  BasicBlock *Before = B.GetInsertBlock();
  BasicBlock *Body = createBlock("for.body");
  BasicBlock *Next = createBlock("for.next");
  llvm::Value *Count = B.CreateExtractValue(Elements, 1, "count");
  B.CreateCondBr(B.CreateIsNull(Count), End, Body);
  enterBlock(Body);
  llvm::PHINode *Index = B.CreatePHI(B.getInt64Ty(), 2, "index");
  Index->addIncoming(B.getInt64(0), Before);
  store(slotOf(N->Var), load(elementSlot(Elements, Index, N->Var->Ty, /*Checked=*/false)));
  emitLoopBody(N->operand(1), Next, End);
  enterBlock(Next);
  setLocation(N->Loc);
  llvm::Value *Following = B.CreateNUWAdd(Index, B.getInt64(1), "index.next");
  Index->addIncoming(Following, Next);
  B.CreateCondBr(B.CreateICmpEQ(Following, Count), Done, Body);
}

/// The runtime fills a buffer with a few hundred elements at a time, and a plain
/// loop goes through it, whatever the form of the set and the direction.
void FunctionEmitter::emitForBatches(const Node *N, Value Set, BasicBlock *End) {
  llvm::Type *Element = Types.lower(N->Var->Ty);
  llvm::AllocaInst *&Buffer = BatchBuffers[{Loops.size(), Element}];
  if (!Buffer)
    Buffer = createAlloca(llvm::ArrayType::get(Element, rt::BatchRoom), "batch");
  llvm::Value *Batch = B.CreateInsertValue(llvm::PoisonValue::get(Types.Array), Buffer, 0);
  llvm::Value *Cursor = createAlloca(B.getInt64Ty(), "cursor");
  bool IsWide = Set.Ty->isWideSet();
  int64_t Start = N->Value ? INT32_MAX : INT32_MIN;
  B.CreateStore(B.getInt64(IsWide ? rt::WideSetStart : Start), Cursor);
  llvm::Value *Source = IsWide ? Cleanups.back().Address : Set.IR;

  BasicBlock *Refill = createBlock("for.refill");
  enterBlock(Refill);
  StringRef Reader = N->Value ? "set_next_batch_down" : "set_next_batch_up";
  llvm::Value *Count = callRuntime(IsWide ? "wide_set_next_batch" : Reader, B.getInt64Ty(),
                                   {Source, Cursor, Buffer});
  emitForElements(N, B.CreateInsertValue(Batch, Count, 1), Refill, End);
}

Value FunctionEmitter::emitForEach(const Node *N) {
  // The loop owns a count, so whoever changes the collection changes a copy.
  Value Snapshot = {take(emitOperands(N, 1).front()), N->operand(0)->Ty};
  Cleanups.push_back({createAlloca(Snapshot.IR->getType(), "snapshot"), Snapshot.Ty});
  store(Cleanups.back(), Snapshot.IR);
  BasicBlock *End = createBlock("for.end");
  {
    llvm::SaveAndRestore Hot(IsHot, true);
    llvm::SaveAndRestore Scope(
        DebugScope, DebugScope ? Shared.Debug->describeBlock(N->Loc, DebugScope) : nullptr);
    declare(N->Var);
    if (Snapshot.Ty->isIntSet() || Snapshot.Ty->isWideSet())
      emitForBatches(N, Snapshot, End);
    else
      emitForElements(N, Snapshot.IR, End, End);
  }
  enterBlock(End);
  popCleanups(Cleanups.size() - 1);
  return unit();
}

Value FunctionEmitter::emitForRange(const Node *N) {
  Values Bounds = emitOperands(N, 2);
  llvm::SaveAndRestore Hot(IsHot, true);
  llvm::SaveAndRestore Scope(
      DebugScope, DebugScope ? Shared.Debug->describeBlock(N->Loc, DebugScope) : nullptr);
  size_t Depth = Cleanups.size();
  Slot Counter = declare(N->Var);
  Slot Last = {createAlloca(Bounds[1].IR->getType(), "last"), Counter.Ty};
  store(Counter, take(Bounds[0]));
  store(Last, take(Bounds[1]));
  Cleanups.insert(Cleanups.end(), {Counter, Last});

  BasicBlock *Body = createBlock("for.body");
  BasicBlock *Next = createBlock("for.next");
  BasicBlock *Step = createBlock("for.step");
  BasicBlock *End = createBlock("for.end");
  B.CreateCondBr(emitLess(Bounds[0], Bounds[1], /*OrEqual=*/true), Body, End);
  enterBlock(Body);
  emitLoopBody(N->operand(2), Next, End);
  enterBlock(Next);
  setLocation(N->Loc);
  // The test comes before the step, which so never overflows.
  Value Current = {load(Counter), Counter.Ty, true};
  B.CreateCondBr(emitEqual(Current, Bounds[1]), End, Step);
  enterBlock(Step);
  if (Counter.Ty->is(TypeKind::BigInt))
    store(Counter, callRuntimeAt("big_add", B.getInt64Ty(), {Current.IR, B.getInt64(1 << 1)}));
  else
    store(Counter, B.CreateNSWAdd(Current.IR, llvm::ConstantInt::get(Current.IR->getType(), 1)));
  discard(Current);
  B.CreateBr(Body);
  enterBlock(End);
  popCleanups(Depth);
  return unit();
}

} // namespace setlan::codegen
