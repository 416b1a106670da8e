// Arrays and strings. The runtime checks the bounds, and does the copy-on-write.
#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

using core::Op;

Slot FunctionEmitter::elementToRead(const Node *N, Slot Array, llvm::Value *Index) {
  const core::Type *Element = Array.Ty->Element;
  llvm::Value *Address = call(N->CannotFail ? RUNTIME(setlan_array_at) : RUNTIME(setlan_array_read),
                              {Array.Address, Index, Types.info(Element)});
  Address->setName("element");
  return {Address, Element};
}

Slot FunctionEmitter::elementToWrite(const Node *N, Slot Array, llvm::Value *Index) {
  const core::Type *Element = Array.Ty->Element;
  if (N->IsUnshared)
    return elementToRead(N, Array, Index);
  if (N->CannotFail) {
    call(RUNTIME(setlan_array_unshare), {Array.Address, Types.info(Element)});
    return elementToRead(N, Array, Index);
  }
  llvm::Value *Address =
      call(RUNTIME(setlan_array_write), {Array.Address, Index, Types.info(Element)});
  Address->setName("element");
  return {Address, Element};
}

llvm::Value *FunctionEmitter::tableOf(ArrayRef<Value> Items) {
  llvm::Type *Element = Types.lower(Items.front().Ty);
  llvm::Value *Table = scratch(llvm::ArrayType::get(Element, Items.size()), "elements");
  for (auto [Index, Item] : llvm::enumerate(Items))
    lend(Index == 0 ? Table : B.CreateConstInBoundsGEP1_64(Element, Table, Index), Item);
  return Table;
}

/// Adds copies of `Items`, and discards them.
void FunctionEmitter::extend(Slot Array, ArrayRef<Value> Items) {
  call(RUNTIME(setlan_array_extend),
       {Array.Address, tableOf(Items), B.getInt64(Items.size()), Types.info(Array.Ty->Element)});
  for (Value Item : Items)
    discard(Item);
}

Value FunctionEmitter::emitArrayOf(const Node *N) {
  if (!N->isLiteral()) {
    OperandValues Given = emitOperands(N);
    Value Array = temporary(N->Ty, "literal");
    extend({Array.IR, Array.Ty}, Given.All);
    return Array;
  }
  // A table of constants is data. Only with the layouts known can it be used where it lies.
  if (Shared.Opts.Optimize)
    return {Shared.addressOfConstant(Shared.constantOf(N)), N->Ty};
  Value Array = storageFor(N);
  call(RUNTIME(setlan_array_of), {Array.IR, Shared.tableOfConstants(N->Operands),
                                  B.getInt64(N->Operands.size()), Types.info(N->Ty->Element)});
  return Array;
}

Value FunctionEmitter::emitRepeat(core::RepeatOp N) {
  OperandValues Given = emitOperands(N.node());
  Value Array = storageFor(N.node());
  call(RUNTIME(setlan_array_repeat),
       {Array.IR, Given[N.count()].IR, addressOf(Given[N.value()]), Types.info(N->Ty->Element)});
  return finishIn(Array, Given.All);
}

SmallVector<Value, 4> FunctionEmitter::emitAddition(const Node *N) {
  bool IsLongTable = N->Operands.size() > 1 && N->isLiteral();
  if (!N->is(Op::ArrayOf) || IsLongTable)
    return {emit(N)};
  // They are owned, since they may be borrowed from the array that is about to change.
  SourceLoc Outer = Loc;
  OperandValues Elements = emitOperands(N);
  for (Value &Element : Elements.All)
    Element = detach(Element);
  setLocation(Outer);
  return Elements.All;
}

void FunctionEmitter::join(Slot Array, ArrayRef<Value> Addition) {
  if (Addition.front().Ty != Array.Ty)
    return extend(Array, Addition);
  call(RUNTIME(setlan_array_concat),
       {Array.Address, Addition.front().IR, Types.info(Array.Ty->Element)});
  finishIn({Array.Address, Array.Ty}, Addition);
}

Value FunctionEmitter::emitConcat(core::BinaryOp N) {
  // In `a + [x]` the array `[x]` need not be built.
  if (N->readsLate(N.left()) && N.right()->is(Op::ArrayOf)) {
    SmallVector<Value, 4> Addition = emitAddition(N.right());
    Value Joined = own(emit(N.left()));
    join({Joined.IR, Joined.Ty}, Addition);
    return Joined;
  }
  OperandValues Given = emitOperands(N.node());
  Value Joined = own(Given.left());
  join({Joined.IR, Joined.Ty}, Given.right());
  return Joined;
}

Value FunctionEmitter::emitAppend(core::AssignOp N) {
  SmallVector<llvm::Value *> Indexes = emitTarget(N);
  SmallVector<Value, 4> Addition = emitAddition(N.value());
  for (Value &Part : Addition)
    Part = detach(Part);
  Slot Target = emitWritable(N.place(), Indexes);
  setLocation(N->Loc);
  join(Target, Addition);
  return unit();
}

} // namespace setlan::codegen
