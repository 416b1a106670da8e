// A file that is open in the editor, analysed, in the protocol's terms: lines
// from 0, and columns in UTF-16 units.
#pragma once

#include "Syntax/Language.h"

#include "llvm/Support/LSP/Protocol.h"

namespace setlan::server {

namespace json = llvm::json;
namespace lsp = llvm::lsp;

class Document {
public:
  Document(StringRef Uri, const syntax::Language &Lang, StringRef Text);

  bool hasImports() const;

  json::Array diagnostics() const;
  /// The fixes of the diagnostics that touch `Range`.
  json::Array fixes(const lsp::Range &Range) const;
  json::Value hover(lsp::Position At) const;
  json::Value definition(lsp::Position At) const;

private:
  lsp::Position convert(SourceLoc Loc) const;
  lsp::Range convert(SourceRange Range) const { return {convert(Range.Begin), convert(Range.End)}; }
  json::Value convert(const Diagnostic &D) const;
  json::Value locate(SourceRange Range) const;
  bool isHere(SourceRange Range) const { return U.Sources.fileOf(Range.Begin).Number == 0; }

  /// The innermost node at `At` that has a type or a symbol, or null.
  syntax::Node *nodeAt(lsp::Position At) const;

  std::string Uri;
  syntax::Unit U;
  /// The editor counts a byte-order mark that it has sent; the compiler drops it.
  int MarkUnits;
  /// Why the text could not be analysed at all, if so.
  std::string Refusal;
};

} // namespace setlan::server
