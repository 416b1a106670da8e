#include "Syntax/Parser.h"

#include "Basic/Limits.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::syntax {

Parser::Parser(ParsedUnit &U, std::vector<Token> Tokens, const Grammar &Rules)
    : U(U), Tokens(std::move(Tokens)), Rules(Rules) {
  U.SkippedTokens = this->Tokens.size() - 1; // Until they are taken.
}

const Token &Parser::peek(unsigned Ahead) const {
  return Lost ? Tokens.back() : Tokens[std::min(Next + Ahead, Tokens.size() - 1)];
}

const Token &Parser::take() {
  if (at(TokenKind::End))
    return Tokens.back();
  --U.SkippedTokens;
  return Tokens[Next++];
}

bool Parser::accept(StringRef Spelling) {
  if (!at(Spelling))
    return false;
  take();
  return true;
}

Diagnostic &Parser::mistake(SourceRange Range, const Sentence &Message) {
  bool FollowsAnother = Lost || LastMistake == Next || at(TokenKind::Invalid);
  LastMistake = Next;
  if (U.Diags.isFull())
    U.HasGaps = HasGivenUp = Lost = true;
  return FollowsAnother ? Unreported : U.Diags.error(Range, Message);
}

Node *Parser::getLost(SourceRange Range, const Sentence &Message) {
  mistake(Range, Message);
  U.HasGaps = Lost = true;
  return node(NodeKind::Error, here());
}

Node *Parser::expected(const Sentence &Missing) {
  if (at(TokenKind::End))
    return getLost(peek().Range, tr("{0}, found the end of the file", Missing));
  std::string Found = quote(U.Sources.text(peek().Range));
  if (atLineBreak() && Next > 0)
    return getLost(SourceRange::at(previous().Range.End), tr("{0} before {1}", Missing, Found));
  return getLost(peek().Range, tr("{0}, found {1}", Missing, Found));
}

bool Parser::mendKeyword(ArrayRef<StringRef> Keywords) {
  StringRef Meant = at(TokenKind::Identifier) ? closestSpelling(peek().Text, Keywords) : "";
  if (Meant.empty())
    return false;
  Token &Word = Tokens[Next];
  U.Diags.error(Word.Range, suggesting(tr("unknown word {0}", quote(Word.Text)), Meant))
      .replace(Word.Range, Meant);
  Word.Kind = TokenKind::Keyword;
  Word.Text = Meant;
  return true;
}

void Parser::rejectToken(const Sentence &Message) {
  mistake(peek().Range, Message).remove(peek().Range);
  take();
}

void Parser::expect(StringRef Spelling, const Sentence &Missing, bool CanGoOn) {
  bool IsWord = llvm::isAlpha(Spelling.front());
  if (accept(Spelling) || (IsWord && !CanGoOn && mendKeyword(Spelling) && accept(Spelling)))
    return;
  if (!CanGoOn) {
    expected(Missing);
    return;
  }
  SourceLoc Gap = previous().Range.End;
  mistake(SourceRange::at(Gap), Missing).insert(Gap, (IsWord ? " " : "") + Spelling);
}

const Token &Parser::expectName(NameOf What) {
  if (at(TokenKind::Keyword) && !peek().StartsLine) {
    U.KeywordsAsNames.push_back(peek().Range);
    getLost(peek().Range, messagesFor(What).IsKeyword.with(quote(peek().Text)));
  } else if (!at(TokenKind::Identifier)) {
    expected(messagesFor(What).Expected);
  }
  return take();
}

void Parser::recoverAt(llvm::function_ref<bool(const Token &)> IsStop) {
  if (!Lost || HasGivenUp)
    return;
  for (unsigned Depth = 0; !Tokens[Next].is(TokenKind::End); ++Next) {
    if (Depth == 0 && IsStop(Tokens[Next])) {
      Lost = false;
      LastMistake = Next;
      return;
    }
    if (Tokens[Next].is("{"))
      ++Depth;
    else if (Tokens[Next].is("}") && Depth > 0)
      --Depth;
  }
}

void Parser::recoverAfterStatement(SourceLoc Start, ArrayRef<StringRef> Keywords) {
  if (!Lost)
    return;
  recoverAt([&](const Token &T) {
    bool StartsAnother = T.StartsLine && T.Range.Begin > Start &&
                         (T.isOneOf(Keywords) || previous().is(TokenKind::Invalid));
    return T.is(Rules.Terminator) || (T.is("}") && T.Range.Begin > Start) || StartsAnother;
  });
  accept(Rules.Terminator);
}

