#include "CodeGen/ModuleEmitter.h"

#include "CodeGen/Ascii.h"
#include "CodeGen/FunctionEmitter.h"
#include "setlan_watch.h"

namespace setlan::codegen {

using core::Op;

ModuleEmitter::ModuleEmitter(const core::Program &P, const SourceManager &Sources,
                             const Options &Opts, llvm::Module &M)
    : P(P), Sources(Sources), Opts(Opts), M(M),
      Types(M, P.Types, /*KnowsLayouts=*/Opts.Optimize,
            /*IsAscii=*/Opts.Optimize && !Opts.DebugInfo && hasOnlyAscii(P)) {
  if (Opts.DebugInfo || Opts.LineTables)
    Debug = std::make_unique<DebugInfo>(M, Sources, Types, Opts);
  if (P.Carries.any())
    Watch = std::make_unique<WatchTables>(*this);
}

llvm::Function *ModuleEmitter::createFunction(llvm::FunctionType *Signature, const Twine &Name) {
  llvm::Function *F =
      llvm::Function::Create(Signature, llvm::GlobalValue::InternalLinkage, Name, M);
  if (Opts.DebugInfo) {
    F->setUWTableKind(llvm::UWTableKind::Default);
    // gdb finds the end of a prologue by it, and so shows the arguments on `step`.
    F->addFnAttr("frame-pointer", "all");
  }
  return F;
}

llvm::GlobalVariable *ModuleEmitter::createGlobal(const core::Type *Ty, const Twine &Name) {
  llvm::Type *Lowered = Types.lower(Ty);
  auto *Global =
      new llvm::GlobalVariable(M, Lowered, /*isConstant=*/false, llvm::GlobalValue::InternalLinkage,
                               Types.startingValue(Ty), Name);
  if (Ty->IsManaged)
    OwningGlobals.push_back({Global, Ty});
  return Global;
}

/// The back edges of a depth-first search over the calls.
void ModuleEmitter::findRecursiveCalls() {
  llvm::DenseMap<const core::Function *, bool> IsOnPath;
  std::vector<std::pair<const core::Function *, std::vector<const core::Node *>>> Path;
  auto Enter = [&](const core::Function *F) {
    IsOnPath[F] = true;
    auto &Calls = Path.emplace_back(F, std::vector<const core::Node *>()).second;
    core::forEachNode(F->Body, [&](const core::Node *N) {
      if (N->is(Op::Call))
        Calls.push_back(N);
      else if (N->is(Op::CallValue))
        RecursiveCalls.insert(N);
    });
  };
  for (const core::Function &Start : P.Functions) {
    if (!IsOnPath.contains(&Start))
      Enter(&Start);
    while (!Path.empty()) {
      auto &[Caller, Calls] = Path.back();
      if (Calls.empty()) {
        IsOnPath[Caller] = false;
        Path.pop_back();
        continue;
      }
      const core::Node *Call = Calls.back();
      Calls.pop_back();
      if (!IsOnPath.contains(Call->Callee))
        Enter(Call->Callee);
      else if (IsOnPath[Call->Callee])
        RecursiveCalls.insert(Call);
    }
  }
}

void ModuleEmitter::emitMain() {
  llvm::IRBuilder<> B(M.getContext());
  auto *Main = llvm::Function::Create(llvm::FunctionType::get(B.getInt32Ty(), false),
                                      llvm::GlobalValue::ExternalLinkage, "main", M);
  B.SetInsertPoint(llvm::BasicBlock::Create(M.getContext(), "entry", Main));
  if (Watch)
    Watch->emitStart(B);
  bool NeedsStack = !Opts.Optimize || P.Functions.size() > 1;
  llvm::Value *Status =
      createCall(B, NeedsStack ? RUNTIME(setlan_start) : RUNTIME(setlan_fast_start),
                 {Functions[P.Entry], place(P.Entry->Loc)});
  Status->setName("status");
  if (Watch)
    createCall(B, RUNTIME(setlan_fast_end_watch), {});
  B.CreateRet(Status);
}

/// Removes what only unreachable code used. A constant stands after those that it names.
void ModuleEmitter::removeUnused() {
  auto Constants = llvm::to_vector(llvm::make_pointer_range(M.globals()));
  for (llvm::GlobalVariable *Global : llvm::reverse(Constants)) {
    Global->removeDeadConstantUsers();
    if (Global->hasPrivateLinkage() && Global->use_empty())
      Global->eraseFromParent();
  }
  for (llvm::Function &F : llvm::make_early_inc_range(M))
    if (F.isDeclaration() && F.use_empty())
      F.eraseFromParent();
}

void ModuleEmitter::emitModule() {
  // The prefixes keep the user's names apart from the runtime's and libc's.
  for (const core::Variable *Var : P.Globals) {
    Globals[Var] = createGlobal(Var->Ty, "global." + Var->Name);
    if (Opts.DebugInfo && !Var->Name.empty())
      Debug->describeGlobal(Var, Globals[Var]);
  }
  for (const core::Function &F : P.Functions)
    Functions[&F] =
        createFunction(Types.signature(F.Ty), &F == P.Entry ? "program" : "function." + F.Name);
  findRecursiveCalls();
  for (const core::Function &F : P.Functions)
    if (&F != P.Entry)
      FunctionEmitter(*this, Functions[&F]).emitFunction(F);
  // The entry goes last, since it releases every global that the others made.
  FunctionEmitter(*this, Functions[P.Entry]).emitFunction(*P.Entry);
  emitMain();
  removeUnused();
  if (Debug)
    Debug->finish();
}

void generate(const core::Program &P, const SourceManager &Sources, const Options &Opts,
              llvm::Module &M) {
  ModuleEmitter(P, Sources, Opts, M).emitModule();
}

} // namespace setlan::codegen
