// Arrays and strings.
#include "Basic/Encoding.h"
#include "CodeGen/Fast/FastEmitter.h"

namespace setlan::codegen {

using core::Op;

void FastEmitter::checkIndex(llvm::Value *Array, llvm::Value *Index) {
  Index = B.CreateSExt(Index, B.getInt64Ty());
  llvm::Value *Length = lengthOf(Array);
  // Taken as unsigned, a negative index is too large.
  failIf(B.CreateICmpUGE(Index, Length), "out.of.range", RUNTIME(setlan_fast_fail_index),
         {Index, Length});
}

Slot FastEmitter::elementAt(llvm::Value *Array, llvm::Value *Index, const core::Type *Element) {
  Index = B.CreateSExt(Index, B.getInt64Ty());
  return {B.CreateInBoundsGEP(Types.lower(Element), dataOf(Array), Index, "element"), Element};
}

Slot FastEmitter::elementToRead(Slot Array, llvm::Value *Index) {
  llvm::Value *Elements = load(Array, "array");
  checkIndex(Elements, Index);
  return elementAt(Elements, Index, Array.Ty->Element);
}

Slot FastEmitter::elementToWrite(Slot Array, llvm::Value *Index) {
  llvm::Value *Elements = load(Array, "array");
  checkIndex(Elements, Index);
  constexpr int64_t RefsOffset =
      int64_t{offsetof(ArrayHeader, Refs)} - int64_t{sizeof(ArrayHeader)};
  auto CountOf = [&](llvm::Value *Data) {
    return B.CreateInBoundsPtrAdd(Data, B.getInt64(RefsOffset));
  };
  llvm::Align Packed(alignof(ArrayHeader));
  llvm::Value *Owners =
      B.CreateAlignedLoad(B.getInt64Ty(), CountOf(dataOf(Elements)), Packed, "owners");
  tag(Owners, "reference count");
  ifRarely(B.CreateICmpNE(Owners, B.getInt64(1)), "shared", [&] {
    llvm::Value *Copy =
        call(RUNTIME(setlan_fast_array_unshare), {Elements, Types.info(Array.Ty->Element)});
    B.CreateStore(Copy, Array.Address);
    // It is 1 already; told so, LLVM drops the test from the writes that follow.
    tag(B.CreateAlignedStore(B.getInt64(1), CountOf(Copy), Packed), "reference count");
  });
  return elementAt(load(Array, "array"), Index, Array.Ty->Element);
}

/// An array with these elements, which is never freed.
llvm::Constant *FastEmitter::constantArray(llvm::Constant *Elements) {
  uint64_t Length = Elements->getType()->getArrayNumElements();
  if (Length == 0)
    return llvm::Constant::getNullValue(Types.Array);
  llvm::Constant *Block = llvm::ConstantStruct::getAnon(
      {B.getInt64(0), B.getInt64(0), B.getInt64(ImmortalRefs), Elements});
  llvm::GlobalVariable *Global = privateConstant(Shared.M, Block, "array");
  Global->setAlignment(llvm::Align(8));
  Global->setConstant(false); // Its count still goes up and down.
  llvm::Constant *Data = llvm::ConstantExpr::getInBoundsGetElementPtr(
      B.getInt8Ty(), Global, B.getInt64(sizeof(ArrayHeader)));
  return llvm::ConstantStruct::get(Types.Array, {Data, B.getInt64(Length)});
}

llvm::Constant *FastEmitter::constantOf(const Node *N) {
  if (!N->Ty->IsManaged || N->is(Op::Zero))
    return plainConstant(N);
  if (N->is(Op::Int))
    return bigConstant(N->Integer);
  if (N->is(Op::String)) {
    std::vector<uint32_t> Characters;
    for (StringRef Rest = N->Text; !Rest.empty();)
      Characters.push_back(takeCharacter(Rest));
    return constantArray(llvm::ConstantDataArray::get(B.getContext(), Characters));
  }
  SmallVector<llvm::Constant *> Parts;
  for (const Node *Operand : N->Operands)
    Parts.push_back(constantOf(Operand));
  if (N->is(Op::RecordOf))
    return llvm::ConstantStruct::get(llvm::cast<llvm::StructType>(Types.lower(N->Ty)), Parts);
  return constantArray(constantList(Parts));
}

Value FastEmitter::emitArray(const Node *N) {
  if (N->isLiteral())
    return {constantOf(N), N->Ty};
  OperandValues Given = emitOperands(N);
  const core::Type *Element = N->Ty->Element;
  switch (N->Code) {
  case Op::ArrayOf: {
    llvm::Value *Array =
        call(RUNTIME(setlan_fast_array_new), {B.getInt64(Given.All.size()), Types.info(Element)});
    for (auto [Index, Item] : llvm::enumerate(Given.All))
      store(elementAt(Array, B.getInt64(Index), Element), take(Item));
    return finish(N, Array);
  }
  case Op::Repeat: {
    core::RepeatOp Repeat(N);
    return finish(
        N,
        call(RUNTIME(setlan_fast_array_repeat),
             {Given[Repeat.count()].IR, addressOf(Given[Repeat.value()]), Types.info(Element)}),
        Given.All);
  }
  case Op::Concat:
    if (Given.right().IsOwned) // Then it may grow at its front.
      return finish(N, call(RUNTIME(setlan_fast_array_join),
                            {take(Given.left()), Given.right().IR, Types.info(Element)}));
    return finish(N,
                  call(RUNTIME(setlan_fast_array_concat),
                       {take(Given.left()), Given.right().IR, Types.info(Element)}),
                  Given.right());
  case Op::Size:
    return finish(N, lengthOf(Given.only().IR), Given.All);
  case Op::Print:
    return finish(N, call(RUNTIME(setlan_fast_print_string), Given.only().IR), Given.All);
  case Op::ToString: {
    bool IsFloat = Given.only().Ty->is(core::TypeKind::Float);
    return finish(
        N, call(IsFloat ? RUNTIME(setlan_fast_float_to_string) : RUNTIME(setlan_fast_int_to_string),
                Given.only().IR));
  }
  default:
    return finish(N, call(RUNTIME(setlan_fast_read_string)));
  }
}

} // namespace setlan::codegen
