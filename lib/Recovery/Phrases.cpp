// Finds the phrases of a language's table in a program.
#include "Recovery/Slip.h"

#include "llvm/ADT/StringExtras.h"

namespace setlan::syntax {

namespace {

/// One phrase, tried at one place.
class Matcher {
public:
  Matcher(const Draft &Text, const Phrase &Habit) : Text(Text), Source(Text.file().Text) {
    Habit.Written.split(Items, ' ');
  }

  /// Returns where the match ends.
  std::optional<SourceLoc> match(SourceLoc From, size_t Item = 0) {
    if (Item == Items.size())
      return From;
    StringRef Wanted = Items[Item];
    const Token &Next = Text.U.Tokens[Text.tokenAt(From)];
    if (Wanted == "EOL")
      return Next.StartsLine ? match(From, Item + 1) : std::nullopt;
    if (Wanted == "LINES")
      return matchTokens(From, Item);
    SourceLoc At = std::min(Source.find_first_not_of(" \t", From), Source.size());
    bool IsAtToken = Next.Range.Begin == At && !Next.is(TokenKind::End);
    if (Wanted == "NAME")
      return IsAtToken && Next.is(TokenKind::Identifier) ? capture(Next.Range, Item) : std::nullopt;
    if (Wanted == "ITEM" || Wanted == "LIST")
      return IsAtToken ? matchTokens(At, Item) : std::nullopt;
    if (llvm::isAlpha(Wanted.front()) && Wanted.contains('|')) {
      bool IsChoice = llvm::is_contained(llvm::split(Wanted, '|'), Text.text(Next.Range));
      return IsAtToken && IsChoice ? capture(Next.Range, Item) : std::nullopt;
    }
    // Text is compared, not tokens, because the lexer cuts foreign signs in its own way.
    SourceLoc End = At + Wanted.size();
    bool CutsToken = IsAtToken && Next.Range.End > End;
    return Source.substr(At).starts_with(Wanted) && !CutsToken ? match(End, Item + 1)
                                                               : std::nullopt;
  }

  SmallVector<SourceRange> Captures;

private:
  std::optional<SourceLoc> capture(SourceRange Range, size_t Item) {
    Captures.push_back(Range);
    std::optional<SourceLoc> End = match(Range.End, Item + 1);
    if (!End)
      Captures.pop_back();
    return End;
  }

  /// Takes as few tokens as let the rest match. As the last item, it takes all that it can.
  std::optional<SourceLoc> matchTokens(SourceLoc From, size_t Item) {
    constexpr size_t MostOnALine = 60;
    bool CrossesLines = Items[Item] == "LINES";
    ArrayRef<Token> Tokens = ArrayRef(Text.U.Tokens).drop_back().drop_front(Text.tokenAt(From));
    SmallVector<SourceLoc> Ends;
    int Depth = 0;
    for (const Token &T : CrossesLines ? Tokens : Tokens.take_front(MostOnALine)) {
      Depth += T.isOneOf({"(", "[", "{"}) - T.isOneOf({")", "]", "}"});
      bool Separates = Depth == 0 && T.isOneOf({",", Text.U.Lang.ForeignHabits().Terminator});
      if (Depth < 0 || (Separates && Items[Item] == "ITEM") ||
          (T.StartsLine && T.Range.Begin > From && !CrossesLines))
        break;
      // Lines keep the blanks and comments after them.
      if (Depth == 0)
        Ends.push_back(CrossesLines ? std::next(&T)->Range.Begin : T.Range.End);
    }
    if (Item + 1 == Items.size())
      std::reverse(Ends.begin(), Ends.end());
    for (SourceLoc End : Ends)
      if (std::optional<SourceLoc> Whole = capture({From, End}, Item))
        return Whole;
    return std::nullopt;
  }

  const Draft &Text;
  StringRef Source;
  SmallVector<StringRef> Items;
};

} // namespace

static Edit expand(const Draft &Text, StringRef Template, SourceRange Range,
                   ArrayRef<SourceRange> Captures) {
  Edit Result = {Range, {}};
  while (!Template.empty()) {
    bool IsCapture = Template.size() > 1 && Template[0] == '$' && llvm::isDigit(Template[1]);
    size_t Length = IsCapture ? 2 : Template.find('$', 1);
    if (IsCapture) {
      SourceRange Captured = Captures[Template[1] - '1'];
      Result.Pieces.push_back({Text.text(Captured).str(), Captured.Begin});
    } else {
      Result.Pieces.push_back({Template.take_front(Length).str()});
    }
    Template = Template.substr(Length);
  }
  return Result;
}

/// The first token of the written phrase that the meant one does not start with.
static SourceLoc firstDifference(const Draft &Text, const Edit &Mend) {
  std::string Meant = Mend.text();
  StringRef Rest = Meant;
  SourceLoc At = Mend.Range.Begin;
  for (const Token &T : ArrayRef(Text.U.Tokens).drop_front(Text.tokenAt(At))) {
    Rest = Rest.ltrim();
    if (T.Range.Begin >= Mend.Range.End || T.is(TokenKind::End))
      break;
    At = T.Range.Begin;
    if (!Rest.consume_front(Text.text(T.Range)))
      break;
  }
  return At;
}

static Slip describe(const Draft &Text, const Phrase &Habit, SourceRange Range,
                     ArrayRef<SourceRange> Captures) {
  Edit Mend = expand(Text, Habit.Meant, Range, Captures);
  Sentence Why = Habit.Why ? Sentence(Habit.Why) : tr("{0} is written {1} in this language");
  Why = Why.with(quote(Text.text(Range)), quote(StringRef(Mend.text()).trim()));
  for (SourceRange Captured : Captures)
    Why = Why.with(Text.text(Captured));
  Diagnostic Message = errorAt({firstDifference(Text, Mend), Range.End}, Why);
  Slip Found = Habit.IsStandIn ? Slip{Mend, Message, /*IsCertain=*/false} : withFix(Mend, Message);
  const Token &After = Text.U.Tokens[Text.tokenAt(Range.End)];
  Found.ClearUpTo = After.StartsLine ? Range.End : After.Range.Begin;
  return Found;
}

void findHabits(const Draft &Text, const Diagnostic &Error, Slips &Found) {
  std::vector<size_t> Starts = tokensNear(Text, Error);
  for (const Phrase &Habit : Text.U.Lang.ForeignHabits().Phrases) {
    for (size_t Start : Starts) {
      SourceLoc Begin = Text.U.Tokens[Start].Range.Begin;
      Matcher Attempt(Text, Habit);
      std::optional<SourceLoc> End = Attempt.match(Begin);
      // A parser may notice a phrase only at the token after it.
      if (End && Text.U.Tokens[Text.tokenAt(*End)].Range.End >= Error.Range.Begin)
        Found.push_back(describe(Text, Habit, {Begin, *End}, Attempt.Captures));
    }
  }
}

} // namespace setlan::syntax
