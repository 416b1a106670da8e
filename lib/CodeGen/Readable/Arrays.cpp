// Arrays and strings.
#include "CodeGen/Readable/ReadableEmitter.h"

namespace setlan::codegen {

using core::Op;

Slot ReadableEmitter::elementToRead(Slot Array, llvm::Value *Index) {
  const core::Type *Element = Array.Ty->Element;
  llvm::Value *Address =
      call(RUNTIME(setlan_array_read), {Array.Address, Index, Types.info(Element)});
  Address->setName("element");
  return {Address, Element};
}

Slot ReadableEmitter::elementToWrite(Slot Array, llvm::Value *Index) {
  const core::Type *Element = Array.Ty->Element;
  llvm::Value *Address =
      call(RUNTIME(setlan_array_write), {Array.Address, Index, Types.info(Element)});
  Address->setName("element");
  return {Address, Element};
}

llvm::Constant *ReadableEmitter::constantElements(const Node *N) {
  SmallVector<llvm::Constant *> Elements;
  for (const Node *Element : N->Operands)
    Elements.push_back(plainConstant(Element));
  return privateConstant(Shared.M, constantList(Elements), "elements");
}

Value ReadableEmitter::emitArrayOf(const Node *N) {
  llvm::Constant *Element = Types.info(N->Ty->Element);
  if (N->isLiteral() && !N->Ty->Element->IsManaged) {
    Value Array = temporary(N->Ty, "literal");
    call(RUNTIME(setlan_array_extend),
         {Array.IR, constantElements(N), B.getInt64(N->Operands.size()), Element});
    return Array;
  }
  OperandValues Given = emitOperands(N);
  Value Array = temporary(N->Ty, "literal");
  for (Value Item : Given.All)
    call(RUNTIME(setlan_array_extend), {Array.IR, addressOf(Item), B.getInt64(1), Element});
  return finishIn(Array, Given.All);
}

Value ReadableEmitter::emitArray(const Node *N) {
  if (N->is(Op::ArrayOf))
    return emitArrayOf(N);
  OperandValues Given = emitOperands(N);
  if (N->is(Op::Size))
    return finish(N, call(RUNTIME(setlan_array_length), Given.only().IR), Given.All);
  if (N->is(Op::Print))
    return finish(N, call(RUNTIME(setlan_print_string), Given.only().IR), Given.All);
  if (N->is(Op::Concat)) {
    Value Joined = own(Given.left());
    call(RUNTIME(setlan_array_concat), {Joined.IR, Given.right().IR, Types.info(N->Ty->Element)});
    return finishIn(Joined, Given.right());
  }

  Value Result = storageFor(N);
  if (N->is(Op::String)) {
    call(RUNTIME(setlan_string_of),
         {Result.IR, Shared.cString(N->Text), B.getInt64(N->Text.size())});
  } else if (N->is(Op::Repeat)) {
    core::RepeatOp Repeat(N);
    call(RUNTIME(setlan_array_repeat),
         {Result.IR, Given[Repeat.count()].IR, addressOf(Given[Repeat.value()]),
          Types.info(N->Ty->Element)});
  } else if (N->is(Op::ToString)) {
    bool IsFloat = Given.only().Ty->is(core::TypeKind::Float);
    call(IsFloat ? RUNTIME(setlan_string_of_float) : RUNTIME(setlan_string_of_int),
         {Result.IR, Given.only().IR});
  } else {
    call(RUNTIME(setlan_read_line), Result.IR);
  }
  return finishIn(Result, Given.All);
}

} // namespace setlan::codegen
