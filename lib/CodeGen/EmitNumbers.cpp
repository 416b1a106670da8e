// Constants, checked arithmetic and conversions.
#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;
using llvm::Instruction;

namespace {

/// How an operation is done, for each type that it takes.
struct Arithmetic {
  Op Code;
  std::optional<RuntimeFunction> ForInt32;
  std::optional<RuntimeFunction> ForInt64;
  std::optional<RuntimeFunction> ForBig;
  /// LLVM has an instruction for floats, or else the runtime has a function.
  std::optional<Instruction::BinaryOps> FloatInstruction;
  std::optional<RuntimeFunction> ForFloat;
};

} // namespace

static const Arithmetic &arithmeticOf(Op Code) {
  static const Arithmetic Table[] = {
      {.Code = Op::Add,
       .ForInt32 = RUNTIME(setlan_add_i32),
       .ForInt64 = RUNTIME(setlan_add_i64),
       .ForBig = RUNTIME(setlan_big_add),
       .FloatInstruction = Instruction::FAdd},
      {.Code = Op::Sub,
       .ForInt32 = RUNTIME(setlan_sub_i32),
       .ForInt64 = RUNTIME(setlan_sub_i64),
       .ForBig = RUNTIME(setlan_big_sub),
       .FloatInstruction = Instruction::FSub},
      {.Code = Op::Mul,
       .ForInt32 = RUNTIME(setlan_mul_i32),
       .ForInt64 = RUNTIME(setlan_mul_i64),
       .ForBig = RUNTIME(setlan_big_mul),
       .FloatInstruction = Instruction::FMul},
      {.Code = Op::FloorDiv,
       .ForInt32 = RUNTIME(setlan_floor_div_i32),
       .ForInt64 = RUNTIME(setlan_floor_div_i64),
       .ForBig = RUNTIME(setlan_big_div)},
      {.Code = Op::FloorMod,
       .ForInt32 = RUNTIME(setlan_floor_mod_i32),
       .ForInt64 = RUNTIME(setlan_floor_mod_i64),
       .ForBig = RUNTIME(setlan_big_mod),
       .ForFloat = RUNTIME(setlan_float_mod)},
      {.Code = Op::TruncDiv,
       .ForInt32 = RUNTIME(setlan_trunc_div_i32),
       .ForInt64 = RUNTIME(setlan_trunc_div_i64)},
      {.Code = Op::TruncMod,
       .ForInt32 = RUNTIME(setlan_trunc_mod_i32),
       .ForInt64 = RUNTIME(setlan_trunc_mod_i64)},
      {.Code = Op::FloatDiv, .FloatInstruction = Instruction::FDiv},
      {.Code = Op::Power,
       .ForInt32 = RUNTIME(setlan_power_i32),
       .ForInt64 = RUNTIME(setlan_power_i64),
       .ForFloat = RUNTIME(setlan_float_power)},
  };
  const auto *Row = llvm::find_if(Table, [&](const Arithmetic &A) { return A.Code == Code; });
  assert(Row != std::end(Table) && "not arithmetic");
  return *Row;
}

static RuntimeFunction functionFor(const core::Node *N) {
  const Arithmetic &Row = arithmeticOf(N->Code);
  std::optional<RuntimeFunction> Found = Row.ForInt64;
  if (N->Ty->is(TypeKind::Int32))
    Found = Row.ForInt32;
  else if (N->Ty->is(TypeKind::BigInt))
    Found = Row.ForBig;
  else if (N->Ty->is(TypeKind::Float))
    Found = Row.ForFloat;
  if (!Found)
    llvm_unreachable("the verifier allows no such arithmetic");
  return *Found;
}

/// The machine rounds toward zero. That is one too high where something remains, and its sign is
/// not the divisor's.
static llvm::Value *emitFloorDivision(llvm::IRBuilderBase &B, Op Code, llvm::Value *Left,
                                      llvm::Value *Right) {
  llvm::Value *Rest = B.CreateSRem(Left, Right, "rest");
  llvm::Value *Remains = B.CreateIsNotNull(Rest, "remains");
  llvm::Value *SignsDiffer = B.CreateIsNeg(B.CreateXor(Rest, Right, "signs"), "differ");
  llvm::Value *IsTooHigh = B.CreateAnd(Remains, SignsDiffer, "too.high");
  if (Code == Op::FloorMod)
    return B.CreateSelect(IsTooHigh, B.CreateAdd(Rest, Right, "raised"), Rest);
  llvm::Value *Quotient = B.CreateSDiv(Left, Right, "quotient");
  return B.CreateNSWSub(Quotient, B.CreateZExt(IsTooHigh, Left->getType(), "excess"));
}

Value FunctionEmitter::emitInteger(const Node *N) {
  if (N->Ty->is(TypeKind::BigInt))
    return build(N, RUNTIME(setlan_big_of), B.getInt64(N->Integer));
  return {Shared.constantOf(N), N->Ty};
}

Value FunctionEmitter::emitFromText(const Node *N, const RuntimeFunction &Callee) {
  return build(N, Callee, {Shared.cString(N->Text), B.getInt64(N->Text.size())});
}

Value FunctionEmitter::emitArithmetic(const Node *N) {
  if (N->Ty->is(TypeKind::BigInt))
    return build(N, functionFor(N));
  OperandValues Given = emitOperands(N);
  llvm::Value *Left = Given.left().IR;
  llvm::Value *Right = Given.right().IR;
  llvm::Value *Result = emitUnchecked(N, Left, Right);
  return finish(N, Result ? Result : call(functionFor(N), {Left, Right}));
}

