// Constants, arrays and records, and input and output.
#include "Basic/Encoding.h"
#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;

llvm::Constant *FunctionEmitter::constantOf(const Node *N) {
  switch (N->Code) {
  case Op::Int:
    if (N->Ty->is(TypeKind::Bool))
      return B.getInt1(N->Value != 0);
    return llvm::ConstantInt::getSigned(Types.lower(N->Ty),
                                        N->Ty->is(TypeKind::BigInt) ? N->Value * 2 : N->Value);
  case Op::Float:
    return llvm::ConstantFP::get(B.getDoubleTy(), N->Real);
  case Op::Zero:
    return Types.startingValue(N->Ty);
  case Op::FunctionRef:
    return Shared.Functions[N->Callee];
  case Op::String: {
    std::vector<uint32_t> Characters;
    for (StringRef Rest = N->Text; !Rest.empty();)
      Characters.push_back(takeCharacter(Rest));
    return Shared.constantArray(llvm::ConstantDataArray::get(B.getContext(), Characters));
  }
  default:
    break;
  }
  SmallVector<llvm::Constant *> Parts;
  for (const Node *Operand : N->Operands)
    Parts.push_back(constantOf(Operand));
  if (N->is(Op::RecordOf))
    return llvm::ConstantStruct::get(llvm::cast<llvm::StructType>(Types.lower(N->Ty)), Parts);
  return Shared.constantArray(llvm::ConstantArray::get(
      llvm::ArrayType::get(Parts.front()->getType(), Parts.size()), Parts));
}

Value FunctionEmitter::emitArrayOf(const Node *N) {
  const core::Type *Element = N->Ty->Element;
  if (N->isLiteral())
    return {constantOf(N), N->Ty};
  Values Operands = emitOperands(N);
  llvm::Value *Array =
      callRuntimeAt("array_new", Types.Array, {B.getInt64(Operands.size()), Types.info(Element)});
  for (auto [Index, Operand] : llvm::enumerate(Operands))
    store(elementSlot(Array, B.getInt64(Index), Element, /*Checked=*/false), take(Operand));
  return finish(N, Array);
}

Value FunctionEmitter::emitData(const Node *N) {
  Values Operands = emitOperands(N);
  switch (N->Code) {
  case Op::BigLiteral:
    return finish(N, callRuntimeAt("big_from_digits", B.getInt64Ty(),
                                   {Shared.cString(N->Text), B.getInt64(N->Text.size())}));
  case Op::Repeat:
    return finish(
        N,
        callRuntimeAt("array_repeat", Types.Array,
                      {widen(Operands[0].IR), spill(Operands[1]), Types.info(N->Ty->Element)}),
        Operands);
  case Op::Concat:
    return finish(N,
                  callRuntimeAt("array_concat", Types.Array,
                                {take(Operands[0]), Operands[1].IR, Types.info(N->Ty->Element)}),
                  Operands[1]);
  case Op::LiveMember:
    return finish(N, B.CreateExtractValue(Operands[0].IR, 0), Operands);
  case Op::RecordOf: {
    llvm::Value *Record = llvm::Constant::getNullValue(Types.lower(N->Ty));
    for (auto [Index, Operand] : llvm::enumerate(Operands))
      Record = B.CreateInsertValue(Record, take(Operand), Index);
    return finish(N, Record);
  }
  default:
    break;
  }
  auto [Collection, Ty, IsOwned] = Operands[0];
  if (Ty->isIntSet())
    return finish(N, callRuntime("set_size", B.getInt64Ty(), Collection), Operands);
  if (!Ty->isWideSet())
    return finish(N, B.CreateExtractValue(Collection, 1), Operands);
  llvm::Value *Small = callRuntime("set_size", B.getInt64Ty(), B.CreateExtractValue(Collection, 0));
  return finish(N, B.CreateAdd(Small, B.CreateExtractValue(Collection, {1, 1})), Operands);
}

/// The runtime's word for a type that is read or printed.
static StringRef kindName(const core::Type *Ty) {
  switch (Ty->Kind) {
  case TypeKind::Bool:
    return "bool";
  case TypeKind::BigInt:
    return "big";
  case TypeKind::Float:
    return "float";
  case TypeKind::Char:
    return "char";
  case TypeKind::Set:
    return "set";
  case TypeKind::Array:
    return "string";
  default:
    return "int";
  }
}

Value FunctionEmitter::emitInputOutput(const Node *N) {
  llvm::Type *Result = Types.lower(N->Ty);
  if (N->is(Op::Scan))
    return finish(N, callRuntimeAt("scan_" + kindName(N->Ty), Result, {}));
  if (N->is(Op::ReadInput) && N->Ty->is(TypeKind::Bool)) {
    auto [Yes, No] = N->Text.split('/');
    return finish(N, callRuntimeAt("read_bool", Result, {Shared.cString(Yes), Shared.cString(No)}));
  }
  if (N->is(Op::ReadInput) && kindName(N->Ty) == "int") {
    llvm::Value *Max = B.getInt64(llvm::maxIntN(Result->getIntegerBitWidth()));
    return finish(N, B.CreateTrunc(callRuntimeAt("read_int", B.getInt64Ty(), Max), Result));
  }
  if (N->is(Op::ReadInput))
    return finish(N, callRuntimeAt("read_" + kindName(N->Ty), Result, {}));

  if (const Node *Item = N->operand(0); N->is(Op::Print) && Item->is(Op::String)) {
    if (Item->Text.size() == 1)
      return finish(N, callRuntimeAt("print_char", nullptr, B.getInt32(Item->Text.front())));
    return finish(N, callRuntimeAt("print_text", nullptr,
                                   {Shared.cString(Item->Text), B.getInt64(Item->Text.size())}));
  }
  Value Item = emitOperands(N).front();
  llvm::Value *Argument = kindName(Item.Ty) == "int" ? widen(Item.IR) : Item.IR;
  if (N->is(Op::ToString))
    return finish(N, callRuntimeAt(kindName(Item.Ty) + "_to_string", Result, Argument));
  return finish(N, callRuntimeAt("print_" + kindName(Item.Ty), nullptr, Argument), Item);
}

} // namespace setlan::codegen
