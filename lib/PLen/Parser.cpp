// Recursive descent, with a function for each rule of the grammar.
#include "Syntax/Parser.h"
#include "PLen/PLen.h"

namespace setlan::plen {

using namespace syntax;

static const Grammar &grammar() {
  static const Grammar Rules = {
      .Levels =
          {
              {Fixity::Left, {"|"}},
              {Fixity::Left, {"&"}},
              {Fixity::Left, {"==", "!="}},
              {Fixity::Left, {"<", "<=", ">", ">="}},
              {Fixity::Left, {"+", "-"}},
              {Fixity::Prefix, {"¬"}},
              {Fixity::Left, {"*", "/", "%"}},
              {Fixity::Prefix, {"-"}},
              {Fixity::Left, {"!"}},
          },
      .Terminator = ".",
      .TrueWords = {"si", "true"},
      .FalseWords = {"no", "false"},
      .Minus = "-",
  };
  return Rules;
}

static constexpr StringRef TypeKeywords[] = {"ent", "bul", "car", "arr"};
static constexpr StringRef TopKeywords[] = {"import", "type", "data", "function", "main",
                                            "const",  "ent",  "bul",  "car",      "arr"};
static constexpr StringRef StatementKeywords[] = {"if",    "while", "for", "return", "kut",
                                                  "const", "ent",   "bul", "car",    "arr"};

namespace {

class PLenParser : Parser {
public:
  PLenParser(Unit &U, std::vector<Token> Tokens) : Parser(U, std::move(Tokens), grammar()) {}

  // file = { import } { alias | record | function | declaration } main
  Node *parseFile() {
    SourceLoc Begin = here();
    SmallVector<Node *> Items;
    while (!at(TokenKind::End)) {
      SourceLoc Start = here();
      if (!Items.empty() && Items.back()->is(NodeKind::Main) && !U.hasGaps())
        mistake(peek().Range, tr("'main' must come last in the file"))
            .note(Items.back()->TextRange, tr("it is here"));
      else if (at("import") && !Items.empty() && !Items.back()->is(NodeKind::Import))
        mistake(peek().Range, tr("imports must come first in the file"));
      Items.push_back(parseTopLevel());
      recoverAt([&](const Token &T) {
        return T.StartsLine && T.Range.Begin > Start && T.isOneOf(TopKeywords);
      });
    }
    return node(NodeKind::Program, Begin, Items);
  }

private:
  bool atDeclaration() const {
    return at("const") || atOneOf(TypeKeywords) ||
           (at(TokenKind::Identifier) && peek(1).is(TokenKind::Identifier));
  }

  Node *parseTopLevel() {
    if (at("import"))
      return parseImport();
    if (at("type"))
      return parseAlias();
    if (at("data"))
      return parseRecord();
    if (at("function"))
      return parseFunction();
    if (at("main")) {
      const Token &Keyword = take();
      Node *Body = parseBlock();
      return node(NodeKind::Main, Keyword.Range.Begin, Keyword, Body);
    }
    if (atDeclaration())
      return parseDeclaration();
    if (at(TokenKind::Identifier) || atOneOf(StatementKeywords))
      return getLost(peek().Range,
                     tr("assignments and other statements belong inside a function or 'main'"));
    return expected(tr("expected a declaration or 'main'"));
  }

  // import = "import" name "from" name "."
  Node *parseImport() {
    SourceLoc Begin = take().Range.Begin;
    const Token &Name = expectName(NameOf::Imported);
    expect("from", tr("expected 'from' before the file's name"));
    Node *File = leaf(NodeKind::Name, expectName(NameOf::File));
    expect(".", tr("expected '.' after the import"));
    return node(NodeKind::Import, Begin, Name, File);
  }

  // alias = "type" name "=" type "."
  Node *parseAlias() {
    SourceLoc Begin = take().Range.Begin;
    const Token &Name = expectName(NameOf::Type);
    expect("=", tr("expected '=' after the type's name"));
    Node *Type = parseType();
    expect(".", tr("expected '.' after the type"));
    return node(NodeKind::TypeAlias, Begin, Name, Type);
  }

