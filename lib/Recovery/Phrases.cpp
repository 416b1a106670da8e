// Makes a repair of each phrase of the tables that is found near an error.
#include "Recovery/Match.h"
#include "Recovery/Repair.h"

#include "llvm/ADT/StringExtras.h"

namespace setlan::syntax {

static bool isWordCharacter(char C) { return llvm::isAlnum(C) || C == '_'; }

static Edit expand(const Draft &Text, StringRef Template, const Match &Found) {
  Edit Result = {Found.Range, {}};
  while (!Template.empty()) {
    bool IsCapture = Template.size() > 1 && Template[0] == '$' && llvm::isDigit(Template[1]);
    size_t Length = IsCapture ? 2 : Template.find('$', 1);
    if (IsCapture) {
      SourceRange Captured = Found.Captures[Template[1] - '1'];
      Result.Pieces.push_back({Text.text(Captured).str(), Captured.Begin});
    } else {
      Result.Pieces.push_back({Template.take_front(Length).str()});
    }
    Template = Template.substr(Length);
  }

  // `a&&b` must not become `aandb`.
  std::string New = Result.text();
  StringRef Source = Text.file().Text;
  StringRef Before = Source.take_front(Found.Range.Begin);
  StringRef After = Source.drop_front(Found.Range.End);
  if (!New.empty() && !Before.empty() && isWordCharacter(New.front()) &&
      !llvm::isSpace(Before.back()) && (isWordCharacter(Before.back()) || Before.ends_with(")")))
    Result.Pieces.insert(Result.Pieces.begin(), {" "});
  if (!New.empty() && !After.empty() && isWordCharacter(New.back()) &&
      isWordCharacter(After.front()))
    Result.Pieces.push_back({" "});
  return Result;
}

static bool isOperatorSign(const Token &T) {
  return T.is(TokenKind::Punctuation) && !T.isOneOf({"(", ")", "[", "]", "{", "}", ","});
}

/// The first token of the written phrase that the meant one does not start with. Signs that touch
/// count as one, so `++` is blamed whole even where it is lexed as two.
static SourceLoc firstDifference(const Draft &Text, const Edit &Change) {
  std::string Meant = Change.text();
  StringRef Rest = Meant;
  SourceLoc At = Change.Range.Begin;
  const Token *Before = nullptr;
  for (const Token &T : Text.tokens().drop_front(Text.tokenAt(At))) {
    if (T.Range.Begin >= Change.Range.End || T.is(TokenKind::End))
      break;
    bool ContinuesSign = Before && Before->Range.End == T.Range.Begin && isOperatorSign(*Before) &&
                         isOperatorSign(T);
    if (!ContinuesSign)
      At = T.Range.Begin;
    Before = &T;
    Rest = Rest.ltrim();
    if (!Rest.consume_front(Text.text(T.Range)))
      break;
  }
  return At;
}

static Repair describe(const Draft &Text, const Phrase &Habit, const Match &Found) {
  Edit Change = expand(Text, Habit.Meant, Found);
  std::string Meant = Habit.Advice.empty() ? Change.text() : Habit.Advice.str();
  Sentence Why = Habit.Why ? Sentence(Habit.Why) : tr("{0} is written {1} in this language");
  Why = Why.with(quote(Text.text(Found.Range)), quote(StringRef(Meant).trim()));
  for (SourceRange Captured : Found.Captures)
    Why = Why.with(Text.text(Captured));
  Diagnostic Message = errorAt({firstDifference(Text, Change), Found.Range.End}, Why);
  Repair Result = Habit.IsStandIn ? standIn(Change, Message) : withFix(Change, Message);
  Result.IsHabit = true;
  Result.IsForeignWord = startsWithWord(Habit.Written) &&
                         !Text.tokens()[Text.tokenAt(Found.Range.Begin)].is(TokenKind::Keyword);
  return Result;
}

/// Whether the phrase can be what `Error` comes from.
static bool explains(const Draft &Text, const Problem &Error, const Phrase &Habit,
                     const Match &Found, const Edit &Change) {
  size_t Stuck = Text.tokenAt(Error.Stuck);
  // `print false - 1` is a wrong subtraction, though `print false, -1` would pass.
  if (Habit.Why && StringRef(Habit.Why) == NeedsComma && Error.Report.From == Stage::Check &&
      isOperatorSign(Text.tokens()[Text.tokenAt(Found.Captures.back().Begin)]) &&
      !Text.tokens()[Stuck].is(TokenKind::String))
    return false;
  // A foreign keyword passes for a name, so a parser notices it only later.
  bool StartsWithWord = startsWithWord(Habit.Written);
  if (StartsWithWord && Stuck == Text.tokenAt(Found.Range.Begin) + 1)
    return true;
  // To drop what a wildcard found is to silence the errors in it, not to explain them.
  for (SourceRange Captured : Found.Captures) {
    auto IsCopy = [&](const Edit::Piece &Part) { return Part.From == Captured.Begin; };
    bool HoldsError = Captured.Begin <= Error.Stuck && Error.Stuck < Captured.End;
    if (HoldsError && Text.tokens()[Stuck].Range != Captured &&
        llvm::none_of(Change.Pieces, IsCopy))
      return false;
  }
  return StartsWithWord || Text.tokenAt(Found.Range.End) >= Stuck;
}

void guessHabits(const Draft &Text, const Problem &Error, Repairs &Found) {
  std::vector<size_t> Starts = Text.tokensNear(Error);
  std::vector<Phrase> Common = commonPhrases(Text.unit().Lang.Rules());
  for (const Phrase &Habit : llvm::concat<const Phrase>(Text.habits().Phrases, Common)) {
    for (size_t Start : Starts) {
      std::vector<Match> Matches = matchesAt(Text, Habit.Written, Text.tokens()[Start]);
      // A stand-in would gain by swallowing as much as it can.
      for (const Match &Each : ArrayRef(Matches).take_front(Habit.IsStandIn ? 1 : Matches.size())) {
        Repair Guess = describe(Text, Habit, Each);
        bool ChangesText = Guess.Change.text() != Text.text(Each.Range);
        if (ChangesText && explains(Text, Error, Habit, Each, Guess.Change))
          Found.push_back(std::move(Guess));
      }
    }
  }
}

} // namespace setlan::syntax
