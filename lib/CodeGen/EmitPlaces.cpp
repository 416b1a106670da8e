// Reading and assigning variables, and their fields and elements.
#include "Abi.h"
#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;

Value FunctionEmitter::emitRead(const Node *N) {
  Slot Variable = slotOf(N->Var);
  llvm::Value *IR = load(Variable, N->Var->Name.empty() ? Twine() : N->Var->Name + ".value");
  if (N->IsLastUse)
    clear(Variable);
  return {IR, N->Ty, N->IsLastUse};
}

Slot FunctionEmitter::fieldSlot(Slot Whole, unsigned Field) {
  const core::Field &Part = Whole.Ty->Fields[Field];
  return {B.CreateStructGEP(Types.lower(Whole.Ty), Whole.Address,
                            TypeLowering::slotOf(Whole.Ty, Field), Part.Name),
          Part.Ty};
}

Slot FunctionEmitter::elementSlot(llvm::Value *Array, llvm::Value *Index, const core::Type *Element,
                                  bool Checked) {
  Index = widen(Index);
  if (Checked) {
    llvm::Value *Length = B.CreateExtractValue(Array, 1, "length");
    failIf(B.CreateICmpUGE(Index, Length), "out.of.range", "_index", {Index, Length});
  }
  return {
      B.CreateInBoundsGEP(Types.lower(Element), B.CreateExtractValue(Array, 0), Index, "element"),
      Element};
}

void FunctionEmitter::checkMember(llvm::Value *Live, const Node *Field) {
  SmallVector<StringRef> Names;
  for (const core::Field &Member : Field->whole()->Ty->Fields)
    Names.push_back(Member.Name);
  llvm::Value *IsDead = B.CreateICmpNE(Live, B.getInt32(Field->Value + 1));
  failIf(IsDead, "dead.member", "_member",
         {Shared.cStringList(Names), B.getInt64(Field->Value), Live});
}

void FunctionEmitter::checkGuard(const Node *Guard) {
  llvm::Value *Holds = emit(Guard->operand(0)).IR;
  failIf(B.CreateNot(Holds), "failed", "", Shared.cString(Guard->Text));
}

/// Evaluates the indexes of `Place`, from the left.
void FunctionEmitter::emitIndexes(const Node *Place, SmallVectorImpl<llvm::Value *> &Indexes) {
  if (!Place->whole())
    return;
  emitIndexes(Place->whole(), Indexes);
  if (Place->is(Op::Index))
    Indexes.push_back(emit(Place->operand(1)).IR);
}

/// The address of the part `N` of what is in `Base`.
Slot FunctionEmitter::emitAddress(const Node *N, Slot Base, ArrayRef<llvm::Value *> Indexes) {
  if (!N->whole())
    return Base;
  Slot Whole = emitAddress(N->whole(), Base, Indexes.drop_back(N->is(Op::Index)));
  setLocation(N->Loc);
  if (N->is(Op::Guard)) {
    checkGuard(N);
    return Whole;
  }
  if (N->is(Op::Index))
    return elementSlot(load(Whole), Indexes.back(), N->Ty);
  if (Whole.Ty->is(TypeKind::Union))
    checkMember(B.CreateLoad(B.getInt32Ty(), Whole.Address, "live"), N);
  return fieldSlot(Whole, N->Value);
}

