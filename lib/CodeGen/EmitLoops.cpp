// Loops: on a condition, over a range, and over the elements of an array or a set.
#include "CodeGen/FunctionEmitter.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::codegen {

using core::TypeKind;
using llvm::CmpInst;

void FunctionEmitter::emitLoopBody(const Node *Body, BasicBlock *Continue, BasicBlock *Break) {
  Loops.push_back({Continue, Break, Cleanups.size()});
  emit(Body);
  Loops.pop_back();
}

Value FunctionEmitter::emitLoop(core::LoopOp Loop) {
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
  setLocation(Loop->Loc);
  enterBlock(Body);
  emitLoopBody(Loop.body(), Head, End);
  B.CreateBr(Head);
  enterBlock(End);
  return unit();
}

Value FunctionEmitter::emitForRange(core::ForRangeOp Loop) {
  OperandValues Given = emitOperands(Loop.node(), Loop.head());
  llvm::SaveAndRestore Outer(Scopes);
  if (Shared.Debug)
    Shared.Debug->enterLoop(Loop->Loc, Scopes);
  size_t Depth = Cleanups.size();
  Slot Counter = declare(Loop->Var);
  initialize(Counter.Address, Given[Loop.first()]);
  releaseAtEndOfScope(Counter);
  Value Last = detach(Given[Loop.last()]);
  releaseAtEndOfScope({Last.IR, Last.Ty});

  BasicBlock *Body = createBlock("for.body");
  BasicBlock *Next = createBlock("for.next");
  BasicBlock *Step = createBlock("for.step");
  BasicBlock *End = createBlock("for.end");
  B.CreateCondBr(compare(CmpInst::ICMP_SLE, borrow(Counter, "first"), Last), Body, End);
  enterBlock(Body);
  emitLoopBody(Loop.body(), Next, End);

  enterBlock(Next);
  setLocation(Loop->Loc);
  // The test comes before the step, which so never overflows.
  B.CreateCondBr(compare(CmpInst::ICMP_EQ, borrow(Counter, "current"), Last), End, Step);
  enterBlock(Step);
  increment(Counter);
  B.CreateBr(Body);
  enterBlock(End);
  popCleanups(Depth);
  return unit();
}

Value FunctionEmitter::emitForEach(core::ForEachOp Loop) {
  // An optimised loop over matching elements reads them where they lie.
  bool ViewsMatches = Shared.Opts.Optimize && Loop.collection()->is(core::Op::Matching);
  OperandValues Given = ViewsMatches ? emitOperands(Loop.collection()) : OperandValues({});
  Value Source = ViewsMatches ? Given.left() : emit(Loop.collection());
  llvm::SaveAndRestore Outer(Scopes);
  if (Shared.Debug)
    Shared.Debug->enterLoop(Loop->Loc, Scopes);
  size_t Depth = Cleanups.size();
  declare(Loop->Var);
  BasicBlock *End = createBlock("for.end");
  if (Source.Ty->is(TypeKind::Set) && !Shared.Opts.Optimize) {
    emitForIterator(Loop, Source, End);
  } else {
    // The loop owns a count, so whoever changes the collection changes a copy.
    Value Snapshot = detach(Source);
    releaseAtEndOfScope({Snapshot.IR, Snapshot.Ty});
    if (ViewsMatches)
      emitForMatches(Loop, Snapshot, Given.right(), End);
    else if (Source.Ty->isIntSet() || Source.Ty->isWideSet())
      emitForBatches(Loop, Snapshot, End);
    else // Any other set is laid out as an array.
      emitForArray(Loop, Snapshot, End);
  }
  enterBlock(End);
  setLocation(Loop->Loc);
  popCleanups(Depth);
  return unit();
}

