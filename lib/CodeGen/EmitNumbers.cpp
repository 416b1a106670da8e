// Constants, arithmetic, conversions and comparisons.
#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;

llvm::Constant *FunctionEmitter::plainConstant(const Node *N) {
  if (N->is(Op::Int) && N->Ty->is(TypeKind::Bool))
    return B.getInt1(N->Integer != 0);
  if (N->is(Op::Int))
    return llvm::ConstantInt::getSigned(Types.lower(N->Ty), N->Integer);
  if (N->is(Op::Float))
    return llvm::ConstantFP::get(B.getDoubleTy(), N->Real);
  if (N->is(Op::FunctionRef))
    return Shared.Functions[N->Callee];
  if (N->Operands.empty())
    return Types.startingValue(N->Ty);
  SmallVector<llvm::Constant *> Fields;
  for (const Node *Field : N->Operands)
    Fields.push_back(plainConstant(Field));
  return llvm::ConstantStruct::get(llvm::cast<llvm::StructType>(Types.lower(N->Ty)), Fields);
}

Value FunctionEmitter::emitArithmetic(const Node *N) {
  OperandValues Given = emitOperands(N);
  llvm::Value *Right = Given.right().IR;
  // `-x` is `0 - x`.
  llvm::Value *Left =
      N->is(Op::Negate) ? llvm::Constant::getNullValue(Right->getType()) : Given.left().IR;
  return finish(N, N->Ty->is(TypeKind::Float) ? emitFloatArithmetic(N->Code, Left, Right)
                                              : emitIntegerArithmetic(N, Left, Right));
}

/// Uses one of LLVM's own instructions where that cannot go wrong.
llvm::Value *FunctionEmitter::emitIntegerArithmetic(const Node *N, llvm::Value *Left,
                                                    llvm::Value *Right) {
  if (N->CannotFail && N->is(Op::Add))
    return B.CreateNSWAdd(Left, Right);
  if (N->CannotFail && (N->is(Op::Sub) || N->is(Op::Negate)))
    return B.CreateNSWSub(Left, Right);
  if (N->CannotFail && N->is(Op::Mul))
    return B.CreateNSWMul(Left, Right);
  auto *Divisor = llvm::dyn_cast<llvm::ConstantInt>(Right);
  bool DividesSafely = N->CannotFail || (Divisor && Divisor->getValue().isStrictlyPositive());
  if (DividesSafely && N->is(Op::TruncDiv))
    return B.CreateSDiv(Left, Right);
  if (DividesSafely && N->is(Op::TruncMod))
    return B.CreateSRem(Left, Right);
  return emitCheckedArithmetic(N->Code, Left, Right);
}

llvm::Value *FunctionEmitter::emitCheckedArithmetic(Op Code, llvm::Value *Left,
                                                    llvm::Value *Right) {
  bool Is32 = Left->getType()->isIntegerTy(32);
  auto Call = [&](const RuntimeFunction &For32, const RuntimeFunction &For64) {
    return call(Is32 ? For32 : For64, {Left, Right});
  };
  switch (Code) {
  case Op::Add:
    return Call(RUNTIME(setlan_add_i32), RUNTIME(setlan_add_i64));
  case Op::Sub:
    return Call(RUNTIME(setlan_sub_i32), RUNTIME(setlan_sub_i64));
  case Op::Mul:
    return Call(RUNTIME(setlan_mul_i32), RUNTIME(setlan_mul_i64));
  case Op::FloorDiv:
    return Call(RUNTIME(setlan_floor_div_i32), RUNTIME(setlan_floor_div_i64));
  case Op::FloorMod:
    return Call(RUNTIME(setlan_floor_mod_i32), RUNTIME(setlan_floor_mod_i64));
  case Op::TruncDiv:
    return Call(RUNTIME(setlan_trunc_div_i32), RUNTIME(setlan_trunc_div_i64));
  case Op::TruncMod:
    return Call(RUNTIME(setlan_trunc_mod_i32), RUNTIME(setlan_trunc_mod_i64));
  case Op::Power:
    return Call(RUNTIME(setlan_power_i32), RUNTIME(setlan_power_i64));
  default:
    return call(Is32 ? RUNTIME(setlan_negate_i32) : RUNTIME(setlan_negate_i64), Right);
  }
}

