// A WebAssembly engine gives a program about a megabyte of stack, and traps at its end. So each
// recursive function counts what it uses, and once that is too much it goes on as a *step
// function*: a copy whose variables are in a frame on the heap, and which returns to a loop in
// the runtime whenever it would call a recursive function or return.
#include "CodeGen/Runtime.h"
#include "Driver/Passes/Passes.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SCCIterator.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Analysis/CallGraph.h"
#include "llvm/IR/DebugInfo.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/Cloning.h"
#include "llvm/Transforms/Utils/Local.h"

namespace setlan::driver {

using namespace codegen;

template <class Kind> static SmallVector<Kind *> instructionsOf(llvm::Function &F) {
  SmallVector<Kind *> Found;
  for (llvm::Instruction &I : llvm::instructions(F))
    if (auto *One = llvm::dyn_cast<Kind>(&I))
      Found.push_back(One);
  return Found;
}

/// The functions that call through a pointer, themselves or by way of others.
static llvm::SetVector<llvm::Function *> findIndirectCallers(llvm::Module &M) {
  llvm::SetVector<llvm::Function *> Found;
  for (llvm::Function &F : M)
    for (llvm::CallInst *Call : instructionsOf<llvm::CallInst>(F))
      if (Call->isIndirectCall())
        Found.insert(&F);
  for (size_t Next = 0; Next < Found.size(); ++Next)
    for (llvm::User *User : Found[Next]->users())
      if (auto *Call = llvm::dyn_cast<llvm::CallInst>(User))
        Found.insert(Call->getFunction());
  return Found;
}

/// A function that takes arguments and then a pointer, and calls that with them: directly, if it
/// is one of the `Candidates`.
static llvm::Function *createDispatcher(llvm::FunctionType *Signature,
                                        ArrayRef<llvm::Function *> Candidates, llvm::Module &M) {
  llvm::IRBuilder<> B(M.getContext());
  SmallVector<llvm::Type *> Parameters(Signature->params());
  Parameters.push_back(B.getPtrTy());
  auto *Dispatcher =
      llvm::Function::Create(llvm::FunctionType::get(Signature->getReturnType(), Parameters, false),
                             llvm::GlobalValue::InternalLinkage, "dispatch", M);
  SmallVector<llvm::Value *> Arguments(llvm::make_pointer_range(Dispatcher->args()));
  llvm::Value *Pointer = Arguments.pop_back_val();
  auto NewBlock = [&] { return llvm::BasicBlock::Create(M.getContext(), "", Dispatcher); };
  auto CallAndReturn = [&](llvm::Value *Callee) {
    llvm::Value *Result = B.CreateCall(Signature, Callee, Arguments);
    B.CreateRet(Result->getType()->isVoidTy() ? nullptr : Result);
  };
  B.SetInsertPoint(NewBlock());
  for (llvm::Function *Callee : Candidates) {
    llvm::BasicBlock *Same = NewBlock();
    llvm::BasicBlock *Other = NewBlock();
    B.CreateCondBr(B.CreateICmpEQ(Pointer, Callee), Same, Other);
    B.SetInsertPoint(Same);
    CallAndReturn(Callee);
    B.SetInsertPoint(Other);
  }
  CallAndReturn(Pointer);
  return Dispatcher;
}

/// Defunctionalisation: a call through a pointer goes by way of one dispatcher for its type, which
/// tries each function that might close a cycle. The call graph then shows every cycle.
static void makeCallsDirect(llvm::Module &M) {
  llvm::SetVector<llvm::Function *> Callers = findIndirectCallers(M);
  llvm::MapVector<llvm::FunctionType *, SmallVector<llvm::Function *>> Candidates;
  for (llvm::Function *F : Callers)
    if (F->hasAddressTaken() && !F->isVarArg() &&
        llvm::none_of(F->args(), [](llvm::Argument &A) { return A.hasByValAttr(); }))
      Candidates[F->getFunctionType()].push_back(F);

  llvm::DenseMap<llvm::FunctionType *, llvm::Function *> Dispatchers;
  for (llvm::Function *F : Callers) {
    for (llvm::CallInst *Call : instructionsOf<llvm::CallInst>(*F)) {
      llvm::FunctionType *Signature = Call->getFunctionType();
      if (!Call->isIndirectCall() || Call->hasByValArgument() || !Candidates.contains(Signature))
        continue;
      llvm::Function *&Dispatcher = Dispatchers[Signature];
      if (!Dispatcher)
        Dispatcher = createDispatcher(Signature, Candidates[Signature], M);
      SmallVector<llvm::Value *> Arguments(Call->args());
      Arguments.push_back(Call->getCalledOperand());
      Call->replaceAllUsesWith(llvm::IRBuilder<>(Call).CreateCall(Dispatcher, Arguments));
      Call->eraseFromParent();
    }
  }
}

/// Only IR that is written by hand has what a frame of a fixed size cannot hold.
static bool fitsInFrame(llvm::Function &F) {
  return !F.isVarArg() &&
         llvm::none_of(F.args(), [](llvm::Argument &A) { return A.hasByValAttr(); }) &&
         llvm::all_of(instructionsOf<llvm::AllocaInst>(F),
                      [](llvm::AllocaInst *Variable) { return Variable->isStaticAlloca(); });
}

namespace {

class FrameMaker {
public:
  explicit FrameMaker(llvm::Module &M) : M(M), B(M.getContext()) {}

