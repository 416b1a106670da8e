// Errors of syntax go first, and then the checker's, since `print(x)` or `int x` may parse well
// and still be a habit from another language.
#include "Recovery/Search.h"
#include "Recovery/Doubts.h"

namespace setlan::syntax {

std::shared_ptr<Draft> Search::apply(const Draft &Before, const Edit &Change) {
  if (Spent > Budget)
    return nullptr;
  // What making a draft costs besides its text, and the imports that checking it will read.
  constexpr size_t Overhead = 200;
  Spent += Overhead;
  for (const SourceFile &File : Original.unit().Sources.files())
    Spent += File.Text.size();
  return std::make_shared<Draft>(Before, Change);
}

SmallVector<const Problem *> Search::unsettled(const Draft &Text, ArrayRef<Problem> Errors) const {
  SmallVector<const Problem *> Open;
  for (const Problem &Error : Errors)
    if (!Settled.contains(Text.origin(Error.Stuck)))
      Open.push_back(&Error);
  return Open;
}

SmallVector<const Problem *> Search::openSyntaxErrors(const Draft &Text) const {
  return unsettled(Text, Text.syntaxErrors());
}

/// `Last` is the repair that made `Text` from the current draft, if one did.
SmallVector<const Problem *> Search::trustedCheckErrors(Draft &Text, const Repair *Last) const {
  std::vector<SourceRange> Doubtful = StandIns;
  if (Last && Last->Doubt)
    Doubtful.push_back(current().origin(*Last->Doubt));
  Doubts Filter(Original, Text, Doubtful);
  SmallVector<const Problem *> Errors = unsettled(Text, Text.checkErrors());
  llvm::erase_if(Errors, [&](const Problem *Error) { return !Filter.allow(Error->Report); });
  return Errors;
}

/// Those that name a mistake, as a typo does not. In a tie, the first counts.
Repairs Search::informedGuesses(const Draft &Text, const Problem &Error) const {
  Repairs Guesses;
  guessHabits(Text, Error, Guesses);
  guessDoubledTokens(Text, Error, Guesses);
  guessAtCloser(Text, Error, Guesses);
  if (const std::optional<Fix> &Offered = Error.Report.Mend)
    Guesses.push_back({Edit::replacing(Offered->Range, Offered->Text), Error.Report});
  if (Error.Report.From == Stage::Check)
    guessMisspeltDeclaration(Text, Error, Guesses);
  if (Error.Report.From == Stage::Parse)
    guessKeywordsAsNames(Text, Error, KeywordsAsNames, Guesses);
  guessMisspeltKeywords(Text, Error, Guesses);
  if (Error.Report.From == Stage::Parse)
    guessBlocks(Text, Guesses);
  guessWantedToken(Text, Error, Guesses);
  return Guesses;
}

/// The checker breaks ties, and so tells `&` for `and` from `&` for an intersection.
bool Search::isBetter(const Trial &One, const Trial &Other) const {
  if (One.Reach != Other.Reach)
    return One.Reach > Other.Reach;
  // What the checker says about a stand-in is not held against it.
  if (One.Guess.Doubt && Other.Guess.Doubt && One.Guess.IsHabit != Other.Guess.IsHabit)
    return One.Guess.IsHabit;
  auto Cost = [&](const Trial &T) {
    return std::tuple(openSyntaxErrors(*T.Result).size(), T.Result->checkErrors().size(),
                      !T.Guess.IsHabit, T.Guess.Message && !T.Guess.Message->Mend);
  };
  return Cost(One) < Cost(Other);
}

/// A fix is no use if the checker refuses the very text that it brings in.
bool Search::bringsInError(const Trial &Tried) {
  return !Tried.Guess.Doubt && llvm::any_of(Tried.Result->checkErrors(), [&](const Problem &Error) {
    return Error.Report.Range == Tried.Guess.Change.newRange();
  });
}

bool Search::step() {
  SmallVector<const Problem *> Errors = openSyntaxErrors(current());
  if (Errors.empty())
    Errors = trustedCheckErrors(current(), nullptr);
  if (Errors.empty())
    return false;
  const Problem &Error = *Errors.front();
  std::optional<Trial> Best =
      Error.Report.From == Stage::Check ? repairMeaning(Error) : repairSyntax(Error);
  if (Best)
    accept(*Best, Error);
  else
    Settled.insert(current().origin(Error.Stuck));
  return true;
}

void Search::accept(const Trial &Best, const Problem &Error) {
  const Repair &Guess = Best.Guess;
  if (Guess.Message) {
    Messages.push_back(current().origin(*Guess.Message));
    Messages.back().From = Error.Report.From;
  }
  if (Guess.Doubt)
    StandIns.push_back(current().origin(*Guess.Doubt));
  if (!Guess.Renamed.empty())
    KeywordsAsNames.insert(Guess.Renamed);
  Mended = Best.Result;
}

std::vector<Diagnostic> Search::messages() {
  Draft &Text = current();
  Doubts Filter(Original, Text, StandIns);
  std::vector<Diagnostic> All = Messages;
  // Only then do notes in imported files have the right places.
  bool IsAsWritten = !Mended && !Text.unit().hasGaps();
  auto Add = [&](const Diagnostic &D) {
    if (Filter.allow(D))
      All.push_back(IsAsWritten ? D : Text.origin(D));
  };
  for (const Problem &Error : llvm::concat<const Problem>(Text.syntaxErrors(), Text.checkErrors()))
    Add(Error.Report);
  llvm::for_each(Text.warnings(), Add);
  return All;
}

} // namespace setlan::syntax
