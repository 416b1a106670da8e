#include "Runner.h"

#include "Driver/Backend.h"
#include "Driver/Job.h"
#include "Host/wasm/Engine.h"
#include "Link/Compiler.h"
#include "Link/Link.h"

#include "llvm/IR/IRBuilder.h"
#include "llvm/Transforms/Utils/ModuleUtils.h"

namespace setlan::web {

using namespace driver;

static void lendSources(const Job &Work, llvm::Module &M, llvm::IRBuilder<> &B) {
  auto *SourceText = llvm::StructType::get(B.getPtrTy(), B.getPtrTy(), B.getInt64Ty());
  SmallVector<llvm::Constant *> Files;
  for (const SourceFile &File : Work.unit().Sources.files())
    if (File.hasText())
      Files.push_back(llvm::ConstantStruct::get(SourceText, B.CreateGlobalString(File.Path),
                                                B.CreateGlobalString(File.Text),
                                                B.getInt64(File.Text.size())));
  auto *ListType = llvm::ArrayType::get(SourceText, Files.size());
  auto *List =
      new llvm::GlobalVariable(M, ListType, /*isConstant=*/true, llvm::GlobalValue::PrivateLinkage,
                               llvm::ConstantArray::get(ListType, Files), "sources");
  B.CreateCall(M.getOrInsertFunction("setlan_fast_show_sources", B.getVoidTy(), B.getPtrTy(),
                                     B.getInt32Ty(), B.getInt32Ty()),
               {List, B.getInt32(Files.size()), B.getInt32(Work.hidesCalls())});
}

/// What lib/Load/Runner.cpp tells the runtime before it calls `main`, as an object with a
/// constructor.
static Binary prologueFor(const Job &Work) {
  Options Plain = {.For = Work.Opts.For, .OptLevel = 0};
  Backend Back(Plain, llvm::nulls());
  llvm::Module &M = Back.module();
  llvm::IRBuilder<> B(M.getContext());
  auto *Prologue = llvm::Function::Create(llvm::FunctionType::get(B.getVoidTy(), false),
                                          llvm::GlobalValue::InternalLinkage, "prologue", M);
  B.SetInsertPoint(llvm::BasicBlock::Create(M.getContext(), "entry", Prologue));
  if (Work.Opts.FollowsCourse)
    B.CreateCall(M.getOrInsertFunction("setlan_fast_follow_course", B.getVoidTy()));
  lendSources(Work, M, B);
  B.CreateRetVoid();
  constexpr int BeforeTheProgramsOwn = 100;
  llvm::appendToGlobalCtors(M, Prologue, BeforeTheProgramsOwn);
  return {"prologue", Back.compileModule()};
}

static int linkAndHandOver(Job &Work) {
  Work.Objects.push_back(prologueFor(Work));
  if (llvm::Expected<std::string> Program = link(Work.Objects, Work.Opts))
    host::engine::runAfterwards(Program->data(), Program->size());
  else
    Work.failToLink(Program.takeError());
  return Work.finish();
}

void runRunner(syntax::LanguageList Languages, int Argc, char **Argv) {
  const Target &Wasi = *findTarget(builtInTargets(), "wasm32-wasi");
  runCommand({"setlan", /*Runs=*/true, Languages, Wasi}, Argc, Argv, linkAndHandOver);
}

} // namespace setlan::web