/// A variable is looked into after all the indexes, since they may call a function
/// that changes it. Anything else is evaluated before them.
Value FunctionEmitter::emitPart(const Node *N) {
  const Node *Base = N->base();
  if (Base->Ty->is(TypeKind::Unit)) {
    checkGuard(N);
    return unit();
  }
  Value Whole = Base->is(Op::Read) ? Value{} : emit(Base);
  SmallVector<llvm::Value *> Indexes;
  emitIndexes(N, Indexes);
  if (Base->is(Op::Read) && !Base->IsLastUse)
    return {load(emitAddress(N, slotOf(Base->Var), Indexes)), N->Ty};
  if (Base->is(Op::Read))
    Whole = emit(Base);
  Value Part = {load(emitAddress(N, {spill(Whole), Whole.Ty}, Indexes)), N->Ty};
  return Whole.IsOwned ? finish(N, take(Part), Whole) : Part;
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
  if (Place->is(Op::Field)) {
    if (Whole.Ty->is(TypeKind::Union)) {
      llvm::Value *Member = B.getInt32(Place->Value + 1);
      ifRarely(B.CreateICmpNE(B.CreateLoad(B.getInt32Ty(), Whole.Address, "live"), Member),
               "new.member", [&] {
                 releaseSlot(Whole);
                 clear(Whole);
                 B.CreateStore(Member, Whole.Address);
                 clear(fieldSlot(Whole, Place->Value));
               });
    }
    return fieldSlot(Whole, Place->Value);
  }
  llvm::Value *Array = load(Whole);
  elementSlot(Array, Indexes.back(), Place->Ty);
  constexpr int64_t RefsOffset =
      int64_t{offsetof(rt::ArrayHeader, Refs)} - int64_t{sizeof(rt::ArrayHeader)};
  auto CountOf = [&](llvm::Value *Data) {
    return B.CreateInBoundsPtrAdd(Data, B.getInt64(RefsOffset));
  };
  auto TagCount = [&](llvm::Instruction *Access) {
    if (Shared.Opts.Optimize)
      Access->setMetadata(llvm::LLVMContext::MD_tbaa, Types.aliasTag("reference count"));
  };
  llvm::LoadInst *Owners =
      B.CreateLoad(B.getInt64Ty(), CountOf(B.CreateExtractValue(Array, 0)), "owners");
  TagCount(Owners);
  ifRarely(B.CreateICmpNE(Owners, B.getInt64(1)), "shared", [&] {
    llvm::Value *Copy =
        callRuntimeAt("array_unshare", B.getPtrTy(), {Array, Types.info(Place->Ty)});
    B.CreateStore(Copy, Whole.Address);
    // It is 1 already; told so, LLVM drops the test from the writes that follow.
    TagCount(B.CreateStore(B.getInt64(1), CountOf(Copy)));
  });
  return elementSlot(load(Whole), Indexes.back(), Place->Ty, /*Checked=*/false);
}

/// Whether evaluating `N` surely leaves `Var` empty, with nothing to release.
static bool movesOutOf(const core::Node *N, const core::Variable *Var) {
  if (N->is(Op::Read))
    return N->Var == Var && N->IsLastUse;
  if (N->is(Op::If) || N->is(Op::And) || N->is(Op::Or) || N->is(Op::Once) || N->isLoop() ||
      (Var->IsGlobal && N->HasCall))
    return false;
  return llvm::any_of(N->Operands,
                      [&](const core::Node *Operand) { return movesOutOf(Operand, Var); });
}

Value FunctionEmitter::emitAssign(const Node *N) {
  const Node *Place = N->operand(0);
  SmallVector<llvm::Value *> Indexes;
  emitIndexes(Place, Indexes);
  for (const Node *Part = Place; Part->whole(); Part = Part->whole()) {
    if (Part->is(Op::Guard)) {
      setLocation(Part->Loc);
      checkGuard(Part);
    }
  }
  setLocation(N->Loc);
  // Owned before the place is touched, since it may be a part of what is there.
  Value New = {take(emit(N->operand(1))), Place->Ty, true};
  Slot Target = emitWritable(Place, Indexes);
  setLocation(N->Loc);
  if (N->is(Op::Append)) {
    store(Target, callRuntimeAt("array_concat", Types.Array,
                                {load(Target), New.IR, Types.info(Place->Ty->Element)}));
    return finish(N, nullptr, New);
  }
  if (Place->Ty->IsManaged && !(Place->is(Op::Read) && movesOutOf(N->operand(1), Place->Var)))
    releaseSlot(Target);
  store(Target, New.IR);
  return unit();
}

} // namespace setlan::codegen
