#include "CodeGen/ModuleEmitter.h"

#include "Abi.h"
#include "CodeGen/FunctionEmitter.h"

namespace setlan::codegen {

using core::Op;

ModuleEmitter::ModuleEmitter(const core::Program &P, const SourceManager &Sources,
                             const Options &Opts, llvm::Module &M)
    : P(P), Sources(Sources), Opts(Opts), M(M), Types(M) {
  if (Opts.DebugInfo)
    Debug = std::make_unique<DebugInfo>(M, Sources, Types, Opts.Optimize);
}

llvm::Function *ModuleEmitter::createFunction(llvm::FunctionType *Signature, const Twine &Name) {
  llvm::Function *F =
      llvm::Function::Create(Signature, llvm::GlobalValue::InternalLinkage, Name, M);
  F->setDoesNotThrow();
  if (Debug) {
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

llvm::Constant *ModuleEmitter::cString(StringRef Text) {
  llvm::Constant *&Known = Strings[Text];
  if (!Known)
    Known = privateConstant(M, llvm::ConstantDataArray::getString(M.getContext(), Text), "text");
  return Known;
}

llvm::Constant *ModuleEmitter::cStringList(ArrayRef<StringRef> Texts) {
  SmallVector<llvm::Constant *> Addresses;
  for (StringRef Text : Texts)
    Addresses.push_back(cString(Text));
  auto *ListType =
      llvm::ArrayType::get(llvm::PointerType::getUnqual(M.getContext()), Addresses.size());
  return privateConstant(M, llvm::ConstantArray::get(ListType, Addresses), "names");
}

llvm::Constant *ModuleEmitter::constantArray(llvm::Constant *Elements) {
  llvm::IRBuilder<> B(M.getContext());
  uint64_t Length = Elements->getType()->getArrayNumElements();
  if (Length == 0)
    return llvm::Constant::getNullValue(Types.Array);
  llvm::Constant *Block = llvm::ConstantStruct::getAnon(
      {B.getInt64(0), B.getInt64(0), B.getInt64(rt::ImmortalRefs), Elements});
  llvm::GlobalVariable *Global = privateConstant(M, Block, "array");
  Global->setConstant(false); // Its count still goes up and down.
  llvm::Constant *Data = llvm::ConstantExpr::getInBoundsGetElementPtr(
      B.getInt8Ty(), Global, B.getInt64(sizeof(rt::ArrayHeader)));
  return llvm::ConstantStruct::get(Types.Array, {Data, B.getInt64(Length)});
}

llvm::Constant *ModuleEmitter::site(SourceLoc Loc) const {
  Position At = Sources.position(Loc);
  return llvm::ConstantInt::get(llvm::Type::getInt64Ty(M.getContext()),
                                rt::makeSite(At.File->Number, At.Line, At.Column));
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
  SmallVector<StringRef> Paths;
  for (const SourceFile &File : Sources.files())
    Paths.push_back(File.Path);
  llvm::FunctionCallee Run = M.getOrInsertFunction("setlan_run", B.getInt32Ty(), B.getPtrTy(),
                                                   B.getPtrTy(), B.getInt32Ty());
  B.CreateRet(B.CreateCall(
      Run, {Functions[P.Entry], cStringList(Paths), B.getInt32(P.Functions.size() > 1)}, "status"));
}

void ModuleEmitter::emitModule() {
  // The prefixes keep the user's names apart from the runtime's and libc's.
  for (const core::Variable *Var : P.Globals) {
    Globals[Var] = createGlobal(Var->Ty, "global." + Var->Name);
    if (Debug && !Var->Name.empty())
      Debug->describeGlobal(Var, Globals[Var]);
  }
  for (const core::Function &F : P.Functions)
    Functions[&F] =
        createFunction(Types.signature(F.Ty), (&F == P.Entry ? "" : "function.") + F.Name);
  findRecursiveCalls();
  for (const core::Function &F : P.Functions)
    if (&F != P.Entry)
      FunctionEmitter(*this, Functions[&F]).emitFunction(F);
  // The entry goes last, since it releases every global that the others made.
  FunctionEmitter(*this, Functions[P.Entry]).emitFunction(*P.Entry);
  emitMain();
  if (Debug)
    Debug->finish();
}

void generate(const core::Program &P, const SourceManager &Sources, const Options &Opts,
              llvm::Module &M) {
  ModuleEmitter(P, Sources, Opts, M).emitModule();
}

} // namespace setlan::codegen
