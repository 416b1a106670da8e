// The dialect whose statements end with their lines, and its blocks with `end`.
//
// It can be read in two ways. In the first, every `if`, loop and function has its
// `end`. In the second they have none, and each takes one statement.
#include "Sapphire/Parser.h"
#include "Sapphire/Sapphire.h"

namespace setlan::sapphire {

using namespace syntax;

static constexpr StringRef Closers[] = {"end", "else", "when"};

namespace {

enum class Reading : uint8_t { WithEnds, WithoutEnds };

class SapphireParser : CommonParser {
public:
  SapphireParser(Unit &U, std::vector<Token> Tokens, Reading Way)
      : CommonParser(U, std::move(Tokens)), HasEnds(Way == Reading::WithEnds) {
    LinesEndStatements = true;
  }

  /// Whether the lines are indented as this reading nests them.
  bool IndentationAgrees = true;

  // program = statements
  Node *parseProgram() {
    SourceLoc Begin = here();
    SmallVector<Node *> Items;
    for (parseStatementsInto(Items); !at(TokenKind::End); parseStatementsInto(Items)) {
      const Token &Stray = peek();
      getLost(Stray.Range, tr("this {0} belongs to nothing that is open", quote(Stray.Text)));
      recoverAt([&](const Token &T) { return &T != &Stray; });
    }
    return node(NodeKind::Program, Begin, Items);
  }

private:
  bool atStatementEnd() const override {
    return atLineBreak() || at(";") || atOneOf(Closers) || at(TokenKind::End);
  }

