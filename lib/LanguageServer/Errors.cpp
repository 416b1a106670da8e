#include "LanguageServer/Answers.h"

namespace setlan::server {

static json::Object makeDiagnostic(Severity Level, lsp::Range Range, const std::string &Message) {
  auto Shown =
      Level == Severity::Error ? lsp::DiagnosticSeverity::Error : lsp::DiagnosticSeverity::Warning;
  return json::Object{{"source", "setlanc"},
                      {"severity", static_cast<int>(Shown)},
                      {"range", Range},
                      {"message", json::fixUTF8(Message)}};
}

static json::Value convert(const Document &Doc, const Diagnostic &D) {
  json::Array Related;
  auto Relate = [&](const Diagnostic &Other) {
    Related.push_back(json::Object{{"location", Doc.locate(Other.Range)},
                                   {"message", json::fixUTF8(Other.Message)}});
  };
  // A mistake in an imported file is shown at the top, with a link to it.
  if (!Doc.isHere(D.Range))
    Relate(D);
  llvm::for_each(D.Notes, Relate);
  json::Object Result =
      Doc.isHere(D.Range)
          ? makeDiagnostic(D.Level, Doc.convert(D.Range), D.Message)
          : makeDiagnostic(D.Level, {}, tr("in an imported file: {0}", D.Message).str());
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
    json::Value Edit = lsp::TextEdit{Doc.convert(D.Mend->Range), D.Mend->Text};
    Actions.push_back(json::Object{
        {"title", titleOf(*D.Mend, Doc.U.Sources).str()},
        {"kind", "quickfix"},
        {"isPreferred", true},
        {"diagnostics", json::Array{convert(Doc, D)}},
        {"edit", json::Object{{"changes", json::Object{{Doc.Uri, json::Array{Edit}}}}}}});
  }
  return Actions;
}

} // namespace setlan::server
