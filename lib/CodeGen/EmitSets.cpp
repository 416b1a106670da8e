// Sets: each operation is a call to the runtime, which has one family of functions for sets of
// 32-bit integers, and one for *collections*, the sets of any other type.
#include "Basic/Thresholds.h"
#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;

/// The runtime's number for the operation that `N` applies, or asks about.
llvm::Value *FunctionEmitter::setOperation(const Node *N) {
  if (N->applied() == Op::Union)
    return B.getInt32(SETLAN_UNION);
  if (N->applied() == Op::Intersection)
    return B.getInt32(SETLAN_INTERSECTION);
  assert(N->applied() == Op::Difference);
  return B.getInt32(SETLAN_DIFFERENCE);
}

Value FunctionEmitter::emitSetOf(const Node *N) {
  size_t Count = N->Operands.size();
  auto IsConstant = [](const Node *Element) { return Element->is(Op::Int); };
  bool AreConstants = Count > 0 && llvm::all_of(N->Operands, IsConstant);
  const size_t MostOneByOne = threshold(4, 1);
  if (!AreConstants && Count <= MostOneByOne) {
    Value Set = temporary(N->Ty, "literal");
    for (const Node *Element : N->Operands)
      call(RUNTIME(setlan_set_insert), {Set.IR, emit(Element).IR});
    return Set;
  }
  llvm::Value *Table =
      AreConstants ? Shared.tableOfConstants(N->Operands) : tableOf(emitOperands(N).All);
  Value Set = storageFor(N);
  call(RUNTIME(setlan_set_of), {Set.IR, Table, B.getInt64(Count)});
  return Set;
}

Value FunctionEmitter::emitSize(core::UnaryOp N) {
  const core::Type *Ty = N.operand()->Ty;
  if (Ty->is(TypeKind::Array))
    return ask(N.node(), RUNTIME(setlan_array_length));
  if (Ty->isIntSet())
    return ask(N.node(), RUNTIME(setlan_set_size));
  return ask(N.node(), RUNTIME(setlan_collection_size), {}, Types.info(Ty));
}

Value FunctionEmitter::emitAlgebra(core::BinaryOp N, const RuntimeFunction &ForIntegers,
                                   const RuntimeFunction &ForOthers) {
  OperandValues Given = emitOperands(N.node());
  Value Changed = Given.left();
  Value Other = Given.right();
  // In `s = {x} ++ s` it is `s` that should be changed in place.
  bool RightIsBetter =
      Other.IsOwned && (!Changed.IsOwned || N.left()->is(Op::SetOf) || N.right()->IsLastUse);
  if (!N->is(Op::Difference) && RightIsBetter && !N.left()->IsLastUse)
    std::swap(Changed, Other);
  Changed = own(Changed);
  if (N->Ty->isIntSet())
    call(ForIntegers, {Changed.IR, Other.IR});
  else
    call(ForOthers, {Changed.IR, Other.IR, Types.info(N->Ty)});
  return finishIn(Changed, Other);
}

Value FunctionEmitter::emitContains(core::ContainsOp N) {
  OperandValues Given = emitOperands(N.node());
  Value Set = Given[N.set()];
  Value Element = Given[N.element()];
  llvm::Value *Has = Set.Ty->isIntSet() ? call(RUNTIME(setlan_set_contains), {Set.IR, Element.IR})
                                        : call(RUNTIME(setlan_collection_contains),
                                               {Set.IR, addressOf(Element), Types.info(Set.Ty)});
  return finish(N.node(), Has, Given.All);
}

Value FunctionEmitter::emitIsSubset(const Node *N) {
  const core::Type *Ty = core::BinaryOp(N).left()->Ty;
  if (Ty->isIntSet())
    return ask(N, RUNTIME(setlan_set_is_subset));
  return ask(N, RUNTIME(setlan_collection_is_subset), {}, Types.info(Ty));
}

Value FunctionEmitter::emitUpdate(core::UpdateOp N, const RuntimeFunction &Callee) {
  OperandValues Given = emitOperands(N.node());
  Value Set = own(Given[N.set()]);
  for (Value Element : llvm::drop_begin(Given.All))
    call(Callee, {Set.IR, Element.IR});
  return Set;
}

namespace {

struct Mapping {
  Op Applied;
  char Operator;
  RuntimeFunction Callee;
};

} // namespace

static const Mapping &mappingOf(Op Applied) {
  static const Mapping Table[] = {{Op::Add, '+', RUNTIME(setlan_set_map_add)},
                                  {Op::Sub, '-', RUNTIME(setlan_set_map_sub)},
                                  {Op::Mul, '*', RUNTIME(setlan_set_map_mul)},
                                  {Op::FloorDiv, '/', RUNTIME(setlan_set_map_div)},
                                  {Op::FloorMod, '%', RUNTIME(setlan_set_map_mod)}};
  const auto *Row = llvm::find_if(Table, [&](const Mapping &M) { return M.Applied == Applied; });
  assert(Row != std::end(Table) && "no such map");
  return *Row;
}

Value FunctionEmitter::emitMap(core::MapOp N) {
  OperandValues Given = emitOperands(N.node());
  Value Set = own(Given[N.set()]);
  call(mappingOf(N->applied()).Callee, {Set.IR, Given[N.number()].IR});
  return Set;
}

Value FunctionEmitter::emitUniteShifted(core::UniteShiftedOp N) {
  OperandValues Given = emitOperands(N.node());
  Value Set = own(Given[N.set()]);
  Value Shifted = Given[N.shifted()];
  call(RUNTIME(setlan_set_unite_shifted), {Set.IR, Shifted.IR, Given[N.offset()].IR});
  return finishIn(Set, Shifted);
}

Value FunctionEmitter::emitWithRange(core::WithRangeOp N) {
  OperandValues Given = emitOperands(N.node());
  Value Set = own(Given[N.set()]);
  call(RUNTIME(setlan_set_with_range), {setOperation(N.node()), Set.IR, Given[N.first()].IR,
                                        Given[N.last()].IR, Given[N.step()].IR});
  return Set;
}

Value FunctionEmitter::emitGather(const Node *N) {
  Value Element = emitOperands(N).only();
  call(RUNTIME(setlan_collection_gather),
       {slotOf(N->Var).Address, addressOf(Element), Types.info(N->Var->Ty)});
  return finish(N, nullptr, Element);
}

Value FunctionEmitter::emitMatching(core::MatchingOp N) {
  OperandValues Given = emitOperands(N.node());
  Value Matches = temporary(N->Ty, "matches");
  call(RUNTIME(setlan_collection_matching),
       {Matches.IR, Given[N.set()].IR, addressOf(Given[N.key()]), Types.info(N->Ty)});
  return finishIn(Matches, Given.All);
}

} // namespace setlan::codegen
