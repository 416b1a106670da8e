// Recursive descent, with a function for each rule of the grammar.
#include "Syntax/Parser.h"
#include "Setlan/Setlan.h"

namespace setlan::stl {

using namespace syntax;

static const Grammar &grammar() {
  static const Grammar Rules = {
      .Levels =
          {
              {Fixity::Left, {"or"}},
              {Fixity::Left, {"and"}},
              {Fixity::Prefix, {"not"}},
              {Fixity::Left, {"==", "/="}},
              {Fixity::NonAssociative, {"<", "<=", ">", ">="}},
              {Fixity::NonAssociative, {"@"}},
              {Fixity::Left, {"+", "-"}},
              {Fixity::Left, {"*", "/", "%"}},
              {Fixity::Left, {"++", "\\"}},
              {Fixity::Left, {"><"}},
              {Fixity::Right, {"<+>", "<->"}},
              {Fixity::Right, {"<*>", "</>", "<%>"}},
              {Fixity::Prefix, {"-", ">?", "<?", "$?"}},
          },
      .Terminator = ";",
      .TrueWords = {"true"},
      .FalseWords = {"false"},
      .Minus = "-",
      .Conjunction = "and",
  };
  return Rules;
}

static constexpr StringRef StatementKeywords[] = {"scan", "print",  "println", "if",
                                                  "for",  "repeat", "while"};
static constexpr StringRef TypeKeywords[] = {"int", "bool", "set"};

namespace {

class SetlanParser : Parser {
public:
  SetlanParser(Unit &U, std::vector<Token> Tokens) : Parser(U, std::move(Tokens), grammar()) {}

  // program = "program" statement
  Node *parseProgram() {
    SourceLoc Begin = here();
    expect("program", tr("a program starts with 'program'"));
    recoverAt([](const Token &T) { return T.is("{"); });
    Node *Body = parseStatement();
    if (at(";") && peek(1).is(TokenKind::End))
      rejectToken(tr("stray ';': it ends statements only inside a block"));
    if (at("}"))
      getLost(peek().Range, tr("this {0} closes nothing", quote("}")));
    else if (!at(TokenKind::End))
      getLost(peek().Range, tr("a program is one statement; put several between '{' and '}'"));
    return node(NodeKind::Program, Begin, Body);
  }

private:
  Node *parseStatement() {
    return nested([&] {
      if (at("{"))
        return parseBlock();
      if (at("scan"))
        return parseScan();
      if (atOneOf({"print", "println"}))
        return parsePrint();
      if (at("if"))
        return parseIf();
      if (at("for"))
        return parseFor();
      if (at("repeat"))
        return parseRepeat();
      if (at("while"))
        return parseWhile();
      if (atOneOf(TypeKeywords) || at("using"))
        return getLost(
            peek().Range,
            tr("variables are declared at the start of a block, between 'using' and 'in'"));
      return at(TokenKind::Identifier) ? parseAssignment() : expected(tr("expected a statement"));
    });
  }

  // assignment = name "=" expression
  Node *parseAssignment() {
    Node *Target = leaf(NodeKind::Name, take());
    expect("=", tr("expected '=' after {0}", quote(Target->Text)));
    Node *Value = parseExpression();
    return node(NodeKind::Assign, Target->loc(), {Target, Value});
  }

  // block = "{" [ declarations ] { statement ";" } "}"
  Node *parseBlock() {
    const Token &Open = take();
    SmallVector<Node *> Items;
    parseDeclarations(Items);
    while (!at("}") && !at(TokenKind::End)) {
      SourceLoc Begin = here();
      if (at(";")) {
        rejectToken(tr("stray ';': there is no statement before it"));
        continue;
      }
      Items.push_back(parseStatement());
      // Where the file ends after a `}`, it is rather this block's `}` that is missing.
      if (!at(TokenKind::End) || !previous().is("}"))
        expect(";", tr("expected ';' after the statement"));
      recoverAfterStatement(Begin, StatementKeywords);
    }
    expectCloser("}", Open);
    return node(NodeKind::Block, Open.Range.Begin, Items);
  }

