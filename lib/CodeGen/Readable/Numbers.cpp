// Checks, each of which is one call, and integers of any size.
#include "CodeGen/Readable/ReadableEmitter.h"

namespace setlan::codegen {

using core::Op;

void ReadableEmitter::checkStack() { call(RUNTIME(setlan_check_stack)); }

void ReadableEmitter::checkMember(llvm::Value *Live, const Node *Field) {
  call(RUNTIME(setlan_check_member),
       {Live, B.getInt32(Field->FieldIndex + 1), Shared.memberNames(Field->whole()->Ty)});
}

void ReadableEmitter::checkRange(llvm::Value *Integer, core::Bounds Limits) {
  call(RUNTIME(setlan_check_range), {Integer, B.getInt64(Limits.Low), B.getInt64(Limits.High)});
}

llvm::Value *ReadableEmitter::narrowToInt32(llvm::Value *Integer) {
  return call(RUNTIME(setlan_i64_to_i32), Integer);
}

llvm::Value *ReadableEmitter::floatToInteger(llvm::Value *Real) {
  return call(RUNTIME(setlan_float_to_i64), Real);
}

void ReadableEmitter::incrementBig(Slot Counter) {
  Value One = temporary(Counter.Ty, "one");
  call(RUNTIME(setlan_big_of), {One.IR, B.getInt64(1)});
  call(RUNTIME(setlan_big_add), {Counter.Address, Counter.Address, One.IR});
  discard(One);
}

static RuntimeFunction bigArithmetic(Op Code) {
  switch (Code) {
  case Op::Add:
    return RUNTIME(setlan_big_add);
  case Op::Sub:
    return RUNTIME(setlan_big_sub);
  case Op::Mul:
    return RUNTIME(setlan_big_mul);
  case Op::FloorDiv:
    return RUNTIME(setlan_big_div);
  default:
    return RUNTIME(setlan_big_mod);
  }
}

Value ReadableEmitter::emitBig(const Node *N) {
  OperandValues Given = emitOperands(N);
  if (N->is(Op::Print))
    return finish(N, call(RUNTIME(setlan_print_big), Given.only().IR), Given.All);
  if (!N->Ty->IsManaged)
    return finish(N, call(RUNTIME(setlan_big_to_i64), Given.only().IR), Given.All);

  Value Result = storageFor(N);
  if (N->is(Op::Int))
    call(RUNTIME(setlan_big_of), {Result.IR, B.getInt64(N->Integer)});
  else if (N->is(Op::BigLiteral))
    call(RUNTIME(setlan_big_of_digits),
         {Result.IR, Shared.cString(N->Text), B.getInt64(N->Text.size())});
  else if (N->is(Op::Convert))
    call(RUNTIME(setlan_big_of), {Result.IR, Given.only().IR});
  else if (N->is(Op::Negate))
    call(RUNTIME(setlan_big_sub), {Result.IR, temporary(N->Ty, "zero").IR, Given.only().IR});
  else
    call(bigArithmetic(N->Code), {Result.IR, Given.left().IR, Given.right().IR});
  return finishIn(Result, Given.All);
}

} // namespace setlan::codegen
