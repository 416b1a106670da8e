// A parser says what it expected, where it got stuck. To say what the author did, we
// guess at it, mend a copy of the program, and compile that. A guess that gets the
// front end past the error is reported in its place, and the search goes on from there.
#include "Recovery/Explain.h"
#include "Recovery/Slip.h"

#include "llvm/ADT/DenseSet.h"

namespace setlan::syntax {

namespace {

/// The order in which errors are taken: those of syntax first, and each kind by place.
struct Rank {
  bool IsFromChecker;
  SourceLoc Origin;
  auto operator<=>(const Rank &) const = default;
};

struct Trial {
  Slip Guess;
  std::unique_ptr<Draft> Result;
};

class Explainer {
public:
  Explainer(Unit &U, bool Checks)
      : U(U), Original(std::make_shared<Draft>(U, Checks)), Current(Original) {}

  void run() {
    if (Original->errorCount() == 0)
      return;
    while (const Diagnostic *Error = nextError(*Current)) {
      if (Messages.size() > MaxErrors)
        break;
      if (Trial Best = explain(*Error); Best.Result)
        accept(std::move(Best));
      else
        Settled.insert(Current->origin(Error->Range.Begin));
    }
    report();
  }

private:
  /// The first error of `Text` that has not been left as it is.
  const Diagnostic *nextError(const Draft &Text) const {
    for (const Diagnostic &D : llvm::concat<const Diagnostic>(Text.SyntaxErrors, Text.CheckErrors))
      if (!Settled.contains(Text.origin(D.Range.Begin)))
        return &D;
    return nullptr;
  }

  static Rank rankOf(const Draft &Text, const Diagnostic &Error) {
    auto IsIt = [&](const Diagnostic &D) { return &D == &Error; };
    return {llvm::any_of(Text.CheckErrors, IsIt), Text.origin(Error.Range.Begin)};
  }

  static std::pair<size_t, size_t> cost(const Draft &Text) {
    return {Text.SyntaxErrors.size(), Text.CheckErrors.size()};
  }

  /// Null once `Limit` bytes have been spent.
  std::unique_ptr<Draft> tryEdit(const Draft &Before, const Edit &Change, size_t Limit) {
    if (Spent > Limit)
      return nullptr;
    auto After = std::make_unique<Draft>(Before, Change, Before.Checks);
    for (const SourceFile &File : After->U.Sources.files())
      Spent += File.Text.size();
    return After;
  }

  /// Whether there is an error in the very text that the guess brought in.
  static bool addsError(const Slip &Guess, const Draft &After) {
    SourceLoc Begin = Guess.Mend.Range.Begin;
    SourceLoc End = Begin + Guess.Mend.text().size();
    auto StartsInside = [&](const Diagnostic &D) {
      return D.Range.Begin >= Begin && D.Range.Begin <= End;
    };
    auto IsAboutIt = [&](const Diagnostic &D) { return D.Range == SourceRange{Begin, End}; };
    if (Guess.IsTypo)
      return llvm::any_of(After.SyntaxErrors, StartsInside);
    return Guess.IsCertain && llvm::any_of(After.CheckErrors, IsAboutIt);
  }

  static bool startsHabit(const Draft &Text, const Diagnostic &Error) {
    Slips Found;
    findHabits(Text, Error, Found);
    return llvm::any_of(Found, [&](const Slip &Guess) {
      return Guess.IsCertain && Guess.Mend.Range.Begin == Error.Range.Begin;
    });
  }

  bool getsPast(const Diagnostic &Error, const Slip &Guess, const Draft &After) const {
    Rank Stuck = rankOf(*Current, Error);
    if (Stuck.IsFromChecker && cost(After) >= cost(*Current))
      return false;
    // Errors also go away when the parser no longer sees them.
    if (After.U.SkippedTokens > Current->U.SkippedTokens || addsError(Guess, After))
      return false;
    const Diagnostic *Next = nextError(After);
    if (!Next)
      return true;
    Rank Reached = rankOf(After, *Next);
    if (Reached.IsFromChecker != Stuck.IsFromChecker)
      return Reached.IsFromChecker;
    bool IsRightAfter = Reached.Origin >= Current->origin(Guess.Mend.Range.End) &&
                        Reached.Origin <= Current->origin(Guess.ClearUpTo);
    return Reached > Stuck && Reached.Origin > Current->origin(Guess.Mend.Range.Begin) &&
           (!IsRightAfter || Stuck.IsFromChecker || startsHabit(After, *Next));
  }

  /// Makes `Best` the guess that leaves the fewest errors; in a tie, one that is certain.
  void tryAll(const Diagnostic &Error, const Slips &Guesses, size_t Limit, Trial &Best,
              llvm::function_ref<bool(const Trial &)> IsEnough) {
    for (const Slip &Guess : Guesses) {
      if (Best.Result && IsEnough(Best))
        return;
      std::unique_ptr<Draft> After = tryEdit(*Current, Guess.Mend, Limit);
      if (After && getsPast(Error, Guess, *After) &&
          (!Best.Result || std::pair(cost(*After), !Guess.IsCertain) <
                               std::pair(cost(*Best.Result), !Best.Guess.IsCertain)))
        Best = {Guess, std::move(After)};
    }
  }

