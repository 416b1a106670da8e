// Repairs of one word: a misspelling, or a keyword taken for a name.
#include "Recovery/Repair.h"
#include "Syntax/Names.h"

namespace setlan::syntax {

/// The nearest first.
static SmallVector<StringRef> keywordsLike(StringRef Word, const LexicalRules &Rules) {
  SmallVector<StringRef> Like;
  StringRef Nearest = closestSpelling(Word, Rules.Keywords);
  if (!Nearest.empty())
    Like.push_back(Nearest);
  for (StringRef Keyword : Rules.Keywords)
    if (Keyword != Nearest && isOneSlipFrom(Word, Keyword))
      Like.push_back(Keyword);
  return Like;
}

void guessMisspeltKeywords(const Draft &Text, const Problem &Error, Repairs &Found) {
  for (size_t I : Text.tokensNear(Error)) {
    const Token &Word = Text.tokens()[I];
    if (!Word.is(TokenKind::Identifier))
      continue;
    for (StringRef Keyword : keywordsLike(Word.Text, Text.unit().Lang.Rules())) {
      Sentence Why = suggesting(tr("unknown word {0}", quote(Word.Text)), Keyword);
      Found.push_back(withFix(Edit::replacing(Word.Range, Keyword), errorAt(Word.Range, Why)));
    }
  }
}

/// The checker marks such a name with a symbol that has neither declaration nor type.
static bool isUnknown(const Draft &Text, StringRef Name) {
  return llvm::any_of(Text.unit().Scopes, [&](const Scope &S) {
    const Symbol *Sym = S.Symbols.lookup(Name);
    return Sym && !Sym->Declaration && !Sym->Ty;
  });
}

/// Where the uses of a name agree with each other, it is the declaration that is misspelt.
void guessMisspeltDeclaration(const Draft &Text, const Problem &Error, Repairs &Found) {
  const Token &Use = Text.tokens()[Text.tokenAt(Error.Stuck)];
  if (!Use.is(TokenKind::Identifier) || !isUnknown(Text, Use.Text))
    return;
  llvm::StringMap<unsigned> Occurrences;
  for (const Token &T : Text.tokens())
    if (T.is(TokenKind::Identifier))
      ++Occurrences[T.Text];
  if (Occurrences[Use.Text] < 2)
    return;
  for (const Token &Word : Text.tokens()) {
    if (!Word.is(TokenKind::Identifier) || Occurrences[Word.Text] > 1 ||
        !isOneSlipFrom(Word.Text, Use.Text))
      continue;
    Diagnostic Message = errorAt(Word.Range, tr("{0} is declared here, but the program uses {1}",
                                                quote(Word.Text), quote(Use.Text)));
    Message.note(Use.Range, tr("{0} is not declared", quote(Use.Text)));
    Found.push_back(withFix(Edit::replacing(Word.Range, Use.Text), Message));
  }
}

void guessKeywordsAsNames(const Draft &Text, const Problem &Error,
                          const llvm::StringSet<> &Reported, Repairs &Found) {
  for (size_t I : Text.tokensNear(Error)) {
    const Token &Word = Text.tokens()[I];
    if (!Word.is(TokenKind::Keyword))
      continue;
    auto Rename = [&](std::optional<Diagnostic> Message) {
      Found.push_back(standIn(Edit::replacing(Word.Range, Word.Text + "_"), std::move(Message)));
      Found.back().Renamed = Word.Text;
    };
    if (Reported.contains(Word.Text))
      Rename(std::nullopt);
    else if (Word.Range.Begin == Error.Stuck && Error.Facts && Error.Facts->WantsName)
      Rename(Error.Report);
    else if (Text.tokens()[I + 1].is("="))
      Rename(errorAt(Word.Range, messagesFor(NameOf::Variable).IsKeyword.with(quote(Word.Text))));
  }
}

} // namespace setlan::syntax
