// Any bytes must give diagnostics, or else a valid Core program and a stable layout.
#include "Basic/DiagnosticPrinter.h"
#include "Basic/Encoding.h"
#include "Format/Format.h"
#include "Languages/Languages.h"
#include "Passes.h"
#include "Recovery/Explain.h"

#include "llvm/Support/raw_ostream.h"

using namespace setlan;

static void compile(const syntax::Language &Lang, const std::string &Text) {
  syntax::Unit U(Lang);
  U.GuessingBudget = 64 << 10; // With all of it, one broken input would take seconds.
  lex(U, U.Sources.addDecoded("fuzzed", Text));
  parse(U);
  check(U);
  explainErrors(U);
  printDiagnostics(U.Diags, U.Sources, llvm::nulls());
  if (U.Diags.hasErrors())
    return;
  if (U.hasGaps())
    llvm::report_fatal_error("the parser skipped text without an error");
  syntax::dumpSymbols(U, llvm::nulls());
  U.Lang.Lower(U);
  runCheckedPasses(U.Core, U.Sources);
}

/// As an editor does with a file that is half typed.
static void checkDespiteGaps(const syntax::Language &Lang, const std::string &Text) {
  syntax::Unit U(Lang);
  U.ToleratesGaps = true;
  lex(U, U.Sources.addDecoded("fuzzed", Text));
  parse(U);
  check(U);
}

static std::optional<std::string> parseAndFormat(syntax::Unit &U, const std::string &Text) {
  lex(U, U.Sources.addDecoded("fuzzed", Text));
  parse(U);
  return U.Diags.hasErrors() ? std::nullopt : format(U);
}

/// What parses can be formatted, and a second time changes nothing.
static void formatTwice(const syntax::Language &Lang, const std::string &Text) {
  syntax::Unit First(Lang);
  syntax::Unit Second(Lang);
  std::optional<std::string> Once = parseAndFormat(First, Text);
  if (!Once && llvm::none_of(First.Diags.asReported(), [](const Diagnostic &D) {
        return StringRef(D.Message).contains("standard layout");
      }))
    return;
  if (!Once || parseAndFormat(Second, *Once) != Once)
    llvm::report_fatal_error("the layout is not stable");
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  const syntax::Language &Lang = *syntax::languageNamed(languages(), SETLAN_FUZZED_LANGUAGE);
  std::optional<std::string> Text =
      llvm::expectedToOptional(decodeSource({reinterpret_cast<const char *>(Data), Size}));
  if (Text) {
    compile(Lang, *Text);
    checkDespiteGaps(Lang, *Text);
    formatTwice(Lang, *Text);
  }
  return 0;
}
