// The loops that need no collection.
#include "CodeGen/FunctionEmitter.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::codegen {

void FunctionEmitter::emitLoopBody(const Node *Body, BasicBlock *Continue, BasicBlock *Break) {
  Loops.push_back({Continue, Break, Cleanups.size()});
  emit(Body);
  Loops.pop_back();
}

llvm::DIScope *FunctionEmitter::scopeOfLoop(const Node *Loop) {
  return DebugScope ? Shared.Debug->describeBlock(Loop->Loc, DebugScope) : nullptr;
}

void FunctionEmitter::emitLoop(core::LoopOp Loop) {
  llvm::SaveAndRestore Hot(IsHot, true);
  bool TestsFirst = Loop.beforeTest()->isNothing();
  BasicBlock *Test = createBlock("while.cond");
  BasicBlock *Head = TestsFirst ? Test : createBlock("repeat.body");
  BasicBlock *Body = createBlock("while.body");
  BasicBlock *End = createBlock("while.end");
  if (!TestsFirst) {
    enterBlock(Head);
    emitLoopBody(Loop.beforeTest(), Head, End);
  }
  enterBlock(Test);
  setLocation(Loop.condition()->Loc);
  B.CreateCondBr(emit(Loop.condition()).IR, Body, End);
  enterBlock(Body);
  emitLoopBody(Loop.body(), Head, End);
  B.CreateBr(Head);
  enterBlock(End);
}

void FunctionEmitter::emitForRange(core::ForRangeOp Loop) {
  OperandValues Given = emitOperands(Loop.node(), Loop.head());
  llvm::SaveAndRestore Hot(IsHot, true);
  llvm::SaveAndRestore Scope(DebugScope, scopeOfLoop(Loop.node()));
  size_t Depth = Cleanups.size();
  Slot Counter = declare(Loop->Var);
  store(Counter, take(Given[Loop.first()]));
  Slot Last = {spill(take(Given[Loop.last()]), "last"), Counter.Ty};
  releaseAtEndOfScope(Counter);
  releaseAtEndOfScope(Last);

  BasicBlock *Body = createBlock("for.body");
  BasicBlock *Next = createBlock("for.next");
  BasicBlock *Step = createBlock("for.step");
  BasicBlock *End = createBlock("for.end");
  Value Limit = borrow(Last, "last.value");
  B.CreateCondBr(emitLess(Limit, borrow(Counter, "first")), End, Body);
  enterBlock(Body);
  emitLoopBody(Loop.body(), Next, End);

  enterBlock(Next);
  setLocation(Loop->Loc);
  // The test comes before the step, which so never overflows.
  Value Current = borrow(Counter, "current");
  B.CreateCondBr(emitEqual(Current, Limit), End, Step);
  enterBlock(Step);
  if (Counter.Ty->IsManaged)
    incrementBig(Counter);
  else
    store(Counter,
          B.CreateNSWAdd(Current.IR, llvm::ConstantInt::get(Current.IR->getType(), 1), "next"));
  B.CreateBr(Body);
  enterBlock(End);
  popCleanups(Depth);
}

} // namespace setlan::codegen
