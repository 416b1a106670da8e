// Reference counts, and the memory that variables live in.
#include "CodeGen/Fast/FastEmitter.h"

#include "CodeGen/LargeValues.h"
#include "llvm/IR/MDBuilder.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;

Value FastEmitter::moveOut(const core::Variable *Var) {
  llvm::Value *IR = load(slotOf(Var), Var->Name + ".value");
  clear(slotOf(Var));
  return adopt(IR, Var->Ty);
}

llvm::Value *FastEmitter::take(Value V) {
  if (!V.IsOwned)
    adjustCount(V.IR, V.Ty, /*Up=*/true);
  return V.IR;
}

void FastEmitter::discard(Value V) {
  if (V.IsOwned)
    adjustCount(V.IR, V.Ty, /*Up=*/false);
}

void FastEmitter::release(Slot Of) {
  if (Of.Ty->IsManaged)
    adjustCount(load(Of, "old"), Of.Ty, /*Up=*/false);
}

void FastEmitter::adjustCount(llvm::Value *IR, const core::Type *Ty, bool Up) {
  // Of the constants, only an array that is not empty has a count.
  if (auto *Constant = llvm::dyn_cast<llvm::Constant>(IR);
      !Ty->IsManaged ||
      (Constant && (Constant->isNullValue() || Ty->isIntSet() || Ty->is(TypeKind::BigInt))))
    return;
  if (isLargeValue(IR->getType(), Shared.M)) {
    // A copy that is never cleared leaves every count one higher.
    if (Up)
      call(RUNTIME(setlan_copy), {spill(llvm::Constant::getNullValue(IR->getType()), "copy"),
                                  spill(IR, "record"), Types.info(Ty)});
    else
      call(RUNTIME(setlan_clear), {spill(IR, "record"), Types.info(Ty)});
  } else if (Ty->isAggregate()) {
    for (auto [Index, Field] : llvm::enumerate(Ty->Fields))
      if (Field.Ty->IsManaged)
        adjustCount(B.CreateExtractValue(IR, TypeLowering::slotOf(Ty, Index)), Field.Ty, Up);
  } else if (Ty->is(TypeKind::BigInt)) {
    call(Up ? RUNTIME(setlan_fast_big_retain) : RUNTIME(setlan_fast_big_release), IR);
  } else if (Ty->isIntSet()) {
    call(Up ? RUNTIME(setlan_fast_set_retain) : RUNTIME(setlan_fast_set_release), IR);
  } else {
    if (Ty->isWideSet()) {
      adjustCount(B.CreateExtractValue(IR, 0, "small"), Shared.P.Types.IntSet, Up);
      IR = B.CreateExtractValue(IR, 1, "large");
    }
    if (Up)
      call(RUNTIME(setlan_fast_array_retain), IR);
    else
      call(RUNTIME(setlan_fast_array_release), {IR, Types.info(Ty->Element)});
  }
}

/// Whether evaluating `N` surely leaves `Var` empty, with nothing to release.
static bool movesOutOf(const core::Node *N, const core::Variable *Var) {
  if (N->is(Op::Read))
    return N->Var == Var && N->IsLastUse;
  if (N->is(Op::If) || N->is(Op::And) || N->is(Op::Or) || N->is(Op::Once) || N->is(Op::Cached) ||
      N->isLoop() || (Var->IsGlobal && N->HasCall))
    return false;
  return llvm::any_of(N->Operands,
                      [&](const core::Node *Operand) { return movesOutOf(Operand, Var); });
}

void FastEmitter::assign(core::AssignOp N, Slot Target, Value New) {
  // Owned before the old value goes, since it may be a part of that.
  New = own(New);
  if (N->is(Op::Append)) {
    store(Target, call(RUNTIME(setlan_fast_array_concat),
                       {load(Target, "old"), New.IR, Types.info(New.Ty->Element)}));
    return discard(New);
  }
  if (New.Ty->IsManaged && !(N.place()->is(Op::Read) && movesOutOf(N.value(), N.place()->Var)))
    release(Target);
  store(Target, New.IR);
}

void FastEmitter::tag(llvm::Value *Access, StringRef Name) {
  llvm::MDBuilder Metadata(Access->getContext());
  llvm::MDNode *Kind = Metadata.createTBAAScalarTypeNode(Name, Metadata.createTBAARoot("setlan"));
  llvm::cast<llvm::Instruction>(Access)->setMetadata(
      llvm::LLVMContext::MD_tbaa, Metadata.createTBAAStructTagNode(Kind, Kind, 0));
}

/// Memory that LLVM cannot see through gets an alias tag: a store of one type
/// changes no value of another.
static bool needsAliasTag(llvm::Value *Address) {
  return !llvm::isa<llvm::AllocaInst>(Address->stripInBoundsConstantOffsets());
}

llvm::Value *FastEmitter::load(Slot From, const Twine &Name) {
  llvm::Type *Lowered = Types.lower(From.Ty);
  if (!needsAliasTag(From.Address) || From.Ty->is(TypeKind::Set) || From.Ty->is(TypeKind::Union) ||
      isLargeValue(Lowered, Shared.M))
    return B.CreateLoad(Lowered, From.Address, Name);
  auto LoadTagged = [&](llvm::Type *Ty, llvm::Value *Address) {
    llvm::Value *Load = B.CreateLoad(Ty, Address, Name);
    tag(Load, core::spell(From.Ty));
    return Load;
  };
  if (!Lowered->isStructTy())
    return LoadTagged(Lowered, From.Address);
  // A load of a whole struct would lose its tag when LLVM splits it.
  llvm::Value *Result = llvm::Constant::getNullValue(Lowered);
  if (From.Ty->isAggregate())
    for (unsigned Index = 0; Index < From.Ty->Fields.size(); ++Index)
      Result = B.CreateInsertValue(Result, load(fieldSlot(From, Index), ""), Index);
  else
    for (auto [Index, Word] : llvm::enumerate(Lowered->subtypes()))
      Result = B.CreateInsertValue(
          Result, LoadTagged(Word, B.CreateStructGEP(Lowered, From.Address, Index)), Index);
  return Result;
}

void FastEmitter::store(Slot To, llvm::Value *IR) {
  bool IsTagged = needsAliasTag(To.Address) && !isLargeValue(IR->getType(), Shared.M);
  if (IsTagged && To.Ty->is(TypeKind::Record)) {
    for (unsigned Index = 0; Index < To.Ty->Fields.size(); ++Index)
      store(fieldSlot(To, Index), B.CreateExtractValue(IR, Index));
    return;
  }
  llvm::StoreInst *Store = B.CreateStore(IR, To.Address);
  if (IsTagged && !IR->getType()->isStructTy())
    tag(Store, core::spell(To.Ty));
}

} // namespace setlan::codegen