  void run() {
    llvm::CallGraph Calls(M);
    // The search starts from outside the module, and so finds all that can run.
    for (auto Group = llvm::scc_begin(&Calls); !Group.isAtEnd(); ++Group)
      for (llvm::CallGraphNode *Member : *Group)
        if (llvm::Function *F = Member->getFunction(); F && Group.hasCycle() && fitsInFrame(*F))
          Twins[F] = {};
    for (auto &[F, Made] : Twins)
      Made = copy(*F);
    for (auto &[F, Made] : Twins)
      layOut(Made);
    for (auto &[F, Made] : Twins) {
      makeStep(Made);
      leaveStackWhenDeep(*F, Made);
    }
  }

private:
  /// The parts of a frame: the runtime's header, where to go on, the arguments, the variables.
  enum Part : uint8_t { Header, Resume, FirstArgument };

  struct Twin {
    /// A copy of the function, whose blocks end up in `Step`.
    llvm::Function *Copy = nullptr;
    llvm::Function *Step = nullptr;
    llvm::StructType *Layout = nullptr;
    /// Each recursive call, which ends its block, with the variable for its result.
    SmallVector<std::pair<llvm::CallInst *, llvm::Value *>> Calls;
  };

  Twin copy(llvm::Function &F) {
    llvm::ValueToValueMapTy Unused;
    llvm::Function *Copy = llvm::CloneFunction(&F, Unused);
    llvm::stripDebugInfo(*Copy);
    llvm::removeUnreachableBlocks(*Copy);
    auto *Step =
        llvm::Function::Create(llvm::FunctionType::get(B.getPtrTy(), B.getPtrTy(), false),
                               llvm::GlobalValue::InternalLinkage, F.getName() + ".step", M);
    return {.Copy = Copy, .Step = Step};
  }

  llvm::Value *variableFor(llvm::Type *Ty, llvm::Function &F) {
    if (Ty->isVoidTy())
      return llvm::ConstantPointerNull::get(B.getPtrTy());
    return llvm::IRBuilder<>(&F.front(), F.front().begin()).CreateAlloca(Ty, nullptr, "result");
  }

  /// No register outlives a step, so every value that crosses blocks becomes a variable.
  void layOut(Twin &Made) {
    llvm::Function &F = *Made.Copy;
    for (llvm::CallInst *Call : instructionsOf<llvm::CallInst>(F)) {
      if (Call->isLifetimeStartOrEnd()) {
        Call->eraseFromParent();
      } else if (Twins.contains(Call->getCalledFunction())) {
        llvm::Value *Result = variableFor(Call->getType(), F);
        llvm::BasicBlock *After = Call->getParent()->splitBasicBlock(Call->getNextNode(), "resume");
        B.SetInsertPoint(After->begin());
        if (!Call->use_empty())
          Call->replaceAllUsesWith(B.CreateLoad(Call->getType(), Result));
        Made.Calls.emplace_back(Call, Result);
      }
    }
    for (llvm::Instruction *I : instructionsOf<llvm::Instruction>(F))
      if (!llvm::isa<llvm::AllocaInst>(I) && llvm::any_of(I->users(), [&](llvm::User *User) {
            return llvm::isa<llvm::PHINode>(User) ||
                   llvm::cast<llvm::Instruction>(User)->getParent() != I->getParent();
          }))
        llvm::DemoteRegToStack(*I);
    for (llvm::PHINode *Merge : instructionsOf<llvm::PHINode>(F))
      llvm::DemotePHIToStack(Merge);

    SmallVector<llvm::Type *> Parts = {llvm::ArrayType::get(B.getInt8Ty(), FrameHeaderBytes),
                                       B.getInt32Ty()};
    llvm::append_range(Parts, F.getFunctionType()->params());
    for (llvm::AllocaInst *Variable : instructionsOf<llvm::AllocaInst>(F))
      Parts.push_back(llvm::ArrayType::get(
          Variable->getAllocatedType(),
          llvm::cast<llvm::ConstantInt>(Variable->getArraySize())->getZExtValue()));
    Made.Layout = llvm::StructType::get(M.getContext(), Parts);
  }

  llvm::Value *push(const Twin &Callee, llvm::Value *Caller, ArrayRef<llvm::Value *> Arguments,
                    llvm::Value *Result) {
    llvm::Value *Bytes = B.getInt32(M.getDataLayout().getTypeAllocSize(Callee.Layout));
    llvm::Value *New =
        createCall(B, RUNTIME(setlan_fast_push_frame), {Caller, Callee.Step, Bytes, Result});
    B.CreateStore(B.getInt32(0), B.CreateStructGEP(Callee.Layout, New, Resume));
    for (auto [Index, Argument] : llvm::enumerate(Arguments))
      B.CreateStore(Argument, B.CreateStructGEP(Callee.Layout, New, FirstArgument + Index));
    return New;
  }

