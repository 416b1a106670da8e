// A file that is open in the editor, analysed, in the protocol's terms: lines
// from 0, and columns in UTF-16 units.
#pragma once

#include "Syntax/Language.h"

#include "llvm/Support/LSP/Protocol.h"

namespace setlan::server {

namespace lsp = llvm::lsp;

class Document {
public:
  Document(lsp::URIForFile Uri, const syntax::Language &Lang, StringRef Text);

  const syntax::Language &language() const { return U.Lang; }

  std::vector<lsp::Diagnostic> diagnostics() const;
  /// The fixes of the diagnostics that touch `Range`.
  std::vector<lsp::CodeAction> fixes(const lsp::Range &Range) const;
  std::optional<lsp::Hover> hover(const lsp::Position &At) const;
  std::vector<lsp::Location> definition(const lsp::Position &At) const;

private:
  lsp::Position convert(SourceLoc Loc) const;
  lsp::Range convert(SourceRange Range) const { return {convert(Range.Begin), convert(Range.End)}; }
  lsp::Diagnostic convert(const Diagnostic &D) const;
  lsp::Location locate(SourceRange Range) const;
  bool isHere(SourceRange Range) const { return U.Sources.fileOf(Range.Begin).Number == 0; }

  /// The innermost node at `At` that has a type or a symbol, or null.
  const syntax::Node *nodeAt(const lsp::Position &At) const;

  lsp::URIForFile Uri;
  syntax::Unit U;
  /// Why the text could not be analysed at all, if so.
  std::string Refusal;
};

} // namespace setlan::server
