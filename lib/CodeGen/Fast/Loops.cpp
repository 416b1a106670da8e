// The loop over a set or an array.
#include "CodeGen/Fast/FastEmitter.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::codegen {

/// Runs the body for each element of the array `Elements`, then goes to `Done`;
/// or to `End` if there is none.
void FastEmitter::emitForElements(core::ForEachOp Loop, llvm::Value *Elements, BasicBlock *Done,
                                  BasicBlock *End) {
  BasicBlock *Before = B.GetInsertBlock();
  BasicBlock *Body = createBlock("for.body");
  BasicBlock *Next = createBlock("for.next");
  llvm::Value *Count = lengthOf(Elements);
  B.CreateCondBr(B.CreateIsNull(Count), End, Body);

  enterBlock(Body);
  llvm::PHINode *Index = B.CreatePHI(B.getInt64Ty(), 2, "index");
  Index->addIncoming(B.getInt64(0), Before);
  store(slotOf(Loop->Var), load(elementAt(Elements, Index, Loop->Var->Ty), Loop->Var->Name));
  emitLoopBody(Loop.body(), Next, End);

  enterBlock(Next);
  setLocation(Loop->Loc);
  llvm::Value *Following = B.CreateNUWAdd(Index, B.getInt64(1), "index.next");
  Index->addIncoming(Following, Next);
  B.CreateCondBr(B.CreateICmpEQ(Following, Count), Done, Body);
}

/// The runtime fills a buffer with a few hundred elements at a time, and a plain
/// loop goes through it, whatever the form of the set and the direction.
void FastEmitter::emitForBatches(core::ForEachOp Loop, llvm::Value *Set, BasicBlock *End) {
  llvm::Type *Element = Types.lower(Loop->Var->Ty);
  llvm::AllocaInst *&Buffer = BatchBuffers[{Loops.size(), Element}];
  if (!Buffer)
    Buffer = createAlloca(llvm::ArrayType::get(Element, BatchRoom), "batch");
  llvm::Value *Batch = B.CreateInsertValue(llvm::PoisonValue::get(Types.Array), Buffer, 0);

  RuntimeFunction Fetch = RUNTIME(setlan_fast_set_next_batch_up);
  int64_t Start = INT32_MIN;
  if (Loop.collection()->Ty->isWideSet()) {
    Fetch = RUNTIME(setlan_fast_wide_set_next_batch);
    Start = WideSetStart;
    Set = spill(Set);
  } else if (Loop->IsDownward) {
    Fetch = RUNTIME(setlan_fast_set_next_batch_down);
    Start = INT32_MAX;
  }
  llvm::Value *Cursor = spill(B.getInt64(Start), "cursor");
  BasicBlock *Refill = createBlock("for.refill");
  enterBlock(Refill);
  llvm::Value *Count = call(Fetch, {Set, Cursor, Buffer});
  emitForElements(Loop, B.CreateInsertValue(Batch, Count, 1), Refill, End);
}

void FastEmitter::emitForEach(core::ForEachOp Loop) {
  // The loop owns a count, so whoever changes the collection changes a copy.
  Value Snapshot = own(emit(Loop.collection()));
  Cleanups.emplace_back([this, Snapshot] { discard(Snapshot); });
  BasicBlock *End = createBlock("for.end");
  {
    llvm::SaveAndRestore Hot(IsHot, true);
    llvm::SaveAndRestore Scope(DebugScope, scopeOfLoop(Loop.node()));
    declare(Loop->Var);
    if (Snapshot.Ty->isIntSet() || Snapshot.Ty->isWideSet())
      emitForBatches(Loop, Snapshot.IR, End);
    else
      emitForElements(Loop, Snapshot.IR, End, End);
  }
  enterBlock(End);
  popCleanups(Cleanups.size() - 1);
}

} // namespace setlan::codegen
