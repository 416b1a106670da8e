// Each guess is put to a parse check: it counts if the parser then gets through the rest of the
// statement, and into the next. A statement may hold several mistakes, so the search is breadth
// first, for the shortest chain of repairs that passes the check.
#include "Recovery/Search.h"

namespace setlan::syntax {

/// The first token of the statement after that of `Error`, in the file as written.
static SourceLoc horizonOf(const Draft &Text, const Problem &Error) {
  size_t End = Text.tokens().size() - 1;
  size_t Next = Text.tokenAt(Error.Stuck);
  // A parser that is stuck at the start of a line may have missed the end of the one before.
  while (Next < End && (Text.tokens()[Next].Range.Begin <= Error.Report.Range.Begin ||
                        !Text.startsStatement(Next)))
    ++Next;
  return Text.origin(Next == End ? Text.file().Text.size() : Text.tokens()[Next].Range.Begin);
}

static bool isSameError(const Draft &Before, const Problem &Old, const Draft &After,
                        const Problem &New) {
  Diagnostic One = Before.origin(Old.Report);
  Diagnostic Other = After.origin(New.Report);
  return One.Range == Other.Range && One.Message == Other.Message &&
         std::ranges::equal(One.Notes, Other.Notes, {}, &Diagnostic::Range, &Diagnostic::Range);
}

/// Whether the parser, before it gets stuck at `Next`, takes a token that the author wrote at or
/// after the place of `Error`.
static bool takesMore(const Problem &Error, const Edit &Change, const Draft &After,
                      const Problem &Next) {
  for (const Token &T : llvm::reverse(After.tokens().take_front(After.tokenAt(Next.Stuck))))
    if (std::optional<SourceLoc> Place = Change.placeBefore(T.Range.Begin))
      return *Place >= Error.Stuck;
  return false;
}

std::optional<Search::Trial> Search::tryParsing(const Draft &Before, const Problem &Error,
                                                const Repair &Guess) {
  std::shared_ptr<Draft> After = apply(Before, Guess.Change);
  if (!After || After->unit().ExceedsLimit)
    return std::nullopt;
  // An error also goes away if the parser no longer sees it.
  SourceLoc Place = Before.origin(Error.Stuck);
  if (After->skips(Place) && !Before.skips(Place))
    return std::nullopt;
  SmallVector<const Problem *> Left = openSyntaxErrors(*After);
  if (Left.empty())
    return Trial{Guess, After};

  const Problem &Next = *Left.front();
  bool TakesMore = takesMore(Error, Guess.Change, *After, Next);
  std::optional<SourceLoc> NextPlace = Guess.Change.placeBefore(Next.Stuck);
  bool AddsError = NextPlace ? *NextPlace < Error.Stuck : !TakesMore;
  if (AddsError || isSameError(Before, Error, *After, Next))
    return std::nullopt;
  bool StandsApart =
      Next.Report.From == Stage::Lex || After->tokens()[After->tokenAt(Next.Stuck)].StartsLine;
  bool IsClear = NextPlace > Error.Stuck && (TakesMore || StandsApart);
  return Trial{Guess, After, After->origin(Next.Stuck), IsClear};
}

/// `Before` with each repair that helps with `Error`, the next that it leaves.
std::vector<Search::Chain> Search::extend(const Chain &Before, const Problem &Error) {
  const Draft &Text = Before.empty() ? current() : *Before.back().Result;
  std::vector<Chain> Longer;
  for (const Repair &Guess : informedGuesses(Text, Error))
    if (std::optional<Trial> Tried = tryParsing(Text, Error, Guess);
        Tried && !bringsInError(*Tried))
      Longer.emplace_back(Before).push_back(*Tried);
  return Longer;
}

/// If no chain gets past `Horizon`, the statement has a mistake that no guess knows. The ones
/// before it still count if they are habits or certain.
Search::Chain Search::bestChain(const Problem &Error, SourceLoc Horizon) {
  constexpr size_t LongestChain = 4;
  constexpr size_t MostChains = 5;
  auto IsWellFounded = [](const Trial &T) { return T.Guess.IsHabit || !T.Guess.Doubt; };
  Chain Fallback;
  std::vector<Chain> Level = extend({}, Error);
  while (!Level.empty()) {
    std::vector<Chain> Next;
    for (size_t Rank = 0; Rank < MostChains && !Level.empty(); ++Rank) {
      auto Place = llvm::min_element(Level, [&](const Chain &One, const Chain &Other) {
        return isBetter(One.back(), Other.back());
      });
      Chain Best = std::move(*Place);
      Level.erase(Place);
      const Trial &Last = Best.back();
      if (Last.Reach > Horizon)
        return Best;
      if (Fallback.empty() && Last.IsClear && llvm::all_of(Best, IsWellFounded))
        Fallback = Best;
      if (Best.size() < LongestChain)
        llvm::append_range(Next, extend(Best, *openSyntaxErrors(*Last.Result).front()));
    }
    Level = std::move(Next);
  }
  return Fallback;
}

std::optional<Search::Trial> Search::bestTypo(const Problem &Error) {
  Repairs Guesses;
  guessTypos(current(), Error, Guesses);
  std::optional<Trial> Best;
  size_t Limit = limitForTypos();
  for (const Repair &Guess : Guesses) {
    if (Spent > Limit)
      break;
    std::optional<Trial> Tried = tryParsing(current(), Error, Guess);
    if (!Tried || !Tried->IsClear || (Best && !isBetter(*Tried, *Best)))
      continue;
    Best = std::move(Tried);
    if (Best->Reach == NoError && Best->Result->checkErrors().empty())
      break;
  }
  return Best;
}

bool Search::accountsForMore(const Trial &Typo, const Trial &Informed) const {
  if (Informed.Reach == NoError)
    return Typo.Reach == NoError &&
           Typo.Result->checkErrors().size() <
               trustedCheckErrors(*Informed.Result, &Informed.Guess).size();
  return Typo.Reach > Informed.Reach &&
         openSyntaxErrors(*Typo.Result).size() < openSyntaxErrors(*Informed.Result).size();
}

/// Panic mode may skip other mistakes, so a typo is better unless it causes errors of its own.
bool Search::beatsPanicMode(const Trial &Typo) const {
  return llvm::all_of(openSyntaxErrors(*Typo.Result), [&](const Problem *Left) {
    SourceLoc Place = Typo.Result->origin(Left->Stuck);
    auto IsThere = [&](const Problem &Old) { return current().origin(Old.Stuck) == Place; };
    return current().skips(Place) || llvm::any_of(current().syntaxErrors(), IsThere);
  });
}

std::optional<Search::Trial> Search::repairSyntax(const Problem &Error) {
  SourceLoc Horizon = horizonOf(current(), Error);
  Chain Best = bestChain(Error, Horizon);
  if (Best.empty()) {
    std::optional<Trial> Typo = bestTypo(Error);
    return Typo && Typo->Reach > Horizon && beatsPanicMode(*Typo) ? Typo : std::nullopt;
  }

  // A typo says less, so it counts only where it accounts for more errors. There are so many
  // typos that they are not tried if one sure repair is enough for this statement.
  const Trial &First = Best.front();
  bool IsEnough = First.Reach == NoError
                      ? trustedCheckErrors(*First.Result, &First.Guess).empty()
                      : First.Reach > Horizon && (First.Guess.IsHabit || !First.Guess.Doubt);
  // Nobody writes a word of another language by accident.
  bool HasForeignWord = llvm::any_of(Best, [](const Trial &T) { return T.Guess.IsForeignWord; });
  if (IsEnough || HasForeignWord)
    return First;
  std::optional<Trial> Typo = bestTypo(Error);
  return Typo && accountsForMore(*Typo, First) ? *Typo : First;
}

} // namespace setlan::syntax
