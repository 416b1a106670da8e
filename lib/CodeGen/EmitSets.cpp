// Sets: each operation is a call to the runtime.
#include "Abi.h"
#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

using core::Op;

static uint8_t setOp(Op Code) {
  if (Code == Op::Union)
    return static_cast<uint8_t>(rt::SetOp::Union);
  return static_cast<uint8_t>(Code == Op::Intersection ? rt::SetOp::Intersection
                                                       : rt::SetOp::Difference);
}

Value FunctionEmitter::emitSetOf(const Node *N) {
  std::vector<int32_t> Constants;
  SmallVector<llvm::Value *> Others;
  for (const Node *Element : N->Operands) {
    if (Element->is(Op::Int))
      Constants.push_back(static_cast<int32_t>(Element->Value));
    else
      Others.push_back(emit(Element).IR);
  }
  llvm::sort(Constants);
  Constants.erase(llvm::unique(Constants), Constants.end());

  llvm::Value *Set = llvm::Constant::getNullValue(Types.IntSet);
  if (!Constants.empty() && int64_t{Constants.back()} - Constants.front() < 64) {
    int64_t Base = rt::windowFor(Constants.front(), Constants.back());
    uint64_t Bits = 0;
    for (int32_t Element : Constants)
      Bits |= uint64_t{1} << (Element - Base);
    Set = llvm::ConstantStruct::get(Types.IntSet, {B.getInt64(Bits), B.getInt64(Base)});
  } else if (!Constants.empty()) {
    llvm::Constant *Table = privateConstant(
        Shared.M, llvm::ConstantDataArray::get(B.getContext(), Constants), "elements");
    Set = callRuntimeAt("set_from_ascending", Types.IntSet, {Table, B.getInt64(Constants.size())});
  }

  if (Others.size() == 1)
    Set = callRuntimeAt("set_insert", Types.IntSet, {Set, Others.front()});
  if (Others.size() <= 1)
    return finish(N, Set);
  llvm::Value *Rest = emitSetOfValues(Others);
  return finish(N,
                Constants.empty() ? Rest : callRuntimeAt("set_union", Types.IntSet, {Set, Rest}));
}

llvm::Value *FunctionEmitter::emitSetOfValues(ArrayRef<llvm::Value *> Elements) {
  auto CallRuntime = [&] {
    llvm::Value *Table =
        createAlloca(llvm::ArrayType::get(B.getInt32Ty(), Elements.size()), "elements");
    for (auto [Index, Element] : llvm::enumerate(Elements))
      B.CreateStore(Element, B.CreateConstInBoundsGEP1_64(B.getInt32Ty(), Table, Index));
    return callRuntimeAt("set_from_unsorted", Types.IntSet, {Table, B.getInt64(Elements.size())});
  };
  constexpr size_t MostInline = 16;
  if (!IsHot || !Shared.Opts.Optimize || Elements.size() > MostInline)
    return CallRuntime();

  // If every element is from 0 to 63, the set is a few shifts.
  llvm::Value *Bits = B.getInt64(0);
  for (llvm::Value *Element : Elements)
    Bits = B.CreateOr(B.CreateShl(B.getInt64(1), widen(Element)), Bits);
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

Value FunctionEmitter::emitIntSetOperation(const Node *N) {
  Values Operands = emitOperands(N);
  auto IR = [&](unsigned Index) { return Operands[Index].IR; };
  llvm::Type *Result = Types.lower(N->Ty);
  std::string Name = "set_" + runtimeName(N->Code);
  switch (N->Code) {
  // These take over their sets.
  case Op::Union:
  case Op::Intersection:
  case Op::Difference:
    return finish(N, callRuntimeAt(Name, Result, {take(Operands[0]), take(Operands[1])}));
  case Op::Map:
    return finish(
        N, callRuntimeAt(Name, Result,
                         {IR(0), B.getInt8(operatorCharacter(N->Inner)), take(Operands[1])}));
  case Op::UniteShifted:
    return finish(N, callRuntimeAt(Name, Result, {take(Operands[0]), IR(1), take(Operands[2])}));
  case Op::Insert:
  case Op::Erase: {
    llvm::Value *Set = take(Operands[0]);
    for (Value Element : ArrayRef(Operands).drop_front())
      Set = callRuntimeAt(Name, Result, {Set, Element.IR});
    return finish(N, Set);
  }
  // These only look at them.
  case Op::Contains:
    return finish(N, callRuntime(Name, Result, {IR(1), IR(0)}), Operands);
  case Op::HasShifted:
    return finish(N, callRuntime(Name, Result, {IR(2), IR(1), IR(0)}), Operands);
  case Op::IsEmpty:
    return finish(N, callRuntime(Name, Result, IR(0)), Operands);
  case Op::Min:
  case Op::Max:
    return finish(N, callRuntimeAt(Name, Result, IR(0)), Operands);
  case Op::CheckMap:
    return finish(
        N, callRuntimeAt(Name, nullptr, {IR(0), B.getInt8(operatorCharacter(N->Inner)), IR(1)}),
        Operands);
  case Op::IsSubset:
    return finish(
        N,
        callRuntimeAt("set_is_empty_of", Result, {B.getInt8(setOp(Op::Difference)), IR(0), IR(1)}),
        Operands);
  default:
    return finish(N, callRuntimeAt(Name, Result, {B.getInt8(setOp(N->Inner)), IR(0), IR(1)}),
                  Operands);
  }
}

Value FunctionEmitter::emitAnySetOperation(const Node *N) {
  Values Operands = emitOperands(N);
  auto Info = [&](unsigned Index) { return Types.info(Operands[Index].Ty); };
  auto SpillOwned = [&](unsigned Index) {
    return spill({take(Operands[Index]), Operands[Index].Ty});
  };
  switch (N->Code) {
  case Op::Gather:
    return finish(N,
                  callRuntimeAt("any_set_gather", nullptr,
                                {slotOf(N->Var).Address, SpillOwned(0), Types.info(N->Var->Ty)}));
  case Op::Seal:
    return finish(N, callRuntimeAt("any_set_seal", nullptr,
                                   {slotOf(N->Var).Address, Types.info(N->Var->Ty)}));
  case Op::Contains:
    return finish(N,
                  callRuntime("any_set_contains", B.getInt1Ty(),
                              {spill(Operands[1]), spill(Operands[0]), Info(1)}),
                  Operands);
  case Op::IsSubset:
    return finish(N,
                  callRuntimeAt("any_set_is_subset", B.getInt1Ty(),
                                {spill(Operands[0]), spill(Operands[1]), Info(0)}),
                  Operands);
  case Op::Product:
    return finish(N,
                  callRuntimeAt("any_set_product", Types.Array,
                                {spill(Operands[0]), Info(0), spill(Operands[1]), Info(1),
                                 Types.info(N->Ty->Element)}),
                  Operands);
  case Op::Range: {
    Slot Result = {createAlloca(Types.lower(N->Ty), "range"), N->Ty};
    callRuntimeAt("any_set_range", nullptr,
                  {Result.Address, Operands[0].IR, Operands[1].IR, Types.info(N->Ty)});
    return finish(N, load(Result), Operands);
  }
  default: {
    Slot Result = {SpillOwned(0), N->Ty};
    callRuntimeAt("any_set_combine", nullptr,
                  {B.getInt8(setOp(N->Code)), Result.Address, SpillOwned(1), Info(0)});
    return finish(N, load(Result));
  }
  }
}

} // namespace setlan::codegen
