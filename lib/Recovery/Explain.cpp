// A parser says what it expected, where it got stuck. To say what the author did, we
// guess at it, mend a copy of the program, and compile that. A guess that gets the
// front end past the error is reported in its place, and the search goes on from there.
#include "Recovery/Explain.h"
#include "Basic/Limits.h"
#include "Recovery/Search.h"

#include <cstdlib>

namespace setlan::syntax {

static bool isError(const Diagnostic &D) { return D.Level == Severity::Error; }

/// Applies the fix alone to the file as it was written, and looks at what is left.
static bool fixWorks(const Draft &Original, const Diagnostic &Error, const Fix &Mend,
                     bool MustLeaveNothing) {
  Draft After(Original, Edit::replacing(Mend.Range, Mend.Text));
  auto IsInTheWay = [&](const Problem &Left) {
    SourceLoc Place = After.origin(Left.Report.Range.Begin);
    return MustLeaveNothing || Place == Error.Range.Begin || Place == Mend.Range.Begin;
  };
  if (llvm::any_of(After.syntaxErrors(), IsInTheWay))
    return false;
  return After.unit().hasGaps() || llvm::none_of(After.checkErrors(), IsInTheWay);
}

static void shift(Diagnostic &D, SourceLoc By) {
  D.Range = {D.Range.Begin + By, D.Range.End + By};
  if (D.Mend)
    D.Mend->Range = {D.Mend->Range.Begin + By, D.Mend->Range.End + By};
  for (Diagnostic &Note : D.Notes)
    shift(Note, By);
}

/// Nothing if the file has no error of its own.
static std::vector<Diagnostic> explainFile(const Unit &U, const SourceFile &File, Stage Last) {
  Draft Original(U, File, Last);
  if (Original.syntaxErrors().empty() && Original.checkErrors().empty())
    return {};
  Search Mender(Original, U.GuessingBudget);
  while (Mender.mistakeCount() <= MaxErrors && Mender.step())
    ;
  std::vector<Diagnostic> Messages = Mender.messages();
  bool IsOnlyError = llvm::count_if(Messages, isError) == 1;
  size_t Spent = 0;
  for (Diagnostic &D : Messages) {
    if (D.Mend && isError(D) && Spent < U.GuessingBudget) {
      Spent += File.Text.size();
      if (!fixWorks(Original, D, *D.Mend, IsOnlyError))
        D.Mend.reset();
    }
    shift(D, File.Start);
  }
  return Messages;
}

/// One message may stand for several errors, as that on `if x:` does for the parser's and the
/// lexer's. The first stage that failed must still be named.
static void keepFirstStage(ArrayRef<Diagnostic> Unexplained, std::vector<Diagnostic> &Messages) {
  auto Errors = llvm::make_filter_range(Unexplained, isError);
  Stage First = Stage::Check;
  for (const Diagnostic &Error : Errors)
    First = std::min(First, Error.From);
  if (llvm::any_of(Messages, [&](const Diagnostic &D) { return isError(D) && D.From == First; }))
    return;
  for (const Diagnostic &Error : Errors) {
    // The last message that starts no later than the error ends, or else the first of all.
    Diagnostic *Nearest = nullptr;
    for (Diagnostic &D : llvm::make_filter_range(Messages, isError))
      if (!Nearest || D.Range.Begin <= Error.Range.End)
        Nearest = &D;
    if (Nearest && Error.From == First)
      Nearest->From = First;
  }
}

void explainErrors(Unit &U) {
  if (!U.Diags.hasErrors() || U.ExceedsLimit || std::getenv("SETLAN_NO_REPAIR"))
    return;
  std::vector<Diagnostic> All;
  for (const SourceFile &File : U.Sources.files()) {
    // An imported file cannot be checked by itself.
    Stage Last = File.Number == 0 ? U.LastStage : Stage::Parse;
    std::vector<Diagnostic> Messages;
    if (File.Text.size() < U.GuessingBudget / 4)
      Messages = explainFile(U, File, Last);
    if (llvm::none_of(Messages, isError)) {
      Messages = U.Diags.asReported();
      llvm::erase_if(
          Messages, [&](const Diagnostic &D) { return &U.Sources.fileOf(D.Range.Begin) != &File; });
    }
    llvm::append_range(All, Messages);
  }
  sortByPlace(All);
  keepFirstStage(U.Diags.asReported(), All);
  bool HasMore =
      U.Diags.isFull() && std::cmp_greater_equal(llvm::count_if(All, isError), MaxErrors);
  U.Diags.clear();
  for (const Diagnostic &D : All)
    U.Diags.repeat(D);
  if (HasMore)
    U.Diags.noteMoreErrors();
}

} // namespace setlan::syntax
