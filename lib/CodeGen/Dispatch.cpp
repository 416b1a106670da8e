// Sends each operation of Core to the method that emits it, or straight to the runtime.
#include "CodeGen/FunctionEmitter.h"
#include "setlan_watch.h"

namespace setlan::codegen {

using core::Op;
using core::UnaryOp;
using llvm::CmpInst;

Value FunctionEmitter::dispatch(const Node *N) {
  switch (N->Code) {
  case Op::Int:
    return emitInteger(N);
  case Op::BigLiteral:
    return emitFromText(N, RUNTIME(setlan_big_of_digits));
  case Op::String:
    return emitString(N);
  case Op::Float:
  case Op::FunctionRef:
    return {Shared.constantOf(N), N->Ty};
  case Op::Zero:
    if (Types.isHeldInMemory(N->Ty))
      return temporary(N->Ty, "zero");
    return {Shared.constantOf(N), N->Ty};

  case Op::Read:
    return emitRead(N);
  case Op::Field:
  case Op::Index:
  case Op::Guard:
    return emitPart(N);
  case Op::Take:
    return emitTake(N);
  case Op::Assign:
    return emitAssign(N);
  case Op::Append:
    return emitAppend(N);
  case Op::Unshare:
    return emitUnshare(N);
  case Op::IsUnshared:
    return emitIsUnshared(N);
  case Op::Drop:
    return emitDrop(N);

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
    return emitLoop(N);
  case Op::ForEach:
    return emitForEach(N);
  case Op::ForRange:
    return emitForRange(N);
  case Op::Break:
    return emitJump(Loops.back().Break);
  case Op::Continue:
    return emitJump(Loops.back().Continue);
  case Op::Return:
    return emitReturn(N);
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
  case Op::Tally:
    return emitTally(N);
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
    return emitArithmetic(N);
  case Op::Negate:
    return emitNegate(N);
  case Op::Convert:
    return emitConvert(N);

  case Op::Not:
    return finish(N, B.CreateNot(emit(UnaryOp(N).operand()).IR));
  case Op::Equal:
    return emitComparison(N, CmpInst::ICMP_EQ, CmpInst::FCMP_OEQ);
  case Op::NotEqual:
    return emitComparison(N, CmpInst::ICMP_NE, CmpInst::FCMP_UNE);
  case Op::Less:
    return emitComparison(N, CmpInst::ICMP_SLT, CmpInst::FCMP_OLT);
  case Op::LessEqual:
    return emitComparison(N, CmpInst::ICMP_SLE, CmpInst::FCMP_OLE);
  case Op::Greater:
    return emitComparison(N, CmpInst::ICMP_SGT, CmpInst::FCMP_OGT);
  case Op::GreaterEqual:
    return emitComparison(N, CmpInst::ICMP_SGE, CmpInst::FCMP_OGE);

  case Op::ArrayOf:
    return emitArrayOf(N);
  case Op::Repeat:
    return emitRepeat(N);
  case Op::Concat:
    return emitConcat(N);
  case Op::RecordOf:
    return emitRecordOf(N);
  case Op::LiveMember:
    return emitLiveMember(N);
  case Op::Size:
    return emitSize(N);

  case Op::Union:
    return emitAlgebra(N, RUNTIME(setlan_set_union), RUNTIME(setlan_collection_union));
  case Op::Intersection:
    return emitAlgebra(N, RUNTIME(setlan_set_intersection),
                       RUNTIME(setlan_collection_intersection));
  case Op::Difference:
    return emitAlgebra(N, RUNTIME(setlan_set_difference), RUNTIME(setlan_collection_difference));
  case Op::Contains:
    return emitContains(N);
  case Op::IsSubset:
    return emitIsSubset(N);

  case Op::SetOf:
    return emitSetOf(N);
  case Op::Min:
    return ask(N, RUNTIME(setlan_set_min));
  case Op::Max:
    return ask(N, RUNTIME(setlan_set_max));
  case Op::Map:
    return emitMap(N);

  case Op::Gather:
    return emitGather(N);
  case Op::Seal:
    return ask(N, RUNTIME(setlan_collection_seal),
               {slotOf(N->Var).Address, Types.info(N->Var->Ty)});
  case Op::Range:
    return build(N, RUNTIME(setlan_collection_range), Types.info(N->Ty));
  case Op::Matching:
    return emitMatching(N);
  case Op::Product:
    return build(N, RUNTIME(setlan_collection_product), Types.info(N->Ty));

  case Op::Insert:
    return emitUpdate(N, RUNTIME(setlan_set_insert));
  case Op::Erase:
    return emitUpdate(N, RUNTIME(setlan_set_erase));
  case Op::IsEmpty:
    return ask(N, RUNTIME(setlan_set_is_empty));
  case Op::SizeOf:
    return ask(N, RUNTIME(setlan_set_size_of), setOperation(N));
  case Op::IsEmptyOf:
    return ask(N, RUNTIME(setlan_set_is_empty_of), setOperation(N));
  case Op::UniteShifted:
    return emitUniteShifted(N);
  case Op::WithRange:
    return emitWithRange(N);
  case Op::SkipAlike:
    return ask(N, RUNTIME(setlan_set_skip_alike));

  case Op::Print:
    return emitPrint(N);
  case Op::PrintInBraces:
    return ask(N, RUNTIME(setlan_print_set));
  case Op::Flush:
    return ask(N, RUNTIME(setlan_flush));
  case Op::ToString:
    return emitToString(N);
  case Op::AskUntilValid:
    return emitAskUntilValid(N);
  case Op::ReadInput:
    return emitReadInput(N);
  case Op::ReadBool:
    return ask(N, RUNTIME(setlan_read_bool),
               {Shared.cString(N->Words->Yes), Shared.cString(N->Words->No)});

  case Op::Step:
    return emitStep();
  case Op::TraceLine:
    return ask(N, RUNTIME(setlan_fast_trace_line), B.getInt32(N->Integer));
  case Op::TraceValue:
    return emitTraceValue(N);
  }
  llvm_unreachable("unknown operation");
}

} // namespace setlan::codegen
