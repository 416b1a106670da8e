// Printing and reading.
#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;

static RuntimeFunction printerFor(const core::Type *Ty, bool IsAscii) {
  if (Ty->isString())
    return IsAscii ? RUNTIME(setlan_fast_print_ascii) : RUNTIME(setlan_print_string);
  if (Ty->is(TypeKind::BigInt))
    return RUNTIME(setlan_print_big);
  if (Ty->is(TypeKind::Float))
    return RUNTIME(setlan_print_float);
  return RUNTIME(setlan_print_int);
}

Value FunctionEmitter::emitPrint(core::UnaryOp N) {
  const Node *Item = N.operand();
  if (Item->Ty->is(TypeKind::Char)) {
    call(RUNTIME(setlan_print_char),
         B.CreateZExt(emitOperands(N.node()).only().IR, B.getInt32Ty()));
    return unit();
  }
  if (!Item->is(Op::String))
    return ask(N.node(), printerFor(Item->Ty, Types.IsAscii));
  if (Item->Text.size() == 1)
    call(RUNTIME(setlan_print_char), B.getInt32(Item->Text.front()));
  else
    call(RUNTIME(setlan_print_text), {Shared.cString(Item->Text), B.getInt64(Item->Text.size())});
  return unit();
}

Value FunctionEmitter::emitToString(core::UnaryOp N) {
  bool IsFloat = N.operand()->Ty->is(TypeKind::Float);
  if (Types.IsAscii)
    return build(N.node(),
                 IsFloat ? RUNTIME(setlan_fast_string_of_float)
                         : RUNTIME(setlan_fast_string_of_int),
                 Types.info(N->Ty->Element));
  return build(N.node(), IsFloat ? RUNTIME(setlan_string_of_float) : RUNTIME(setlan_string_of_int));
}

Value FunctionEmitter::emitAskUntilValid(const Node *N) {
  llvm::Value *Answer =
      call(N->Ty->is(TypeKind::Bool) ? RUNTIME(setlan_scan_bool) : RUNTIME(setlan_scan_int));
  Answer->setName("input");
  return finish(N, Answer);
}

Value FunctionEmitter::emitReadInput(const Node *N) {
  if (N->Ty->isString())
    return build(N, RUNTIME(setlan_read_line));
  if (N->Ty->is(TypeKind::Float))
    return ask(N, RUNTIME(setlan_read_float));
  if (N->Ty->is(TypeKind::Char))
    return ask(N, RUNTIME(setlan_read_char));
  llvm::Value *Integer = call(RUNTIME(setlan_read_int), B.getInt64(N->Ty->bounds().High));
  return finish(N, B.CreateTrunc(Integer, Types.lower(N->Ty)));
}

} // namespace setlan::codegen
