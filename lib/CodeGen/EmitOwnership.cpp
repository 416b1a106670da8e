// Reference counts, and the memory that variables live in.
#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

using core::TypeKind;

llvm::Value *FunctionEmitter::take(Value V) {
  if (!V.IsOwned)
    adjustCount(V.IR, V.Ty, /*Up=*/true);
  return V.IR;
}

void FunctionEmitter::discard(Value V) {
  if (V.IsOwned)
    adjustCount(V.IR, V.Ty, /*Up=*/false);
}

Value FunctionEmitter::finish(const Node *N, llvm::Value *Result, ArrayRef<Value> Operands) {
  for (Value Operand : Operands)
    discard(Operand);
  if (N->Ty->is(TypeKind::Unit))
    return unit();
  if (!Result->hasName() && llvm::isa<llvm::Instruction>(Result))
    Result->setName(core::spell(N->Code));
  return {Result, N->Ty, true};
}

void FunctionEmitter::adjustCount(llvm::Value *IR, const core::Type *Ty, bool Up) {
  // Of the constants, only an array that is not empty has a count.
  if (auto *Constant = llvm::dyn_cast<llvm::Constant>(IR);
      !Ty->IsManaged ||
      (Constant && (Constant->isNullValue() || Ty->isIntSet() || Ty->is(TypeKind::BigInt))))
    return;
  if (Ty->isAggregate()) {
    for (auto [Index, Field] : llvm::enumerate(Ty->Fields))
      if (Field.Ty->IsManaged)
        adjustCount(B.CreateExtractValue(IR, TypeLowering::slotOf(Ty, Index)), Field.Ty, Up);
    return;
  }
  StringRef Verb = Up ? "retain" : "release";
  if (Ty->is(TypeKind::BigInt) || Ty->isIntSet()) {
    callRuntime((Ty->isIntSet() ? "set_" : "big_") + Verb, nullptr, IR);
    return;
  }
  if (Ty->isWideSet()) {
    adjustCount(B.CreateExtractValue(IR, 0), Shared.P.Types.IntSet, Up);
    IR = B.CreateExtractValue(IR, 1);
  }
  if (Up)
    callRuntime("array_retain", nullptr, IR);
  else
    callRuntime("array_release", nullptr, {IR, Types.info(Ty->Element)});
}

/// Memory that LLVM cannot see through gets an alias tag: a store of one type
/// changes no value of another.
static bool needsAliasTag(const Options &Opts, llvm::Value *Address) {
  return Opts.Optimize && !llvm::isa<llvm::AllocaInst>(Address->stripInBoundsConstantOffsets());
}

static void tag(llvm::Instruction *Access, Slot At, TypeLowering &Types) {
  Access->setMetadata(llvm::LLVMContext::MD_tbaa, Types.aliasTag(core::spell(At.Ty)));
}

llvm::Value *FunctionEmitter::load(Slot From, const Twine &Name) {
  llvm::Type *Lowered = Types.lower(From.Ty);
  if (!needsAliasTag(Shared.Opts, From.Address) || From.Ty->is(TypeKind::Set) ||
      From.Ty->is(TypeKind::Union))
    return B.CreateLoad(Lowered, From.Address, Name);
  if (!Lowered->isStructTy()) {
    llvm::LoadInst *Load = B.CreateLoad(Lowered, From.Address, Name);
    tag(Load, From, Types);
    return Load;
  }
  // A load of a whole struct would lose its tag when LLVM splits it.
  llvm::Value *Result = llvm::Constant::getNullValue(Lowered);
  for (unsigned Index = 0; Index < (From.Ty->isAggregate() ? From.Ty->Fields.size() : 2); ++Index) {
    llvm::Value *Part = nullptr;
    if (From.Ty->isAggregate()) {
      Part = load(fieldSlot(From, Index));
    } else {
      Part = B.CreateLoad(Lowered->getStructElementType(Index),
                          B.CreateStructGEP(Lowered, From.Address, Index));
      tag(llvm::cast<llvm::Instruction>(Part), From, Types);
    }
    Result = B.CreateInsertValue(Result, Part, Index);
  }
  return Result;
}

void FunctionEmitter::store(Slot To, llvm::Value *IR) {
  bool IsTagged = needsAliasTag(Shared.Opts, To.Address);
  if (IsTagged && To.Ty->is(TypeKind::Record)) {
    for (unsigned Index = 0; Index < To.Ty->Fields.size(); ++Index)
      store(fieldSlot(To, Index), B.CreateExtractValue(IR, Index));
    return;
  }
  llvm::StoreInst *Store = B.CreateStore(IR, To.Address);
  if (IsTagged && !IR->getType()->isStructTy())
    tag(Store, To, Types);
}

void FunctionEmitter::clear(Slot To) { store(To, Types.startingValue(To.Ty)); }

void FunctionEmitter::releaseSlot(Slot Of) {
  if (Of.Ty->IsManaged)
    adjustCount(load(Of), Of.Ty, /*Up=*/false);
}

Slot FunctionEmitter::declare(const core::Variable *Var, unsigned ArgumentNumber) {
  llvm::AllocaInst *Address =
      createAlloca(Types.lower(Var->Ty), Var->Name.empty() ? "temporary" : Var->Name);
  Locals[Var] = Address;
  if (DebugScope && !Var->Name.empty())
    Shared.Debug->describeLocal(Var, Address, DebugScope, ArgumentNumber, B.GetInsertBlock());
  return {Address, Var->Ty};
}

Slot FunctionEmitter::slotOf(const core::Variable *Var) {
  return {Var->IsGlobal ? Shared.Globals.at(Var) : Locals.at(Var), Var->Ty};
}

void FunctionEmitter::emitCleanups(size_t Depth) {
  for (Slot Owner : llvm::reverse(ArrayRef(Cleanups).drop_front(Depth)))
    releaseSlot(Owner);
}

void FunctionEmitter::popCleanups(size_t Depth) {
  emitCleanups(Depth);
  Cleanups.resize(Depth);
}

} // namespace setlan::codegen
