// Reference counting with move semantics: where values are held, and how they are copied, moved
// and released.
#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

using core::Op;

llvm::AllocaInst *FunctionEmitter::createAlloca(llvm::Type *Ty, const Twine &Name) {
  BasicBlock &Entry = F->getEntryBlock();
  llvm::IRBuilder<> AtTop(&Entry,
                          LastAlloca ? std::next(LastAlloca->getIterator()) : Entry.begin());
  return LastAlloca = AtTop.CreateAlloca(Ty, nullptr, Name);
}

/// Small ones end up in registers. Large ones are used again, or frames would grow with the text.
llvm::Value *FunctionEmitter::scratch(llvm::Type *Ty, const Twine &Name) {
  if (!Types.isLarge(Ty))
    return createAlloca(Ty, Name);
  SmallVector<llvm::AllocaInst *> &Free = FreeScratch[Ty];
  return ScratchInUse.emplace_back(Free.empty() ? createAlloca(Ty, Name) : Free.pop_back_val());
}

void FunctionEmitter::recycleScratch(size_t Count) {
  for (llvm::AllocaInst *Memory : ArrayRef(ScratchInUse).drop_front(Count))
    FreeScratch[Memory->getAllocatedType()].push_back(Memory);
  ScratchInUse.resize(Count);
}

Value FunctionEmitter::uninitialized(const core::Type *Ty, const Twine &Name) {
  assert(Types.isHeldInMemory(Ty));
  llvm::Value *Address = scratch(Types.lower(Ty), Name);
  Temporaries.insert(Address);
  return {Address, Ty, /*IsOwned=*/true};
}

Value FunctionEmitter::temporary(const core::Type *Ty, const Twine &Name) {
  Value Empty = uninitialized(Ty, Name);
  clear({Empty.IR, Ty});
  return Empty;
}

Value FunctionEmitter::storageFor(const Node *N) {
  if (Assignment) {
    core::AssignOp Current(Assignment);
    if (Current.value() == N && Current.place()->is(Op::Read))
      return {slotOf(Current.place()->Var).Address, N->Ty, /*IsOwned=*/true};
  }
  return temporary(N->Ty, N->isLiteral() || N->is(Op::SetOf) ? "literal" : core::spell(N->Code));
}

llvm::Value *FunctionEmitter::load(Slot From, const Twine &Name) {
  assert(!Types.isLarge(From.Ty));
  return B.CreateLoad(Types.lower(From.Ty), From.Address, Name);
}

void FunctionEmitter::copyBytes(llvm::Value *To, Slot From) {
  if (!Types.isLarge(From.Ty)) {
    B.CreateStore(load(From, "moved"), To);
    return;
  }
  // SROA would cut any other copy into one for each field.
  B.CreateMemCpy(To, {}, From.Address, {}, Types.sizeOf(From.Ty),
                 /*isVolatile=*/Shared.Opts.Optimize);
}

void FunctionEmitter::lend(llvm::Value *To, Value V) {
  if (Types.isHeldInMemory(V.Ty))
    copyBytes(To, {V.IR, V.Ty});
  else
    B.CreateStore(V.IR, To);
}

void FunctionEmitter::clear(Slot To) {
  llvm::Constant *Start = Types.startingValue(To.Ty);
  if (!Types.isLarge(To.Ty))
    B.CreateStore(Start, To.Address);
  else if (Start->isNullValue())
    B.CreateMemSet(To.Address, B.getInt8(0), Types.sizeOf(To.Ty), {},
                   /*isVolatile=*/Shared.Opts.Optimize);
  else
    copyBytes(To.Address, {Shared.addressOfConstant(Start), To.Ty});
}

llvm::Value *FunctionEmitter::addressOf(Value V) {
  if (Types.isHeldInMemory(V.Ty))
    return V.IR;
  llvm::Value *Address = scratch(V.IR->getType(), "value");
  B.CreateStore(V.IR, Address);
  return Address;
}

Value FunctionEmitter::borrow(Slot From, const Twine &Name) {
  return {Types.isHeldInMemory(From.Ty) ? From.Address : load(From, Name), From.Ty};
}

