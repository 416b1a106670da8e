// Precedence climbing over a language's table of operators.
#include "Syntax/Parser.h"

namespace setlan::syntax {

std::optional<unsigned> Parser::findLevel(const Token &T, bool Prefix) const {
  for (auto [Index, Level] : llvm::enumerate(Rules.Levels))
    if ((Level.Kind == Fixity::Prefix) == Prefix && T.isOneOf(Level.Spellings))
      return Index;
  return std::nullopt;
}

unsigned Parser::levelAbove(StringRef Spelling) const {
  return findLevel({TokenKind::Punctuation, false, {}, Spelling}, false).value_or(0) + 1;
}

Node *Parser::parseExpression(unsigned Level) {
  return nested([&] { return parseInfix(parsePrefix(), Level); });
}

// prefix = operator expression | operand
Node *Parser::parsePrefix() {
  std::optional<unsigned> Level = findLevel(peek(), true);
  if (!Level)
    return parseOperand();
  const Token &Operator = take();
  Node *Operand = parseExpression(*Level);
  Node *Unary = node(NodeKind::Unary, Operator.Range.Begin, Operator, Operand);
  Unary->IsNegativeLiteral =
      Operator.is(Rules.Minus) && Operand->is(NodeKind::Integer) && !Operand->isParenthesized();
  return Unary;
}

// infix = prefix { operator expression }
Node *Parser::parseInfix(Node *Left, unsigned Level) {
  while (!atLineBreak()) {
    std::optional<unsigned> Found = findLevel(peek(), false);
    if (!Found || *Found < Level)
      break;
    const Token &Operator = take();
    Fixity Kind = Rules.Levels[*Found].Kind;
    Node *Right = parseExpression(Kind == Fixity::Right ? *Found : *Found + 1);
    Left = node(kindOfInfix(Operator), Left->Outer.Begin, Operator, {Left, Right});
    if (Kind == Fixity::NonAssociative && !atLineBreak() && findLevel(peek(), false) == Found)
      return getLost(peek().Range,
                     tr("{0} cannot follow {1}: comparisons do not chain; join them with {2}",
                        quote(peek().Text), quote(Operator.Text), quote(Rules.Conjunction)));
  }
  return Left;
}

Node *Parser::parseParenthesizedCondition(const Token &Keyword) {
  if (!at("("))
    return expected(tr("the condition of {0} needs parentheses around it", quote(Keyword.Text)));
  return parseAtom();
}

Node *Parser::withParentheses(Node *Inner, SourceLoc Begin) {
  Inner->Outer = {Begin, std::max(Begin, previous().Range.End)};
  return Inner;
}

// atom = literal | name | "(" expression ")"
Node *Parser::parseAtom() {
  if (bool IsTrue = atOneOf(Rules.TrueWords); IsTrue || atOneOf(Rules.FalseWords)) {
    Node *Literal = leaf(NodeKind::Bool, take());
    Literal->IsTrue = IsTrue;
    return Literal;
  }
  if (at("(")) {
    SourceLoc Begin = here();
    Node *Inner = nullptr;
    parseBracketed(")", [&] { Inner = parseExpression(); });
    return withParentheses(Inner, Begin);
  }
  switch (peek().Kind) {
  case TokenKind::Identifier:
    return leaf(NodeKind::Name, take());
  case TokenKind::Integer:
    return leaf(NodeKind::Integer, take());
  case TokenKind::Float:
    return leaf(NodeKind::Float, take());
  case TokenKind::String:
    return leaf(NodeKind::String, take());
  case TokenKind::Character:
    return leaf(NodeKind::Character, take());
  default:
    return expected(tr("expected an expression"));
  }
}

} // namespace setlan::syntax
