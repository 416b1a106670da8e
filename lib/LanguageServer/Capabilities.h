// What the client has declared that it understands. Without a declaration, the server may use
// only what the first version of the protocol had.
#pragma once

#include "LanguageServer/Json.h"

#include "llvm/Support/LSP/Protocol.h"

namespace setlan::server {

namespace lsp = llvm::lsp;

struct Capabilities {
  /// From the `capabilities` of the `initialize` request.
  static Capabilities read(const json::Value &Declared);

  /// The number of this kind, or of the nearest that the client knows.
  int nearest(lsp::SymbolKind Kind) const;
  int nearest(lsp::CompletionItemKind Kind) const;

  /// A client that takes no code actions can have each fix as a command, which it sends back.
  bool needsFixesAsCommands() const { return !TakesCodeActions && AppliesEdits; }

  bool AppliesEdits = false;
  bool WatchesFiles = false;
  bool TakesRelatedInformation = false;
  bool TakesVersionOfDiagnostics = false;
  bool TakesCodeActions = false;
  bool TakesPreferredActions = false;
  bool TakesNestedSymbols = false;
  bool TakesLabelOffsets = false;
  bool PreparesRenames = false;
  bool PrefersMarkdown = false;
  std::vector<json::Value> SymbolKinds;
  std::vector<json::Value> CompletionKinds;
};

} // namespace setlan::server
