// If changing one token takes several errors away, they were all one mistake. Which
// change its author would make is not known, so the message stays the parser's own.
#include "Recovery/Slip.h"

#include "llvm/ADT/SetVector.h"

namespace setlan::syntax {

std::vector<size_t> tokensNear(const Draft &Text, const Diagnostic &Error) {
  constexpr size_t Farthest = 40;
  ArrayRef<Token> Tokens = Text.U.Tokens;
  size_t At = Text.tokenAt(Error.Range.Begin);
  std::vector<size_t> Near;
  // Back to the start of the line before.
  for (size_t Back = 0, Lines = 0; Back <= std::min(At, Farthest) && Lines < 2; ++Back) {
    if (!Tokens[At - Back].is(TokenKind::End))
      Near.push_back(At - Back);
    Lines += Tokens[At - Back].StartsLine ? 1 : 0;
  }
  // And on through what the error covers, and one more.
  size_t Last = std::min({Text.tokenAt(Error.Range.End), At + Farthest, Tokens.size() - 2});
  for (size_t I = At + 1; I <= Last && I + 1 < Tokens.size(); ++I)
    Near.push_back(I);
  return Near;
}

/// What may have been left out, likeliest first.
static llvm::SetVector<StringRef> candidatesToAdd(const Draft &Text, bool AddsKeywords) {
  llvm::SetVector<StringRef> Spellings;
  for (StringRef Common : {"(", ")", "{", "}", "[", "]", ",", "=", "+", "1", "x", "X"})
    Spellings.insert(Common);
  const LexicalRules &Rules = Text.U.Lang.Rules();
  if (AddsKeywords)
    Spellings.insert(Rules.Keywords.begin(), Rules.Keywords.end());
  for (const Sign &S : Rules.Signs)
    Spellings.insert(S.Spelling);
  return Spellings;
}

void findDoubledTokens(const Draft &Text, const Diagnostic &Error, Slips &Found) {
  ArrayRef<Token> Tokens = Text.U.Tokens;
  for (size_t I : tokensNear(Text, Error)) {
    SourceRange This = Tokens[I].Range;
    if (I > 0 && !Tokens[I].StartsLine && Text.text(Tokens[I - 1].Range) == Text.text(This))
      Found.push_back(withFix(Edit::replacing({Tokens[I - 1].Range.End, This.End}, ""),
                              errorAt(This, tr("{0} is written twice", quote(Text.text(This))))));
  }
}

void findTypos(const Draft &Text, const Diagnostic &Error, bool AddsKeywords, Slips &Found) {
  ArrayRef<Token> Tokens = Text.U.Tokens;
  std::vector<size_t> Near = tokensNear(Text, Error);
  auto Guess = [&](SourceRange Range, const Twine &New) {
    Found.push_back({.Mend = Edit::replacing(Range, New),
                     .Message = Error,
                     .IsCertain = false,
                     .IsTypo = true});
  };
  for (size_t I : Near) {
    SourceRange This = Tokens[I].Range;
    SourceRange Next = Tokens[I + 1].Range;
    Guess(This, " ");
    if (!Tokens[I + 1].is(TokenKind::End))
      Guess({This.Begin, Next.End}, " " + Text.text(Next) + " " +
                                        Text.text({This.End, Next.Begin}) + Text.text(This) + " ");
  }
  llvm::SetVector<StringRef> Spellings = candidatesToAdd(Text, AddsKeywords);
  for (size_t I : Near) {
    for (StringRef Spelling : Spellings) {
      Guess(SourceRange::at(Tokens[I].Range.Begin), " " + Spelling + " ");
      if (Tokens[I + 1].StartsLine)
        Guess(SourceRange::at(Tokens[I].Range.End), " " + Spelling + " ");
    }
  }
}

} // namespace setlan::syntax