/// Runs the body for each of `Count` elements, then goes to `Done`; or to `End` if there is none.
void FunctionEmitter::emitForCount(core::ForEachOp Loop, llvm::Value *Count,
                                   llvm::function_ref<llvm::Value *(llvm::Value *)> AddressAt,
                                   BasicBlock *Done, BasicBlock *End) {
  BasicBlock *Before = B.GetInsertBlock();
  BasicBlock *Body = createBlock("for.body");
  BasicBlock *Next = createBlock("for.next");
  Count->setName("count");
  B.CreateCondBr(B.CreateIsNull(Count, "is.empty"), End, Body);

  enterBlock(Body);
  llvm::PHINode *Index = B.CreatePHI(B.getInt64Ty(), 2, "index");
  Index->addIncoming(B.getInt64(0), Before);
  llvm::Value *Element = AddressAt(Index);
  Element->setName("element");
  copyBytes(slotOf(Loop->Var).Address, {Element, Loop->Var->Ty});
  emitLoopBody(Loop.body(), Next, End);

  enterBlock(Next);
  setLocation(Loop->Loc);
  llvm::Value *Following = B.CreateNUWAdd(Index, B.getInt64(1), "index.next");
  Index->addIncoming(Following, Next);
  B.CreateCondBr(B.CreateICmpEQ(Following, Count, "is.done"), Done, Body);
}

void FunctionEmitter::emitForMatches(core::ForEachOp Loop, Value Set, Value Key, BasicBlock *End) {
  llvm::Value *View = createAlloca(Types.Array, "matches");
  call(RUNTIME(setlan_fast_view_matching), {View, Set.IR, addressOf(Key), Types.info(Set.Ty)});
  discard(Key);
  emitForArray(Loop, {View, Set.Ty}, End);
}

void FunctionEmitter::emitForArray(core::ForEachOp Loop, Value Array, BasicBlock *End) {
  auto AddressAt = [&](llvm::Value *Index) {
    return call(RUNTIME(setlan_array_at), {Array.IR, Index, Types.info(Array.Ty->Element)});
  };
  emitForCount(Loop, call(RUNTIME(setlan_array_length), Array.IR), AddressAt, End, End);
}

/// Strip mining: the runtime fills a buffer with a few hundred elements at a time, and a plain
/// loop goes through it, whatever the form of the set and the direction.
void FunctionEmitter::emitForBatches(core::ForEachOp Loop, Value Set, BasicBlock *End) {
  llvm::Type *Element = Types.lower(Loop->Var->Ty);
  llvm::AllocaInst *&Known = BatchBuffers[{Loops.size(), Element}];
  if (!Known)
    Known = createAlloca(llvm::ArrayType::get(Element, BatchRoom), "batch");
  llvm::Value *Buffer = Known;

  RuntimeFunction Fetch = RUNTIME(setlan_fast_loop_up);
  int64_t Start = INT32_MIN;
  if (Set.Ty->isWideSet()) {
    Fetch = RUNTIME(setlan_fast_loop_wide);
    Start = WideSetStart;
  } else if (Loop->IsDownward) {
    Fetch = RUNTIME(setlan_fast_loop_down);
    Start = INT32_MAX;
  }
  llvm::Value *Cursor = createAlloca(B.getInt64Ty(), "cursor");
  B.CreateStore(B.getInt64(Start), Cursor);
  BasicBlock *Refill = createBlock("for.refill");
  enterBlock(Refill);
  auto AddressAt = [&](llvm::Value *Index) { return B.CreateInBoundsGEP(Element, Buffer, Index); };
  emitForCount(Loop, call(Fetch, {Set.IR, Cursor, Buffer}), AddressAt, Refill, End);
}

/// The public interface hides those batches behind an iterator, which lives on the heap.
void FunctionEmitter::emitForIterator(core::ForEachOp Loop, Value Set, BasicBlock *End) {
  llvm::Value *State = nullptr;
  if (!Set.Ty->isIntSet())
    State = call(RUNTIME(setlan_collection_begin), {Set.IR, Types.info(Set.Ty)});
  else if (Loop->IsDownward)
    State = call(RUNTIME(setlan_set_begin_down), Set.IR);
  else
    State = call(RUNTIME(setlan_set_begin), Set.IR);
  State->setName("loop");
  discard(Set);
  Cleanups.emplace_back([this, State] { call(RUNTIME(setlan_loop_end), State); });

  BasicBlock *Next = createBlock("for.next");
  BasicBlock *Body = createBlock("for.body");
  enterBlock(Next);
  llvm::Value *HasMore = call(RUNTIME(setlan_loop_next), {State, slotOf(Loop->Var).Address});
  HasMore->setName("more");
  B.CreateCondBr(HasMore, Body, End);
  enterBlock(Body);
  emitLoopBody(Loop.body(), Next, End);
  B.CreateBr(Next);
}

} // namespace setlan::codegen
