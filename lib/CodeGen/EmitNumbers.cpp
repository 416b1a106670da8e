// Arithmetic, conversions and comparisons.
#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;

char operatorCharacter(Op Code) {
  switch (Code) {
  case Op::Add:
    return '+';
  case Op::Sub:
    return '-';
  case Op::Mul:
    return '*';
  case Op::FloorDiv:
    return '/';
  default:
    return '%';
  }
}

std::string runtimeName(Op Code) {
  std::string Name = core::spell(Code == Op::Negate ? Op::Sub : Code).str();
  llvm::replace(Name, '-', '_');
  return Name;
}

Value FunctionEmitter::emitArithmetic(const Node *N) {
  Values Operands = emitOperands(N);
  llvm::Value *Right = Operands.back().IR;
  llvm::Value *Left =
      N->is(Op::Negate) ? llvm::Constant::getNullValue(Right->getType()) : Operands.front().IR;
  if (N->Ty->is(TypeKind::BigInt))
    return finish(N, callRuntimeAt("big_" + runtimeName(N->Code), B.getInt64Ty(), {Left, Right}),
                  Operands);
  return finish(N, N->Ty->is(TypeKind::Float) ? emitFloatArithmetic(N, Left, Right)
                                              : emitIntegerArithmetic(N, Left, Right));
}

llvm::Value *FunctionEmitter::emitIntegerArithmetic(const Node *N, llvm::Value *Left,
                                                    llvm::Value *Right) {
  llvm::Type *Ty = Left->getType();
  auto Checked = [&](llvm::Instruction::BinaryOps Plain, llvm::Intrinsic::ID WithOverflow) {
    if (N->CannotFail) {
      llvm::Value *Result = B.CreateBinOp(Plain, Left, Right);
      if (auto *Instruction = llvm::dyn_cast<llvm::Instruction>(Result))
        Instruction->setHasNoSignedWrap();
      return Result;
    }
    llvm::Value *Both = B.CreateBinaryIntrinsic(WithOverflow, Left, Right);
    llvm::Value *Overflows = B.CreateExtractValue(Both, 1, "overflows");
    if (N->is(Op::Negate))
      failIf(Overflows, "overflow", "_negation", Right);
    else
      failIf(Overflows, "overflow", "_overflow",
             {Left, B.getInt8(operatorCharacter(N->Code)), Right});
    return B.CreateExtractValue(Both, 0);
  };
  switch (N->Code) {
  case Op::Add:
    return Checked(llvm::Instruction::Add, llvm::Intrinsic::sadd_with_overflow);
  case Op::Sub:
  case Op::Negate:
    return Checked(llvm::Instruction::Sub, llvm::Intrinsic::ssub_with_overflow);
  case Op::Mul:
    return Checked(llvm::Instruction::Mul, llvm::Intrinsic::smul_with_overflow);
  case Op::Power:
    return callRuntimeAt("power", Ty, {Left, Right});
  default:
    break;
  }
  auto *Divisor = llvm::dyn_cast<llvm::ConstantInt>(Right);
  bool IsPositive = Divisor && Divisor->getValue().isStrictlyPositive();
  if ((N->is(Op::TruncDiv) || N->is(Op::TruncMod)) && (N->CannotFail || IsPositive))
    return N->is(Op::TruncDiv) ? B.CreateSDiv(Left, Right) : B.CreateSRem(Left, Right);
  // Rounding down by a power of two is exactly what a shift and a mask do.
  if (IsPositive && Divisor->getValue().isPowerOf2() && Shared.Opts.Optimize)
    return N->is(Op::FloorDiv) ? B.CreateAShr(Left, Divisor->getValue().logBase2())
                               : B.CreateAnd(Left, Divisor->getValue() - 1);
  return callRuntimeAt(runtimeName(N->Code) + "_i" + Twine(Ty->getIntegerBitWidth()), Ty,
                       {Left, Right});
}

llvm::Value *FunctionEmitter::emitFloatArithmetic(const Node *N, llvm::Value *Left,
                                                  llvm::Value *Right) {
  switch (N->Code) {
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
    return callRuntime("float_mod", B.getDoubleTy(), {Left, Right});
  default:
    return callRuntime("float_power", B.getDoubleTy(), {Left, Right});
  }
}