  // record = "data" name parameters "=" "{" { declaration } "}" "."
  Node *parseRecord() {
    SourceLoc Begin = take().Range.Begin;
    const Token &Name = expectName(NameOf::Record);
    Node *Parameters = parseParameters();
    expect("=", tr("expected '=' before the fields"));
    Node *Fields = parseBraced(NodeKind::RecordType, [&] {
      return atDeclaration() ? parseDeclaration()
                             : expected(tr("expected the declaration of a field"));
    });
    expect(".", tr("expected '.' after the record"));
    return node(NodeKind::TypeAlias, Begin, Name, {Fields, Parameters});
  }

  // function = "function" name [ "return" type ] parameters block
  Node *parseFunction() {
    SourceLoc Begin = take().Range.Begin;
    const Token &Name = expectName(NameOf::Function);
    Node *Result = accept("return") ? parseType() : nullptr;
    SmallVector<Node *> Parts = {parseParameters(), parseBlock()};
    if (Result)
      Parts.push_back(Result);
    return node(NodeKind::Function, Begin, Name, Parts);
  }

  // parameters = "(" [ parameter { "," parameter } ] ")"
  // parameter = [ "const" ] type name
  Node *parseParameters() {
    if (!at("("))
      return expected(tr("expected '(' and the parameters"));
    SourceLoc Begin = here();
    SmallVector<Node *> Parameters = parseList(")", [&] {
      SourceLoc Start = here();
      NodeKind Kind = accept("const") ? NodeKind::Constant : NodeKind::Declaration;
      return node(Kind, Start,
                  {parseType(), leaf(NodeKind::Variable, expectName(NameOf::Parameter))});
    });
    return node(NodeKind::Parameters, Begin, Parameters);
  }

  // type = "ent" | "bul" | "car" | name | "arr" "\" type
  Node *parseType() {
    SourceLoc Begin = here();
    if (atOneOf({"ent", "bul", "car"}) || at(TokenKind::Identifier))
      return leaf(NodeKind::TypeName, take());
    if (!accept("arr"))
      return expected(tr("expected a type"));
    expect("\\", tr("expected '\\' after 'arr', as in 'arr\\ent'"));
    Node *Element = nested([&] { return parseType(); });
    return node(NodeKind::ArrayType, Begin, Element);
  }

  // declaration = [ "const" ] type name ( "=" expression | "(" arguments ")" ) "."
  Node *parseDeclaration() {
    SourceLoc Begin = here();
    NodeKind Kind = accept("const") ? NodeKind::Constant : NodeKind::Declaration;
    Node *Type = parseType();
    const Token &Name = expectName(NameOf::Variable);
    Node *Value = nullptr;
    if (SourceLoc Open = here(); at("("))
      Value = node(NodeKind::Arguments, Open, parseExpressionList(")"));
    else if (accept("="))
      Value = parseExpression();
    else
      Value = at(".")
                  ? getLost(Name.Range, tr("{0} needs a value: every variable is declared with one",
                                           quote(Name.Text)))
                  : expected(tr("expected '=' and a value"));
    Node *Declaration =
        node(Kind, Begin, {Type, node(NodeKind::Variable, Name.Range.Begin, Name, Value)});
    expect(".", tr("expected '.' after the declaration"));
    return Declaration;
  }

  Node *parseBraced(NodeKind Kind, llvm::function_ref<Node *()> Item) {
    if (!at("{"))
      return expected(tr("expected '{'"));
    const Token &Open = take();
    SmallVector<Node *> Items;
    while (!atOneOf({"}", "function", "main"}) && !at(TokenKind::End)) {
      SourceLoc Start = here();
      if (at(".")) {
        rejectToken(tr("stray '.': there is no statement before it"));
        continue;
      }
      Items.push_back(nested(Item));
      recoverAfterStatement(Start, StatementKeywords);
    }
    expectCloser("}", Open);
    return node(Kind, Open.Range.Begin, Items);
  }

  // block = "{" { statement } "}"
  Node *parseBlock() {
    return parseBraced(NodeKind::Block, [&] { return parseStatement(); });
  }

