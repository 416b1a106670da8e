#include "CodeGen/ModuleEmitter.h"

#include "CodeGen/Fast/FastEmitter.h"
#include "CodeGen/LargeValues.h"
#include "CodeGen/Readable/ReadableEmitter.h"
#include "llvm/Transforms/Utils/ModuleUtils.h"

namespace setlan::codegen {

using core::Op;

ModuleEmitter::ModuleEmitter(const core::Program &P, const SourceManager &Sources,
                             const Options &Opts, llvm::Module &M)
    : P(P), Sources(Sources), Opts(Opts), M(M), Types(M, P.Types, /*HidesLayouts=*/!Opts.Optimize) {
  if (Opts.DebugInfo || Opts.LineTables)
    Debug = std::make_unique<DebugInfo>(M, Sources, Types, Opts);
}

llvm::Function *ModuleEmitter::createFunction(llvm::FunctionType *Signature, const Twine &Name) {
  llvm::Function *F =
      llvm::Function::Create(Signature, llvm::GlobalValue::InternalLinkage, Name, M);
  if (Opts.Optimize)
    F->setDoesNotThrow();
  if (Opts.DebugInfo) {
    F->setUWTableKind(llvm::UWTableKind::Default);
    // gdb finds the end of a prologue by it, and so shows the arguments on `step`.
    F->addFnAttr("frame-pointer", "all");
  }
  return F;
}

std::unique_ptr<FunctionEmitter> ModuleEmitter::createEmitter(llvm::Function *F) {
  // Readable IR is also the quickest to compile.
  if (Opts.Optimize && !F->hasOptNone())
    return std::make_unique<FastEmitter>(*this, F);
  return std::make_unique<ReadableEmitter>(*this, F);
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

llvm::Constant *ModuleEmitter::cString(StringRef Text, const Twine &Name) {
  llvm::Constant *&Known = Strings[Text];
  if (!Known)
    Known = privateConstant(M, llvm::ConstantDataArray::getString(M.getContext(), Text), Name);
  return Known;
}

llvm::Constant *ModuleEmitter::memberNames(const core::Type *Union) {
  llvm::Constant *&Known = MemberNames[Union];
  if (!Known) {
    SmallVector<llvm::Constant *> Names;
    for (const core::Field &Member : Union->Fields)
      Names.push_back(cString(Member.Name));
    Known = privateConstant(M, constantList(Names), "members." + Union->Name);
  }
  return Known;
}

llvm::Constant *ModuleEmitter::place(SourceLoc Loc) {
  Position At = Sources.position(Loc);
  llvm::Constant *&Known = Places[{At.File, At.Line, At.Column}];
  if (!Known) {
    llvm::IRBuilder<> B(M.getContext());
    llvm::Constant *Fields[] = {cString(At.File->Path, "file"), B.getInt32(At.Line),
                                B.getInt32(At.Column)};
    Known = privateConstant(M, Types.namedStruct("place", Fields),
                            "at." + Twine(At.Line) + "." + Twine(At.Column));
  }
  return Known;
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
  bool NeedsStack = !Opts.Optimize || P.Functions.size() > 1;
  llvm::Value *Status =
      createCall(B, NeedsStack ? RUNTIME(setlan_start) : RUNTIME(setlan_fast_start),
                 {Functions[P.Entry], place(P.Entry->Loc)})
          .Result;
  Status->setName("status");
  B.CreateRet(Status);
}

/// Makes the code refer to a symbol that only a runtime with the same layouts defines.
void ModuleEmitter::markPrivateFormat() {
  llvm::Constant *Symbol =
      M.getOrInsertGlobal(PrivateFormatSymbol, llvm::Type::getInt8Ty(M.getContext()));
  llvm::appendToCompilerUsed(M, privateConstant(M, Symbol, "format"));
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
      createEmitter(Functions[&F])->emitFunction(F);
  // The entry goes last, since it releases every global that the others made.
  createEmitter(Functions[P.Entry])->emitFunction(*P.Entry);
  emitMain();
  removeUnused();
  if (Opts.Optimize) {
    keepLargeValuesInMemory(M);
    markPrivateFormat();
  }
  if (Debug)
    Debug->finish();
}

void generate(const core::Program &P, const SourceManager &Sources, const Options &Opts,
              llvm::Module &M) {
  ModuleEmitter(P, Sources, Opts, M).emitModule();
}

} // namespace setlan::codegen