llvm::Value *FunctionEmitter::emitFloatArithmetic(Op Code, llvm::Value *Left, llvm::Value *Right) {
  switch (Code) {
  case Op::Add:
    return B.CreateFAdd(Left, Right);
  case Op::Sub:
    return B.CreateFSub(Left, Right);
  case Op::Mul:
    return B.CreateFMul(Left, Right);
  case Op::FloatDiv:
    return B.CreateFDiv(Left, Right);
  case Op::Negate:
    return B.CreateFNeg(Right);
  case Op::FloorMod:
    return call(RUNTIME(setlan_float_mod), {Left, Right});
  default:
    return call(RUNTIME(setlan_float_power), {Left, Right});
  }
}

/// Every conversion goes by way of i64.
Value FunctionEmitter::emitConvert(core::UnaryOp N) {
  const core::Type *From = N.operand()->Ty;
  const core::Type *To = N->Ty;
  llvm::Value *Number = emit(N.operand()).IR;
  if (From == To)
    return adopt(Number, To);
  if (From->is(TypeKind::Float)) {
    Number = floatToInteger(Number);
    From = Shared.P.Types.Int64;
  }
  Number = B.CreateIntCast(Number, B.getInt64Ty(), /*isSigned=*/!From->is(TypeKind::Bool), "wide");
  if (To->is(TypeKind::Float))
    return finish(N.node(), B.CreateSIToFP(Number, B.getDoubleTy()));

  bool Fits = N->CannotFail ||
              (To->bounds().Low <= From->bounds().Low && From->bounds().High <= To->bounds().High);
  if (!Fits && To->is(TypeKind::Int32))
    return finish(N.node(), narrowToInt32(Number));
  if (!Fits)
    checkRange(Number, To->bounds());
  return finish(N.node(), B.CreateTrunc(Number, Types.lower(To)));
}

llvm::Value *FunctionEmitter::emitEqual(Value Left, Value Right) {
  if (Left.Ty->is(TypeKind::Float))
    return B.CreateFCmpOEQ(Left.IR, Right.IR);
  if (!Left.Ty->IsManaged && !Left.Ty->isAggregate())
    return B.CreateICmpEQ(Left.IR, Right.IR);
  return B.CreateIsNull(
      call(RUNTIME(setlan_compare), {addressOf(Left), addressOf(Right), Types.info(Left.Ty)}));
}

/// Not for floats, which a NaN keeps from being in order.
llvm::Value *FunctionEmitter::emitLess(Value Left, Value Right) {
  if (!Left.Ty->IsManaged)
    return B.CreateICmpSLT(Left.IR, Right.IR);
  return B.CreateIsNeg(
      call(RUNTIME(setlan_compare), {addressOf(Left), addressOf(Right), Types.info(Left.Ty)}));
}

static llvm::CmpInst::Predicate predicateOf(Op Code, bool IsFloat) {
  using llvm::CmpInst;
  switch (Code) {
  case Op::Equal:
    return IsFloat ? CmpInst::FCMP_OEQ : CmpInst::ICMP_EQ;
  case Op::NotEqual:
    return IsFloat ? CmpInst::FCMP_UNE : CmpInst::ICMP_NE;
  case Op::Less:
    return IsFloat ? CmpInst::FCMP_OLT : CmpInst::ICMP_SLT;
  case Op::LessEqual:
    return IsFloat ? CmpInst::FCMP_OLE : CmpInst::ICMP_SLE;
  case Op::Greater:
    return IsFloat ? CmpInst::FCMP_OGT : CmpInst::ICMP_SGT;
  default:
    return IsFloat ? CmpInst::FCMP_OGE : CmpInst::ICMP_SGE;
  }
}

Value FunctionEmitter::emitComparison(const Node *N) {
  OperandValues Given = emitOperands(N);
  Value Left = Given.left();
  Value Right = Given.right();
  if (!Left.Ty->IsManaged && !Left.Ty->isAggregate())
    return finish(
        N, B.CreateCmp(predicateOf(N->Code, Left.Ty->is(TypeKind::Float)), Left.IR, Right.IR));

  // The rest follow from `==` and `<`: `a <= b` is `not (b < a)`.
  if (N->is(Op::Greater) || N->is(Op::LessEqual))
    std::swap(Left, Right);
  llvm::Value *Holds = core::isOrdering(N->Code) ? emitLess(Left, Right) : emitEqual(Left, Right);
  bool IsNegated = N->is(Op::NotEqual) || N->is(Op::LessEqual) || N->is(Op::GreaterEqual);
  return finish(N, IsNegated ? B.CreateNot(Holds) : Holds, Given.All);
}

} // namespace setlan::codegen
