// Recursive descent, with a function for each rule of the grammar.
#include "Syntax/Parser.h"
#include "SubsetL/SubsetL.h"

namespace setlan::subl {

using namespace syntax;

static const Grammar &grammar() {
  static const Grammar Rules = {
      .Levels =
          {
              {Fixity::Left, {"and", "or"}},
              {Fixity::Left, {"=", "!="}},
              {Fixity::Left, {"elem", "subset", "subsetEq", "in"}},
              {Fixity::Left, {"union", "intersect", "diff", "cartProduct"}},
              {Fixity::Left, {".."}},
              {Fixity::Left, {"<", ">", "<=", ">="}},
              {Fixity::Left, {"+", "-"}},
              {Fixity::Left, {"*", "/", "%"}},
              {Fixity::Prefix, {"~", "first", "second"}},
          },
      .Terminator = ";",
      .TrueWords = {"true"},
      .FalseWords = {"false"},
  };
  return Rules;
}

static constexpr StringRef TypeKeywords[] = {"int", "bool", "set"};

namespace {

class SubsetLParser : Parser {
public:
  SubsetLParser(Unit &U, std::vector<Token> Tokens) : Parser(U, std::move(Tokens), grammar()) {}

  // program = declaration { ";" declaration } [ ";" ]
  Node *parseProgram() {
    SourceLoc Begin = here();
    SmallVector<Node *> Declarations;
    while (!at(TokenKind::End)) {
      SourceLoc Start = here();
      if (at(";")) {
        rejectToken(tr("stray ';': there is no declaration before it"));
        continue;
      }
      Declarations.push_back(parseDeclaration());
      if (!at(TokenKind::End))
        expect(";", tr("expected ';' after the declaration"));
      if (isLost()) {
        recoverAt([&](const Token &T) {
          return T.is(";") || (T.StartsLine && T.Range.Begin > Start && T.isOneOf(TypeKeywords));
        });
        accept(";");
      }
    }
    return node(NodeKind::Program, Begin, Declarations);
  }

private:
  // declaration = type name [ "(" type name ")" ] ":=" expression
  Node *parseDeclaration() {
    Node *Type = parseType();
    const Token &Name = expectName(NameOf::ConstantOrFunction);
    Node *Parameter = nullptr;
    if (at("("))
      parseBracketed(")", [&] { Parameter = parseParameter(); });
    expect(":=", tr("expected ':=' before the value"));
    Node *Value = parseExpression();
    if (Parameter)
      return node(NodeKind::Function, Type->loc(), Name, {Parameter, Value, Type});
    return node(NodeKind::Constant, Type->loc(),
                {Type, node(NodeKind::Variable, Name.Range.Begin, Name, Value)});
  }

  Node *parseParameter() {
    Node *Type = parseType();
    Node *Variable = leaf(NodeKind::Variable, expectName(NameOf::SoleParameter));
    if (at(","))
      return getLost(peek().Range, tr("a function has one parameter; for two, take a pair"));
    return node(NodeKind::Parameters, Type->loc(),
                node(NodeKind::Declaration, Type->loc(), {Type, Variable}));
  }

  // type = "int" | "bool" | "set" "<" type ">" | "[" type "," type "]"
  Node *parseType() {
    Node *Type = nested([&] {
      SourceLoc Begin = here();
      if (atOneOf({"int", "bool"}))
        return leaf(NodeKind::TypeName, take());
      if (at("["))
        return parsePair(NodeKind::PairType, [&] { return parseType(); });
      if (!accept("set"))
        return expected(tr("expected a type"));
      expect("<", tr("expected '<' after 'set', as in 'set <int>'"));
      Node *Element = parseType();
      expect(">", tr("expected '>' after the type of the elements"));
      return node(NodeKind::SetType, Begin, Element);
    });
    if (at("->"))
      return getLost(peek().Range,
                     tr("a function is not a value; declare one as 'int name (int x) := ...'"));
    return Type;
  }

