// Equality and order, of values of any type.
#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

using core::TypeKind;
using llvm::CmpInst;

/// Not for floats, which a NaN keeps from being in order.
llvm::Value *FunctionEmitter::compare(CmpInst::Predicate ForIntegers, Value Left, Value Right) {
  const core::Type *Ty = Left.Ty;
  if (!Ty->IsManaged && !Ty->isAggregate())
    return B.CreateICmp(ForIntegers, Left.IR, Right.IR);
  if (!CmpInst::isEquality(ForIntegers)) {
    llvm::Value *Order = call(RUNTIME(setlan_compare), {Left.IR, Right.IR, Types.info(Ty)});
    Order->setName("order");
    return B.CreateICmp(ForIntegers, Order, B.getInt32(0));
  }
  llvm::Value *AreEqual =
      Ty->isIntSet()
          ? call(RUNTIME(setlan_set_equal), {Left.IR, Right.IR})
          : call(RUNTIME(setlan_equal), {addressOf(Left), addressOf(Right), Types.info(Ty)});
  return ForIntegers == CmpInst::ICMP_EQ ? AreEqual : B.CreateNot(AreEqual);
}

Value FunctionEmitter::emitComparison(const Node *N, CmpInst::Predicate ForIntegers,
                                      CmpInst::Predicate ForFloats) {
  OperandValues Given = emitOperands(N);
  if (Given.left().Ty->is(TypeKind::Float))
    return finish(N, B.CreateFCmp(ForFloats, Given.left().IR, Given.right().IR));
  return finish(N, compare(ForIntegers, Given.left(), Given.right()), Given.All);
}

} // namespace setlan::codegen