  void makeStep(Twin &Made) {
    llvm::Function &F = *Made.Copy;
    llvm::Value *Current = Made.Step->getArg(0);
    for (llvm::ReturnInst *Return : instructionsOf<llvm::ReturnInst>(F)) {
      B.SetInsertPoint(Return);
      if (llvm::Value *Result = Return->getReturnValue())
        B.CreateStore(Result, createCall(B, RUNTIME(setlan_fast_frame_result), Current));
      B.CreateRet(createCall(B, RUNTIME(setlan_fast_pop_frame), Current));
      Return->eraseFromParent();
    }

    B.SetInsertPoint(llvm::BasicBlock::Create(M.getContext(), "dispatch", Made.Step));
    llvm::Value *Where = B.CreateStructGEP(Made.Layout, Current, Resume);
    llvm::SwitchInst *Dispatch = B.CreateSwitch(B.CreateLoad(B.getInt32Ty(), Where), &F.front());
    for (auto [Call, Result] : Made.Calls) {
      llvm::Instruction *Jump = Call->getParent()->getTerminator();
      llvm::ConstantInt *Number = B.getInt32(Dispatch->getNumCases() + 1);
      Dispatch->addCase(Number, Jump->getSuccessor(0));
      B.SetInsertPoint(Jump);
      B.CreateStore(Number, Where);
      B.CreateRet(push(Twins[Call->getCalledFunction()], Current,
                       SmallVector<llvm::Value *>(Call->args()), Result));
      Jump->eraseFromParent();
      Call->eraseFromParent();
    }

    B.SetInsertPoint(Dispatch);
    unsigned Next = FirstArgument;
    for (llvm::Argument &Argument : F.args())
      Argument.replaceAllUsesWith(
          B.CreateLoad(Argument.getType(), B.CreateStructGEP(Made.Layout, Current, Next++)));
    for (llvm::AllocaInst *Variable : instructionsOf<llvm::AllocaInst>(F)) {
      Variable->replaceAllUsesWith(B.CreateStructGEP(Made.Layout, Current, Next++));
      Variable->eraseFromParent();
    }
    Made.Step->splice(Made.Step->end(), &F);
    F.eraseFromParent();
  }

  void leaveStackWhenDeep(llvm::Function &F, const Twin &Made) {
    constexpr unsigned StackBudget = 200 << 10;
    // A generous guess at the engine's frame, and at the variables that LLVM keeps in memory.
    uint64_t Cost =
        64 + 8 * F.getInstructionCount() + M.getDataLayout().getTypeAllocSize(Made.Layout) / 8;
    if (!StackUsed)
      StackUsed =
          new llvm::GlobalVariable(M, B.getInt32Ty(), /*isConstant=*/false,
                                   llvm::GlobalValue::InternalLinkage, B.getInt32(0), "stack.used");
    llvm::Value *Result = variableFor(F.getReturnType(), F);
    SmallVector<llvm::ReturnInst *> Returns = instructionsOf<llvm::ReturnInst>(F);
    for (llvm::AllocaInst *Variable : instructionsOf<llvm::AllocaInst>(F))
      Variable->moveBefore(F.front(), F.front().begin());
    llvm::BasicBlock *Shallow =
        F.front().splitBasicBlock(F.front().getFirstNonPHIOrDbgOrAlloca(), "shallow");
    llvm::BasicBlock *Deep = llvm::BasicBlock::Create(M.getContext(), "deep", &F);
    F.front().getTerminator()->eraseFromParent();

    B.SetInsertPoint(&F.front());
    llvm::Value *Before = B.CreateLoad(B.getInt32Ty(), StackUsed);
    B.CreateCondBr(B.CreateICmpULT(Before, B.getInt32(StackBudget)), Shallow, Deep);
    B.SetInsertPoint(Shallow->begin());
    B.CreateStore(B.CreateAdd(Before, B.getInt32(Cost)), StackUsed);
    for (llvm::ReturnInst *Return : Returns)
      llvm::IRBuilder<>(Return).CreateStore(Before, StackUsed);

    B.SetInsertPoint(Deep);
    SmallVector<llvm::Value *> Arguments(llvm::make_pointer_range(F.args()));
    createCall(B, RUNTIME(setlan_fast_run_frames),
               push(Made, llvm::ConstantPointerNull::get(B.getPtrTy()), Arguments, Result));
    B.CreateRet(F.getReturnType()->isVoidTy() ? nullptr : B.CreateLoad(F.getReturnType(), Result));
    B.SetCurrentDebugLocation({});
  }

  llvm::Module &M;
  llvm::IRBuilder<> B;
  llvm::MapVector<llvm::Function *, Twin> Twins;
  llvm::GlobalVariable *StackUsed = nullptr;
};

} // namespace

void keepDeepCallsOnHeap(llvm::Module &M) {
  makeCallsDirect(M);
  FrameMaker(M).run();
}

} // namespace setlan::driver
