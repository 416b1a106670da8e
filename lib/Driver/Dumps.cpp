#include "Driver/Dumps.h"
#include "Core/Text.h"
#include "Driver/Json.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

namespace setlan::driver {

void Dumps::afterLexing() {
  // In JSON, what the lexer could not read is a token of its own kind.
  if (!Opts.DumpsTokens || (U.Diags.hasErrors() && !Opts.WritesJson))
    return;
  if (llvm::raw_string_ostream Out(Text); Opts.WritesJson)
    Members.emplace_back("tokens", tokensAsJson(U));
  else
    syntax::dumpTokens(U.Tokens, U.Lang.Rules(), U.Sources, Out);
}

void Dumps::afterParsing() {
  TreeIsSound = !U.Diags.hasErrors();
  if (llvm::raw_string_ostream Out(Text); Opts.DumpsTree && TreeIsSound && !Opts.WritesJson)
    syntax::dumpTree(U.Root, Out);
}

void Dumps::afterChecking() {
  if (Opts.DumpsTree && TreeIsSound && Opts.WritesJson)
    Members.emplace_back("ast", treeAsJson(U));
  if (!Opts.DumpsSymbols || U.Diags.hasErrors())
    return;
  if (llvm::raw_string_ostream Out(Text); Opts.WritesJson)
    Members.emplace_back("symbols", symbolsAsJson(U));
  else
    syntax::dumpSymbols(U, Out);
}

static std::string textOf(const core::Program &P) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  core::print(P, Out);
  return Text;
}

void Dumps::addCore(StringRef After, const std::string &Core, bool HasHeading) {
  if (Opts.MapsSource)
    CoreStages.push_back(mappedCoreAsJson(U.Core, U.Sources, After));
  else if (Opts.WritesJson)
    CoreStages.push_back(coreAsJson(U.Core, U.Sources, After, Core));
  else
    Text += HasHeading ? "; after " + After.str() + "\n" + Core : Core;
}

void Dumps::afterPass(StringRef Name) {
  bool IsNamed = llvm::is_contained(Opts.DumpsCoreAfter, Name);
  bool ShowsAll = llvm::is_contained(Opts.DumpsCoreAfter, AfterAll);
  if (!IsNamed && !ShowsAll)
    return;
  std::string Core = textOf(U.Core);
  if (IsNamed || Core != PreviousCore)
    addCore(Name, Core, ShowsAll || Opts.DumpsCoreAfter.size() > 1 || Opts.DumpsCore);
  PreviousCore = std::move(Core);
}

void Dumps::afterAllPasses() {
  if (Opts.DumpsCore)
    addCore(AfterAll, textOf(U.Core), !Opts.DumpsCoreAfter.empty());
}

void Dumps::afterLLVM(ArrayRef<IRSnapshot> Snapshots) {
  if (Opts.WritesJson) {
    Members.emplace_back("llvm", Opts.MapsSource ? mappedSnapshotsAsJson(Snapshots, U.Sources)
                                                 : snapshotsAsJson(Snapshots));
    return;
  }
  for (const IRSnapshot &Next : Snapshots)
    Text += Opts.DumpsLLVMAfter == AfterAll ? "; after " + Next.After + "\n" + Next.Text + "\n"
                                            : Next.Text;
}

std::string Dumps::take() {
  if (!CoreStages.empty())
    Members.emplace_back("core", "[" + llvm::join(CoreStages, ",") + "]");
  if (Opts.WritesJson && Opts.dumpsAnything()) {
    llvm::raw_string_ostream Out(Text);
    llvm::json::OStream Json(Out);
    Json.object([&] {
      for (const auto &[Name, Value] : Members) {
        Json.attributeBegin(Name);
        Json.rawValue(Value);
        Json.attributeEnd();
      }
    });
    Out << "\n";
  }
  return std::move(Text);
}

} // namespace setlan::driver
