#include "Recovery/Draft.h"

#include <numeric>

namespace setlan::syntax {

std::string Edit::text() const {
  std::string Text;
  for (const Piece &Part : Pieces)
    Text += Part.Text;
  return Text;
}

Draft::Draft(const Unit &Original, bool Checks) : U(Original.Lang), Checks(Checks) {
  const SourceFile &File = Original.Sources.files().front();
  Origins.resize(File.Text.size() + 1);
  std::iota(Origins.begin(), Origins.end(), 0);
  U.Sources.Imports = Original.Sources.Imports;
  run(File.Path, File.Text);
}

Draft::Draft(const Draft &Before, const Edit &Change, bool Checks)
    : U(Before.U.Lang), Checks(Checks) {
  ArrayRef<SourceLoc> Old = Before.Origins;
  llvm::append_range(Origins, Old.take_front(Change.Range.Begin));
  for (const Edit::Piece &Part : Change.Pieces) {
    if (Part.From)
      llvm::append_range(Origins, Old.slice(*Part.From, Part.Text.size()));
    else
      Origins.insert(Origins.end(), Part.Text.size(), Old[Change.Range.Begin]);
  }
  llvm::append_range(Origins, Old.drop_front(Change.Range.End));

  std::string Text = Before.file().Text;
  Text.replace(Change.Range.Begin, Change.Range.End - Change.Range.Begin, Change.text());
  U.Sources.Imports = Before.U.Sources.Imports;
  run(Before.file().Path, std::move(Text));
}

void Draft::run(StringRef Path, std::string Text) {
  lex(U, U.Sources.addDecoded(Path, std::move(Text)));
  parse(U);
  size_t FromParsing = U.Diags.asReported().size();
  if (Checks)
    check(U);
  for (auto [Number, D] : llvm::enumerate(U.Diags.asReported()))
    if (D.Level == Severity::Error && holds(D.Range.Begin))
      (Number < FromParsing ? SyntaxErrors : CheckErrors).push_back(D);
  sortByPlace(SyntaxErrors);
  sortByPlace(CheckErrors);
}

size_t Draft::tokenAt(SourceLoc Loc) const {
  ArrayRef<Token> Tokens = ArrayRef(U.Tokens).drop_back();
  return llvm::partition_point(Tokens, [&](const Token &T) { return T.Range.End <= Loc; }) -
         Tokens.begin();
}

SourceRange Draft::origin(SourceRange Range) const {
  SourceLoc Begin = origin(Range.Begin);
  return {Begin, Range.End == Range.Begin ? Begin : std::max(Begin, origin(Range.End - 1) + 1)};
}

Diagnostic Draft::origin(const Diagnostic &D) const {
  Diagnostic Moved = {D.Level, origin(D.Range), D.Message, D.Mend, {}};
  if (Moved.Mend)
    Moved.Mend->Range = origin(Moved.Mend->Range);
  for (const Diagnostic &Note : D.Notes)
    if (holds(Note.Range.Begin))
      Moved.Notes.push_back(origin(Note));
  return Moved;
}

} // namespace setlan::syntax