  // declarations = "using" { declaration ";" }+ "in"
  void parseDeclarations(SmallVectorImpl<Node *> &Items) {
    if (!accept("using"))
      return;
    do {
      Items.push_back(parseDeclaration());
      expect(";", tr("expected ';' after the declaration"));
      if (isLost()) {
        recoverAt([](const Token &T) { return T.isOneOf({";", "in", "}"}); });
        accept(";");
      }
    } while (atDeclaration());
    expect("in", tr("expected 'in' after the declarations"));
    recoverAfterStatement(0, StatementKeywords);
  }

  /// Two names in a row start no statement, so the first is taken for an unknown type.
  bool atDeclaration() const {
    return atOneOf(TypeKeywords) ||
           (at(TokenKind::Identifier) && peek(1).is(TokenKind::Identifier));
  }

  // declaration = ( "int" | "bool" | "set" ) name { "," name }
  Node *parseDeclaration() {
    if (!atOneOf(TypeKeywords))
      return expected(tr("expected a type: 'int', 'bool' or 'set'"));
    SmallVector<Node *> Parts = {leaf(NodeKind::TypeName, take())};
    do
      Parts.push_back(leaf(NodeKind::Variable, expectName(NameOf::Variable)));
    while (accept(","));
    return node(NodeKind::Declaration, Parts.front()->loc(), Parts);
  }

  // scan = "scan" name
  Node *parseScan() {
    SourceLoc Begin = take().Range.Begin;
    Node *Target = leaf(NodeKind::Name, expectName(NameOf::Variable));
    return node(NodeKind::Scan, Begin, Target);
  }

  // print = ( "print" | "println" ) expression { "," expression }
  Node *parsePrint() {
    const Token &Keyword = take();
    SmallVector<Node *> Items;
    do
      Items.push_back(parseExpression());
    while (accept(","));
    return node(NodeKind::Print, Keyword.Range.Begin, Keyword, Items);
  }

  // if = "if" "(" expression ")" statement [ "else" statement ]
  Node *parseIf() {
    const Token &Keyword = take();
    SmallVector<Node *> Parts = {parseParenthesizedCondition(Keyword)};
    Parts.push_back(parseStatement());
    if (accept("else"))
      Parts.push_back(at("if") ? chained([&] { return parseIf(); }) : parseStatement());
    return node(NodeKind::If, Keyword.Range.Begin, Parts);
  }

  Node *parseLoopBody() {
    expect("do", tr("expected 'do' before the body of the loop"));
    return parseStatement();
  }

  // for = "for" name ( "min" | "max" ) expression "do" statement
  Node *parseFor() {
    SourceLoc Begin = take().Range.Begin;
    Node *Variable = leaf(NodeKind::Variable, expectName(NameOf::LoopVariable));
    if (!atOneOf({"min", "max"}))
      return expected(tr("expected 'min' or 'max'"));
    const Token &Direction = take();
    Node *Set = parseExpression();
    Node *Body = parseLoopBody();
    Node *Loop = node(NodeKind::For, Begin, Direction, {Variable, Set, Body});
    Loop->IsDownward = Direction.is("max");
    return Loop;
  }

  // repeat = "repeat" statement "while" "(" expression ")" [ "do" statement ]
  Node *parseRepeat() {
    SourceLoc Begin = take().Range.Begin;
    SmallVector<Node *> Parts = {parseStatement()};
    expect("while", tr("expected 'while' after the body of 'repeat'"));
    Parts.push_back(parseParenthesizedCondition(previous()));
    if (accept("do"))
      Parts.push_back(parseStatement());
    return node(NodeKind::Repeat, Begin, Parts);
  }

  // while = "while" "(" expression ")" "do" statement
  Node *parseWhile() {
    const Token &Keyword = take();
    Node *Condition = parseParenthesizedCondition(Keyword);
    Node *Body = parseLoopBody();
    return node(NodeKind::While, Keyword.Range.Begin, {Condition, Body});
  }

  // operand = atom | "{" [ expression { "," expression } ] "}"
  Node *parseOperand() override {
    if (!at("{"))
      return parseAtom();
    SourceLoc Begin = here();
    SmallVector<Node *> Elements = parseExpressionList("}");
    return node(NodeKind::Set, Begin, Elements);
  }
};

} // namespace

Node *parse(Unit &U, std::vector<Token> Tokens) {
  return SetlanParser(U, std::move(Tokens)).parseProgram();
}

} // namespace setlan::stl
