#include "Server/Document.h"

#include "Basic/Encoding.h"
#include "Server/Uri.h"

namespace setlan::server {

using syntax::Node;

static int utf16Units(char32_t Character) { return Character > 0xFFFF ? 2 : 1; }

Document::Document(StringRef Uri, const syntax::Language &Lang, StringRef Text)
    : Uri(Uri), U(Lang), MarkUnits(Text.starts_with("\uFEFF") ? 1 : 0) {
  if (llvm::Expected<const SourceFile *> File =
          U.Sources.add(pathOfUri(Uri).value_or("untitled"), Text))
    analyze(U, **File);
  else
    Refusal = tr("cannot read this file: {0}", llvm::toString(File.takeError())).str();
}

bool Document::hasImports() const {
  return U.Root &&
         llvm::any_of(U.Root->Children, [](Node *N) { return N->is(syntax::NodeKind::Import); });
}

lsp::Position Document::convert(SourceLoc Loc) const {
  Position At = U.Sources.position(Loc);
  int Units = At.File->Number == 0 && At.Line == 1 ? MarkUnits : 0;
  for (StringRef Before = U.Sources.text({At.File->LineStarts[At.Line - 1], Loc}); !Before.empty();)
    Units += utf16Units(takeCharacter(Before));
  return {static_cast<int>(At.Line) - 1, Units};
}

json::Value Document::locate(SourceRange Range) const {
  std::optional<std::string> Where =
      isHere(Range) ? Uri : uriOfPath(U.Sources.fileOf(Range.Begin).Path);
  return json::Object{{"uri", Where.value_or(Uri)},
                      {"range", Where ? convert(Range) : lsp::Range()}};
}

static json::Object makeDiagnostic(Severity Level, lsp::Range Range, const std::string &Message) {
  auto Shown =
      Level == Severity::Error ? lsp::DiagnosticSeverity::Error : lsp::DiagnosticSeverity::Warning;
  return json::Object{{"source", "setlanc"},
                      {"severity", static_cast<int>(Shown)},
                      {"range", Range},
                      {"message", json::fixUTF8(Message)}};
}

json::Value Document::convert(const Diagnostic &D) const {
  json::Array Related;
  auto Relate = [&](const Diagnostic &Other) {
    Related.push_back(
        json::Object{{"location", locate(Other.Range)}, {"message", json::fixUTF8(Other.Message)}});
  };
  // A mistake in an imported file is shown at the top, with a link to it.
  if (!isHere(D.Range))
    Relate(D);
  llvm::for_each(D.Notes, Relate);
  json::Object Result =
      isHere(D.Range)
          ? makeDiagnostic(D.Level, convert(D.Range), D.Message)
          : makeDiagnostic(D.Level, {}, tr("in an imported file: {0}", D.Message).str());
  Result["relatedInformation"] = std::move(Related);
  return Result;
}

json::Array Document::diagnostics() const {
  json::Array All;
  for (const Diagnostic &D : U.Diags.sorted())
    All.push_back(convert(D));
  if (!Refusal.empty())
    All.push_back(makeDiagnostic(Severity::Error, {}, Refusal));
  return All;
}

static Sentence titleOf(const Fix &Mend, const SourceManager &Sources) {
  std::string Old = quote(Sources.text(Mend.Range));
  std::string New = quote(StringRef(Mend.Text).trim());
  if (Mend.Text.empty())
    return tr("Remove {0}", Old);
  if (Mend.Range.Begin == Mend.Range.End)
    return tr("Insert {0}", New);
  return tr("Replace {0} with {1}", Old, New);
}

json::Array Document::fixes(const lsp::Range &Range) const {
  json::Array Actions;
  for (const Diagnostic &D : U.Diags.sorted()) {
    if (!D.Mend || !isHere(D.Range) || Range.end < convert(D.Range.Begin) ||
        convert(D.Range.End) < Range.start)
      continue;
    json::Value Edit = lsp::TextEdit{convert(D.Mend->Range), D.Mend->Text};
    Actions.push_back(
        json::Object{{"title", titleOf(*D.Mend, U.Sources).str()},
                     {"kind", "quickfix"},
                     {"isPreferred", true},
                     {"diagnostics", json::Array{convert(D)}},
                     {"edit", json::Object{{"changes", json::Object{{Uri, json::Array{Edit}}}}}}});
  }
  return Actions;
}

static Node *findInnermost(Node *N, SourceLoc Loc) {
  auto Holds = [&](SourceRange Range) { return Range.Begin <= Loc && Loc <= Range.End; };
  if (!Holds(N->Outer))
    return nullptr;
  // Between two nodes, the cursor is on the later one.
  for (Node *Child : llvm::reverse(N->Children))
    if (Node *Found = findInnermost(Child, Loc))
      return Found;
  return (N->Sym ? Holds(N->TextRange) : N->Ty != nullptr) ? N : nullptr;
}

Node *Document::nodeAt(lsp::Position At) const {
  if (!U.Root || At.line < 0 ||
      static_cast<size_t>(At.line) >= U.Sources.files().front().LineStarts.size())
    return nullptr;
  const SourceFile &File = U.Sources.files().front();
  StringRef Line = File.line(At.line + 1);
  StringRef Rest = Line;
  for (int Units = At.line == 0 ? MarkUnits : 0; Units < At.character && !Rest.empty();)
    Units += utf16Units(takeCharacter(Rest));
  return findInnermost(U.Root, File.LineStarts[At.line] + (Line.size() - Rest.size()));
}

json::Value Document::hover(lsp::Position At) const {
  Node *N = nodeAt(At);
  if (!N || (N->Sym && !N->Sym->Ty))
    return nullptr;
  lsp::Hover Result(convert(N->Sym ? N->TextRange : N->Range));
  Result.contents.kind = lsp::MarkupKind::PlainText;
  Result.contents.value = N->Sym ? (N->Sym->Name + " : " + U.Lang.SpellType(N->Sym->Ty)).str()
                                 : U.Lang.SpellType(N->Ty);
  return Result;
}

json::Value Document::definition(lsp::Position At) const {
  Node *N = nodeAt(At);
  Node *Declaration = N && N->Sym ? N->Sym->Declaration : nullptr;
  if (N && N->is(syntax::NodeKind::Member))
    Declaration = U.FieldDeclarations.lookup({syntax::PartExpr(N).whole()->Ty, N->FieldIndex});
  return Declaration ? json::Array{locate(Declaration->TextRange)} : json::Array();
}

} // namespace setlan::server
