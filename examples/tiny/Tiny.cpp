// A whole compiler for Tiny, a language that looks like C. It changes no shared code.
// docs/walkthrough.md goes through this file step by step.
#include "Link/Compiler.h"
#include "Sema/Checker.h"
#include "Sema/Lowering.h"
#include "Syntax/Parser.h"

using namespace setlan;
using namespace setlan::syntax;
using core::Op;

// Step 1: the words and signs.

static const LexicalRules &lexicalRules() {
  static const LexicalRules Rules = {
      .Comment = "//",
      .Keywords = {"int", "bool", "true", "false", "if", "else", "while", "print"},
      .Signs = {{";", "SEMICOLON"},
                {"=", "ASSIGN"},
                {"+", "PLUS"},
                {"-", "MINUS"},
                {"*", "TIMES"},
                {"/", "DIVIDE"},
                {"%", "MODULO"},
                {"<", "LESS"},
                {"==", "EQUAL"},
                {"!=", "NOT_EQUAL"},
                {"&&", "AND"},
                {"||", "OR"},
                {"!", "NOT"}},
  };
  return Rules;
}

// Step 2: the grammar.

static const Grammar &grammar() {
  static const Grammar Rules = {
      .Levels = {{Fixity::Left, {"||"}},
                 {Fixity::Left, {"&&"}},
                 {Fixity::NonAssociative, {"==", "!=", "<"}},
                 {Fixity::Left, {"+", "-"}},
                 {Fixity::Left, {"*", "/", "%"}},
                 {Fixity::Prefix, {"-", "!"}}},
      .Terminator = ";",
      .TrueWords = {"true"},
      .FalseWords = {"false"},
  };
  return Rules;
}

namespace {

class TinyParser : Parser {
public:
  TinyParser(Unit &U, std::vector<Token> Tokens) : Parser(U, std::move(Tokens), grammar()) {}

  // program = statements
  Node *parseProgram() {
    Node *Body = parseStatements();
    if (!at(TokenKind::End))
      expected(tr("expected a statement"));
    return node(NodeKind::Program, Body->loc(), Body);
  }

private:
  // statements = { declaration | statement }
  Node *parseStatements() {
    SourceLoc Begin = here();
    SmallVector<Node *> Items;
    while (!at("}") && !at(TokenKind::End)) {
      SourceLoc Start = here();
      Items.push_back(atOneOf({"int", "bool"}) ? parseDeclaration() : parseStatement());
      recoverAfterStatement(Start, {"int", "bool", "if", "while", "print"});
    }
    return node(NodeKind::Block, Begin, Items);
  }

  // declaration = ( "int" | "bool" ) name "=" expression ";"
  Node *parseDeclaration() {
    Node *Type = leaf(NodeKind::TypeName, take());
    const Token &Name = expectName(NameOf::Variable);
    expect("=", tr("expected '=' after {0}", quote(Name.Text)));
    Node *Variable = node(NodeKind::Variable, Name.Range.Begin, Name, parseExpression());
    return ended(node(NodeKind::Declaration, Type->loc(), {Type, Variable}));
  }

  // statement = "{" statements "}" | conditional | "print" expression ";" | name "=" expression ";"
  Node *parseStatement() {
    return nested([&] {
      SourceLoc Begin = here();
      if (at("{")) {
        const Token &Open = take();
        Node *Block = parseStatements();
        expectCloser("}", Open);
        return Block;
      }
      if (atOneOf({"if", "while"}))
        return parseConditional();
      if (accept("print"))
        return ended(node(NodeKind::Print, Begin, parseExpression()));
      if (!at(TokenKind::Identifier))
        return expected(tr("expected a statement"));
      Node *Target = leaf(NodeKind::Name, take());
      expect("=", tr("expected '=' after {0}", quote(Target->Text)));
      return ended(node(NodeKind::Assign, Begin, {Target, parseExpression()}));
    });
  }

  // conditional = "while" "(" expression ")" statement
  //             | "if" "(" expression ")" statement [ "else" statement ]
  Node *parseConditional() {
    const Token &Keyword = take();
    SmallVector<Node *> Parts = {parseParenthesizedCondition(Keyword), parseStatement()};
    if (Keyword.is("if") && accept("else"))
      Parts.push_back(parseStatement());
    return node(Keyword.is("if") ? NodeKind::If : NodeKind::While, Keyword.Range.Begin, Parts);
  }

  Node *ended(Node *Statement) {
    expect(";", tr("expected ';' after the statement"));
    return Statement;
  }