Value FunctionEmitter::emitConvert(const Node *N) {
  const core::Type *From = N->operand(0)->Ty;
  llvm::Value *Source = emit(N->operand(0)).IR;
  if (N->Ty->is(TypeKind::BigInt))
    return finish(N, B.CreateShl(Source, 1, "", /*HasNUW=*/false, /*HasNSW=*/true));
  if (From->is(TypeKind::BigInt))
    return finish(N, B.CreateAShr(Source, 1, "", /*isExact=*/true));
  if (N->Ty->is(TypeKind::Float))
    return finish(N, B.CreateSIToFP(Source, B.getDoubleTy()));
  if (From->is(TypeKind::Float)) {
    llvm::Value *Limit = llvm::ConstantFP::get(B.getDoubleTy(), 0x1p63);
    failIf(B.CreateOr(B.CreateFCmpUGE(Source, Limit), B.CreateFCmpULT(Source, B.CreateFNeg(Limit))),
           "too.large", "_conversion", Source);
    return finish(N, B.CreateFPToSI(Source, B.getInt64Ty()));
  }
  Source = widen(Source);
  if (auto Range =
          N->Ty->is(TypeKind::Int32) ? core::Bounds{INT32_MIN, INT32_MAX} : N->Ty->Subrange) {
    llvm::Value *Low = B.getInt64(Range->Low);
    llvm::Value *High = B.getInt64(Range->High);
    llvm::Value *IsOutside =
        B.CreateOr(B.CreateICmpSLT(Source, Low), B.CreateICmpSGT(Source, High));
    if (N->Ty->Subrange)
      failIf(IsOutside, "out.of.range", "_range", {Source, Low, High});
    else
      failIf(IsOutside, "overflow", "",
             Shared.cString("integer overflow: the result does not fit in 32 bits"));
  }
  return finish(N, B.CreateTrunc(Source, Types.lower(N->Ty)));
}

llvm::Value *FunctionEmitter::emitEqual(Value Left, Value Right) {
  const core::Type *Ty = Left.Ty;
  if (Ty->is(TypeKind::BigInt))
    return callRuntime("big_equal", B.getInt1Ty(), {Left.IR, Right.IR});
  if (Ty->isIntSet())
    return callRuntimeAt("set_equal", B.getInt1Ty(), {Left.IR, Right.IR});
  if (Ty->is(TypeKind::Record)) {
    llvm::Value *All = B.getTrue();
    for (auto [Index, Field] : llvm::enumerate(Ty->Fields)) {
      Value Mine = {B.CreateExtractValue(Left.IR, Index), Field.Ty};
      Value Theirs = {B.CreateExtractValue(Right.IR, Index), Field.Ty};
      All = B.CreateAnd(emitEqual(Mine, Theirs), All);
    }
    return All;
  }
  if (Left.IR->getType()->isStructTy())
    return B.CreateIsNull(
        callRuntime("compare", B.getInt32Ty(), {spill(Left), spill(Right), Types.info(Ty)}));
  return Ty->is(TypeKind::Float) ? B.CreateFCmpOEQ(Left.IR, Right.IR)
                                 : B.CreateICmpEQ(Left.IR, Right.IR);
}

llvm::Value *FunctionEmitter::emitLess(Value Left, Value Right, bool OrEqual) {
  if (Left.Ty->is(TypeKind::Float))
    return OrEqual ? B.CreateFCmpOLE(Left.IR, Right.IR) : B.CreateFCmpOLT(Left.IR, Right.IR);
  if (Left.Ty->is(TypeKind::BigInt))
    return OrEqual ? B.CreateNot(emitLess(Right, Left, false))
                   : callRuntime("big_less", B.getInt1Ty(), {Left.IR, Right.IR});
  if (Left.IR->getType()->isStructTy()) {
    Left.IR =
        callRuntime("compare", B.getInt32Ty(), {spill(Left), spill(Right), Types.info(Left.Ty)});
    Right.IR = B.getInt32(0);
  }
  return OrEqual ? B.CreateICmpSLE(Left.IR, Right.IR) : B.CreateICmpSLT(Left.IR, Right.IR);
}

Value FunctionEmitter::emitComparison(const Node *N) {
  Values Operands = emitOperands(N);
  Value Left = Operands[0];
  Value Right = Operands[1];
  // Plain integers get the instruction that the source's operator suggests.
  if (Left.IR->getType()->isIntegerTy() && !Left.Ty->IsManaged) {
    constexpr llvm::CmpInst::Predicate Predicates[] = {
        llvm::CmpInst::ICMP_EQ,  llvm::CmpInst::ICMP_NE,  llvm::CmpInst::ICMP_SLT,
        llvm::CmpInst::ICMP_SLE, llvm::CmpInst::ICMP_SGT, llvm::CmpInst::ICMP_SGE};
    return finish(N,
                  B.CreateICmp(Predicates[static_cast<int>(N->Code) - static_cast<int>(Op::Equal)],
                               Left.IR, Right.IR));
  }
  if (N->is(Op::Equal) || N->is(Op::NotEqual)) {
    llvm::Value *Equal = emitEqual(Left, Right);
    return finish(N, N->is(Op::Equal) ? Equal : B.CreateNot(Equal), Operands);
  }
  if (N->is(Op::Greater) || N->is(Op::GreaterEqual))
    std::swap(Left, Right);
  return finish(N, emitLess(Left, Right, N->is(Op::LessEqual) || N->is(Op::GreaterEqual)),
                Operands);
}

} // namespace setlan::codegen
