// Sets: each operation is a call to the runtime.
#include "CodeGen/Fast/FastEmitter.h"

namespace setlan::codegen {

using core::Op;

llvm::Constant *FastEmitter::setOperator(Op Code) {
  SetOp Known = SetOp::Difference;
  if (Code != Op::Difference)
    Known = Code == Op::Union ? SetOp::Union : SetOp::Intersection;
  return B.getInt8(static_cast<uint8_t>(Known));
}

llvm::Value *FastEmitter::emitSetOfConstants(std::vector<int32_t> Elements) {
  if (Elements.empty())
    return llvm::Constant::getNullValue(Types.IntSet);
  llvm::sort(Elements);
  Elements.erase(llvm::unique(Elements), Elements.end());
  if (int64_t{Elements.back()} - Elements.front() >= 64) {
    llvm::Constant *Table = privateConstant(
        Shared.M, llvm::ConstantDataArray::get(B.getContext(), Elements), "elements");
    return call(RUNTIME(setlan_fast_set_from_ascending), {Table, B.getInt64(Elements.size())});
  }
  int64_t Base = windowFor(Elements.front(), Elements.back());
  uint64_t Bits = 0;
  for (int32_t Element : Elements)
    Bits |= uint64_t{1} << (Element - Base);
  return llvm::ConstantStruct::get(Types.IntSet, {B.getInt64(Bits), B.getInt64(Base)});
}

llvm::Value *FastEmitter::emitSetOfValues(ArrayRef<llvm::Value *> Elements) {
  auto CallRuntime = [&] {
    llvm::Value *Table =
        createAlloca(llvm::ArrayType::get(B.getInt32Ty(), Elements.size()), "elements");
    for (auto [Index, Element] : llvm::enumerate(Elements))
      B.CreateStore(Element, B.CreateConstInBoundsGEP1_64(B.getInt32Ty(), Table, Index));
    return call(RUNTIME(setlan_fast_set_from_unsorted), {Table, B.getInt64(Elements.size())});
  };
  constexpr size_t MostInline = 16;
  if (!IsHot || Elements.size() > MostInline)
    return CallRuntime();

  // If every element is from 0 to 63, the set is a few shifts.
  llvm::Value *Bits = B.getInt64(0);
  for (llvm::Value *Element : Elements)
    Bits = B.CreateOr(B.CreateShl(B.getInt64(1), B.CreateSExt(Element, B.getInt64Ty())), Bits);
  llvm::Value *InWord = B.CreateInsertValue(llvm::Constant::getNullValue(Types.IntSet), Bits, 0);
  BasicBlock *Narrow = B.GetInsertBlock();
  BasicBlock *Wide = createBlock("literal.wide");
  BasicBlock *End = createBlock("literal.end");
  B.CreateCondBr(B.CreateICmpULT(B.CreateOr(Elements), B.getInt32(64)), End, Wide);
  enterBlock(Wide);
  llvm::Value *Built = CallRuntime();
  enterBlock(End);
  llvm::PHINode *Set = B.CreatePHI(Types.IntSet, 2);
  Set->addIncoming(InWord, Narrow);
  Set->addIncoming(Built, Wide);
  return Set;
}

Value FastEmitter::emitSetOf(const Node *N) {
  std::vector<int32_t> Constants;
  SmallVector<llvm::Value *> Others;
  for (const Node *Element : N->Operands) {
    if (Element->is(Op::Int))
      Constants.push_back(static_cast<int32_t>(Element->Integer));
    else
      Others.push_back(emit(Element).IR);
  }
  llvm::Value *Set = emitSetOfConstants(Constants);
  if (Others.empty())
    return finish(N, Set);
  if (Others.size() == 1)
    return finish(N, call(RUNTIME(setlan_fast_set_insert), {Set, Others.front()}));
  llvm::Value *Rest = emitSetOfValues(Others);
  return finish(N, Constants.empty() ? Rest : call(RUNTIME(setlan_fast_set_union), {Set, Rest}));
}

/// The operations that only look at their sets.
llvm::Value *FastEmitter::emitSetQuestion(const Node *N, const OperandValues &Given) {
  auto AskAbout = [&](const RuntimeFunction &Callee, Op Algebra) {
    return call(Callee, {setOperator(Algebra), Given.left().IR, Given.right().IR});
  };
  switch (N->Code) {
  case Op::Contains: {
    core::ContainsOp Test(N);
    return call(RUNTIME(setlan_fast_set_contains),
                {Given[Test.set()].IR, Given[Test.element()].IR});
  }
  case Op::HasShifted: {
    core::HasShiftedOp Test(N);
    return call(RUNTIME(setlan_fast_set_has_shifted),
                {Given[Test.set()].IR, Given[Test.offset()].IR, Given[Test.element()].IR});
  }
  case Op::SkipAlike: {
    core::SkipAlikeOp Skip(N);
    return call(RUNTIME(setlan_fast_set_skip_alike),
                {Given[Skip.set()].IR, Given[Skip.from()].IR, Given[Skip.limit()].IR});
  }
  case Op::CheckMap: {
    core::MapOp Map(N);
    return call(RUNTIME(setlan_fast_set_check_map),
                {Given[Map.number()].IR, operatorCharacter(N->applied()), Given[Map.set()].IR});
  }
  case Op::Size:
    return call(RUNTIME(setlan_fast_set_size), Given.only().IR);
  case Op::IsEmpty:
    return call(RUNTIME(setlan_fast_set_is_empty), Given.only().IR);
  case Op::Min:
    return call(RUNTIME(setlan_fast_set_min), Given.only().IR);
  case Op::Max:
    return call(RUNTIME(setlan_fast_set_max), Given.only().IR);
  case Op::IsSubset:
    return AskAbout(RUNTIME(setlan_fast_set_is_empty_of), Op::Difference);
  case Op::SizeOf:
    return AskAbout(RUNTIME(setlan_fast_set_size_of), N->applied());
  case Op::IsEmptyOf:
    return AskAbout(RUNTIME(setlan_fast_set_is_empty_of), N->applied());
  case Op::MinOf:
    return AskAbout(RUNTIME(setlan_fast_set_min_of), N->applied());
  case Op::MaxOf:
    return AskAbout(RUNTIME(setlan_fast_set_max_of), N->applied());
  default:
    return call(RUNTIME(setlan_fast_print_set), Given.only().IR);
  }
}

Value FastEmitter::emitIntSet(const Node *N) {
  if (N->is(Op::SetOf))
    return emitSetOf(N);
  OperandValues Given = emitOperands(N);
  auto Combine = [&](const RuntimeFunction &Callee) {
    return finish(N, call(Callee, {take(Given.left()), take(Given.right())}));
  };
  switch (N->Code) {
  case Op::Union:
    return Combine(RUNTIME(setlan_fast_set_union));
  case Op::Intersection:
    return Combine(RUNTIME(setlan_fast_set_intersection));
  case Op::Difference:
    return Combine(RUNTIME(setlan_fast_set_difference));
  case Op::Map: {
    core::MapOp Map(N);
    return finish(
        N, call(RUNTIME(setlan_fast_set_map),
                {Given[Map.number()].IR, operatorCharacter(N->applied()), take(Given[Map.set()])}));
  }
  case Op::UniteShifted: {
    core::UniteShiftedOp Unite(N);
    return finish(N, call(RUNTIME(setlan_fast_set_unite_shifted),
                          {take(Given[Unite.set()]), Given[Unite.offset()].IR,
                           take(Given[Unite.shifted()])}));
  }
  case Op::WithRange: {
    core::WithRangeOp Range(N);
    return finish(N,
                  call(RUNTIME(setlan_fast_set_with_range),
                       {setOperator(N->applied()), take(Given[Range.set()]),
                        Given[Range.first()].IR, Given[Range.last()].IR, Given[Range.step()].IR}));
  }
  case Op::Insert:
  case Op::Erase: {
    llvm::Value *Set = take(Given[core::UpdateOp(N).set()]);
    for (Value Element : llvm::drop_begin(Given.All))
      Set =
          call(N->is(Op::Insert) ? RUNTIME(setlan_fast_set_insert) : RUNTIME(setlan_fast_set_erase),
               {Set, Element.IR});
    return finish(N, Set);
  }
  default:
    return finish(N, emitSetQuestion(N, Given), Given.All);
  }
}

Value FastEmitter::emitOtherSet(const Node *N) {
  OperandValues Given = emitOperands(N);
  switch (N->Code) {
  case Op::Gather:
    return finish(
        N, call(RUNTIME(setlan_fast_any_set_gather),
                {slotOf(N->Var).Address, spill(take(Given.only())), Types.info(N->Var->Ty)}));
  case Op::Seal:
    return finish(N, call(RUNTIME(setlan_fast_any_set_seal),
                          {slotOf(N->Var).Address, Types.info(N->Var->Ty)}));
  case Op::Size: {
    Value Set = Given.only();
    if (!Set.Ty->isWideSet())
      return finish(N, lengthOf(Set.IR), Set);
    llvm::Value *Small =
        call(RUNTIME(setlan_fast_set_size), B.CreateExtractValue(Set.IR, 0, "small"));
    return finish(N, B.CreateAdd(Small, lengthOf(B.CreateExtractValue(Set.IR, 1, "large"))), Set);
  }
  case Op::Contains: {
    Value Set = Given[core::ContainsOp(N).set()];
    Value Element = Given[core::ContainsOp(N).element()];
    return finish(N,
                  call(RUNTIME(setlan_fast_any_set_contains),
                       {addressOf(Set), addressOf(Element), Types.info(Set.Ty)}),
                  Given.All);
  }
  case Op::IsSubset:
    return finish(
        N,
        call(RUNTIME(setlan_fast_any_set_is_subset),
             {addressOf(Given.left()), addressOf(Given.right()), Types.info(Given.left().Ty)}),
        Given.All);
  case Op::Product:
    return finish(
        N,
        call(RUNTIME(setlan_fast_any_set_product),
             {addressOf(Given.left()), addressOf(Given.right()), Types.info(N->Ty->Element)}),
        Given.All);
  case Op::Matching: {
    core::MatchingOp Lookup(N);
    Slot Result = {spill(llvm::Constant::getNullValue(Types.lower(N->Ty)), "matches"), N->Ty};
    call(RUNTIME(setlan_collection_matching), {Result.Address, addressOf(Given[Lookup.set()]),
                                               addressOf(Given[Lookup.key()]), Types.info(N->Ty)});
    return finish(N, load(Result, ""), Given.All);
  }
  case Op::Range: {
    Slot Result = {createAlloca(Types.lower(N->Ty), "range"), N->Ty};
    call(RUNTIME(setlan_fast_any_set_range),
         {Result.Address, Given.left().IR, Given.right().IR, Types.info(N->Ty)});
    return finish(N, load(Result, ""), Given.All);
  }
  default: {
    Slot Result = {spill(take(Given.left())), N->Ty};
    call(RUNTIME(setlan_fast_any_set_combine),
         {setOperator(N->Code), Result.Address, spill(take(Given.right())), Types.info(N->Ty)});
    return finish(N, load(Result, ""));
  }
  }
}

} // namespace setlan::codegen