  // statements = { statement | ";" | newline }
  void parseStatementsInto(SmallVectorImpl<Node *> &Items) {
    while (!atOneOf(Closers) && !at(TokenKind::End)) {
      if (accept(";"))
        continue;
      SourceLoc Start = here();
      Items.push_back(nested([&] { return parseStatement(); }));
      if (!atStatementEnd() && !previous().is("end"))
        expected(tr("expected the end of the statement"));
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
    expectEnd(Opener);
    Body->Range.End = std::max(Body->Range.Begin + 1, previous().Range.End);
    return Body;
  }

  unsigned indentationOf(const Token &T) const { return indentationAt(U.Sources, T.Range.Begin); }

  void expectEnd(const Token &Opener) {
    // An `end` further in than its opener was meant for something inside.
    if (!HasEnds && at("end") && peek().StartsLine && indentationOf(peek()) > indentationOf(Opener))
      IndentationAgrees = false;
    expectCloser("end", Opener);
  }

  /// The next token that is not a `;`.
  const Token &peekPastSemicolons() const {
    unsigned Ahead = 0;
    while (peek(Ahead).is(";"))
      ++Ahead;
    return peek(Ahead);
  }

  /// In the reading without `end`s: the body of what `Opener` began.
  Node *parseOneStatement(const Token &Opener) {
    unsigned Margin = indentationOf(Opener);
    if (atLineBreak() && indentationOf(peek()) < (at("begin") ? Margin : Margin + 1))
      IndentationAgrees = false;
    SourceLoc Begin = here();
    Node *Body = nested([&] { return parseStatement(); });
    // What follows must not look like more of the body.
    if (const Token &After = peekPastSemicolons();
        !After.is(TokenKind::End) && !After.is("else") && indentationOf(After) > Margin)
      IndentationAgrees = false;
    return Body->is(NodeKind::Block) ? Body : node(NodeKind::Block, Begin, Body);
  }

  /// The `then`, `do` or `as` that ends a heading. After an error in the heading
  /// the body is still parsed, so that its `end` finds its place.
  void finishHeading(StringRef Keyword, const Sentence &Missing) {
    expect(Keyword, Missing);
    if (!isLost())
      return;
    recoverAt([&](const Token &T) { return T.is(Keyword) || T.StartsLine; });
    accept(Keyword);
  }

  Node *conditional(NodeKind Kind, const Token &Keyword, ArrayRef<Node *> Parts) {
    Node *N = node(Kind, Keyword.Range.Begin, Keyword, Parts);
    N->IsNegated = Keyword.isOneOf({"unless", "until"});
    return N;
  }

  Node *parseStatement() {
    if (atOneOf({"if", "unless"}))
      return HasEnds ? parseIf(peek()) : parseIfWithoutEnd();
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
        Keyword.is("for") ? parseLoopHeader() : SmallVector<Node *>{parseExpression()};
    finishHeading("do", tr("expected 'do' before the body of the loop"));
    Parts.push_back(HasEnds ? parseUpToEnd(Keyword) : parseOneStatement(Keyword));
    if (Keyword.is("for"))
      return node(NodeKind::For, Begin, Parts);
    return conditional(NodeKind::While, Keyword, Parts);
  }

  // if = ( "if" | "unless" ) expression "then" statements
  //      ( "end" | "else" if | "else" statements "end" )
  Node *parseIf(const Token &First) {
    const Token &Keyword = take();
    SmallVector<Node *> Parts = {parseExpression()};
    finishHeading("then", tr("expected 'then' after the condition"));
    Parts.push_back(parseStatements());
    if (!accept("else"))
      expectCloser("end", First);
    else if (at("if") && !atLineBreak())
      Parts.push_back(chained([&] { return parseIf(First); }));
    else
      Parts.push_back(parseUpToEnd(First));
    return conditional(NodeKind::If, Keyword, Parts);
  }

  // if = ( "if" | "unless" ) expression "then" statement [ "else" statement ]
  Node *parseIfWithoutEnd() {
    const Token &Keyword = take();
    SmallVector<Node *> Parts = {parseExpression()};
    finishHeading("then", tr("expected 'then' after the condition"));
    Parts.push_back(parseOneStatement(Keyword));
    // An `else` to the left of this line belongs to something further out.
    if (const Token &Else = peekPastSemicolons();
        Else.is("else") && indentationOf(Else) >= indentationOf(Keyword)) {
      while (accept(";"))
        ;
      take();
      Parts.push_back(at("if") && !atLineBreak() ? chained([&] { return parseIfWithoutEnd(); })
                                                 : parseOneStatement(Else));
    }
    return conditional(NodeKind::If, Keyword, Parts);
  }

  // case = "case" expression { "when" patterns "do" statements } [ "else" statements ] "end"
  Node *parseCase() {
    const Token &Keyword = take();
    SmallVector<Node *> Parts = {parseExpression()};
    while (accept(";"))
      ;
    if (!at("when"))
      expected(tr("expected 'when'"));
    recoverAt([](const Token &T) { return T.isOneOf(Closers); });
    for (SourceLoc Begin = here(); accept("when"); Begin = here()) {
      SmallVector<Node *> Arm = parsePatterns();
      finishHeading("do", tr("expected 'do' after the pattern"));
      Arm.push_back(parseStatements());
      Parts.push_back(node(NodeKind::When, Begin, Arm));
    }
    if (accept("else"))
      Parts.push_back(parseStatements());
    expectEnd(Keyword);
    return node(NodeKind::Case, Keyword.Range.Begin, Parts);
  }

  // body = ( "as" | "begin" ) statements "end"
  //      | [ "as" ] statement, in the reading without `end`s
  Node *parseFunctionBody(const Token &Def) override {
    if (!HasEnds) {
      accept("as");
      return parseOneStatement(Def);
    }
    if (!accept("begin"))
      finishHeading("as", tr("expected 'as' before the body of the function"));
    return parseUpToEnd(previous());
  }

  const bool HasEnds;
};

} // namespace

Node *parseSapphire(Unit &U, std::vector<Token> Tokens) {
  // What a reading leaves in the unit besides its tree.
  auto Findings = std::tie(U.Diags, U.SyntaxErrors, U.Gaps, U.ExceedsLimit);
  std::tuple Before(U.Diags, U.SyntaxErrors, U.Gaps, U.ExceedsLimit);
  Node *First = SapphireParser(U, Tokens, Reading::WithEnds).parseProgram();
  if (!U.hasGaps())
    return First;

  std::tuple OfFirst(U.Diags, U.SyntaxErrors, U.Gaps, U.ExceedsLimit);
  size_t GapsOfFirst = U.Gaps.size();
  Findings = Before;
  SapphireParser WithoutEnds(U, std::move(Tokens), Reading::WithoutEnds);
  Node *Second = WithoutEnds.parseProgram();
  if (WithoutEnds.IndentationAgrees && U.Gaps.size() < GapsOfFirst)
    return Second;
  Findings = OfFirst;
  return First;
}

} // namespace setlan::sapphire
