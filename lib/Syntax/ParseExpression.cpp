// Precedence climbing over a language's table of operators.
#include "Syntax/Parser.h"

#include "llvm/Support/SaveAndRestore.h"

namespace setlan::syntax {

std::optional<unsigned> Parser::findLevel(const Token &T, bool Prefix) const {
  for (auto [Index, Level] : llvm::enumerate(Levels))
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
  return node(NodeKind::Unary, Operator.Range.Begin, Operator, Operand);
}

// infix = prefix { operator expression }
Node *Parser::parseInfix(Node *Left, unsigned Level) {
  while (!atLineBreak()) {
    if (InCondition && at("=")) {
      mistake(peek().Range, "'=' assigns; to compare, write '=='").replace(peek().Range, "==");
      Tokens[Next].Text = "==";
    }
    std::optional<unsigned> Found = findLevel(peek(), false);
    if (!Found || *Found < Level)
      break;
    const Token &Operator = take();
    Fixity Kind = Levels[*Found].Kind;
    Node *Right = parseExpression(*Found + (Kind != Fixity::Right));
    Left = node(kindOfInfix(Operator), Left->Outer.Begin, Operator, {Left, Right});
    if (Kind == Fixity::NonAssociative && !atLineBreak() && findLevel(peek(), false) == Found)
      return getLost(peek().Range, quote(peek().Text) + " cannot follow " + quote(Operator.Text) +
                                       ": comparisons do not chain; join them with 'and'");
  }
  return Left;
}

Node *Parser::parseCondition() {
  llvm::SaveAndRestore Inside(InCondition, true);
  return parseExpression();
}

Node *Parser::parseParenthesizedCondition(const Token &Keyword) {
  size_t MistakesBefore = LastMistake;
  Node *Condition = parseCondition();
  if (!Condition->isParenthesized() && (LastMistake == MistakesBefore || !U.HasGaps)) {
    SourceRange Range = Condition->Range;
    mistake(Range, "the condition of " + quote(Keyword.Text) + " needs parentheses around it")
        .replace(Range, "(" + U.Sources.text(Range) + ")");
    LastMistake = MistakesBefore;
  }
  return Condition;
}

Node *Parser::withParentheses(Node *Inner, SourceLoc Begin) {
  Inner->Outer = {Begin, std::max(Begin, previous().Range.End)};
  return Inner;
}

Node *Parser::parseBool(bool Value) {
  Node *Literal = leaf(NodeKind::Bool, take());
  Literal->Value = Value;
  return Literal;
}

// atom = literal | name | "(" expression ")"
Node *Parser::parseAtom() {
  if (atOneOf({"true", "false"}))
    return parseBool(at("true"));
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
    return expected("an expression");
  }
}

} // namespace setlan::syntax
