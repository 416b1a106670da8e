// Repairs of one token: deletion, insertion, substitution, and the swap of two.
#include "Recovery/Repair.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

namespace setlan::syntax {

static constexpr StringRef Closers[] = {")", "]", "}"};

/// Both are words, or closers, or signs other than brackets.
static bool areAlike(const Token &Written, StringRef Wanted) {
  if (llvm::isAlpha(Wanted.front()))
    return Written.is(TokenKind::Keyword);
  return Written.is(TokenKind::Punctuation) && !Written.isOneOf({"(", "[", "{"}) &&
         Written.isOneOf(Closers) == llvm::is_contained(Closers, Wanted);
}

void guessWantedToken(const Draft &Text, const Problem &Error, Repairs &Found) {
  if (!Error.Facts || Error.Facts->Wanted.empty())
    return;
  StringRef Wanted = Error.Facts->Wanted;
  bool IsWord = llvm::isAlpha(Wanted.front());
  size_t At = Text.tokenAt(Error.Stuck);
  const Token &Stuck = Text.tokens()[At];

  // It belongs right after the token before, which may be on an earlier line.
  SourceLoc Gap = At == 0 ? Stuck.Range.Begin : Text.tokens()[At - 1].Range.End;
  std::string New = Wanted.str();
  if (IsWord)
    New = (At == 0 ? "" : " ") + New + (Gap == Stuck.Range.Begin ? " " : "");
  Diagnostic Missing = errorAt(SourceRange::at(Gap), verbatim(Error.Facts->Missing));
  Missing.Notes = Error.Report.Notes;
  Found.push_back(withFix(Edit::inserting(Gap, New), Missing));
  // A closer, whose opener has the note, may have been meant for any place between the two.
  if (!Missing.Notes.empty())
    Found.back().Doubt = {Missing.Notes.front().Range.Begin, Gap};
  else if (!Stuck.StartsLine)
    Found.back().Doubt = {Text.tokens()[At - 1].Range.Begin, Stuck.Range.End};

  if (areAlike(Stuck, Wanted) && !Stuck.StartsLine && !Stuck.is(Text.habits().Terminator))
    Found.push_back(withLikelyFix(Edit::replacing(Stuck.Range, Wanted), Error.Report));

  // Where a list seems to be over, it may rather go on.
  if (llvm::is_contained(Closers, Wanted))
    Found.push_back(withLikelyFix(Edit::inserting(Gap, ","),
                                  errorAt(SourceRange::at(Gap), Sentence(NeedsComma))));
}

void guessDoubledTokens(const Draft &Text, const Problem &Error, Repairs &Found) {
  ArrayRef<Token> Tokens = Text.tokens();
  for (size_t I : Text.tokensNear(Error)) {
    SourceRange This = Tokens[I].Range;
    if (I > 0 && !Tokens[I].StartsLine && Text.text(Tokens[I - 1].Range) == Text.text(This))
      Found.push_back(
          withLikelyFix(Edit::replacing({Tokens[I - 1].Range.End, This.End}, ""),
                        errorAt(This, tr("{0} is written twice", quote(Text.text(This))))));
  }
}

void guessAtCloser(const Draft &Text, const Problem &Error, Repairs &Found) {
  size_t At = Text.tokenAt(Error.Stuck);
  const Token &Closer = Text.tokens()[At];
  if (At == 0 || !Closer.isOneOf(Closers))
    return;
  auto Delete = [&](const Token &Stray, const Sentence &Why) {
    Found.push_back(withLikelyFix(Edit::replacing(Stray.Range, ""), errorAt(Stray.Range, Why)));
  };
  if (const Token &Before = Text.tokens()[At - 1]; Before.is(","))
    Delete(Before, tr("stray ',' at the end of a list"));
  // Blocks.cpp knows more about a brace.
  if (!Closer.is("}"))
    Delete(Closer, tr("this {0} closes nothing", quote(Closer.Text)));
}

/// What may have been left out, likeliest first.
static llvm::SetVector<StringRef> spellingsToAdd(Draft &Text, const Problem &Error) {
  llvm::SetVector<StringRef> Spellings;
  // A name that the checker does not know may have been left out of its declaration.
  if (Error.Report.From == Stage::Parse)
    for (const Problem &Other : Text.checkErrors().take_front(3))
      if (const Token &T = Text.tokens()[Text.tokenAt(Other.Stuck)];
          T.is(TokenKind::Identifier) && T.Range == Other.Report.Range)
        Spellings.insert(T.Text);
  for (StringRef Common : {"(", ")", "{", "}", "[", "]", ",", "=", "+", "1", "x", "X"})
    Spellings.insert(Common);
  const LexicalRules &Rules = Text.unit().Lang.Rules();
  // A keyword can silence the checker, as by making code unreachable.
  if (Error.Report.From != Stage::Check)
    Spellings.insert(Rules.Keywords.begin(), Rules.Keywords.end());
  for (const Sign &S : Rules.Signs)
    Spellings.insert(S.Spelling);
  return Spellings;
}

// Which of these changes the author would make is not known, so the message stays as it is.
void guessTypos(Draft &Text, const Problem &Error, Repairs &Found) {
  ArrayRef<Token> Tokens = Text.tokens();
  auto Guess = [&](SourceRange Range, const Twine &New) {
    Found.push_back({Edit::replacing(Range, " " + New + " "), Error.Report});
    // One that satisfies the checker has left nothing in doubt.
    if (Error.Report.From != Stage::Check)
      Found.back().Doubt = {std::min(Range.Begin, Error.Stuck), std::max(Range.End, Error.Stuck)};
  };
  if (Error.Report.From == Stage::Lex) {
    if (const Token &Bad = Tokens[Text.tokenAt(Error.Stuck)]; Bad.is(TokenKind::Invalid))
      for (StringRef Spelling : {"", "1", "+", "x"})
        Guess(Bad.Range, Spelling);
    return;
  }
  std::vector<size_t> Near = Text.tokensNear(Error);
  for (size_t I : Near) {
    SourceRange This = Tokens[I].Range;
    SourceRange Next = Tokens[I + 1].Range;
    Guess(This, "");
    if (!Tokens[I + 1].is(TokenKind::End))
      Guess({This.Begin, Next.End},
            Text.text(Next) + " " + Text.text({This.End, Next.Begin}) + Text.text(This));
  }
  llvm::SetVector<StringRef> Spellings = spellingsToAdd(Text, Error);
  for (size_t I : Near) {
    for (StringRef Spelling : Spellings) {
      Guess(SourceRange::at(Tokens[I].Range.Begin), Spelling);
      if (Tokens[I + 1].StartsLine)
        Guess(SourceRange::at(Tokens[I].Range.End), Spelling);
    }
  }
}

} // namespace setlan::syntax
