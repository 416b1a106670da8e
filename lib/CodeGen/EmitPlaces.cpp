// Variables and records, and reading and assigning their fields and elements.
#include "CodeGen/FunctionEmitter.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;

Slot FunctionEmitter::declare(const core::Variable *Var, unsigned ArgumentNumber) {
  llvm::AllocaInst *Address =
      createAlloca(Types.lower(Var->Ty), Var->Name.empty() ? "temporary" : Var->Name);
  Locals[Var] = Address;
  if (Shared.Opts.DebugInfo && !Var->Name.empty())
    Shared.Debug->describeLocal(Var, Address, Scopes.at(Var->Loc), ArgumentNumber,
                                B.GetInsertBlock());
  return {Address, Var->Ty};
}

Slot FunctionEmitter::slotOf(const core::Variable *Var) {
  return {Var->IsGlobal ? Shared.Globals.at(Var) : Locals.at(Var), Var->Ty};
}

Slot FunctionEmitter::fieldSlot(Slot Whole, unsigned Field) {
  const core::Field &Part = Whole.Ty->Fields[Field];
  return {B.CreateStructGEP(Types.lower(Whole.Ty), Whole.Address,
                            TypeLowering::slotOf(Whole.Ty, Field), Part.Name),
          Part.Ty};
}

Value FunctionEmitter::emitRead(const Node *N) {
  if (N->IsLastUse)
    return moveOut(N->Var);
  return borrow(slotOf(N->Var), N->Var->Name.empty() ? "value" : N->Var->Name + ".value");
}

Value FunctionEmitter::emitDrop(const Node *N) {
  Slot Variable = slotOf(N->Var);
  release(Variable);
  // A release leaves all zeros, which is not yet the starting value of every type.
  if (!Variable.Ty->IsManaged || Variable.Ty->isAggregate())
    clear(Variable);
  return unit();
}

Value FunctionEmitter::emitRecordOf(const Node *N) {
  bool IsInMemory = Types.isHeldInMemory(N->Ty);
  if (N->isLiteral() && !N->Ty->IsManaged) {
    llvm::Constant *Record = Shared.constantOf(N);
    return {IsInMemory ? Shared.addressOfConstant(Record) : Record, N->Ty};
  }
  OperandValues Given = emitOperands(N);
  if (IsInMemory) {
    Value Record = uninitialized(N->Ty, "record");
    for (auto [Index, Field] : llvm::enumerate(Given.All))
      initialize(fieldSlot({Record.IR, N->Ty}, Index).Address, Field);
    return Record;
  }
  llvm::Value *Record = llvm::Constant::getNullValue(Types.lower(N->Ty));
  for (auto [Index, Field] : llvm::enumerate(Given.All))
    Record = B.CreateInsertValue(Record, Field.IR, Index, "record");
  return finish(N, Record);
}

Value FunctionEmitter::emitLiveMember(const Node *N) {
  Value Union = emitOperands(N).only();
  return finish(N, B.CreateLoad(B.getInt32Ty(), addressOf(Union)), Union);
}

void FunctionEmitter::checkGuard(const Node *Guard) {
  setLocation(Guard->Loc);
  failUnless(load(slotOf(Guard->Var), "is.set"), *Guard->OnFailure);
}

/// Evaluates the indexes of `Place`, from the left.
void FunctionEmitter::emitIndexes(const Node *Place, SmallVectorImpl<llvm::Value *> &Indexes) {
  if (!Place->whole())
    return;
  emitIndexes(Place->whole(), Indexes);
  if (Place->is(Op::Index))
    Indexes.push_back(emit(core::PartOp(Place).index()).IR);
}

/// The address of the part `N` of what is in `Base`.
Slot FunctionEmitter::emitReadable(const Node *N, Slot Base, ArrayRef<llvm::Value *> Indexes) {
  if (!N->whole())
    return Base;
  Slot Whole = emitReadable(N->whole(), Base, Indexes.drop_back(N->is(Op::Index)));
  setLocation(N->Loc);
  if (N->is(Op::Guard)) {
    checkGuard(N);
    return Whole;
  }
  if (N->is(Op::Index))
    return elementToRead(N, Whole, Indexes.back());
  if (Whole.Ty->is(TypeKind::Union))
    call(RUNTIME(setlan_check_member),
         {B.CreateLoad(B.getInt32Ty(), Whole.Address, "live"), B.getInt32(N->FieldIndex + 1),
          Shared.memberNames(Whole.Ty)});
  return fieldSlot(Whole, N->FieldIndex);
}

