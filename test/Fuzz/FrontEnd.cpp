// Any bytes must give diagnostics, or else a valid Core program.
#include "Frontend/Frontend.h"
#include "Basic/DiagnosticPrinter.h"
#include "Opt/Opt.h"

#include "llvm/Support/raw_ostream.h"

using namespace setlan;

static void compile(StringRef Bytes) {
  syntax::Unit U(*languageNamed(SETLAN_FUZZED_LANGUAGE));
  llvm::Expected<const SourceFile *> File = U.Sources.add("fuzzed", Bytes);
  if (!File)
    return llvm::consumeError(File.takeError());
  analyze(U, **File);
  printDiagnostics(U.Diags, U.Sources, llvm::nulls());
  if (U.Diags.hasErrors())
    return;
  if (U.HasGaps)
    llvm::reportFatalInternalError("the parser skipped text without an error");
  syntax::dumpSymbols(U, llvm::nulls());
  U.Lang.Lower(U);
  opt::optimize(U.Core, {});
  if (std::string Fault = core::verify(U.Core); !Fault.empty())
    llvm::reportFatalInternalError(Twine(Fault));
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  compile({reinterpret_cast<const char *>(Data), Size});
  return 0;
}