  Node *parseOperand() override { return parseAtom(); }
};

// Step 3: names and types.

class TinyChecker : Checker {
public:
  explicit TinyChecker(Unit &U) : Checker(U) {}

  void checkStatement(Node *N) {
    switch (N->Kind) {
    case NodeKind::Block:
      return inScope(N, [&] {
        for (Node *Item : N->Children)
          checkStatement(Item);
      });
    case NodeKind::Declaration:
      return checkDeclaration(N);
    case NodeKind::Assign:
      return expectType(AssignStmt(N).value(), check(AssignStmt(N).place()),
                        tr("the value must be {0}, not {1}"));
    case NodeKind::If:
      return checkIf(N);
    case NodeKind::While:
      expectCondition(WhileLoop(N).condition());
      return checkStatement(WhileLoop(N).body());
    default: // A `print`, which takes either type.
      check(UnaryExpr(N).operand());
    }
  }

private:
  void checkDeclaration(Declaration Declared) {
    const Type *Ty = Declared.type()->Text == "int" ? Int : Bool;
    expectType(VariableDecl(Declared.variable()).value(), Ty, tr("the value must be {0}, not {1}"));
    declare(SymbolKind::Variable, Declared.variable(), Ty);
  }

  void checkIf(IfStmt If) {
    expectCondition(If.condition());
    checkStatement(If.thenPart());
    if (If.elsePart())
      checkStatement(If.elsePart());
  }

  const Type *typeOf(Node *N, const Type *) override {
    switch (N->Kind) {
    case NodeKind::Integer:
      return checkInteger(N, Int, INT32_MAX);
    case NodeKind::Bool:
      return Bool;
    case NodeKind::Name:
      return resolve(N) ? N->Sym->Ty : nullptr;
    case NodeKind::Unary:
      return resolveOperator(N, Operators, check(UnaryExpr(N).operand()), nullptr);
    default: {
      const Type *Left = check(BinaryExpr(N).left());
      return resolveOperator(N, Operators, Left, check(BinaryExpr(N).right()));
    }
    }
  }

  const Type *const Int = Types.Int32;
  const Type *const Bool = Types.Bool;
  const std::vector<Overload> Operators = {
      {"||", Bool, Bool, Bool, Op::Or},     {"&&", Bool, Bool, Bool, Op::And},
      {"==", Int, Int, Bool, Op::Equal},    {"!=", Int, Int, Bool, Op::NotEqual},
      {"<", Int, Int, Bool, Op::Less},      {"+", Int, Int, Int, Op::Add},
      {"-", Int, Int, Int, Op::Sub},        {"*", Int, Int, Int, Op::Mul},
      {"/", Int, Int, Int, Op::TruncDiv},   {"%", Int, Int, Int, Op::TruncMod},
      {"-", Int, nullptr, Int, Op::Negate}, {"!", Bool, nullptr, Bool, Op::Not},
  };
};

// Step 4: to Core. The base class knows blocks, assignments, branches, loops and operators.

class TinyLowering : Lowering {
public:
  explicit TinyLowering(Unit &U) : Lowering(U) {}

  void lowerProgram() {
    createEntry([&] { Block->add(lowerStatement(MainDecl(U.Root).body())); });
  }

private:
  core::Node *lowerStatement(Node *N) override {
    if (N->is(NodeKind::Declaration)) {
      VariableDecl Variable = Declaration(N).variable();
      core::Node *Value = lowerExpression(Variable.value());
      return B.assign(declare(Variable.node()), Value);
    }
    if (N->is(NodeKind::Print))
      return B.block({B.print(lowerExpression(UnaryExpr(N).operand())), B.print("\n")});
    return Lowering::lowerStatement(N);
  }
};

} // namespace

// Step 5: the command.

static const Language Tiny = {
    .Name = "tiny",
    .Extension = ".tiny",
    .Rules = lexicalRules,
    .Parse =
        [](Unit &U, std::vector<Token> Tokens) {
          return TinyParser(U, std::move(Tokens)).parseProgram();
        },
    .Check = [](Unit &U) { TinyChecker(U).checkStatement(MainDecl(U.Root).body()); },
    .Lower = [](Unit &U) { TinyLowering(U).lowerProgram(); },
    .SpellType = [](const core::Type *Ty) -> std::string {
      return Ty->is(core::TypeKind::Bool) ? "bool" : "int";
    },
};

int main(int Argc, char **Argv) {
  const Language *Known[] = {&Tiny};
  driver::runCompiler("tinyc", Known, Argc, Argv);
}