/// A variable is looked into after all the indexes, since they may call a function
/// that changes it. Anything else is evaluated before them.
Value FunctionEmitter::emitPart(const Node *N) {
  const Node *Base = N->base();
  Value Whole = Base->is(Op::Read) ? Value{} : emit(Base);
  SmallVector<llvm::Value *> Indexes;
  emitIndexes(N, Indexes);
  if (Base->is(Op::Read) && !Base->IsLastUse)
    return borrow(emitReadable(N, slotOf(Base->Var), Indexes), "value");
  if (Base->is(Op::Read))
    Whole = emit(Base);
  Value Part = borrow(emitReadable(N, {addressOf(Whole), Whole.Ty}, Indexes), "value");
  if (Whole.IsOwned) {
    Part = own(Part);
    discard(Whole);
  }
  return Part;
}

void FunctionEmitter::makeLive(Slot Union, unsigned Member) {
  llvm::Value *Wanted = B.getInt32(Member + 1);
  llvm::Value *Live = B.CreateLoad(B.getInt32Ty(), Union.Address, "live");
  ifRarely(B.CreateICmpNE(Live, Wanted, "is.other"), "new.member", [&] {
    release(Union);
    clear(Union);
    B.CreateStore(Wanted, Union.Address);
    clear(fieldSlot(Union, Member));
  });
}

/// The address of `Place`, after making each array on the way unshared and each
/// union member on the way live.
Slot FunctionEmitter::emitWritable(const Node *Place, ArrayRef<llvm::Value *> Indexes) {
  if (Place->is(Op::Read))
    return slotOf(Place->Var);
  Slot Whole = emitWritable(Place->whole(), Indexes.drop_back(Place->is(Op::Index)));
  setLocation(Place->Loc);
  if (Place->is(Op::Guard))
    return Whole;
  if (Place->is(Op::Index))
    return elementToWrite(Place, Whole, Indexes.back());
  if (Whole.Ty->is(TypeKind::Union))
    makeLive(Whole, Place->FieldIndex);
  return fieldSlot(Whole, Place->FieldIndex);
}

Value FunctionEmitter::emitTake(core::UnaryOp N) {
  const Node *Place = N.operand();
  SmallVector<llvm::Value *> Indexes;
  emitIndexes(Place, Indexes);
  emitReadable(Place, slotOf(Place->root()), Indexes); // For the errors that a read gives.
  Slot Source = emitWritable(Place, Indexes);
  Value Taken = borrow(Source, "taken");
  Taken.IsOwned = N->Ty->IsManaged;
  return detach(Taken);
}

Value FunctionEmitter::emitUnshare(core::PlaceOp N) {
  SmallVector<llvm::Value *> Indexes;
  emitIndexes(N.place(), Indexes);
  Slot Array = emitWritable(N.place(), Indexes);
  setLocation(N->Loc);
  call(RUNTIME(setlan_array_unshare), {Array.Address, Types.info(Array.Ty->Element)});
  return unit();
}

Value FunctionEmitter::emitIsUnshared(const Node *N) {
  Value Array = emitOperands(N).only();
  return finish(N, call(RUNTIME(setlan_array_is_unshared), addressOf(Array)), Array);
}

SmallVector<llvm::Value *> FunctionEmitter::emitTarget(core::AssignOp N) {
  SmallVector<llvm::Value *> Indexes;
  emitIndexes(N.place(), Indexes);
  for (const Node *Part = N.place(); Part->whole(); Part = Part->whole())
    if (Part->is(Op::Guard))
      checkGuard(Part);
  setLocation(N->Loc);
  return Indexes;
}

Value FunctionEmitter::emitAssign(core::AssignOp N) {
  SmallVector<llvm::Value *> Indexes = emitTarget(N);
  llvm::SaveAndRestore Current(Assignment, N.node());
  Value New = emit(N.value());
  // The value may be borrowed from what a write to a part is about to change.
  if (N.place()->whole())
    New = own(New);
  Slot Target = emitWritable(N.place(), Indexes);
  setLocation(N->Loc);
  put(Target, New);
  return unit();
}

} // namespace setlan::codegen
