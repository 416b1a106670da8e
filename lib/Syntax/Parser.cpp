#include "Syntax/Parser.h"

#include "Basic/Limits.h"

#include "llvm/Support/SaveAndRestore.h"

namespace setlan::syntax {

Parser::Parser(ParsedUnit &U, std::vector<Token> Tokens, const Grammar &Rules)
    : U(U), Tokens(std::move(Tokens)), Rules(Rules) {}

const Token &Parser::peek(unsigned Ahead) const {
  return Lost ? Tokens.back() : Tokens[std::min(Next + Ahead, Tokens.size() - 1)];
}

const Token &Parser::take() {
  if (at(TokenKind::End))
    return Tokens.back();
  return Tokens[Next++];
}

bool Parser::accept(StringRef Spelling) {
  if (!at(Spelling))
    return false;
  take();
  return true;
}

Diagnostic &Parser::report(SourceRange Range, const Sentence &Message, SyntaxError Facts) {
  bool FollowsAnother = Lost || LastMistake == Next || at(TokenKind::Invalid);
  LastMistake = Next;
  if (U.Diags.isFull()) {
    panic();
    HasGivenUp = true;
  }
  if (FollowsAnother)
    return Unreported;
  Facts.Number = U.Diags.asReported().size();
  Facts.Found = Tokens[Next];
  U.SyntaxErrors.push_back(std::move(Facts));
  return U.Diags.error(Range, Message);
}

/// Everything from here on counts as skipped, until `skipTo` says where the gap ends.
void Parser::panic() {
  if (!std::exchange(Lost, true))
    U.Gaps.push_back({here(), Tokens.back().Range.End});
}

void Parser::skipTo(size_t Stop) {
  U.Gaps.back().End = Stop == Next ? here() : Tokens[Stop - 1].Range.End;
  LastMistake = Next = Stop;
  Lost = false;
}

Diagnostic &Parser::mistake(SourceRange Range, const Sentence &Message) {
  return report(Range, Message, {});
}

Node *Parser::getLost(SourceRange Range, const Sentence &Message) {
  mistake(Range, Message);
  panic();
  return node(NodeKind::Error, here());
}

Diagnostic &Parser::reportMissing(const Sentence &Missing, StringRef Wanted) {
  SyntaxError Facts = {.Wanted = Wanted, .Missing = Missing.str()};
  if (at(TokenKind::End))
    return report(peek().Range, tr("{0}, found the end of the file", Missing), Facts);
  std::string Found = quote(U.Sources.text(peek().Range));
  bool BelongsOnLineBefore = atLineBreak() || (peek().StartsLine && Wanted == Rules.Terminator);
  if (BelongsOnLineBefore && Next > 0)
    return report(SourceRange::at(previous().Range.End), tr("{0} before {1}", Missing, Found),
                  Facts);
  return report(peek().Range, tr("{0}, found {1}", Missing, Found), Facts);
}

Node *Parser::expected(const Sentence &Missing) {
  reportMissing(Missing, "");
  panic();
  return node(NodeKind::Error, here());
}

void Parser::rejectToken(const Sentence &Message) {
  mistake(peek().Range, Message).remove(peek().Range);
  take();
}

void Parser::expect(StringRef Spelling, const Sentence &Missing) {
  if (accept(Spelling))
    return;
  reportMissing(Missing, Spelling);
  panic();
}

void Parser::expectCloser(StringRef Closer, const Token &Opener) {
  if (accept(Closer))
    return;
  reportMissing(tr("expected {0}", quote(Closer)), Closer)
      .note(Opener.Range, tr("to match this {0}", quote(Opener.Text)));
  panic();
}

const Token &Parser::expectName(NameOf What) {
  if (at(TokenKind::Keyword) && !peek().StartsLine) {
    report(peek().Range, messagesFor(What).IsKeyword.with(quote(peek().Text)), {.WantsName = true});
    panic();
  } else if (!at(TokenKind::Identifier)) {
    expected(messagesFor(What).Expected);
  }
  return take();
}

void Parser::recoverAt(llvm::function_ref<bool(const Token &)> IsStop) {
  if (!Lost || HasGivenUp)
    return;
  unsigned OpenBraces = 0;
  for (size_t I = Next; !Tokens[I].is(TokenKind::End); ++I) {
    if (OpenBraces == 0 && IsStop(Tokens[I]))
      return skipTo(I);
    if (Tokens[I].is("{"))
      ++OpenBraces;
    else if (Tokens[I].is("}") && OpenBraces > 0)
      --OpenBraces;
  }
  Next = Tokens.size() - 1;
}

void Parser::recoverAfterStatement(SourceLoc Start, ArrayRef<StringRef> Keywords) {
  if (!Lost)
    return;
  recoverAt([&](const Token &T) {
    if (T.is(Rules.Terminator))
      return true;
    if (T.Range.Begin <= Start)
      return false;
    // A quote that is not closed takes the terminator with it.
    bool FollowsInvalid = &T != Tokens.data() && std::prev(&T)->is(TokenKind::Invalid);
    bool MayStartStatement = T.Range.Begin == here() || T.isOneOf(Keywords) || FollowsInvalid;
    return T.is("}") || (T.StartsLine && MayStartStatement);
  });
  accept(Rules.Terminator);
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
  expectCloser(Closer, Tokens[Open]);
  if (!Lost || HasGivenUp)
    return;
  // Go on after the matching closer, if the statement has one.
  int Depth = 0;
  for (size_t I = Open; !Tokens[I].is(TokenKind::End) && !Tokens[I].is(Rules.Terminator); ++I) {
    if (Tokens[I].is(Tokens[Open].Text))
      ++Depth;
    else if (Tokens[I].is(Closer))
      --Depth;
    if (Depth == 0 && I >= Next)
      skipTo(I + 1);
    if (Depth == 0)
      return;
  }
}

SmallVector<Node *> Parser::parseList(StringRef Closer, llvm::function_ref<Node *()> Item) {
  SmallVector<Node *> Items;
  parseBracketed(Closer, [&] {
    if (at(Closer))
      return;
    do
      Items.push_back(Item());
    while (accept(","));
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
  panic();
  U.ExceedsLimit = HasGivenUp = true;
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