  // pair = "[" part "," part "]"
  Node *parsePair(NodeKind Kind, llvm::function_ref<Node *()> Part) {
    SourceLoc Begin = here();
    SmallVector<Node *> Parts;
    parseBracketed("]", [&] {
      Parts.push_back(Part());
      expect(",", tr("a pair has exactly two parts"));
      Parts.push_back(Part());
      if (at(","))
        getLost(peek().Range, tr("a pair has exactly two parts"));
    });
    return node(Kind, Begin, Parts);
  }

  // operand = atom | call | pair | set | size | quantifier
  Node *parseOperand() override {
    SourceLoc Begin = here();
    if (atOneOf({"forall", "exists"}))
      return parseQuantifier();
    if (at("["))
      return parsePair(NodeKind::Pair, [&] { return parseExpression(); });
    if (at("{"))
      return parseSet();
    if (at("#"))
      return parseSize();
    if (!at(TokenKind::Identifier) || !peek(1).is("("))
      return parseAtom();
    SmallVector<Node *> Parts = {leaf(NodeKind::Name, take())};
    llvm::append_range(Parts, parseExpressionList(")"));
    return node(NodeKind::Call, Begin, Parts);
  }

  /// Whether arithmetic and then `..` come next.
  bool atRange() const {
    int Depth = 0;
    for (unsigned Ahead = 0; Depth >= 0; ++Ahead) {
      const Token &T = peek(Ahead);
      if (T.isOneOf({"(", "[", "{"}))
        ++Depth;
      else if (T.isOneOf({")", "]", "}"}))
        --Depth;
      if (T.is(TokenKind::End) ||
          (Depth == 0 && T.isFixed() &&
           !T.isOneOf({")", "]", "}", "+", "-", "*", "/", "%", "~", "first", "second"})))
        return T.is("..");
    }
    return false;
  }

  // size = "#" ( sum ".." sum | operand )
  Node *parseSize() {
    const Token &Sign = take();
    bool CountsRange = atRange();
    Node *Operand = parseExpression(levelAbove(CountsRange ? "<" : "*"));
    if (CountsRange && at("..")) {
      const Token &Dots = take();
      Node *High = parseExpression(levelAbove("<"));
      Operand = node(NodeKind::Binary, Operand->Outer.Begin, Dots, {Operand, High});
    }
    return node(NodeKind::Unary, Sign.Range.Begin, Sign, Operand);
  }

  // iterators = name "in" expression { "," name "in" expression }
  Node *parseIterators(SmallVectorImpl<Node *> &Parts) {
    const Token &Name = expectName(NameOf::Iterator);
    expect("in", tr("expected 'in' after the iterator's name"));
    Node *Set = parseExpression();
    Parts.push_back(node(NodeKind::Iterator, Name.Range.Begin, Name, Set));
    // Each is a loop inside the last.
    return accept(",") ? nested([&] { return parseIterators(Parts); }) : Parts.back();
  }

  // quantifier = ( "forall" | "exists" ) iterators ":" expression
  Node *parseQuantifier() {
    const Token &Keyword = take();
    SmallVector<Node *> Parts;
    parseIterators(Parts);
    expect(":", tr("expected ':' before the condition"));
    Parts.push_back(parseExpression());
    return node(NodeKind::Quantifier, Keyword.Range.Begin, Keyword, Parts);
  }

  // set = "{" [ expression { "," expression } ] "}"
  //     | "{" iterators "|" [ expression "|" ] expression "}"
  Node *parseSet() {
    SourceLoc Begin = here();
    if (!peek(1).is(TokenKind::Identifier) || !peek(2).is("in")) {
      SmallVector<Node *> Elements = parseExpressionList("}");
      return node(NodeKind::Set, Begin, Elements);
    }
    SmallVector<Node *> Parts;
    parseBracketed("}", [&] {
      parseIterators(Parts);
      expect("|", tr("expected '|' after the iterators"));
      Parts.push_back(parseExpression());
      if (accept("|"))
        Parts.push_back(parseExpression());
    });
    return node(NodeKind::Comprehension, Begin, Parts);
  }
};

} // namespace

Node *parse(Unit &U, std::vector<Token> Tokens) {
  return SubsetLParser(U, std::move(Tokens)).parseProgram();
}

} // namespace setlan::subl
