#include "Sapphire/Parser.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::sapphire {

using namespace syntax;

static const Grammar &grammar() {
  static const Grammar Rules = {
      .Levels =
          {
              {Fixity::Left, {"or"}},
              {Fixity::Left, {"and"}},
              {Fixity::Prefix, {"not"}},
              {Fixity::Left, {"==", "/=", "!="}},
              {Fixity::NonAssociative, {"<", "<=", ">", ">="}},
              {Fixity::NonAssociative, {"@", ">>"}},
              {Fixity::Left, {".."}},
              {Fixity::Left, {"+", "-", "++"}},
              {Fixity::Left, {"*", "/", "%"}},
              {Fixity::Prefix, {"-"}},
              {Fixity::Right, {"^"}},
          },
      .Terminator = ";",
      .TrueWords = {"true"},
      .FalseWords = {"false"},
      .Minus = "-",
      .Conjunction = "and",
  };
  return Rules;
}

CommonParser::CommonParser(ParsedUnit &U, std::vector<Token> Tokens)
    : Parser(U, std::move(Tokens), grammar()) {}

Node *CommonParser::parseSimpleStatement() {
  SourceLoc Begin = here();
  if (atOneOf({"Record", "Struct", "Union", "union", "Enum"}) && !peek(1).is("{"))
    return parseTypeDeclaration();
  if (atType())
    return parseDeclaration();
  if (at("def"))
    return parseFunction();
  if (atOneOf({"write", "print"}))
    return parseInputOutput(NodeKind::Print);
  if (at("read") || (atWord("scan") && peek(1).is(TokenKind::Identifier)))
    return parseInputOutput(NodeKind::Scan);
  if (accept("break"))
    return node(NodeKind::Break, Begin);
  if (accept("continue"))
    return node(NodeKind::Continue, Begin);
  if (accept("return"))
    return atStatementEnd() ? node(NodeKind::Return, Begin)
                            : node(NodeKind::Return, Begin, parseExpression());
  if (at(TokenKind::Identifier) || at("("))
    return parseAssignmentOrCall();
  // Here a line break ends nothing, so the error is not on the line before.
  llvm::SaveAndRestore AtStart(LinesEndStatements, false);
  return expected(tr("expected a statement"));
}

// function = "def" name "::" signature
//          | "def" name "(" [ name { "," name } ] ")" [ "::" signature ] body
Node *CommonParser::parseFunction() {
  const Token &Def = take();
  SourceLoc Begin = Def.Range.Begin;
  const Token &Name = expectName(NameOf::Function);
  if (accept("::"))
    return node(NodeKind::Signature, Begin, Name, parseSignature(false));
  if (!at("("))
    return expected(tr("expected '(' or '::' after the function's name"));
  SourceLoc Open = here();
  Node *Parameters =
      node(NodeKind::Parameters, Open,
           parseList(")", [&] { return leaf(NodeKind::Variable, expectName(NameOf::Parameter)); }));
  Node *Signature = accept("::") ? parseSignature(false) : nullptr;
  SmallVector<Node *> Parts = {Parameters, parseFunctionBody(Def)};
  if (Signature)
    Parts.push_back(Signature);
  return node(NodeKind::Function, Begin, Name, Parts);
}

/// `<-` is two tokens, so that `x<-1` compares.
bool CommonParser::atLeftArrow() const {
  return at("<") && peek(1).is("-") && peek().Range.End == peek(1).Range.Begin;
}

// sizes = "<-" "[" expression "]" { "*" "[" expression "]" }
Node *CommonParser::parseSizes() {
  take();
  take();
  SourceLoc Begin = here();
  SmallVector<Node *> Lengths;
  do {
    if (!at("["))
      return expected(tr("expected a length in brackets, as in '[10]*[10]'"));
    parseBracketed("]", [&] { Lengths.push_back(parseExpression()); });
  } while (accept("*"));
  return node(NodeKind::Sizes, Begin, Lengths);
}

