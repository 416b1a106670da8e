// Checks, each of which is a branch, comparisons, and integers of any size.
#include "Basic/LLVMVersions.h"
#include "CodeGen/Fast/FastEmitter.h"
#include "llvm/TargetParser/Triple.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;

void FastEmitter::failIf(llvm::Value *Condition, const Twine &Name, const RuntimeFunction &Callee,
                         ArrayRef<llvm::Value *> Arguments) {
  ifRarely(Condition, Name, [&] { fail(Callee, Arguments); });
}

void FastEmitter::checkStack() {
  llvm::Triple Target = tripleOf(Shared.M);
  if (Target.isWasm()) { // There it is the frames on the heap that run out.
    call(RUNTIME(setlan_check_stack));
    return;
  }
  llvm::LLVMContext &Context = B.getContext();
  llvm::Type *Word = B.getIntPtrTy(Shared.M.getDataLayout());
  llvm::LoadInst *Limit =
      B.CreateLoad(Word, Shared.M.getOrInsertGlobal(StackLimitSymbol, Word), "stack.limit");
  Limit->setMetadata(llvm::LLVMContext::MD_invariant_load, llvm::MDNode::get(Context, {}));
  llvm::Value *Register = llvm::MetadataAsValue::get(
      Context,
      llvm::MDNode::get(Context, llvm::MDString::get(Context, Target.isX86() ? "rsp" : "sp")));
  llvm::Value *Top =
      B.CreateIntrinsic(llvm::Intrinsic::read_register, Word, Register, nullptr, "stack.top");
  failIf(B.CreateICmpULT(Top, Limit), "too.deep", RUNTIME(setlan_fast_fail_stack));
}

void FastEmitter::checkMember(llvm::Value *Live, const Node *Field) {
  llvm::Value *Wanted = B.getInt32(Field->FieldIndex + 1);
  failIf(B.CreateICmpNE(Live, Wanted), "dead.member", RUNTIME(setlan_fast_fail_member),
         {Live, Wanted, Shared.memberNames(Field->whole()->Ty)});
}

llvm::Value *FastEmitter::isOutside(llvm::Value *Integer, core::Bounds Limits) {
  llvm::Value *IsBelow = B.CreateICmpSLT(Integer, B.getInt64(Limits.Low));
  return B.CreateOr(IsBelow, B.CreateICmpSGT(Integer, B.getInt64(Limits.High)));
}

void FastEmitter::checkRange(llvm::Value *Integer, core::Bounds Limits) {
  failIf(isOutside(Integer, Limits), "out.of.range", RUNTIME(setlan_fast_fail_range),
         {Integer, B.getInt64(Limits.Low), B.getInt64(Limits.High)});
}

llvm::Value *FastEmitter::narrowToInt32(llvm::Value *Integer) {
  failIf(isOutside(Integer, {INT32_MIN, INT32_MAX}), "overflow",
         RUNTIME(setlan_fast_fail_narrowing));
  return B.CreateTrunc(Integer, B.getInt32Ty());
}

llvm::Value *FastEmitter::floatToInteger(llvm::Value *Real) {
  llvm::Value *Limit = llvm::ConstantFP::get(B.getDoubleTy(), 0x1p63);
  llvm::Value *IsAbove = B.CreateFCmpUGE(Real, Limit);
  failIf(B.CreateOr(IsAbove, B.CreateFCmpULT(Real, B.CreateFNeg(Limit))), "too.large",
         RUNTIME(setlan_fast_fail_conversion), Real);
  return B.CreateFPToSI(Real, B.getInt64Ty());
}

llvm::Constant *FastEmitter::operatorCharacter(Op Code) {
  switch (Code) {
  case Op::Add:
    return B.getInt8('+');
  case Op::Sub:
    return B.getInt8('-');
  case Op::Mul:
    return B.getInt8('*');
  case Op::FloorDiv:
    return B.getInt8('/');
  default:
    return B.getInt8('%');
  }
}

