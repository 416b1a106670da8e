#include "Recovery/Draft.h"

#include <numeric>

namespace setlan::syntax {

Draft::Draft(const Unit &Whole, const SourceFile &File, Stage Last)
    : U(Whole.Lang), Last(Last), Origins(File.Text.size() + 1) {
  std::iota(Origins.begin(), Origins.end(), 0);
  U.Sources.Imports = Whole.Sources.Imports;
  lexAndParse(File.Path, File.Text);
}

Draft::Draft(const Draft &Before, const Edit &Change) : U(Before.U.Lang), Last(Before.Last) {
  ArrayRef<SourceLoc> Old = Before.Origins;
  Origins.reserve(Old.size() + Change.newRange().End - Change.Range.End);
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
  lexAndParse(Before.file().Path, std::move(Text));
}

/// Takes what the last stage has reported. Each stage thus has the limit on errors to itself, and
/// a long comment of another language, full of stray characters, does not stop the parser.
void Draft::collect(std::vector<Problem> &Errors) {
  for (auto [Number, D] : llvm::enumerate(U.Diags.asReported())) {
    if (!holds(D.Range.Begin))
      continue;
    if (D.Level != Severity::Error) {
      Warnings.push_back(D);
      continue;
    }
    Problem &Error = Errors.emplace_back(D, D.Range.Begin);
    for (const SyntaxError &Fact : Facts) {
      if (D.From != Stage::Parse || Fact.Number != Number)
        continue;
      Error.Facts = &Fact;
      Error.Stuck = Fact.Found.is(TokenKind::End) ? file().Text.size() : Fact.Found.Range.Begin;
    }
  }
  llvm::sort(Errors, [](const Problem &A, const Problem &B) {
    return std::tie(A.Stuck, A.Report.From, A.Report.Message) <
           std::tie(B.Stuck, B.Report.From, B.Report.Message);
  });
  U.Diags.clear();
}

void Draft::lexAndParse(StringRef Path, std::string Text) {
  lex(U, U.Sources.addDecoded(Path, std::move(Text)));
  collect(SyntaxErrors);
  bool HasOnlyStrayText = U.Tokens.size() == 1 && !SyntaxErrors.empty();
  if (Last == Stage::Lex || HasOnlyStrayText)
    return;
  parse(U);
  Facts = std::exchange(U.SyntaxErrors, {});
  collect(SyntaxErrors);
}

void Draft::checkOnce() {
  if (Last != Stage::Check || U.LastStage == Stage::Check)
    return;
  size_t OwnGaps = U.Gaps.size();
  U.ToleratesGaps = true;
  check(U);
  // Nothing is known about the gaps of an imported file.
  if (U.Gaps.size() == OwnGaps)
    collect(CheckErrors);
  // The checker explains some errors of syntax too, and they are repaired as its own are.
  for (Problem &Error : CheckErrors)
    Error.Report.From = Stage::Check;
  U.Gaps.resize(OwnGaps);
}

ArrayRef<Problem> Draft::checkErrors() {
  checkOnce();
  return CheckErrors;
}

const std::deque<Scope> &Draft::scopes() {
  checkOnce();
  return U.Scopes;
}

ArrayRef<Diagnostic> Draft::warnings() {
  checkOnce();
  return Warnings;
}

const Habits &Draft::habits() const {
  static const Habits None = {.Terminator = ";"};
  return U.Lang.ForeignHabits ? U.Lang.ForeignHabits() : None;
}

size_t Draft::tokenAt(SourceLoc Loc) const {
  ArrayRef<Token> Tokens = tokens().drop_back();
  return llvm::partition_point(Tokens, [&](const Token &T) { return T.Range.End <= Loc; }) -
         Tokens.begin();
}

bool Draft::startsStatement(size_t Number) const {
  return Number == 0 || tokens()[Number].StartsLine || tokens()[Number - 1].is(habits().Terminator);
}

bool Draft::skips(SourceLoc Origin) const {
  return llvm::any_of(U.Gaps, [&](SourceRange Gap) {
    SourceRange Written = origin(Gap);
    return Written.Begin < Origin && Origin < Written.End;
  });
}

std::vector<size_t> Draft::tokensNear(const Problem &Error) const {
  constexpr size_t Farthest = 40;
  size_t End = tokens().size() - 1;
  size_t At = tokenAt(Error.Stuck);
  std::vector<size_t> Near;
  // Back to the start of the line before.
  for (size_t Back = 0, Lines = 0; Back <= std::min(At, Farthest) && Lines < 2; ++Back) {
    if (At - Back != End)
      Near.push_back(At - Back);
    Lines += tokens()[At - Back].StartsLine ? 1 : 0;
  }
  // What a checker refuses may have its cause further on.
  if (Error.Report.From == Stage::Check)
    for (size_t I = At + 1; I <= tokenAt(Error.Report.Range.End) && I < At + Farthest && I < End;
         ++I)
      Near.push_back(I);
  return Near;
}

SourceRange Draft::origin(SourceRange Range) const {
  SourceLoc Begin = origin(Range.Begin);
  return {Begin, Range.End == Range.Begin ? Begin : std::max(Begin, origin(Range.End - 1) + 1)};
}

Diagnostic Draft::origin(const Diagnostic &D) const {
  Diagnostic Moved = D;
  Moved.Range = origin(D.Range);
  if (Moved.Mend)
    Moved.Mend->Range = origin(Moved.Mend->Range);
  Moved.Notes.clear();
  for (const Diagnostic &Note : D.Notes)
    if (holds(Note.Range.Begin))
      Moved.Notes.push_back(origin(Note));
  return Moved;
}

} // namespace setlan::syntax
