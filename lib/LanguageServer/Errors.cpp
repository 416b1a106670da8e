#include "LanguageServer/Answers.h"

#include "llvm/Support/FormatVariadic.h"

namespace setlan::server {

static json::Object makeDiagnostic(Severity Level, lsp::Range Range, const std::string &Message) {
  auto Shown =
      Level == Severity::Error ? lsp::DiagnosticSeverity::Error : lsp::DiagnosticSeverity::Warning;
  return json::Object{{"source", "setlanc"},
                      {"severity", static_cast<int>(Shown)},
                      {"range", Range},
                      {"message", json::fixUTF8(Message)}};
}

/// As the compiler prints it.
static std::string lineFor(const Diagnostic &Note, const SourceManager &Sources) {
  Position At = Sources.position(Note.Range.Begin);
  return llvm::formatv("\n{0}:{1}:{2}: note: {3}", At.File->Path, At.Line, At.Column, Note.Message);
}

static json::Value convert(const Document &Doc, const Diagnostic &D) {
  lsp::Range Range;
  std::string Message = D.Message;
  std::vector<Diagnostic> Notes(D.Notes.begin(), D.Notes.end());
  if (Doc.isHere(D.Range)) {
    Range = Doc.convert(D.Range);
  } else { // It is shown at the top, with a link to its place.
    Message = tr("in an imported file: {0}", D.Message).str();
    Notes.insert(Notes.begin(), D);
  }
  if (!Doc.Client.TakesRelatedInformation)
    for (const Diagnostic &Note : Notes)
      Message += lineFor(Note, Doc.U.Sources);
  json::Object Result = makeDiagnostic(D.Level, Range, Message);
  if (D.Name)
    Result["code"] = spell(*D.Name);
  if (!Doc.Client.TakesRelatedInformation)
    return Result;
  json::Array Related;
  for (const Diagnostic &Note : Notes)
    Related.push_back(json::Object{{"location", Doc.locate(Note.Range)},
                                   {"message", json::fixUTF8(Note.Message)}});
  Result["relatedInformation"] = std::move(Related);
  return Result;
}

json::Array diagnostics(const Document &Doc) {
  json::Array All;
  for (const Diagnostic &D : Doc.U.Diags.sorted())
    All.push_back(convert(Doc, D));
  if (!Doc.Refusal.empty())
    All.push_back(makeDiagnostic(Severity::Error, {}, Doc.Refusal));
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

json::Array fixes(const Document &Doc, const lsp::Range &Range) {
  json::Array Actions;
  for (const Diagnostic &D : Doc.U.Diags.sorted()) {
    if (!D.Mend || !Doc.isHere(D.Range) || Range.end < Doc.convert(D.Range.Begin) ||
        Doc.convert(D.Range.End) < Range.start)
      continue;
    std::string Title = titleOf(*D.Mend, Doc.U.Sources).str();
    json::Value Change = lsp::TextEdit{Doc.convert(D.Mend->Range), D.Mend->Text};
    json::Value Edit = json::Object{{"changes", json::Object{{Doc.Uri, json::Array{Change}}}}};
    if (Doc.Client.TakesCodeActions) {
      json::Object Action{{"title", Title},
                          {"kind", "quickfix"},
                          {"diagnostics", json::Array{convert(Doc, D)}},
                          {"edit", Edit}};
      if (Doc.Client.TakesPreferredActions)
        Action["isPreferred"] = true;
      Actions.push_back(std::move(Action));
    } else if (Doc.Client.needsFixesAsCommands()) {
      Actions.push_back(
          json::Object{{"title", Title}, {"command", ApplyFix}, {"arguments", json::Array{Edit}}});
    }
  }
  return Actions;
}

} // namespace setlan::server