  Trial explain(const Diagnostic &Error) {
    Slips Guesses;
    findHabits(*Current, Error, Guesses);
    if (rankOf(*Current, Error).IsFromChecker) {
      findMisspeltDeclaration(*Current, Error, Guesses);
      findDoubledTokens(*Current, Error, Guesses);
    } else {
      findDoubledTokens(*Current, Error, Guesses);
      findKeywordsAsNames(*Current, Error, KeywordsAsNames, Guesses);
      findMisspeltKeywords(*Current, Error, Guesses);
      if (Current->U.HasGaps)
        findBlockSlips(*Current, Guesses);
    }
    if (Error.Mend)
      Guesses.push_back({Edit::replacing(Error.Mend->Range, Error.Mend->Text), Error});
    Trial Best;
    tryAll(Error, Guesses, U.GuessingBudget, Best,
           [](const Trial &T) { return T.Guess.IsCertain && T.Result->errorCount() == 0; });

    // A typo says least, so it counts only where it accounts for more errors.
    size_t Left = Best.Result ? visibleErrors(*Best.Result) : Current->errorCount() - 1;
    if (Left <= Settled.size() || Current->U.Diags.isFull())
      return Best;
    Guesses.clear();
    findTypos(*Current, Error, /*AddsKeywords=*/!rankOf(*Current, Error).IsFromChecker, Guesses);
    Trial Typo;
    tryAll(Error, Guesses, U.GuessingBudget * 3 / 4, Typo,
           [&](const Trial &T) { return visibleErrors(*T.Result) <= Settled.size(); });
    return Typo.Result && visibleErrors(*Typo.Result) < Left ? std::move(Typo) : std::move(Best);
  }

  /// Leaves out what the checker could not have said about the current draft.
  size_t visibleErrors(const Draft &Text) const {
    return Current->wasChecked() ? Text.errorCount() : Text.SyntaxErrors.size();
  }

  void accept(Trial Best) {
    const Slip &Guess = Best.Guess;
    if (Guess.Message)
      Messages.push_back(Current->origin(*Guess.Message));
    if (StringRef Word = Current->text(Guess.Mend.Range); Guess.Mend.text() == Word.str() + "_")
      KeywordsAsNames.insert(Word);
    // What the checker says about a stand-in is of no use.
    bool Checks = Guess.IsCertain || Best.Result->CheckErrors.empty() ||
                  (Current->wasChecked() && Best.Result->errorCount() < Current->errorCount());
    if (Checks)
      Current = std::move(Best.Result);
    else
      Current = std::make_shared<Draft>(*Current, Guess.Mend, /*Checks=*/false);
  }

  /// Applies the fix to the program as it was written, and looks at what is left.
  bool fixWorks(const Diagnostic &Error, const Fix &Mend, bool IsOnlyError) {
    std::unique_ptr<Draft> After =
        tryEdit(*Original, Edit::replacing(Mend.Range, Mend.Text), 2 * U.GuessingBudget);
    if (!After)
      return true;
    if (IsOnlyError && (!After->SyntaxErrors.empty() || Current->Checks))
      return After->errorCount() == 0;
    return llvm::none_of(llvm::concat<const Diagnostic>(After->SyntaxErrors, After->CheckErrors),
                         [&](const Diagnostic &Left) {
                           SourceLoc Origin = After->origin(Left.Range.Begin);
                           return Origin == Error.Range.Begin || Origin == Mend.Range.Begin;
                         });
  }

  void report() {
    for (const Diagnostic &D : Current->U.Diags.asReported())
      if (Current->holds(D.Range.Begin))
        Messages.push_back(Current == Original ? D : Current->origin(D));
    for (const Diagnostic &D : U.Diags.asReported())
      if (!Original->holds(D.Range.Begin))
        Messages.push_back(D);
    sortByPlace(Messages);

    auto IsError = [](const Diagnostic &D) { return D.Level == Severity::Error; };
    bool IsOnlyError = llvm::count_if(Messages, IsError) == 1;
    U.Diags.clear();
    for (Diagnostic &D : Messages) {
      bool IsOurs = IsError(D) && Original->holds(D.Range.Begin);
      if (D.Mend && IsOurs && !fixWorks(D, *D.Mend, IsOnlyError))
        D.Mend.reset();
      U.Diags.repeat(D);
    }
    if (Current->U.Diags.isFull())
      U.Diags.noteMoreErrors();
  }

  Unit &U;
  std::shared_ptr<const Draft> Original;
  std::shared_ptr<const Draft> Current;
  size_t Spent = 0;
  /// What is to be reported, at its place in the program as written.
  std::vector<Diagnostic> Messages;
  /// The places of the errors that no guess has explained.
  llvm::DenseSet<SourceLoc> Settled;
  llvm::StringSet<> KeywordsAsNames;
};

} // namespace

void explainErrors(Unit &U, bool Checks) {
  if (U.Diags.hasErrors() && U.Lang.ForeignHabits && !U.ExceedsLimit &&
      U.Sources.files().front().Text.size() < U.GuessingBudget / 2)
    Explainer(U, Checks).run();
}

} // namespace setlan::syntax
