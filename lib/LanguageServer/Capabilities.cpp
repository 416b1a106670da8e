#include "LanguageServer/Capabilities.h"

namespace setlan::server {

Capabilities Capabilities::read(const json::Value &Declared) {
  const json::Value &Workspace = lookUp(Declared, {"workspace"});
  const json::Value &Text = lookUp(Declared, {"textDocument"});
  auto Has = [&](ArrayRef<StringRef> Keys) { return lookUp(Text, Keys) == true; };
  ArrayRef<json::Value> Formats = itemsAt(Text, {"hover", "contentFormat"});
  return {
      .AppliesEdits = lookUp(Workspace, {"applyEdit"}) == true,
      .WatchesFiles = lookUp(Workspace, {"didChangeWatchedFiles", "dynamicRegistration"}) == true,
      .TakesRelatedInformation = Has({"publishDiagnostics", "relatedInformation"}),
      .TakesVersionOfDiagnostics = Has({"publishDiagnostics", "versionSupport"}),
      .TakesCodeActions = lookUp(Text, {"codeAction", "codeActionLiteralSupport"}) != nullptr,
      .TakesPreferredActions = Has({"codeAction", "isPreferredSupport"}),
      .TakesNestedSymbols = Has({"documentSymbol", "hierarchicalDocumentSymbolSupport"}),
      .TakesLabelOffsets = Has(
          {"signatureHelp", "signatureInformation", "parameterInformation", "labelOffsetSupport"}),
      .PreparesRenames = Has({"rename", "prepareSupport"}),
      .PrefersMarkdown = !Formats.empty() && Formats.front() == "markdown",
      .SymbolKinds = itemsAt(Text, {"documentSymbol", "symbolKind", "valueSet"}),
      .CompletionKinds = itemsAt(Text, {"completion", "completionItemKind", "valueSet"}),
  };
}

/// The first version's kinds end with `LastOld`. Of the later ones we use `Struct`, which is
/// near to a class, and some that stand for values.
template <class Kind>
static int nearestKind(Kind Wanted, Kind LastOld, ArrayRef<json::Value> Known) {
  int Number = static_cast<int>(Wanted);
  if (Wanted <= LastOld || llvm::is_contained(Known, Number))
    return Number;
  return static_cast<int>(Wanted == Kind::Struct ? Kind::Class : Kind::Variable);
}

int Capabilities::nearest(lsp::SymbolKind Kind) const {
  return nearestKind(Kind, lsp::SymbolKind::Array, SymbolKinds);
}

int Capabilities::nearest(lsp::CompletionItemKind Kind) const {
  return nearestKind(Kind, lsp::CompletionItemKind::Reference, CompletionKinds);
}

} // namespace setlan::server
