// A file that is open in the editor, analysed, and its places in the protocol's terms: lines
// from 0, and columns in UTF-16 units.
#pragma once

#include "LanguageServer/Capabilities.h"
#include "Sema/Language.h"

namespace setlan::server {

/// The text of the files that are open, by their paths.
using Buffers = llvm::StringMap<std::string>;

enum class Purpose : uint8_t {
  /// The errors are those that the compiler gives.
  Errors,
  /// Names and types are found even where the text is half typed.
  Names,
};

class Document {
public:
  Document(StringRef Uri, const syntax::Language &Lang, StringRef Text, const Buffers &Open,
           Purpose Wanted, const Capabilities &Client);

  const SourceFile &file() const { return U.Sources.files().front(); }
  bool isHere(SourceRange Range) const { return U.Sources.fileOf(Range.Begin).Number == 0; }

  lsp::Position convert(SourceLoc Loc) const;
  lsp::Range convert(SourceRange Range) const { return {convert(Range.Begin), convert(Range.End)}; }
  /// A position past the end of a line, or of the file, means that end.
  SourceLoc convert(lsp::Position At) const;
  json::Value locate(SourceRange Range) const;

  const std::string Uri;
  const Capabilities &Client;
  syntax::Unit U;
  /// Why the text could not be analysed at all, if so. It then counts as empty.
  std::string Refusal;

private:
  /// The editor counts a byte-order mark that it has sent; the compiler drops it.
  int MarkUnits;
};

} // namespace setlan::server
