// Any bytes must give a diagnostic, or else Core that the passes and the code generator handle.
#include "Basic/DiagnosticPrinter.h"
#include "CodeGen/CodeGen.h"
#include "Passes.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/Verifier.h"

using namespace setlan;

static void compile(StringRef Bytes) {
  SourceManager Sources;
  llvm::Expected<const SourceFile *> File = Sources.add("fuzzed", Bytes);
  if (!File)
    return llvm::consumeError(File.takeError());
  Diagnostics Diags;
  core::Program P;
  if (!core::parse(**File, Sources, Diags, P))
    return printDiagnostics(Diags, Sources, llvm::nulls());
  runCheckedPasses(P, Sources);
  for (bool Optimize : {false, true}) {
    llvm::LLVMContext Context;
    llvm::Module M("fuzzed", Context);
    codegen::generate(P, Sources, {.Optimize = Optimize}, M);
    if (llvm::verifyModule(M, &llvm::errs()))
      llvm::report_fatal_error("the generated IR is not valid");
  }
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  compile({reinterpret_cast<const char *>(Data), Size});
  return 0;
}