// declaration = type variable { "," variable }
// variable = name [ "=" expression | sizes ]
Node *CommonParser::parseDeclaration() {
  SmallVector<Node *> Parts = {parseType()};
  do {
    const Token &Name = expectName(NameOf::Variable);
    SmallVector<Node *, 1> Value;
    if (atLeftArrow())
      Value.push_back(parseSizes());
    else if (accept("="))
      Value.push_back(parseExpression());
    Parts.push_back(node(NodeKind::Variable, Name.Range.Begin, Name, Value));
  } while (accept(","));
  return node(NodeKind::Declaration, Parts.front()->loc(), Parts);
}

static Sentence nothingAfter(const Token &Keyword) {
  if (Keyword.is("write"))
    return tr("expected something to write");
  if (Keyword.is("print"))
    return tr("expected something to print");
  return Keyword.is("read") ? tr("expected something to read") : tr("expected something to scan");
}

// input-output = keyword ( expressions | "(" expressions ")" )
Node *CommonParser::parseInputOutput(NodeKind Kind) {
  const Token &Keyword = take();
  SmallVector<Node *> Items;
  if (SourceLoc Open = here(); at("(") && !atLineBreak()) {
    Items = parseExpressionList(")");
    if (Items.size() != 1)
      return node(Kind, Keyword.Range.Begin, Keyword, Items);
    // The parentheses may be only the start of the first item.
    Items[0] = parseInfix(parseSuffixes(withParentheses(Items[0], Open)), 0);
  } else {
    Items.push_back(atStatementEnd() ? expected(nothingAfter(Keyword)) : parseExpression());
  }
  while (accept(","))
    Items.push_back(parseExpression());
  return node(Kind, Keyword.Range.Begin, Keyword, Items);
}

// assignment = place ( ( "=" | "+=" | ... | "and=" | "or=" ) expression | sizes )
Node *CommonParser::parseAssignmentOrCall() {
  Node *Target = parseOperand();
  if (atLeftArrow())
    return node(NodeKind::Assign, Target->loc(), {Target, parseSizes()});
  bool IsLogical = atOneOf({"and", "or"}) && peek(1).is("=");
  if (atLineBreak() || (!IsLogical && !atOneOf({"=", "+=", "-=", "*=", "/=", "%=", "^=", "++="})))
    return Target->is(NodeKind::Call) ? Target : expected(tr("expected '=' to assign a value"));
  // The node's text is the operator that is applied, if any.
  Token Operator = take();
  if (IsLogical)
    take();
  Operator.Text.consume_back("=");
  Node *Value = parseExpression();
  return node(NodeKind::Assign, Target->loc(), Operator, {Target, Value});
}

SmallVector<Node *> CommonParser::parseLoopHeader() {
  Node *Variable = leaf(NodeKind::Variable, expectName(NameOf::LoopVariable));
  expect("in", tr("expected 'in' after the loop's variable"));
  return {Variable, parseExpression()};
}

// patterns = expression { "," expression }
SmallVector<Node *> CommonParser::parsePatterns() {
  SmallVector<Node *> Patterns;
  do
    Patterns.push_back(parseExpression());
  while (accept(","));
  return Patterns;
}

// operand = ( atom | "(" ")" | "[" expressions "]" ) suffixes
Node *CommonParser::parseOperand() {
  SourceLoc Begin = here();
  if (at("(") && peek(1).is(")")) {
    take();
    take();
    return node(NodeKind::Nothing, Begin);
  }
  return parseSuffixes(at("[") ? node(NodeKind::Array, Begin, parseExpressionList("]"))
                               : parseAtom());
}

// suffixes = { "(" expressions ")" | "[" expression "]" | "." name }
Node *CommonParser::parseSuffixes(Node *Operand) {
  while (!atLineBreak()) {
    SmallVector<Node *> Parts = {Operand};
    SourceLoc Begin = Operand->Outer.Begin;
    if (at("(")) {
      llvm::append_range(Parts, parseExpressionList(")"));
      Operand = node(NodeKind::Call, Begin, Parts);
    } else if (at("[")) {
      parseBracketed("]", [&] { Parts.push_back(parseExpression()); });
      Operand = node(NodeKind::Index, Begin, Parts);
    } else if (accept(".")) {
      Operand = node(NodeKind::Member, Begin, expectName(NameOf::Field), Parts);
    } else {
      break;
    }
  }
  return Operand;
}

} // namespace setlan::sapphire
