// Sets, and the loop over a set or an array. The public runtime has no calls for what
// the passes make of set operations, so those are taken apart again.
#include "CodeGen/Readable/ReadableEmitter.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::codegen {

using core::Op;

llvm::Value *ReadableEmitter::emitEqual(Value Left, Value Right) {
  if (Left.Ty->isIntSet())
    return call(RUNTIME(setlan_set_equal), {Left.IR, Right.IR});
  return FunctionEmitter::emitEqual(Left, Right);
}

Value ReadableEmitter::emitSetOf(const Node *N) {
  if (!N->Operands.empty() &&
      llvm::all_of(N->Operands, [](const Node *E) { return E->is(Op::Int); })) {
    Value Set = storageFor(N);
    call(RUNTIME(setlan_set_of), {Set.IR, constantElements(N), B.getInt64(N->Operands.size())});
    return Set;
  }
  Value Set = temporary(N->Ty, "literal");
  for (const Node *Element : N->Operands)
    call(RUNTIME(setlan_set_insert), {Set.IR, emit(Element).IR});
  return Set;
}

static RuntimeFunction algebra(Op Code, bool OfIntegers) {
  if (Code == Op::Union)
    return OfIntegers ? RUNTIME(setlan_set_union) : RUNTIME(setlan_collection_union);
  if (Code == Op::Intersection)
    return OfIntegers ? RUNTIME(setlan_set_intersection) : RUNTIME(setlan_collection_intersection);
  return OfIntegers ? RUNTIME(setlan_set_difference) : RUNTIME(setlan_collection_difference);
}

Value ReadableEmitter::emitAlgebra(Op Code, core::BinaryOp N, const OperandValues &Given) {
  Value Changed = Given.left();
  Value Other = Given.right();
  // In `s = {x} ++ s` it is `s` that should be changed in place.
  bool RightIsBetter =
      Other.IsOwned && (!Changed.IsOwned || N.left()->is(Op::SetOf) || N.right()->IsLastUse);
  if (Code != Op::Difference && RightIsBetter && !N.left()->IsLastUse)
    std::swap(Changed, Other);
  Changed = own(Changed);
  if (Changed.Ty->isIntSet())
    call(algebra(Code, true), {Changed.IR, Other.IR});
  else
    call(algebra(Code, false), {Changed.IR, Other.IR, Types.info(Changed.Ty)});
  return finishIn(Changed, Other);
}

static RuntimeFunction mapping(Op Code) {
  switch (Code) {
  case Op::Add:
    return RUNTIME(setlan_set_map_add);
  case Op::Sub:
    return RUNTIME(setlan_set_map_sub);
  case Op::Mul:
    return RUNTIME(setlan_set_map_mul);
  case Op::FloorDiv:
    return RUNTIME(setlan_set_map_div);
  default:
    return RUNTIME(setlan_set_map_mod);
  }
}

Value ReadableEmitter::emitMap(Op Code, Value Number, Value Set) {
  Set = own(Set);
  call(mapping(Code), {Set.IR, Number.IR});
  return Set;
}

Value ReadableEmitter::emitQuestion(const Node *N, Value Set) {
  if (N->is(Op::Min) || N->is(Op::MinOf))
    return finish(N, call(RUNTIME(setlan_set_min), Set.IR), Set);
  if (N->is(Op::Max) || N->is(Op::MaxOf))
    return finish(N, call(RUNTIME(setlan_set_max), Set.IR), Set);
  llvm::Value *Size = call(RUNTIME(setlan_set_size), Set.IR);
  return finish(N, N->is(Op::IsEmpty) || N->is(Op::IsEmptyOf) ? B.CreateIsNull(Size) : Size, Set);
}