llvm::Value *FunctionEmitter::emitUnchecked(const Node *N, llvm::Value *Left, llvm::Value *Right) {
  if (N->Ty->is(TypeKind::Float)) {
    std::optional<Instruction::BinaryOps> Opcode = arithmeticOf(N->Code).FloatInstruction;
    return Opcode ? B.CreateBinOp(*Opcode, Left, Right) : nullptr;
  }
  bool IsUnchecked = N->CannotFail || Shared.Opts.OmitsChecks;
  if (IsUnchecked && N->is(Op::Add))
    return B.CreateNSWAdd(Left, Right);
  if (IsUnchecked && N->is(Op::Sub))
    return B.CreateNSWSub(Left, Right);
  if (IsUnchecked && N->is(Op::Mul))
    return B.CreateNSWMul(Left, Right);
  // These two are unchecked only where no operand is negative.
  if (N->CannotFail && N->is(Op::FloorDiv))
    return B.CreateUDiv(Left, Right);
  if (N->CannotFail && N->is(Op::FloorMod))
    return B.CreateURem(Left, Right);

  auto *Divisor = llvm::dyn_cast<llvm::ConstantInt>(Right);
  bool IsPositive = Divisor && Divisor->getValue().isStrictlyPositive();
  if ((IsUnchecked || IsPositive) && N->is(Op::TruncDiv))
    return B.CreateSDiv(Left, Right);
  if ((IsUnchecked || IsPositive) && N->is(Op::TruncMod))
    return B.CreateSRem(Left, Right);
  // Strength reduction: rounding down by a power of two is just what a shift and a mask do.
  bool IsPowerOfTwo = IsPositive && Divisor->getValue().isPowerOf2();
  if (IsPowerOfTwo && N->is(Op::FloorDiv))
    return B.CreateAShr(Left, Divisor->getValue().logBase2());
  if (IsPowerOfTwo && N->is(Op::FloorMod))
    return B.CreateAnd(Left, Divisor->getValue() - 1);
  if (IsUnchecked && (N->is(Op::FloorDiv) || N->is(Op::FloorMod)))
    return emitFloorDivision(B, N->Code, Left, Right);
  return nullptr;
}

Value FunctionEmitter::emitNegate(core::UnaryOp N) {
  Value Operand = emitOperands(N.node()).only();
  if (N->Ty->is(TypeKind::BigInt)) {
    Value Result = storageFor(N.node());
    call(RUNTIME(setlan_big_sub), {Result.IR, temporary(N->Ty, "zero").IR, Operand.IR});
    return finishIn(Result, Operand);
  }
  if (N->Ty->is(TypeKind::Float))
    return finish(N.node(), B.CreateFNeg(Operand.IR));
  if (N->CannotFail || Shared.Opts.OmitsChecks)
    return finish(N.node(), B.CreateNSWNeg(Operand.IR));
  bool Is32 = N->Ty->is(TypeKind::Int32);
  return finish(N.node(),
                call(Is32 ? RUNTIME(setlan_negate_i32) : RUNTIME(setlan_negate_i64), Operand.IR));
}

void FunctionEmitter::increment(Slot Counter) {
  if (!Counter.Ty->is(TypeKind::BigInt)) {
    llvm::Value *One = llvm::ConstantInt::get(Types.lower(Counter.Ty), 1);
    B.CreateStore(B.CreateNSWAdd(load(Counter, "current"), One, "next"), Counter.Address);
    return;
  }
  Value One = temporary(Counter.Ty, "one");
  call(RUNTIME(setlan_big_of), {One.IR, B.getInt64(1)});
  call(RUNTIME(setlan_big_add), {Counter.Address, Counter.Address, One.IR});
  discard(One);
}

/// Every conversion goes by way of i64.
Value FunctionEmitter::emitConvert(core::UnaryOp N) {
  Value Operand = emit(N.operand());
  const core::Type *From = Operand.Ty;
  const core::Type *To = N->Ty;
  if (From == To)
    return own(Operand);

  llvm::Value *Number = nullptr;
  core::Bounds Possible = Shared.P.Types.Int64->bounds();
  if (From->is(TypeKind::Float)) {
    Number = call(RUNTIME(setlan_float_to_i64), Operand.IR);
  } else if (From->is(TypeKind::BigInt)) {
    Number = call(RUNTIME(setlan_big_to_i64), Operand.IR);
    discard(Operand);
  } else {
    bool IsSigned = !From->is(TypeKind::Bool);
    Number = B.CreateIntCast(Operand.IR, B.getInt64Ty(), IsSigned, "wide");
    Possible = From->bounds();
  }

  if (To->is(TypeKind::Float))
    return finish(N.node(), B.CreateSIToFP(Number, B.getDoubleTy()));
  if (To->is(TypeKind::BigInt)) {
    Value Result = storageFor(N.node());
    call(RUNTIME(setlan_big_of), {Result.IR, Number});
    return Result;
  }
  core::Bounds Allowed = To->bounds();
  bool Fits = N->CannotFail || (Allowed.Low <= Possible.Low && Possible.High <= Allowed.High);
  Fits |= Shared.Opts.OmitsChecks && To->is(TypeKind::Int32);
  if (!Fits && To->is(TypeKind::Int32))
    return finish(N.node(), call(RUNTIME(setlan_i64_to_i32), Number));
  if (!Fits)
    call(RUNTIME(setlan_check_range), {Number, B.getInt64(Allowed.Low), B.getInt64(Allowed.High)});
  return finish(N.node(), B.CreateTrunc(Number, Types.lower(To)));
}

} // namespace setlan::codegen
