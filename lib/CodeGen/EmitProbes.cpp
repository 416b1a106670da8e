// What an instrumented program does besides its work: it says which statement is under way, keeps
// a record of each call, and hands values to the trace. Opt/Instrument.cpp has chosen where.
#include "CodeGen/FunctionEmitter.h"
#include "setlan_watch.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/TargetParser/Triple.h"

namespace setlan::codegen {

/// Tells LLVM that `Access` touches none of the program's data. See Driver/Passes/AliasTags.cpp.
static void tagAsProbe(llvm::Instruction *Access) {
  llvm::MDBuilder Metadata(Access->getContext());
  llvm::MDNode *Any = Metadata.createTBAAScalarTypeNode("omnipotent char",
                                                        Metadata.createTBAARoot("Simple C++ TBAA"));
  llvm::MDNode *Kind = Metadata.createTBAAScalarTypeNode("probes", Any);
  Access->setMetadata(llvm::LLVMContext::MD_tbaa, Metadata.createTBAAStructTagNode(Kind, Kind, 0));
}

void FunctionEmitter::setCurrent(llvm::Value *Statement) {
  bool HasTimer = !llvm::Triple(Shared.M.getTargetTriple()).isWasm();
  if (Shared.P.Carries.Profiles && !HasTimer)
    call(RUNTIME(setlan_fast_switch_to), Statement);
  else // A signal may look at any moment.
    tagAsProbe(B.CreateStore(Statement, Shared.Watch->current(B), /*isVolatile=*/true));
}

Value FunctionEmitter::emitStep() {
  llvm::Constant *Statement = Shared.Watch->statement(Loc);
  setCurrent(Statement);
  if (Shared.P.Carries.Profiles) {
    llvm::Value *Counter =
        B.CreateStructGEP(llvm::StructType::get(B.getPtrTy(), B.getInt64Ty()), Statement, 1);
    llvm::LoadInst *Count = B.CreateLoad(B.getInt64Ty(), Counter, "count");
    tagAsProbe(Count);
    // Kept in a register through a loop, the count would be lost at Ctrl-C.
    tagAsProbe(B.CreateStore(B.CreateAdd(Count, B.getInt64(1)), Counter, /*isVolatile=*/true));
  }
  return unit();
}

Value FunctionEmitter::emitTraceValue(core::UnaryOp N) {
  Value Shown = emitOperands(N.node()).only();
  call(RUNTIME(setlan_fast_trace_value),
       {Shared.cString(N->Text), llvm::ConstantInt::getSigned(B.getInt32Ty(), N->Integer),
        addressOf(Shown), Shared.Watch->notation(Shown.Ty)});
  return finish(N.node(), nullptr, Shown);
}

/// The address of something that shows the argument for as long as the call lasts.
llvm::Value *FunctionEmitter::keepArgument(const core::Variable *Parameter, bool AsSnapshot) {
  Slot Variable = slotOf(Parameter);
  if (AsSnapshot) {
    llvm::Value *Kept = createAlloca(
        llvm::ArrayType::get(B.getInt64Ty(), sizeof(Snapshot) / sizeof(int64_t)), "snapshot");
    call(RUNTIME(setlan_fast_snapshot),
         {Kept, addressOf(borrow(Variable, "passed")), Shared.Watch->notation(Variable.Ty)});
    return Kept;
  }
  if (Types.isLarge(Variable.Ty))
    return Variable.Address;
  llvm::Value *Copy = createAlloca(Types.lower(Variable.Ty), "passed");
  copyBytes(Copy, Variable);
  return Copy;
}

void FunctionEmitter::watchCall(const core::Function &Source) {
  const core::Instruments &Wanted = Shared.P.Carries;
  llvm::LoadInst *Interrupted = B.CreateLoad(B.getPtrTy(), Shared.Watch->current(B), "calling");
  tagAsProbe(Interrupted);
  Cleanups.emplace_back([this, Interrupted] { setCurrent(Interrupted); });
  if (!Wanted.ShowsCalls)
    return;

  llvm::SmallPtrSet<const core::Variable *, 8> Altered;
  core::forEachNode(Source.Body,
                    [&](const Node *N) { Altered.insert(N->IsLastUse ? N->Var : N->changed()); });
  auto *List = llvm::ArrayType::get(B.getPtrTy(), Source.Parameters.size());
  llvm::Value *Arguments = createAlloca(List, "arguments");
  SmallVector<bool> AreSnapshots;
  for (auto [Index, Parameter] : llvm::enumerate(Source.Parameters)) {
    // To keep a second owner of an array would make the function copy it. So one that the function
    // changes, or hands on, gets a snapshot.
    AreSnapshots.push_back(Types.isHeldInMemory(Parameter->Ty) && Altered.contains(Parameter));
    B.CreateStore(keepArgument(Parameter, AreSnapshots.back()),
                  B.CreateConstInBoundsGEP2_64(List, Arguments, 0, Index));
  }
  llvm::Value *Record =
      createAlloca(llvm::ArrayType::get(B.getPtrTy(), sizeof(Activation) / sizeof(void *)), "call");
  call(RUNTIME(setlan_fast_enter),
       {Record, Shared.Watch->function(Source, AreSnapshots), Arguments});
  Cleanups.emplace_back([this, Record] { call(RUNTIME(setlan_fast_leave), Record); });
  TracesResult = Wanted.Traces;
}

void FunctionEmitter::noteCallSite() {
  if (Shared.P.Carries.ShowsCalls)
    B.CreateStore(Shared.place(Loc), Shared.Watch->callSite(B));
}

void FunctionEmitter::traceResult(Value Result) {
  if (!TracesResult)
    return;
  llvm::Value *Null = llvm::ConstantPointerNull::get(B.getPtrTy());
  if (Result.Ty->is(core::TypeKind::Unit))
    call(RUNTIME(setlan_fast_trace_result), {Null, Null});
  else
    call(RUNTIME(setlan_fast_trace_result), {addressOf(Result), Shared.Watch->notation(Result.Ty)});
}

} // namespace setlan::codegen
