// Sends each operation of Core to the method that emits it.
#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;
using core::UnaryOp;

/// For an operation on `Ty`, which is a big integer, an array or a set.
Value FunctionEmitter::dispatchByType(const Node *N, const core::Type *Ty) {
  if (Ty->is(TypeKind::BigInt))
    return emitBig(N);
  if (Ty->is(TypeKind::Array))
    return emitArray(N);
  return Ty->isIntSet() ? emitIntSet(N) : emitOtherSet(N);
}

Value FunctionEmitter::dispatch(const Node *N) {
  switch (N->Code) {
  case Op::Int:
    return N->Ty->IsManaged ? emitBig(N) : adopt(plainConstant(N), N->Ty);
  case Op::Float:
  case Op::Zero:
  case Op::FunctionRef:
    return adopt(plainConstant(N), N->Ty);

  case Op::Read:
    return emitRead(N);
  case Op::Field:
  case Op::Index:
  case Op::Guard:
    return emitPart(N);
  case Op::Take:
    return emitTake(N);
  case Op::Assign:
  case Op::Append:
    emitAssign(N);
    return unit();
  case Op::Drop:
    release(slotOf(N->Var));
    clear(slotOf(N->Var));
    return unit();
  case Op::RecordOf:
  case Op::LiveMember:
    return emitRecord(N);

  case Op::Block:
    return emitBlock(N);
  case Op::Discard:
    return finish(N, nullptr, emit(UnaryOp(N).operand()));
  case Op::If:
    return emitIf(N);
  case Op::And:
  case Op::Or:
    return emitShortCircuit(N);
  case Op::Loop:
    emitLoop(N);
    return unit();
  case Op::ForEach:
    emitForEach(N);
    return unit();
  case Op::ForRange:
    emitForRange(N);
    return unit();
  case Op::Break:
  case Op::Continue:
  case Op::Return:
    emitJump(N);
    return unit();
  case Op::Check:
    failUnless(emit(UnaryOp(N).operand()).IR, *N->OnFailure);
    return unit();
  case Op::Call:
  case Op::CallValue:
    return emitCall(N);
  case Op::Once:
    return emitOnce(N);
  case Op::Cached:
    return emitCached(N);
  case Op::Outline:
    return emitOutline(N);

  case Op::Add:
  case Op::Sub:
  case Op::Mul:
  case Op::FloorDiv:
  case Op::FloorMod:
  case Op::TruncDiv:
  case Op::TruncMod:
  case Op::FloatDiv:
  case Op::Power:
  case Op::Negate:
    return N->Ty->IsManaged ? emitBig(N) : emitArithmetic(N);
  case Op::Convert:
    return N->Ty->IsManaged || UnaryOp(N).operand()->Ty->IsManaged ? emitBig(N) : emitConvert(N);
  case Op::Not:
    return finish(N, B.CreateNot(emit(UnaryOp(N).operand()).IR));
  case Op::Equal:
  case Op::NotEqual:
  case Op::Less:
  case Op::LessEqual:
  case Op::Greater:
  case Op::GreaterEqual:
    return emitComparison(N);

  case Op::BigLiteral:
  case Op::String:
  case Op::ArrayOf:
  case Op::Repeat:
  case Op::Concat:
  case Op::ToString:
  case Op::Union:
  case Op::Intersection:
  case Op::Difference:
    return dispatchByType(N, N->Ty);
  case Op::Size:
    return dispatchByType(N, UnaryOp(N).operand()->Ty);
  case Op::Contains:
  case Op::IsSubset:
    return dispatchByType(N, core::BinaryOp(N).right()->Ty);
  case Op::SetOf:
  case Op::Min:
  case Op::Max:
  case Op::Map:
  case Op::Insert:
  case Op::Erase:
  case Op::IsEmpty:
  case Op::SizeOf:
  case Op::IsEmptyOf:
  case Op::MinOf:
  case Op::MaxOf:
  case Op::CheckMap:
  case Op::UniteShifted:
  case Op::WithRange:
  case Op::SkipAlike:
  case Op::HasShifted:
  case Op::PrintInBraces:
    return emitIntSet(N);
  case Op::Gather:
  case Op::Seal:
  case Op::Range:
  case Op::Matching:
  case Op::Product:
    return emitOtherSet(N);

  case Op::Flush:
    return finish(N, call(RUNTIME(setlan_flush)));
  case Op::Print:
    return emitPrint(N);
  case Op::AskUntilValid:
  case Op::ReadInput:
  case Op::ReadBool:
    return N->Ty->IsManaged ? emitArray(N) : emitInput(N);
  }
  llvm_unreachable("unknown operation");
}

} // namespace setlan::codegen
