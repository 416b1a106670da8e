// The dialect whose statements end with their lines, and its blocks with `end`.
#include "Sapphire/Parser.h"
#include "Sapphire/Sapphire.h"

namespace setlan::sapphire {

using namespace syntax;

static constexpr StringRef Closers[] = {"end", "else", "when"};
static constexpr StringRef Keywords[] = {"if",  "unless", "while", "until", "for",    "case",
                                         "def", "write",  "print", "read",  "return", "when"};

namespace {

class SapphireParser : CommonParser {
public:
  SapphireParser(Unit &U, std::vector<Token> Tokens) : CommonParser(U, std::move(Tokens)) {
    LinesEndStatements = true;
  }

  // program = statements
  Node *parseProgram() {
    SourceLoc Begin = here();
    SmallVector<Node *> Items;
    for (parseStatementsInto(Items); !at(TokenKind::End); parseStatementsInto(Items)) {
      rejectToken("this " + quote(peek().Text) + " belongs to nothing that is open");
      U.HasGaps = true;
    }
    return node(NodeKind::Program, Begin, Items);
  }

private:
  bool atStatementEnd() const override {
    return atLineBreak() || at(";") || atOneOf(Closers) || at(TokenKind::End);
  }

  // statements = { statement | ";" | newline }
  void parseStatementsInto(SmallVectorImpl<Node *> &Items) {
    while (mendStatementKeyword(Keywords), !atOneOf(Closers) && !at(TokenKind::End)) {
      if (accept(";"))
        continue;
      SourceLoc Start = here();
      Items.push_back(nested([&] { return parseStatement(); }));
      if (!atStatementEnd() && !previous().is("end"))
        expected("the end of the statement");
      recoverAt([&](const Token &T) {
        return T.Range.Begin > Start && (T.StartsLine || T.is(";") || T.isOneOf(Closers));
      });
    }
  }

  Node *parseStatements() {
    SourceLoc Begin = here();
    SmallVector<Node *> Items;
    parseStatementsInto(Items);
    return node(NodeKind::Block, Begin, Items);
  }

  /// Statements, and the `end` of what `Opener` began.
  Node *parseUpToEnd(const Token &Opener) {
    Node *Body = parseStatements();
    expectCloser("end", Opener);
    Body->Range.End = std::max(Body->Range.Begin + 1, previous().Range.End);
    return Body;
  }

  /// The `then`, `do` or `as` that ends a heading. After an error in the heading
  /// the body is still parsed, so that its `end` finds its place.
  void finishHeading(StringRef Keyword, const Twine &Where) {
    if (atOneOf({"then", "do"}) && !at(Keyword)) {
      mistake(peek().Range, "expected " + quote(Keyword) + ", found " + quote(peek().Text))
          .replace(peek().Range, Keyword);
      take();
      return;
    }
    expect(Keyword, Where, atLineBreak() || atOneOf(Keywords));
    if (!isLost())
      return;
    recoverAt([&](const Token &T) { return T.is(Keyword) || T.StartsLine; });
    accept(Keyword);
  }

  Node *parseStatement() {
    if (atWord("elsif") || atWord("elif"))
      return getLost(peek().Range, "write 'else if' for " + quote(peek().Text));
    if (atOneOf({"if", "unless"}))
      return parseIf(peek());
    if (at("case"))
      return parseCase();
    if (!atOneOf({"begin", "main", "while", "until", "for"}))
      return parseSimpleStatement();
    const Token &Keyword = take();
    SourceLoc Begin = Keyword.Range.Begin;
    // block = "begin" statements "end"
    if (Keyword.is("begin"))
      return parseUpToEnd(Keyword);
    // main = "main" statements "end"
    if (Keyword.is("main"))
      return node(NodeKind::Main, Begin, Keyword, parseUpToEnd(Keyword));
    // loop = ( "while" expression | "until" expression | "for" header ) "do" statements "end"
    SmallVector<Node *> Parts =
        Keyword.is("for") ? parseLoopHeader() : SmallVector<Node *>{parseCondition()};
    finishHeading("do", "before the body of the loop");
    Parts.push_back(parseUpToEnd(Keyword));
    if (Keyword.is("for"))
      return node(NodeKind::For, Begin, Parts);
    return reversedIf(Keyword.is("until"), node(NodeKind::While, Begin, Keyword, Parts));
  }

  // if = ( "if" | "unless" ) expression "then" statements
  //      ( "end" | "else" if | "else" statements "end" )
  Node *parseIf(const Token &First) {
    const Token &Keyword = take();
    SmallVector<Node *> Parts = {parseCondition()};
    finishHeading("then", "after the condition");
    Parts.push_back(parseStatements());
    if (!accept("else"))
      expectCloser("end", First);
    else if (at("if") && !atLineBreak())
      Parts.push_back(chained([&] { return parseIf(First); }));
    else
      Parts.push_back(parseUpToEnd(First));
    return reversedIf(Keyword.is("unless"),
                      node(NodeKind::If, Keyword.Range.Begin, Keyword, Parts));
  }

  // case = "case" expression { "when" patterns "do" statements } [ "else" statements ] "end"
  Node *parseCase() {
    const Token &Keyword = take();
    SmallVector<Node *> Parts = {parseExpression()};
    while (accept(";"))
      ;
    if (!at("when") && !mendKeyword({"when"}))
      expected("'when'");
    recoverAt([](const Token &T) { return T.isOneOf(Closers); });
    for (SourceLoc Begin = here(); accept("when"); Begin = here()) {
      SmallVector<Node *> Arm = parsePatterns();
      finishHeading("do", "after the pattern");
      Arm.push_back(parseStatements());
      Parts.push_back(node(NodeKind::When, Begin, Arm));
    }
    if (accept("else"))
      Parts.push_back(parseStatements());
    expectCloser("end", Keyword);
    return node(NodeKind::Case, Keyword.Range.Begin, Parts);
  }

  // body = ( "as" | "begin" ) statements "end"
  Node *parseFunctionBody() override {
    if (!accept("begin"))
      finishHeading("as", "before the body of the function");
    return parseUpToEnd(previous());
  }
};

} // namespace

Node *parseSapphire(Unit &U, std::vector<Token> Tokens) {
  return SapphireParser(U, std::move(Tokens)).parseProgram();
}

} // namespace setlan::sapphire
