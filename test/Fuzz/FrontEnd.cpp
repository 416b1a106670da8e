// Any bytes must give diagnostics, or else a valid Core program.
#include "Basic/DiagnosticPrinter.h"
#include "Frontend/Languages.h"
#include "Passes.h"

#include "llvm/Support/raw_ostream.h"

using namespace setlan;

static void compile(StringRef Bytes) {
  syntax::Unit U(*syntax::languageNamed(languages(), SETLAN_FUZZED_LANGUAGE));
  llvm::Expected<const SourceFile *> File = U.Sources.add("fuzzed", Bytes);
  if (!File)
    return llvm::consumeError(File.takeError());
  analyze(U, **File);
  printDiagnostics(U.Diags, U.Sources, llvm::nulls());
  if (U.Diags.hasErrors())
    return;
  if (U.HasGaps)
    llvm::report_fatal_error("the parser skipped text without an error");
  syntax::dumpSymbols(U, llvm::nulls());
  U.Lang.Lower(U);
  runCheckedPasses(U.Core, U.Sources);
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  compile({reinterpret_cast<const char *>(Data), Size});
  return 0;
}
