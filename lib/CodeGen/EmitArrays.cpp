// Arrays and strings. The runtime checks the bounds, and does the copy-on-write.
#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

using core::Op;

Slot FunctionEmitter::elementToRead(const Node *N, Slot Array, llvm::Value *Index) {
  const core::Type *Element = Array.Ty->Element;
  if (Shared.Opts.OmitsChecks && !Shared.Opts.Optimize) {
    // Nothing will inline the runtime, so the arithmetic on the address is written out.
    llvm::Value *First =
        call(RUNTIME(setlan_array_at), {Array.Address, B.getInt64(0), Types.info(Element)});
    First->setName("first");
    return {B.CreateInBoundsGEP(Types.lower(Element), First, Index, "element"), Element};
  }
  bool IsUnchecked = N->CannotFail || Shared.Opts.OmitsChecks;
  llvm::Value *Address = call(IsUnchecked ? RUNTIME(setlan_array_at) : RUNTIME(setlan_array_read),
                              {Array.Address, Index, Types.info(Element)});
  Address->setName("element");
  return {Address, Element};
}

Slot FunctionEmitter::elementToWrite(const Node *N, Slot Array, llvm::Value *Index) {
  const core::Type *Element = Array.Ty->Element;
  if (N->IsUnshared)
    return elementToRead(N, Array, Index);
  if (N->CannotFail || Shared.Opts.OmitsChecks) {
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

Value FunctionEmitter::emitString(const Node *N) {
  if (Shared.Opts.Optimize)
    return {Shared.addressOfConstant(Shared.constantOf(N)), N->Ty};
  return emitFromText(N, RUNTIME(setlan_string_of));
}

Value FunctionEmitter::emitArrayOf(const Node *N) {
  if (Shared.Opts.Optimize && N->Ty->isString() && N->Operands.size() == 1 && !N->isLiteral()) {
    llvm::Value *Character = B.CreateZExt(emitOperands(N).only().IR, B.getInt32Ty());
    Value String = storageFor(N);
    call(RUNTIME(setlan_fast_string_of_char), {String.IR, Character, Types.info(N->Ty->Element)});
    return String;
  }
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

/// Whether an array can be added to another piece by piece, with no need to build it.
static bool hasPieces(const core::Node *N) {
  bool IsLongTable = N->Operands.size() > 1 && N->isLiteral();
  return N->is(Op::Concat) || (N->is(Op::ArrayOf) && !IsLongTable);
}

/// All but constants are owned, since they might be borrowed from the array that is about to
/// change.
SmallVector<Value, 4> FunctionEmitter::emitAddition(const Node *N) {
  if (!hasPieces(N))
    return {N->isLiteral() && Shared.Opts.Optimize ? emit(N) : detach(emit(N))};
  SmallVector<Value, 4> Pieces;
  if (N->is(Op::Concat)) {
    core::BinaryOp Both(N);
    SmallVector<Value, 4> Right;
    bool IsRightFirst = N->readsLate(Both.left()) && !N->readsLate(Both.right());
    if (IsRightFirst)
      Right = emitAddition(Both.right());
    Pieces = emitAddition(Both.left());
    Pieces.append(IsRightFirst ? Right : emitAddition(Both.right()));
    return Pieces;
  }
  core::Origin Outer = Loc;
  for (Value Element : emitOperands(N).All)
    Pieces.push_back(detach(Element));
  setLocation(Outer);
  return Pieces;
}

void FunctionEmitter::join(Slot Array, ArrayRef<Value> Addition) {
  while (!Addition.empty()) {
    ArrayRef<Value> Elements =
        Addition.take_while([&](Value Piece) { return Piece.Ty != Array.Ty; });
    if (!Elements.empty()) {
      extend(Array, Elements);
      Addition = Addition.drop_front(Elements.size());
      continue;
    }
    call(RUNTIME(setlan_array_concat),
         {Array.Address, Addition.front().IR, Types.info(Array.Ty->Element)});
    finishIn({Array.Address, Array.Ty}, Addition.front());
    Addition = Addition.drop_front();
  }
}

Value FunctionEmitter::emitConcat(core::BinaryOp N) {
  if (!hasPieces(N.right())) {
    OperandValues Given = emitOperands(N.node());
    Value Joined = own(Given.left());
    join({Joined.IR, Joined.Ty}, Given.right());
    return Joined;
  }
  // In `a + ([x] + b)`, neither `[x]` nor the sum in brackets is built.
  bool ReadsLate = N->readsLate(N.left());
  Value Joined = ReadsLate ? Value() : detach(emit(N.left()));
  SmallVector<Value, 4> Addition = emitAddition(N.right());
  if (ReadsLate)
    Joined = own(emit(N.left()));
  join({Joined.IR, Joined.Ty}, Addition);
  return Joined;
}

Value FunctionEmitter::emitAppend(core::AssignOp N) {
  SmallVector<llvm::Value *> Indexes = emitTarget(N);
  SmallVector<Value, 4> Addition = emitAddition(N.value());
  Slot Target = emitWritable(N.place(), Indexes);
  setLocation(N->Loc);
  join(Target, Addition);
  return unit();
}

} // namespace setlan::codegen