  Node *parseStatement() {
    if (at("{"))
      return parseBlock();
    if (at("if"))
      return parseIf();
    if (at("while"))
      return parseWhile();
    if (at("for"))
      return parseFor();
    if (atOneOf({"type", "data", "import"}))
      return getLost(peek().Range,
                     tr("{0} belongs outside functions and 'main'", quote(peek().Text)));
    if (atDeclaration())
      return parseDeclaration();
    Node *Statement = parseSimpleStatement();
    expect(".", tr("expected '.' after the statement"));
    return Statement;
  }

  // simple = "return" [ expression ] | place "=" expression | call
  Node *parseSimpleStatement() {
    SourceLoc Begin = here();
    if (accept("return"))
      return atOneOf({".", "}"}) ? node(NodeKind::Return, Begin)
                                 : node(NodeKind::Return, Begin, parseExpression());
    if (!at(TokenKind::Identifier) && !atOneOf({"(", "kut", "kin", "length"}))
      return expected(tr("expected a statement"));
    Node *Target = parseExpression(levelAbove("*"));
    if (Target->is(NodeKind::Call) && !at("="))
      return Target;
    expect("=", tr("expected '=' to assign a value"));
    Node *Value = parseExpression();
    return node(NodeKind::Assign, Begin, {Target, Value});
  }

  // if = "if" "(" expression ")" block [ "else" ( block | if ) ]
  Node *parseIf() {
    const Token &Keyword = take();
    SmallVector<Node *> Parts = {parseParenthesizedCondition(Keyword), parseBlock()};
    if (accept("else"))
      Parts.push_back(at("if") ? chained([&] { return parseIf(); }) : parseBlock());
    return node(NodeKind::If, Keyword.Range.Begin, Parts);
  }

  // while = "while" "(" expression ")" block
  Node *parseWhile() {
    const Token &Keyword = take();
    return node(NodeKind::While, Keyword.Range.Begin,
                {parseParenthesizedCondition(Keyword), parseBlock()});
  }

  // for = "for" "(" name ":" expression ")" block
  Node *parseFor() {
    SourceLoc Begin = take().Range.Begin;
    if (!at("("))
      return expected(tr("expected '(', as in 'for (e : a)'"));
    SmallVector<Node *> Parts;
    parseBracketed(")", [&] {
      Parts.push_back(leaf(NodeKind::Variable, expectName(NameOf::LoopVariable)));
      expect(":", tr("expected ':' before the array"));
      Parts.push_back(parseExpression());
    });
    Parts.push_back(parseBlock());
    return node(NodeKind::For, Begin, Parts);
  }

  NodeKind kindOfInfix(const Token &Operator) const override {
    return Operator.is("!") ? NodeKind::Index : NodeKind::Binary;
  }

  // operand = primary { "->" name }
  Node *parseOperand() override {
    Node *Operand = parsePrimary();
    while (accept("->"))
      Operand = node(NodeKind::Member, Operand->Outer.Begin, expectName(NameOf::Field), Operand);
    return Operand;
  }

  // primary = atom | call | "[" elements "]" | "(" count "," value ")"
  Node *parsePrimary() {
    SourceLoc Begin = here();
    if (at("["))
      return node(NodeKind::Array, Begin, parseExpressionList("]"));
    if (at("(")) {
      SmallVector<Node *> Parts = parseExpressionList(")");
      if (Parts.size() == 1)
        return withParentheses(Parts.front(), Begin);
      return Parts.size() == 2 ? node(NodeKind::Repetition, Begin, Parts)
                               : getLost({Begin, previous().Range.End},
                                         tr("expected '(expression)' or '(count, value)'"));
    }
    if (!atOneOf({"kin", "kut", "length"}) && !(at(TokenKind::Identifier) && peek(1).is("(")))
      return parseAtom();
    SmallVector<Node *> Parts = {leaf(NodeKind::Name, take())};
    if (!at("("))
      return expected(tr("expected '(' after {0}", quote(Parts.front()->Text)));
    llvm::append_range(Parts, parseExpressionList(")"));
    return node(NodeKind::Call, Begin, Parts);
  }
};

} // namespace

Node *parse(Unit &U, std::vector<Token> Tokens) {
  return PLenParser(U, std::move(Tokens)).parseFile();
}

} // namespace setlan::plen
