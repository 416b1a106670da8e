// Variables and records, and reading and assigning their fields and elements.
#include "CodeGen/FunctionEmitter.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;

llvm::Value *FunctionEmitter::load(Slot From, const Twine &Name) {
  return B.CreateLoad(Types.lower(From.Ty), From.Address, Name);
}

void FunctionEmitter::store(Slot To, llvm::Value *IR) { B.CreateStore(IR, To.Address); }

Slot FunctionEmitter::declare(const core::Variable *Var, unsigned ArgumentNumber) {
  llvm::AllocaInst *Address =
      createAlloca(Types.lower(Var->Ty), Var->Name.empty() ? "temporary" : Var->Name);
  Locals[Var] = Address;
  if (DebugScope && Shared.Opts.DebugInfo && !Var->Name.empty())
    Shared.Debug->describeLocal(Var, Address, DebugScope, ArgumentNumber, B.GetInsertBlock());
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

Value FunctionEmitter::emitRecord(const Node *N) {
  OperandValues Given = emitOperands(N);
  if (N->is(Op::LiveMember))
    return finish(N, B.CreateLoad(B.getInt32Ty(), addressOf(Given.only())), Given.All);
  llvm::Value *Record = llvm::Constant::getNullValue(Types.lower(N->Ty));
  for (auto [Index, Field] : llvm::enumerate(Given.All))
    Record = B.CreateInsertValue(Record, take(Field), Index, "record");
  return finish(N, Record);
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
    return elementToRead(Whole, Indexes.back());
  if (Whole.Ty->is(TypeKind::Union))
    checkMember(B.CreateLoad(B.getInt32Ty(), Whole.Address, "live"), N);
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
    return elementToWrite(Whole, Indexes.back());
  if (Whole.Ty->is(TypeKind::Union))
    makeLive(Whole, Place->FieldIndex);
  return fieldSlot(Whole, Place->FieldIndex);
}

Value FunctionEmitter::emitTake(core::UnaryOp N) {
  const Node *Place = N.operand();
  if (borrowsByAddress()) // Readable IR cannot leave a size behind, so it shares the value.
    return own(emitPart(Place));
  SmallVector<llvm::Value *> Indexes;
  emitIndexes(Place, Indexes);
  emitReadable(Place, slotOf(Place->root()), Indexes); // For the errors that a read gives.
  Slot Source = emitWritable(Place, Indexes);
  llvm::Value *Taken = load(Source, "taken");
  if (N->Ty->is(TypeKind::Array))
    store(Source, B.CreateInsertValue(Taken, llvm::ConstantPointerNull::get(B.getPtrTy()), 0));
  else
    clear(Source);
  return adopt(Taken, N->Ty);
}

void FunctionEmitter::emitAssign(core::AssignOp N) {
  SmallVector<llvm::Value *> Indexes;
  emitIndexes(N.place(), Indexes);
  for (const Node *Part = N.place(); Part->whole(); Part = Part->whole())
    if (Part->is(Op::Guard))
      checkGuard(Part);
  setLocation(N->Loc);
  llvm::SaveAndRestore Current(Assignment, N.node());
  Value New = emit(N.value());
  // The value may be borrowed from what a write to a part is about to change.
  if (N.place()->whole())
    New = own(New);
  Slot Target = emitWritable(N.place(), Indexes);
  setLocation(N->Loc);
  assign(N, Target, New);
}

} // namespace setlan::codegen
