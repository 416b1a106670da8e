#include "Server/Document.h"

#include "Basic/Encoding.h"
#include "Frontend/Frontend.h"

#include "llvm/Support/FormatVariadic.h"

namespace setlan::server {

using syntax::Node;

static int utf16Units(char32_t Character) { return Character > 0xFFFF ? 2 : 1; }

Document::Document(lsp::URIForFile Uri, const syntax::Language &Lang, StringRef Text)
    : Uri(std::move(Uri)), U(Lang) {
  if (llvm::Expected<const SourceFile *> File = U.Sources.add(this->Uri.file(), Text))
    analyze(U, **File);
  else
    Refusal = "cannot read this file: " + llvm::toString(File.takeError());
}

lsp::Position Document::convert(SourceLoc Loc) const {
  Position At = U.Sources.position(Loc);
  int Units = 0;
  for (StringRef Before = U.Sources.text({At.File->LineStarts[At.Line - 1], Loc}); !Before.empty();)
    Units += utf16Units(takeCharacter(Before));
  return {static_cast<int>(At.Line) - 1, Units};
}

lsp::Location Document::locate(SourceRange Range) const {
  if (isHere(Range))
    return {Uri, convert(Range)};
  llvm::Expected<lsp::URIForFile> Other =
      lsp::URIForFile::fromFile(U.Sources.fileOf(Range.Begin).Path);
  if (Other)
    return {*Other, convert(Range)};
  llvm::consumeError(Other.takeError());
  return {Uri, lsp::Range()};
}

lsp::Diagnostic Document::convert(const Diagnostic &D) const {
  lsp::Diagnostic Result;
  Result.source = "setlanc";
  Result.severity = D.Level == Severity::Error ? lsp::DiagnosticSeverity::Error
                                               : lsp::DiagnosticSeverity::Warning;
  Result.message = D.Message;
  std::vector<lsp::DiagnosticRelatedInformation> &Related = Result.relatedInformation.emplace();
  if (isHere(D.Range)) {
    Result.range = convert(D.Range);
  } else {
    // A mistake in an imported file is shown at the top, with a link to it.
    Result.message = "in an imported file: " + D.Message;
    Related.emplace_back(locate(D.Range), D.Message);
  }
  for (const Diagnostic &Note : D.Notes)
    Related.emplace_back(locate(Note.Range), Note.Message);
  return Result;
}

std::vector<lsp::Diagnostic> Document::diagnostics() const {
  std::vector<lsp::Diagnostic> All;
  for (const Diagnostic &D : U.Diags.sorted())
    All.push_back(convert(D));
  if (!Refusal.empty()) {
    All.emplace_back().message = Refusal;
    All.back().severity = lsp::DiagnosticSeverity::Error;
  }
  return All;
}

std::vector<lsp::CodeAction> Document::fixes(const lsp::Range &Range) const {
  std::vector<lsp::CodeAction> Actions;
  for (const Diagnostic &D : U.Diags.sorted()) {
    if (!D.Mend || !isHere(D.Range) || Range.end < convert(D.Range.Begin) ||
        convert(D.Range.End) < Range.start)
      continue;
    std::string Old = quote(U.Sources.text(D.Mend->Range));
    std::string New = quote(StringRef(D.Mend->Text).trim());
    lsp::CodeAction &Action = Actions.emplace_back();
    if (D.Mend->Text.empty())
      Action.title = "Remove " + Old;
    else
      Action.title = D.Mend->Range.Begin == D.Mend->Range.End
                         ? "Insert " + New
                         : llvm::formatv("Replace {0} with {1}", Old, New).str();
    Action.kind = lsp::CodeAction::kQuickFix.str();
    Action.isPreferred = true;
    Action.diagnostics = {convert(D)};
    Action.edit.emplace().changes[Uri.uri().str()] = {{convert(D.Mend->Range), D.Mend->Text}};
  }
  return Actions;
}

static const Node *findInnermost(const Node *N, SourceLoc Loc) {
  auto Holds = [&](SourceRange Range) { return Range.Begin <= Loc && Loc <= Range.End; };
  if (!Holds(N->Outer))
    return nullptr;
  // Between two nodes, the cursor is on the later one.
  for (const Node *Child : llvm::reverse(N->Children))
    if (const Node *Found = findInnermost(Child, Loc))
      return Found;
  return (N->Sym ? Holds(N->TextRange) : N->Ty != nullptr) ? N : nullptr;
}

const Node *Document::nodeAt(const lsp::Position &At) const {
  if (!U.Root || At.line < 0 ||
      static_cast<size_t>(At.line) >= U.Sources.files().front().LineStarts.size())
    return nullptr;
  const SourceFile &File = U.Sources.files().front();
  StringRef Line = File.line(At.line + 1);
  StringRef Rest = Line;
  for (int Units = 0; Units < At.character && !Rest.empty();)
    Units += utf16Units(takeCharacter(Rest));
  return findInnermost(U.Root, File.LineStarts[At.line] + (Line.size() - Rest.size()));
}

std::optional<lsp::Hover> Document::hover(const lsp::Position &At) const {
  const Node *N = nodeAt(At);
  if (!N || (N->Sym && !N->Sym->Ty))
    return std::nullopt;
  lsp::Hover Result(convert(N->Sym ? N->TextRange : N->Range));
  Result.contents.kind = lsp::MarkupKind::PlainText;
  Result.contents.value = N->Sym ? (N->Sym->Name + " : " + U.Lang.SpellType(N->Sym->Ty)).str()
                                 : U.Lang.SpellType(N->Ty);
  return Result;
}

std::vector<lsp::Location> Document::definition(const lsp::Position &At) const {
  const Node *N = nodeAt(At);
  const Node *Declaration = N && N->Sym ? N->Sym->Declaration : nullptr;
  if (N && N->is(syntax::NodeKind::Member))
    Declaration = U.FieldDeclarations.lookup({N->child(0)->Ty, N->Value});
  if (!Declaration)
    return {};
  return {locate(Declaration->TextRange)};
}

} // namespace setlan::server
