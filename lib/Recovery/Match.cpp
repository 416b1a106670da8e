// Backtracking, over text rather than tokens, since the lexer cuts foreign signs in its own way.
#include "Recovery/Match.h"

#include "llvm/ADT/StringExtras.h"

namespace setlan::syntax {

static bool isWord(const Token &T) {
  return T.is(TokenKind::Identifier) || T.is(TokenKind::Keyword);
}

static bool isCloser(const Token &T) { return T.isOneOf({")", "]", "}"}); }

/// A word in lower case stands for itself in any case.
static bool spells(StringRef Wanted, StringRef Written) {
  return Written == Wanted || (Written.equals_insensitive(Wanted) && Wanted.lower() == Wanted);
}

namespace {

class Matcher {
public:
  Matcher(const Draft &Text, SourceLoc Begin)
      : Text(Text), Source(Text.file().Text), Begin(Begin) {}

  /// Adds the ways in which `Pattern`, the items that are left, matches at `From`.
  void match(StringRef Pattern, SourceLoc From) {
    constexpr size_t MostMatches = 8;
    if (Found.size() == MostMatches)
      return;
    if (Pattern.empty())
      return Found.push_back({{Begin, From}, Captures});

    auto [Item, Rest] = Pattern.split(' ');
    const Token &Next = Text.tokens()[Text.tokenAt(From)];
    SourceLoc At = std::min(Source.find_first_not_of(" \t", From), Source.size());
    bool IsAtToken = Next.Range.Begin == At && !Next.is(TokenKind::End);
    if (Item == "EOL") {
      if (Next.StartsLine)
        match(Rest, From);
    } else if (Item == "BLANKS") {
      capture(Rest, {From, std::max(From, Next.Range.Begin)});
    } else if (Item == "TEXT") {
      matchText(Rest, From);
    } else if (Item == "LINES") {
      matchLines(Rest, From);
    } else if (Item == "ITEM" || Item == "LIST") {
      if (IsAtToken)
        matchInLine(Rest, At, /*TakesSeparators=*/Item == "LIST");
    } else if (Item == "NAME" || Item == "NUMBER") {
      if (IsAtToken && Next.is(Item == "NAME" ? TokenKind::Identifier : TokenKind::Integer))
        capture(Rest, Next.Range);
    } else if (llvm::isAlpha(Item.front())) {
      if (IsAtToken && isWord(Next))
        matchWord(Item, Rest, Next);
    } else {
      SourceLoc End = At + Item.size();
      bool CutsToken = IsAtToken && Next.Range.End > End && !Next.is(TokenKind::Invalid);
      if (Source.substr(At).starts_with(Item) && !CutsToken)
        match(Rest, End);
    }
  }

  std::vector<Match> Found;

private:
  void capture(StringRef Rest, SourceRange Range) {
    Captures.push_back(Range);
    match(Rest, Range.End);
    Captures.pop_back();
  }

  void matchWord(StringRef Choices, StringRef Rest, const Token &Word) {
    auto IsIt = [&](StringRef Choice) { return spells(Choice, Word.Text); };
    if (llvm::none_of(llvm::split(Choices, '|'), IsIt))
      return;
    if (Choices.contains('|'))
      capture(Rest, Word.Range);
    else
      match(Rest, Word.Range.End);
  }

  /// The text is not made of tokens, so neither is what closes it.
  void matchText(StringRef Pattern, SourceLoc From) {
    auto [Closer, Rest] = Pattern.split(' ');
    size_t End = Source.find(Closer, From);
    if (End == StringRef::npos)
      return;
    Captures.push_back({From, static_cast<SourceLoc>(End)});
    match(Rest, End + Closer.size());
    Captures.pop_back();
  }

  /// Calls `Each` for the tokens from `From` on that no bracket encloses, with the closer in place
  /// of a bracket, for as long as it returns true.
  void forOuterTokens(SourceLoc From, size_t Most, llvm::function_ref<bool(const Token &)> Each) {
    int Depth = 0;
    for (const Token &T :
         Text.tokens().drop_back().drop_front(Text.tokenAt(From)).take_front(Most)) {
      if (T.isOneOf({"(", "[", "{"}))
        ++Depth;
      else if (isCloser(T))
        --Depth;
      if (Depth < 0 || (Depth == 0 && !Each(T)))
        return;
    }
  }

  /// Lines keep the blanks and comments after them.
  void matchLines(StringRef Rest, SourceLoc From) {
    constexpr size_t MostTokens = 5000;
    forOuterTokens(From, MostTokens, [&](const Token &T) {
      capture(Rest, {From, std::max(T.Range.End, std::next(&T)->Range.Begin)});
      return true;
    });
  }

  void matchInLine(StringRef Rest, SourceLoc From, bool TakesSeparators) {
    constexpr size_t MostTokens = 60;
    auto Belongs = [&](const Token &T) {
      bool IsOnLine = !Source.slice(From, T.Range.Begin).contains('\n');
      return IsOnLine && (TakesSeparators || !T.isOneOf({",", Text.habits().Terminator}));
    };
    SmallVector<SourceLoc> Ends;
    SmallVector<SourceLoc> EndsBeforeSigns;
    forOuterTokens(From, MostTokens, [&](const Token &T) {
      if (!Belongs(T))
        return false;
      // With nothing to follow in the pattern, it had best end where its expression does.
      const Token &Next = *std::next(&T);
      bool EndsOperand = !T.is(TokenKind::Punctuation) || isCloser(T);
      bool SignFollows = Belongs(Next) && !isCloser(Next) && !Next.is("{") &&
                         (Next.is(TokenKind::Punctuation) || Next.is(TokenKind::Invalid));
      if (!Rest.empty() || (EndsOperand && !SignFollows))
        Ends.push_back(T.Range.End);
      else if (EndsOperand)
        EndsBeforeSigns.push_back(T.Range.End);
      return true;
    });
    llvm::append_range(Ends, llvm::reverse(EndsBeforeSigns));
    for (SourceLoc End : Ends)
      capture(Rest, {From, End});
  }

  const Draft &Text;
  StringRef Source;
  SourceLoc Begin;
  SmallVector<SourceRange> Captures;
};

} // namespace

bool startsWithWord(StringRef Pattern) {
  return llvm::any_of(Pattern.split(' ').first, llvm::isLower);
}

std::vector<Match> matchesAt(const Draft &Text, StringRef Pattern, const Token &Start) {
  Matcher Attempt(Text, Start.Range.Begin);
  Attempt.match(Pattern, Start.Range.Begin);
  return std::move(Attempt.Found);
}

} // namespace setlan::syntax
