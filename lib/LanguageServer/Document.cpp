#include "LanguageServer/Document.h"

#include "Basic/Encoding.h"
#include "LanguageServer/Uri.h"
#include "Recovery/Explain.h"

namespace setlan::server {

static int utf16Units(char32_t Character) { return Character > 0xFFFF ? 2 : 1; }

Document::Document(StringRef Uri, const syntax::Language &Lang, StringRef Text, const Buffers &Open,
                   Purpose Wanted, const Capabilities &Client)
    : Uri(Uri), Client(Client), U(Lang), MarkUnits(Text.starts_with("\uFEFF") ? 1 : 0) {
  U.Sources.Imports.Buffers = &Open;
  U.ToleratesGaps = Wanted == Purpose::Names;
  if (llvm::Error Why = U.Sources.add(pathOfUri(Uri).value_or("untitled"), Text).takeError()) {
    Refusal = tr("cannot read this file: {0}", llvm::toString(std::move(Why))).str();
    lex(U, U.Sources.addDecoded("", ""));
    return;
  }
  lex(U, file());
  parse(U);
  check(U);
  if (Wanted == Purpose::Errors)
    explainErrors(U);
}

lsp::Position Document::convert(SourceLoc Loc) const {
  Position At = U.Sources.position(Loc);
  int Units = At.File->Number == 0 && At.Line == 1 ? MarkUnits : 0;
  for (StringRef Before = U.Sources.text({At.File->LineStarts[At.Line - 1], Loc}); !Before.empty();)
    Units += utf16Units(takeCharacter(Before));
  return {static_cast<int>(At.Line) - 1, Units};
}

SourceLoc Document::convert(lsp::Position At) const {
  if (At.line < 0 || static_cast<size_t>(At.line) >= file().LineStarts.size())
    return At.line < 0 ? 0 : file().Text.size();
  StringRef Line = file().line(At.line + 1);
  StringRef Rest = Line;
  for (int Units = At.line == 0 ? MarkUnits : 0; Units < At.character && !Rest.empty();)
    Units += utf16Units(takeCharacter(Rest));
  return file().LineStarts[At.line] + (Line.size() - Rest.size());
}

json::Value Document::locate(SourceRange Range) const {
  std::optional<std::string> Where =
      isHere(Range) ? Uri : uriOfPath(U.Sources.fileOf(Range.Begin).Path);
  return json::Object{{"uri", Where.value_or(Uri)},
                      {"range", Where ? convert(Range) : lsp::Range()}};
}

} // namespace setlan::server
