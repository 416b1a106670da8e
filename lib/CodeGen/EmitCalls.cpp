// The calling convention of the program's own functions. The callee takes over its arguments,
// but for those that it borrows. They are LLVM's parameters, unless they are large together: then
// there is one, the address of a struct of them all. A large result is written to the address in
// one more parameter.
#include "CodeGen/FunctionEmitter.h"
#include "Translation.h"
#include "llvm/ADT/SetVector.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;

void FunctionEmitter::receiveArguments(const core::Function &Source) {
  llvm::StructType *InMemory = Types.argumentsInMemory(Source.Ty);
  if (InMemory)
    F->getArg(0)->setName("arguments");
  for (auto [Index, Parameter] : llvm::enumerate(Source.Parameters)) {
    Slot Variable = declare(Parameter, Index + 1);
    if (InMemory) {
      copyBytes(Variable.Address, {B.CreateStructGEP(InMemory, F->getArg(0), Index), Variable.Ty});
    } else {
      F->getArg(Index)->setName(Parameter->Name + ".argument");
      B.CreateStore(F->getArg(Index), Variable.Address);
    }
    if (!Parameter->IsBorrowed)
      releaseAtEndOfScope(Variable);
  }
}

Value FunctionEmitter::emitCall(core::CallOp Call) {
  bool IsIndirect = Call->is(Op::CallValue);
  const core::Type *Signature = IsIndirect ? Call.function()->Ty : Call->Callee->Ty;
  OperandValues Given = emitOperands(Call.node());
  ArrayRef<Value> Values = ArrayRef(Given.All).take_back(Call.arguments().size());
  SmallVector<llvm::Value *> Arguments;
  llvm::StructType *InMemory = Types.argumentsInMemory(Signature);
  if (InMemory)
    Arguments.push_back(scratch(InMemory, "arguments"));
  SmallVector<Value> Lent;
  for (auto [Index, Argument] : llvm::enumerate(Values)) {
    bool IsLent = !IsIndirect && Call->Callee->Parameters[Index]->IsBorrowed;
    if (IsLent)
      Lent.push_back(Argument);
    if (InMemory && IsLent)
      lend(B.CreateStructGEP(InMemory, Arguments.front(), Index), Argument);
    else if (InMemory)
      initialize(B.CreateStructGEP(InMemory, Arguments.front(), Index), Argument);
    else
      Arguments.push_back(IsLent ? load({addressOf(Argument), Argument.Ty}, "lent")
                                 : take(Argument));
  }

  llvm::Value *Callee = IsIndirect ? Given[Call.function()].IR : Shared.Functions[Call->Callee];
  if (IsIndirect)
    failUnless(B.CreateIsNotNull(Callee, "is.set"),
               {trAtRunTime("this function value has not been set")});
  noteCallSite();
  Value Result = callFunction(Call.node(), {Types.signature(Signature), Callee}, Arguments,
                              Shared.RecursiveCalls.contains(Call.node()));
  for (Value Argument : Lent)
    discard(Argument);
  return Result;
}

Value FunctionEmitter::callFunction(const Node *N, llvm::FunctionCallee Callee,
                                    SmallVector<llvm::Value *> Arguments, bool MayRecurse) {
  std::optional<Value> LargeResult;
  if (Types.isLarge(N->Ty)) {
    LargeResult = uninitialized(N->Ty, "result");
    Arguments.push_back(LargeResult->IR);
  }
  if (MayRecurse)
    call(RUNTIME(setlan_check_stack));
  llvm::CallInst *Call = B.CreateCall(Callee, Arguments);
  if (MayRecurse) {
    // Turned into a loop, an endless recursion would hang instead of being reported.
    Call->setTailCallKind(llvm::CallInst::TCK_NoTail);
    F->addFnAttr("disable-tail-calls", "true");
  }
  return LargeResult ? *LargeResult : finish(N, Call);
}

llvm::Value *FunctionEmitter::giveResult(Value Result) {
  traceResult(Result);
  if (Result.Ty->is(TypeKind::Unit))
    return nullptr;
  if (!Types.isLarge(Result.Ty))
    return take(Result);
  initialize(F->getArg(F->arg_size() - 1), Result);
  return nullptr;
}

Value FunctionEmitter::emitReturn(core::UnaryOp N) {
  llvm::Value *Result = giveResult(emit(N.operand()));
  setLocation(N->Loc);
  emitCleanups(0);
  if (IsEntry && !ProgramEnd)
    ProgramEnd = createBlock("program.end");
  if (IsEntry)
    B.CreateBr(ProgramEnd);
  else
    B.CreateRet(Result);
  enterBlock(createBlock("unreachable"));
  return unit();
}

/// Closure conversion: the part gets an environment, a table of the addresses of its variables.
Value FunctionEmitter::emitOutline(core::UnaryOp N) {
  llvm::SetVector<const core::Variable *> Used;
  core::forEachNode(N.operand(), [&](const Node *Part) {
    // What is declared inside has no address yet.
    if (Part->Var && Locals.contains(Part->Var))
      Used.insert(Part->Var);
  });
  llvm::Value *Environment =
      scratch(llvm::ArrayType::get(B.getPtrTy(), Used.size()), "environment");
  for (auto [Index, Var] : llvm::enumerate(Used))
    B.CreateStore(Locals[Var], B.CreateConstInBoundsGEP1_64(B.getPtrTy(), Environment, Index));

  llvm::Function *Part = Shared.createFunction(Types.signature(B.getPtrTy(), N->Ty), "part");
  Part->addFnAttr(llvm::Attribute::NoInline);
  if (N->IsCold)
    Part->addFnAttr(llvm::Attribute::OptimizeNone);
  FunctionEmitter(Shared, Part).emitOutlined(N.operand(), Used.getArrayRef());
  return callFunction(N.node(), Part, {Environment}, /*MayRecurse=*/false);
}

void FunctionEmitter::emitOutlined(const Node *N, ArrayRef<const core::Variable *> Captured) {
  if (Shared.Debug)
    Scopes =
        Shared.Debug->describeFunction({F->getName(), N->Loc, Shared.P.Entry->Ty, {}, nullptr}, F);
  setLocation(N->Loc);
  // The variables are copied in and out, so that LLVM can keep them in registers.
  SmallVector<llvm::Value *> Addresses;
  for (auto [Index, Var] : llvm::enumerate(Captured)) {
    llvm::Value *Entry = B.CreateConstInBoundsGEP1_64(B.getPtrTy(), F->getArg(0), Index);
    Addresses.push_back(B.CreateLoad(B.getPtrTy(), Entry));
    copyBytes(declare(Var).Address, {Addresses.back(), Var->Ty});
  }
  llvm::Value *Result = giveResult(emit(N));
  for (auto [Var, Address] : llvm::zip_equal(Captured, Addresses))
    copyBytes(Address, slotOf(Var));
  B.CreateRet(Result);
  finishFunction();
}

} // namespace setlan::codegen
