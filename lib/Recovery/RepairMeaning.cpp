// A guess at an error of the checker counts if the checker then has less to say.
#include "Recovery/Search.h"

namespace setlan::syntax {

static bool addsCheckError(Draft &Before, Draft &After) {
  return llvm::any_of(After.checkErrors(), [&](const Problem &New) {
    return llvm::none_of(Before.checkErrors(), [&](const Problem &Old) {
      return Before.origin(Old.Stuck) == After.origin(New.Stuck);
    });
  });
}

std::optional<Search::Trial> Search::tryChecking(const Problem &Error, const Repair &Guess) {
  std::shared_ptr<Draft> After = apply(current(), Guess.Change);
  SourceLoc Place = current().origin(Error.Stuck);
  if (!After || After->syntaxErrors().size() > current().syntaxErrors().size() ||
      !openSyntaxErrors(*After).empty() || After->unit().ExceedsLimit || After->skips(Place))
    return std::nullopt;
  Trial Tried = {Guess, After};
  auto IsStillThere = [&](const Problem &Left) { return After->origin(Left.Stuck) == Place; };
  if (llvm::any_of(After->checkErrors(), IsStillThere) || bringsInError(Tried))
    return std::nullopt;
  return Tried;
}

std::optional<Search::Trial> Search::repairMeaning(const Problem &Error) {
  auto ErrorsLeft = [](const Trial &T) { return T.Result->checkErrors().size(); };
  size_t Before = current().checkErrors().size();
  std::optional<Trial> Best;
  for (const Repair &Guess : informedGuesses(current(), Error)) {
    std::optional<Trial> Tried = tryChecking(Error, Guess);
    // An unknown name is reported once, so mending a habit may bring its next use to light.
    bool MendsTheWord = Guess.IsForeignWord && Guess.Change.Range.Begin == Error.Stuck;
    if (Tried && (ErrorsLeft(*Tried) < Before || MendsTheWord) &&
        (!Best || isBetter(*Tried, *Best)))
      Best = std::move(Tried);
  }
  if (Best && Best->Guess.IsHabit)
    return Best;

  // If changing one token takes several errors of a line away, they were all one mistake.
  auto IsOnThisLine = [&](const Problem *Other) {
    return current().lineOf(Other->Stuck) == current().lineOf(Error.Stuck);
  };
  if (llvm::count_if(trustedCheckErrors(current(), nullptr), IsOnThisLine) < 2)
    return Best;
  size_t ToBeat = Best ? ErrorsLeft(*Best) : Before - 1;
  Repairs Typos;
  guessTypos(current(), Error, Typos);
  size_t Limit = limitForTypos();
  for (const Repair &Guess : Typos) {
    if (ToBeat == 0 || Spent > Limit)
      break;
    if (std::optional<Trial> Tried = tryChecking(Error, Guess);
        Tried && ErrorsLeft(*Tried) < ToBeat && !addsCheckError(current(), *Tried->Result)) {
      ToBeat = ErrorsLeft(*Tried);
      Best = std::move(Tried);
    }
  }
  return Best;
}

} // namespace setlan::syntax
