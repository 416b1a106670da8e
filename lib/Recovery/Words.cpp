// Slips in one word: a misspelling, or a keyword taken for a name.
#include "Recovery/Slip.h"
#include "Syntax/Names.h"

namespace setlan::syntax {

void findMisspeltKeywords(const Draft &Text, const Diagnostic &Error, Slips &Found) {
  for (size_t I : tokensNear(Text, Error)) {
    const Token &Word = Text.U.Tokens[I];
    if (!Word.is(TokenKind::Identifier))
      continue;
    for (StringRef Keyword : Text.U.Lang.Rules().Keywords) {
      if (!isOneSlipFrom(Word.Text, Keyword))
        continue;
      Sentence Why = suggesting(tr("unknown word {0}", quote(Word.Text)), Keyword);
      Found.push_back(withFix(Edit::replacing(Word.Range, Keyword), errorAt(Word.Range, Why)));
      Found.back().ClearUpTo = Text.U.Tokens[I + 1].Range.End;
    }
  }
}

/// Where the uses of a name agree with each other, it is the declaration that is misspelt.
void findMisspeltDeclaration(const Draft &Text, const Diagnostic &Error, Slips &Found) {
  const Token &Use = Text.U.Tokens[Text.tokenAt(Error.Range.Begin)];
  if (!Use.is(TokenKind::Identifier))
    return;
  llvm::StringMap<SmallVector<const Token *, 1>> Places;
  for (const Token &T : Text.U.Tokens)
    if (T.is(TokenKind::Identifier))
      Places[T.Text].push_back(&T);
  if (Places[Use.Text].size() < 2)
    return;
  for (const Token &Word : Text.U.Tokens) {
    if (!Word.is(TokenKind::Identifier) || Places[Word.Text].size() > 1 ||
        !isOneSlipFrom(Word.Text, Use.Text))
      continue;
    Diagnostic Message = errorAt(Word.Range, tr("{0} is declared here, but the program uses {1}",
                                                quote(Word.Text), quote(Use.Text)));
    Message.note(Use.Range, tr("{0} is not declared", quote(Use.Text)));
    Found.push_back(withFix(Edit::replacing(Word.Range, Use.Text), Message));
  }
}

void findKeywordsAsNames(const Draft &Text, const Diagnostic &Error,
                         const llvm::StringSet<> &Reported, Slips &Found) {
  for (size_t I : tokensNear(Text, Error)) {
    const Token &Word = Text.U.Tokens[I];
    if (!Word.is(TokenKind::Keyword))
      continue;
    Slip Renamed = {Edit::replacing(Word.Range, Word.Text + "_"), std::nullopt, false};
    bool IsAtError = Word.Range == Error.Range;
    if (Reported.contains(Word.Text))
      Found.push_back(Renamed);
    else if (IsAtError && llvm::is_contained(Text.U.KeywordsAsNames, Word.Range))
      Found.emplace_back(Renamed).Message = Error;
    else if (Text.U.Tokens[I + 1].is("="))
      Found.emplace_back(Renamed).Message =
          errorAt(Word.Range, messagesFor(NameOf::Variable).IsKeyword.with(quote(Word.Text)));
  }
}

} // namespace setlan::syntax