llvm::Value *FastEmitter::emitCheckedArithmetic(Op Code, llvm::Value *Left, llvm::Value *Right) {
  auto Checked = [&](llvm::Intrinsic::ID WithOverflow) {
    llvm::Value *Both = B.CreateBinaryIntrinsic(WithOverflow, Left, Right);
    llvm::Value *Overflows = B.CreateExtractValue(Both, 1, "overflows");
    if (Code == Op::Negate)
      failIf(Overflows, "overflow", RUNTIME(setlan_fast_fail_negation), Right);
    else
      failIf(Overflows, "overflow", RUNTIME(setlan_fast_fail_overflow),
             {Left, operatorCharacter(Code), Right});
    return B.CreateExtractValue(Both, 0);
  };
  if (Code == Op::Add)
    return Checked(llvm::Intrinsic::sadd_with_overflow);
  if (Code == Op::Sub || Code == Op::Negate)
    return Checked(llvm::Intrinsic::ssub_with_overflow);
  if (Code == Op::Mul)
    return Checked(llvm::Intrinsic::smul_with_overflow);

  // Rounding down by a power of two is exactly what a shift and a mask do.
  auto *Divisor = llvm::dyn_cast<llvm::ConstantInt>(Right);
  if (Divisor && !Divisor->isNegative() && Divisor->getValue().isPowerOf2()) {
    if (Code == Op::FloorDiv)
      return B.CreateAShr(Left, Divisor->getValue().logBase2());
    if (Code == Op::FloorMod)
      return B.CreateAnd(Left, Divisor->getValue() - 1);
  }
  return FunctionEmitter::emitCheckedArithmetic(Code, Left, Right);
}

llvm::Value *FastEmitter::emitEqual(Value Left, Value Right) {
  const core::Type *Ty = Left.Ty;
  if (Ty->is(TypeKind::BigInt))
    return call(RUNTIME(setlan_fast_big_equal), {Left.IR, Right.IR});
  if (Ty->isIntSet())
    return call(RUNTIME(setlan_fast_set_equal), {Left.IR, Right.IR});
  constexpr unsigned MostPartsInline = 32;
  if (!Ty->is(TypeKind::Record) || Ty->Parts > MostPartsInline)
    return FunctionEmitter::emitEqual(Left, Right);
  llvm::Value *All = B.getTrue();
  for (auto [Index, Field] : llvm::enumerate(Ty->Fields)) {
    Value Mine = {B.CreateExtractValue(Left.IR, Index), Field.Ty};
    Value Theirs = {B.CreateExtractValue(Right.IR, Index), Field.Ty};
    All = B.CreateAnd(emitEqual(Mine, Theirs), All);
  }
  return All;
}

llvm::Value *FastEmitter::emitLess(Value Left, Value Right) {
  if (Left.Ty->is(TypeKind::BigInt))
    return call(RUNTIME(setlan_fast_big_less), {Left.IR, Right.IR});
  return FunctionEmitter::emitLess(Left, Right);
}

llvm::Constant *FastEmitter::bigConstant(int64_t Number) {
  static_assert(core::WordSizedBig.Low == MinWordInteger &&
                core::WordSizedBig.High == MaxWordInteger);
  return B.getInt64(Number * 2);
}

void FastEmitter::incrementBig(Slot Counter) {
  Value Old = adopt(load(Counter, "old"), Counter.Ty);
  store(Counter, call(RUNTIME(setlan_fast_big_add), {Old.IR, bigConstant(1)}));
  discard(Old);
}

Value FastEmitter::emitBig(const Node *N) {
  OperandValues Given = emitOperands(N);
  auto Calculate = [&](const RuntimeFunction &Callee) {
    llvm::Value *Left = N->is(Op::Negate) ? bigConstant(0) : Given.left().IR;
    return finish(N, call(Callee, {Left, Given.right().IR}), Given.All);
  };
  switch (N->Code) {
  case Op::Int:
    return finish(N, bigConstant(N->Integer));
  case Op::BigLiteral:
    return finish(N, call(RUNTIME(setlan_fast_big_from_digits),
                          {Shared.cString(N->Text), B.getInt64(N->Text.size())}));
  case Op::Convert: // The number is known to fit in the word.
    if (N->Ty->IsManaged)
      return finish(N, B.CreateShl(Given.only().IR, 1, "", /*HasNUW=*/false, /*HasNSW=*/true));
    return finish(N, B.CreateAShr(Given.only().IR, 1, "", /*isExact=*/true));
  case Op::Print:
    return finish(N, call(RUNTIME(setlan_fast_print_big), Given.only().IR), Given.All);
  case Op::Add:
    return Calculate(RUNTIME(setlan_fast_big_add));
  case Op::Mul:
    return Calculate(RUNTIME(setlan_fast_big_mul));
  case Op::FloorDiv:
    return Calculate(RUNTIME(setlan_fast_big_floor_div));
  case Op::FloorMod:
    return Calculate(RUNTIME(setlan_fast_big_floor_mod));
  default:
    return Calculate(RUNTIME(setlan_fast_big_sub));
  }
}

} // namespace setlan::codegen