Value ReadableEmitter::emitIntSet(const Node *N) {
  if (N->is(Op::SetOf))
    return emitSetOf(N);
  OperandValues Given = emitOperands(N);
  switch (N->Code) {
  case Op::Union:
  case Op::Intersection:
  case Op::Difference:
    return emitAlgebra(N->Code, N, Given);
  case Op::Contains: {
    core::ContainsOp Test(N);
    return finish(
        N, call(RUNTIME(setlan_set_contains), {Given[Test.set()].IR, Given[Test.element()].IR}),
        Given.All);
  }
  case Op::IsSubset:
    return finish(N, call(RUNTIME(setlan_set_is_subset), {Given.left().IR, Given.right().IR}),
                  Given.All);
  case Op::PrintInBraces:
    return finish(N, call(RUNTIME(setlan_print_set), Given.only().IR), Given.All);
  case Op::Map:
  case Op::CheckMap: {
    core::MapOp Map(N);
    Value Mapped = emitMap(N->applied(), Given[Map.number()], Given[Map.set()]);
    return N->is(Op::Map) ? Mapped : finish(N, nullptr, Mapped);
  }
  case Op::Insert:
  case Op::Erase: {
    Value Set = own(Given[core::UpdateOp(N).set()]);
    for (Value Element : llvm::drop_begin(Given.All))
      call(N->is(Op::Insert) ? RUNTIME(setlan_set_insert) : RUNTIME(setlan_set_erase),
           {Set.IR, Element.IR});
    return Set;
  }
  case Op::UniteShifted: {
    core::UniteShiftedOp Unite(N);
    Value Shifted = emitMap(Op::Add, Given[Unite.offset()], Given[Unite.shifted()]);
    Value Set = own(Given[Unite.set()]);
    call(RUNTIME(setlan_set_union), {Set.IR, Shifted.IR});
    return finishIn(Set, Shifted);
  }
  case Op::WithRange: {
    core::WithRangeOp With(N);
    Value Range = temporary(N->Ty, "range");
    call(RUNTIME(setlan_set_range),
         {Range.IR, Given[With.first()].IR, Given[With.last()].IR, Given[With.step()].IR});
    Value Set = own(Given[With.set()]);
    call(algebra(N->applied(), true), {Set.IR, Range.IR});
    return finishIn(Set, Range);
  }
  case Op::SkipAlike: // It need not skip anything.
    return finish(N, Given[core::SkipAlikeOp(N).from()].IR, Given.All);
  case Op::HasShifted: {
    core::HasShiftedOp Test(N);
    llvm::Value *Both = B.CreateBinaryIntrinsic(llvm::Intrinsic::ssub_with_overflow,
                                                Given[Test.element()].IR, Given[Test.offset()].IR);
    llvm::Value *Has =
        call(RUNTIME(setlan_set_contains), {Given[Test.set()].IR, B.CreateExtractValue(Both, 0)});
    return finish(N, B.CreateAnd(Has, B.CreateNot(B.CreateExtractValue(Both, 1))), Given.All);
  }
  default:
    return emitQuestion(N, N->Applied ? emitAlgebra(N->applied(), N, Given) : Given.only());
  }
}

Value ReadableEmitter::emitOtherSet(const Node *N) {
  OperandValues Given = emitOperands(N);
  switch (N->Code) {
  case Op::Gather:
    return finish(N,
                  call(RUNTIME(setlan_collection_gather),
                       {slotOf(N->Var).Address, addressOf(Given.only()), Types.info(N->Var->Ty)}),
                  Given.All);
  case Op::Seal:
    return finish(
        N, call(RUNTIME(setlan_collection_seal), {slotOf(N->Var).Address, Types.info(N->Var->Ty)}));
  case Op::Size:
    return finish(
        N, call(RUNTIME(setlan_collection_size), {Given.only().IR, Types.info(Given.only().Ty)}),
        Given.All);
  case Op::Contains: {
    Value Set = Given[core::ContainsOp(N).set()];
    Value Element = Given[core::ContainsOp(N).element()];
    return finish(
        N,
        call(RUNTIME(setlan_collection_contains), {Set.IR, addressOf(Element), Types.info(Set.Ty)}),
        Given.All);
  }
  case Op::IsSubset:
    return finish(N,
                  call(RUNTIME(setlan_collection_is_subset),
                       {Given.left().IR, Given.right().IR, Types.info(Given.left().Ty)}),
                  Given.All);
  case Op::Matching: {
    core::MatchingOp Lookup(N);
    Value Matches = temporary(N->Ty, "matches");
    call(RUNTIME(setlan_collection_matching),
         {Matches.IR, Given[Lookup.set()].IR, addressOf(Given[Lookup.key()]), Types.info(N->Ty)});
    return finishIn(Matches, Given.All);
  }
  case Op::Range:
  case Op::Product: {
    Value Set = storageFor(N);
    call(N->is(Op::Range) ? RUNTIME(setlan_collection_range) : RUNTIME(setlan_collection_product),
         {Set.IR, Given.left().IR, Given.right().IR, Types.info(N->Ty)});
    return finishIn(Set, Given.All);
  }
  default:
    return emitAlgebra(N->Code, N, Given);
  }
}

void ReadableEmitter::emitForEach(core::ForEachOp Loop) {
  Value Source = emit(Loop.collection());
  llvm::Value *State = nullptr;
  if (Source.Ty->isIntSet())
    State = call(Loop->IsDownward ? RUNTIME(setlan_set_begin_down) : RUNTIME(setlan_set_begin),
                 Source.IR);
  else if (Source.Ty->is(core::TypeKind::Set))
    State = call(RUNTIME(setlan_collection_begin), {Source.IR, Types.info(Source.Ty)});
  else
    State = call(RUNTIME(setlan_array_begin), {Source.IR, Types.info(Source.Ty->Element)});
  State->setName("loop");
  discard(Source);
  Cleanups.emplace_back([this, State] { call(RUNTIME(setlan_loop_end), State); });

  llvm::SaveAndRestore Scope(DebugScope, scopeOfLoop(Loop.node()));
  Slot Element = declare(Loop->Var);
  BasicBlock *Next = createBlock("for.next");
  BasicBlock *Body = createBlock("for.body");
  BasicBlock *End = createBlock("for.end");
  enterBlock(Next);
  llvm::Value *HasMore = call(RUNTIME(setlan_loop_next), {State, Element.Address});
  HasMore->setName("more");
  B.CreateCondBr(HasMore, Body, End);
  enterBlock(Body);
  emitLoopBody(Loop.body(), Next, End);
  B.CreateBr(Next);
  enterBlock(End);
  setLocation(Loop->Loc);
  popCleanups(Cleanups.size() - 1);
}

} // namespace setlan::codegen
