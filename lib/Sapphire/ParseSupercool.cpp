// The dialect with braces and semicolons.
#include "Sapphire/Parser.h"
#include "Sapphire/Sapphire.h"

namespace setlan::sapphire {

using namespace syntax;

static constexpr StringRef Keywords[] = {"if",    "while", "for",  "case",  "def",
                                         "write", "print", "read", "return"};

namespace {

class SupercoolParser : CommonParser {
public:
  SupercoolParser(Unit &U, std::vector<Token> Tokens) : CommonParser(U, std::move(Tokens)) {}

  // program = statements
  Node *parseProgram() {
    SourceLoc Begin = here();
    SmallVector<Node *> Items;
    for (parseStatementsInto(Items); !at(TokenKind::End); parseStatementsInto(Items)) {
      const Token &Stray = peek();
      getLost(Stray.Range, tr("this {0} closes nothing", quote(Stray.Text)));
      recoverAt([&](const Token &T) { return &T != &Stray; });
    }
    return node(NodeKind::Program, Begin, Items);
  }

private:
  bool atStatementEnd() const override {
    return atOneOf({";", "}", "else", "end", "when"}) || at(TokenKind::End);
  }

  // statements = [ statement ] { ";" [ statement ] }, where "}" implies a ";"
  void parseStatementsInto(SmallVectorImpl<Node *> &Items) {
    while (!at("}") && !at(TokenKind::End)) {
      if (accept(";"))
        continue;
      SourceLoc Start = here();
      Items.push_back(parseStatement());
      if (!at("}") && !at(TokenKind::End) && !previous().isOneOf({"}", "end", ";"}))
        expect(";", tr("expected ';' between statements"));
      recoverAfterStatement(Start, Keywords);
    }
  }

  // block = "{" statements "}"
  Node *parseBlock() {
    if (!at("{"))
      return expected(tr("expected '{'"));
    const Token &Open = take();
    SmallVector<Node *> Items;
    parseStatementsInto(Items);
    expectCloser("}", Open);
    return node(NodeKind::Block, Open.Range.Begin, Items);
  }

  Node *parseFunctionBody(const Token &) override { return parseBlock(); }

  /// One statement, or none, as the body of another, in a scope of its own.
  Node *parseBody() {
    SourceLoc Begin = here();
    if (atStatementEnd() && !at(TokenKind::End))
      return node(NodeKind::Block, Begin);
    Node *Body = parseStatement();
    return Body->is(NodeKind::Block) ? Body : node(NodeKind::Block, Begin, Body);
  }

  Node *parseStatement() {
    return nested([&] {
      if (at("{") && !atType())
        return parseBlock();
      if (at("if"))
        return parseIf();
      if (at("case"))
        return parseCase();
      if (!atOneOf({"main", "while", "for"}))
        return parseSimpleStatement();
      const Token &Keyword = take();
      SourceLoc Begin = Keyword.Range.Begin;
      // main = "main" block
      if (Keyword.is("main"))
        return node(NodeKind::Main, Begin, Keyword, parseBlock());
      // loop = ( "while" expression | "for" header ) [ "do" ] statement
      SmallVector<Node *> Parts =
          Keyword.is("for") ? parseLoopHeader() : SmallVector<Node *>{parseExpression()};
      accept("do");
      Parts.push_back(parseBody());
      return node(Keyword.is("for") ? NodeKind::For : NodeKind::While, Begin, Parts);
    });
  }

  // if = "if" expression [ "then" ] statement [ [ ";" ] "else" statement ]
  Node *parseIf() {
    SourceLoc Begin = take().Range.Begin;
    SmallVector<Node *> Parts = {parseExpression()};
    accept("then");
    Parts.push_back(parseBody());
    // `else ->` is the last arm of a `case` around this.
    if (unsigned Skip = at(";") ? 1 : 0; peek(Skip).is("else") && !peek(Skip + 1).is("->")) {
      accept(";");
      take();
      Parts.push_back(at("if") ? chained([&] { return parseIf(); }) : parseBody());
    }
    return node(NodeKind::If, Begin, Parts);
  }

  // case = "case" expression [ "of" ] { arm [ ";" ] } [ "else" [ "->" ] statement [ ";" ] ] "end"
  // arm = patterns "->" statement | "when" patterns [ "do" | "->" ] statement
  Node *parseCase() {
    const Token &Keyword = take();
    SmallVector<Node *> Parts = {parseExpression()};
    if (!at("when"))
      expect("of", tr("expected 'of' after the subject of 'case'"));
    recoverAt([](const Token &T) { return T.StartsLine || T.is("end"); });
    while (!atOneOf({"end", "else", "}"}) && !at(TokenKind::End)) {
      SourceLoc Begin = here();
      if (accept(";"))
        continue;
      bool HasWhen = accept("when");
      SmallVector<Node *> Arm = parsePatterns();
      if (!HasWhen)
        expect("->", tr("expected '->' after the pattern"));
      else if (!accept("do"))
        accept("->");
      Arm.push_back(parseBody());
      Parts.push_back(node(NodeKind::When, Begin, Arm));
      recoverAt([](const Token &T) { return T.isOneOf({";", "end", "}"}); });
    }
    if (accept("else")) {
      accept("->");
      Parts.push_back(parseBody());
      accept(";");
    }
    expectCloser("end", Keyword);
    return node(NodeKind::Case, Keyword.Range.Begin, Parts);
  }
};

} // namespace

Node *parseSupercool(Unit &U, std::vector<Token> Tokens) {
  return SupercoolParser(U, std::move(Tokens)).parseProgram();
}

} // namespace setlan::sapphire
