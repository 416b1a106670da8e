// Copying, moving and clearing values by their addresses.
#include "CodeGen/Readable/ReadableEmitter.h"

namespace setlan::codegen {

using core::Op;

Value ReadableEmitter::borrow(Slot From, const Twine &Name) {
  return {From.Ty->IsManaged ? From.Address : load(From, Name), From.Ty};
}

Value ReadableEmitter::moveOut(const core::Variable *Var) {
  Value Moved = borrow(slotOf(Var), Var->Name + ".value");
  Moved.IsOwned = true;
  // Nothing reads the variable again, so its value can stay there and be changed in place.
  // A global is the exception when a call may assign it meanwhile.
  if (!Var->IsGlobal || !Var->Ty->IsManaged || (Assignment && !Assignment->HasCall))
    return Moved;
  return adopt(take(Moved), Var->Ty);
}

Value ReadableEmitter::temporary(const core::Type *Ty, const Twine &Name) {
  llvm::Value *Address = spill(llvm::Constant::getNullValue(Types.lower(Ty)), Name);
  Temporaries.insert(Address);
  return {Address, Ty, true};
}

Value ReadableEmitter::storageFor(const Node *N) {
  if (Assignment && Assignment->is(Op::Assign)) {
    core::AssignOp Current(Assignment);
    if (Current.value() == N && Current.place()->is(Op::Read))
      return {slotOf(Current.place()->Var).Address, N->Ty, true};
  }
  return temporary(N->Ty, N->isLiteral() || N->is(Op::SetOf) ? "literal" : core::spell(N->Code));
}

Value ReadableEmitter::finishIn(Value Result, ArrayRef<Value> Operands) {
  for (Value Operand : Operands)
    if (Operand.IR != Result.IR)
      discard(Operand);
  return Result;
}

Value ReadableEmitter::own(Value V) {
  if (V.IsOwned || !V.Ty->IsManaged)
    return V;
  Value Copy = temporary(V.Ty, "copy");
  put({Copy.IR, V.Ty}, V);
  return Copy;
}

llvm::Value *ReadableEmitter::take(Value V) {
  if (!V.Ty->IsManaged)
    return V.IR;
  Slot Owner = {own(V).IR, V.Ty};
  llvm::Value *Contents = load(Owner, "moved");
  // A variable is released when its scope ends, and a temporary is just forgotten.
  if (!Temporaries.contains(Owner.Address))
    clear(Owner);
  return Contents;
}

Value ReadableEmitter::adopt(llvm::Value *IR, const core::Type *Ty) {
  if (!Ty->IsManaged)
    return {IR, Ty};
  llvm::Value *Address = spill(IR, "result");
  Temporaries.insert(Address);
  return {Address, Ty, true};
}

void ReadableEmitter::discard(Value V) {
  if (V.IsOwned)
    release({V.IR, V.Ty});
}

void ReadableEmitter::release(Slot Of) {
  if (Of.Ty->isIntSet())
    call(RUNTIME(setlan_set_clear), Of.Address);
  else if (Of.Ty->IsManaged)
    call(RUNTIME(setlan_clear), {Of.Address, Types.info(Of.Ty)});
}

void ReadableEmitter::put(Slot Target, Value V) {
  if (!V.Ty->IsManaged)
    store(Target, V.IR);
  else if (Target.Address == V.IR)
    return;
  else if (V.Ty->isIntSet())
    call(V.IsOwned ? RUNTIME(setlan_set_move) : RUNTIME(setlan_set_copy), {Target.Address, V.IR});
  else
    call(V.IsOwned ? RUNTIME(setlan_move) : RUNTIME(setlan_copy),
         {Target.Address, V.IR, Types.info(V.Ty)});
}

void ReadableEmitter::assign(core::AssignOp N, Slot Target, Value New) {
  if (N->is(Op::Assign))
    return put(Target, New);
  call(RUNTIME(setlan_array_concat), {Target.Address, New.IR, Types.info(New.Ty->Element)});
  finishIn({Target.Address, Target.Ty}, New);
}

} // namespace setlan::codegen