void Parser::expectCloser(StringRef Closer, const Token &Opener) {
  if (accept(Closer) || Lost)
    return;
  bool IsSimplyMissing =
      at(TokenKind::End) || at(Rules.Terminator) || peek().StartsLine || atOneOf(Rules.BodyOpeners);
  SourceLoc Gap = previous().Range.End;
  Diagnostic &D = IsSimplyMissing
                      ? mistake(SourceRange::at(Gap), tr("expected {0}", quote(Closer)))
                      : mistake(peek().Range, tr("expected {0}, found {1}", quote(Closer),
                                                 quote(U.Sources.text(peek().Range))));
  D.note(Opener.Range, tr("to match this {0}", quote(Opener.Text)));
  if (IsSimplyMissing)
    D.insert(Gap, (llvm::isAlpha(Closer.front()) ? " " : "") + Closer);
  U.HasGaps = true;
  Lost = Lost || !IsSimplyMissing || at(TokenKind::Invalid);
}

void Parser::parseBracketed(StringRef Closer, llvm::function_ref<void()> Inside) {
  if (Lost)
    return;
  size_t Open = Next;
  take();
  {
    llvm::SaveAndRestore Deeper(OpenBrackets, OpenBrackets + 1);
    Inside();
  }
  if (!Lost && !at(Closer)) {
    // A closer further on shows that the mistake is inside the brackets.
    expectCloser(Closer, Tokens[Open]);
    if (peek().StartsLine && !at(TokenKind::End) && !LinesEndStatements)
      Lost = true;
  } else {
    accept(Closer);
  }
  if (!Lost || HasGivenUp)
    return;
  // Go on after the matching closer, if the statement has one.
  int Depth = 0;
  for (size_t I = Open; !Tokens[I].is(TokenKind::End) && !Tokens[I].is(Rules.Terminator); ++I) {
    Depth += Tokens[I].is(Tokens[Open].Text) - Tokens[I].is(Closer);
    if (Depth == 0 && I >= Next) {
      LastMistake = Next = I + 1;
      Lost = false;
    }
    if (Depth == 0)
      return;
  }
}

SmallVector<Node *> Parser::parseList(StringRef Closer, llvm::function_ref<Node *()> Item) {
  SmallVector<Node *> Items;
  parseBracketed(Closer, [&] {
    while (!at(Closer)) {
      Items.push_back(Item());
      if (at(",") && peek(1).is(Closer))
        rejectToken(tr("stray ',' at the end of a list"));
      if (!accept(","))
        break;
    }
  });
  return Items;
}

SmallVector<Node *> Parser::parseExpressionList(StringRef Closer) {
  return parseList(Closer, [&] { return parseExpression(); });
}

Node *Parser::node(NodeKind Kind, SourceLoc Begin, ArrayRef<Node *> Children) {
  unsigned Height = 0;
  for (Node *Child : Children)
    Height = std::max(Height, Child->Height + 1);
  // Lowering turns these lists into chains.
  if (Kind == NodeKind::Case || Kind == NodeKind::When)
    Height += Children.size();
  if (Height > MaxChain + MaxNesting)
    return giveUp(tr("this chain is too long; the limit is {0} parts", MaxChain));
  SourceRange Range = {Begin, std::max(Begin, previous().Range.End)};
  return new (U.Arena) Node{Kind, Height, Range, Range, "", Range, Children.copy(U.Arena)};
}

Node *Parser::node(NodeKind Kind, SourceLoc Begin, const Token &Text, ArrayRef<Node *> Children) {
  Node *N = node(Kind, Begin, Children);
  N->Text = Text.Text;
  N->TextRange = Text.Range;
  return N;
}

Node *Parser::giveUp(const Sentence &Message) {
  if (!HasGivenUp)
    U.Diags.error(Tokens[Next].Range, Message);
  U.ExceedsLimit = true;
  U.HasGaps = HasGivenUp = Lost = true;
  return node(NodeKind::Error, here());
}

Node *Parser::nested(llvm::function_ref<Node *()> Rule) {
  llvm::SaveAndRestore Deeper(Nesting, Nesting + 1);
  return Nesting > MaxNesting
             ? giveUp(tr("this is nested too deeply; the limit is {0} levels", MaxNesting))
             : Rule();
}

Node *Parser::chained(llvm::function_ref<Node *()> Rule) {
  llvm::SaveAndRestore Longer(Chain, Chain + 1);
  return Chain > MaxChain ? giveUp(tr("this chain is too long; the limit is {0} parts", MaxChain))
                          : Rule();
}

} // namespace setlan::syntax