Value FunctionEmitter::moveOut(const core::Variable *Var) {
  Value Moved = borrow(slotOf(Var), Var->Name + ".value");
  if (!Var->Ty->IsManaged) {
    Moved = own(Moved);
    clear(slotOf(Var));
    return Moved;
  }
  // Nothing reads the variable again, so its value can stay there and be changed in place.
  // A global is the exception when a call may assign it meanwhile.
  Moved.IsOwned = true;
  bool MayBeAssigned = Var->IsGlobal && (!Assignment || Assignment->HasCall);
  return MayBeAssigned ? detach(Moved) : Moved;
}

Value FunctionEmitter::own(Value V) {
  if (V.IsOwned || !Types.isHeldInMemory(V.Ty))
    return V;
  Value Copy = V.Ty->IsManaged ? temporary(V.Ty, "copy") : uninitialized(V.Ty, "copy");
  put({Copy.IR, V.Ty}, V);
  return Copy;
}

Value FunctionEmitter::detach(Value V) {
  V = own(V);
  if (!Types.isHeldInMemory(V.Ty) || Temporaries.contains(V.IR))
    return V;
  Value Moved = uninitialized(V.Ty, "result");
  initialize(Moved.IR, V);
  return Moved;
}

llvm::Value *FunctionEmitter::take(Value V) {
  if (!Types.isHeldInMemory(V.Ty))
    return V.IR;
  Slot Owner = {own(V).IR, V.Ty};
  llvm::Value *Contents = load(Owner, "moved");
  // A variable is released when its scope ends, and a temporary is just forgotten.
  if (!Temporaries.contains(Owner.Address))
    clear(Owner);
  return Contents;
}

Value FunctionEmitter::adopt(llvm::Value *IR, const core::Type *Ty) {
  if (!Types.isHeldInMemory(Ty))
    return {IR, Ty};
  Value Result = uninitialized(Ty, "result");
  B.CreateStore(IR, Result.IR);
  return Result;
}

void FunctionEmitter::initialize(llvm::Value *Address, Value V) {
  if (!V.Ty->IsManaged)
    return lend(Address, V);
  V = own(V);
  lend(Address, V);
  if (!Temporaries.contains(V.IR))
    clear({V.IR, V.Ty});
}

void FunctionEmitter::put(Slot Target, Value V) {
  if (Types.isHeldInMemory(V.Ty) && Target.Address == V.IR)
    return;
  if (!V.Ty->IsManaged)
    lend(Target.Address, V);
  else if (V.Ty->isIntSet())
    call(V.IsOwned ? RUNTIME(setlan_set_move) : RUNTIME(setlan_set_copy), {Target.Address, V.IR});
  else
    call(V.IsOwned ? RUNTIME(setlan_move) : RUNTIME(setlan_copy),
         {Target.Address, V.IR, Types.info(V.Ty)});
}

void FunctionEmitter::discard(Value V) {
  if (V.IsOwned)
    release({V.IR, V.Ty});
}

Value FunctionEmitter::finishIn(Value Result, ArrayRef<Value> Operands) {
  for (Value Operand : Operands)
    if (Operand.IR != Result.IR)
      discard(Operand);
  return Result;
}

void FunctionEmitter::release(Slot Of) {
  if (Of.Ty->isIntSet())
    call(RUNTIME(setlan_set_clear), Of.Address);
  else if (Of.Ty->IsManaged)
    call(RUNTIME(setlan_clear), {Of.Address, Types.info(Of.Ty)});
}

void FunctionEmitter::releaseAtEndOfScope(Slot Owner) {
  if (Owner.Ty->IsManaged)
    Cleanups.emplace_back([this, Owner] { release(Owner); });
}

void FunctionEmitter::emitCleanups(size_t Depth) {
  for (const auto &Cleanup : llvm::reverse(ArrayRef(Cleanups).drop_front(Depth)))
    Cleanup();
}

void FunctionEmitter::popCleanups(size_t Depth) {
  emitCleanups(Depth);
  Cleanups.resize(Depth);
}

} // namespace setlan::codegen
