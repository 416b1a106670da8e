// Printing and reading plain values.
#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;

Value FunctionEmitter::emitPrint(core::UnaryOp N) {
  const Node *Item = N.operand();
  if (Item->is(Op::String) && Item->Text.size() == 1)
    call(RUNTIME(setlan_print_char), B.getInt32(Item->Text.front()));
  else if (Item->is(Op::String))
    call(RUNTIME(setlan_print_text), {Shared.cString(Item->Text), B.getInt64(Item->Text.size())});
  else if (Item->Ty->IsManaged)
    dispatchByType(N.node(), Item->Ty);
  else if (Item->Ty->is(TypeKind::Float))
    call(RUNTIME(setlan_print_float), emit(Item).IR);
  else if (Item->Ty->is(TypeKind::Char))
    call(RUNTIME(setlan_print_char), emit(Item).IR);
  else
    call(RUNTIME(setlan_print_int), emit(Item).IR);
  return unit();
}

Value FunctionEmitter::emitInput(const Node *N) {
  if (N->is(Op::AskUntilValid)) {
    llvm::Value *Answer =
        call(N->Ty->is(TypeKind::Bool) ? RUNTIME(setlan_scan_bool) : RUNTIME(setlan_scan_int));
    Answer->setName("input");
    return finish(N, Answer);
  }
  if (N->is(Op::ReadBool))
    return finish(N, call(RUNTIME(setlan_read_bool),
                          {Shared.cString(N->Words->Yes), Shared.cString(N->Words->No)}));
  if (N->Ty->is(TypeKind::Float))
    return finish(N, call(RUNTIME(setlan_read_float)));
  if (N->Ty->is(TypeKind::Char))
    return finish(N, call(RUNTIME(setlan_read_char)));
  llvm::Value *Integer = call(RUNTIME(setlan_read_int), B.getInt64(N->Ty->bounds().High));
  return finish(N, B.CreateTrunc(Integer, Types.lower(N->Ty)));
}

} // namespace setlan::codegen
