// Name resolution and type checking, in one walk of the tree, with lexical scopes.
#include "Sema/Checker.h"
#include "Setlan/Setlan.h"

#include "llvm/Support/SaveAndRestore.h"

namespace setlan::stl {

using namespace syntax;
using core::Op;

namespace {

class SetlanChecker : Checker {
public:
  explicit SetlanChecker(Unit &U) : Checker(U) {}

  void checkStatement(Node *N) {
    switch (N->Kind) {
    case NodeKind::Block:
      return checkBlock(N);
    case NodeKind::Declaration:
      return checkDeclaration(N);
    case NodeKind::Assign:
      return checkAssignment(N);
    case NodeKind::Scan:
      return checkScan(N);
    case NodeKind::Print:
      return checkPrint(N);
    case NodeKind::If:
      return checkIf(N);
    case NodeKind::For:
      return checkFor(N);
    case NodeKind::While:
      return checkWhile(N);
    case NodeKind::Repeat:
      return checkRepeat(N);
    default: // An `Error`.
      return;
    }
  }

private:
  void checkBlock(Node *Block) {
    inScope(Block, [&] {
      for (Node *Item : Block->Children)
        checkStatement(Item);
    });
  }

  void checkDeclaration(Declaration Declared) {
    for (Node *Variable : Declared.variables())
      declare(SymbolKind::Variable, Variable, typeNamed(Declared.type()->Text));
  }

  void checkAssignment(AssignStmt Assign) {
    const Type *Wanted = checkTarget(Assign.place());
    expectType(Assign.value(), Wanted,
               tr("a value assigned to {0} must be {1}, not {2}", quote(Assign.place()->Text)));
  }

  void checkScan(ScanStmt Scan) {
    if (checkTarget(Scan.place()) == Set)
      reject(Scan.place()->Range, tr("'scan' reads an 'int' or a 'bool', not a 'set'"));
  }

  void checkPrint(Node *Print) {
    for (Node *Item : Print->Children) {
      if (!Item->is(NodeKind::String))
        check(Item);
      else if (Item->isParenthesized())
        U.Diags.error(Item->Outer, tr("a string stands without parentheses"))
            .replace(Item->Outer, " " + U.Sources.text(Item->Range))
            .From = Stage::Parse;
    }
  }

  void checkIf(IfStmt If) {
    expectCondition(If.condition());
    checkStatement(If.thenPart());
    if (If.elsePart())
      checkStatement(If.elsePart());
  }

  void checkFor(ForLoop Loop) {
    expectType(Loop.collection(), Set, tr("what a 'for' goes through must be {0}, not {1}"));
    inScope(Loop.node(), [&] {
      declare(SymbolKind::LoopVariable, Loop.variable(), Int);
      checkStatement(Loop.body());
    });
  }

  void checkWhile(WhileLoop Loop) {
    expectCondition(Loop.condition());
    checkStatement(Loop.body());
  }

  void checkRepeat(RepeatLoop Loop) {
    checkStatement(Loop.beforeTest());
    expectCondition(Loop.condition());
    if (Loop.afterTest())
      checkStatement(Loop.afterTest());
  }

  const Type *typeNamed(StringRef Keyword) const {
    if (Keyword == "set")
      return Set;
    return Keyword == "int" ? Int : Bool;
  }

  const Type *checkTarget(Node *N) {
    Symbol *Sym = resolve(N);
    if (!Sym)
      return nullptr;
    if (Sym->Kind != SymbolKind::LoopVariable)
      return N->Ty = Sym->Ty;
    U.Diags.error(N->Range, tr("{0} is the variable of a 'for', and is read-only", quote(N->Text)))
        .note(Sym->Declaration->TextRange, tr("it is declared here"));
    return nullptr;
  }

  /// The grammar has no string as an operand. The parser lets it through, to be explained here.
  const Type *rejectString(Node *N) {
    llvm::SaveAndRestore Reporter(U.Diags.CurrentStage, Stage::Parse);
    return reject(N->Range, tr("a string can only be an item of 'print' or 'println'; separate "
                               "the items with commas"));
  }

  const Type *typeOf(Node *N, const Type *) override {
    switch (N->Kind) {
    case NodeKind::Integer:
      return checkInteger(N, Int, INT32_MAX);
    case NodeKind::Bool:
      return Bool;
    case NodeKind::String:
      return rejectString(N);
    case NodeKind::Name:
      return resolve(N, {"true", "false"}) ? N->Sym->Ty : nullptr;
    case NodeKind::Set:
      for (Node *Element : N->Children)
        expectType(Element, Int, tr("an element of a set must be {0}, not {1}"));
      return Set;
    case NodeKind::Unary:
      if (N->IsNegativeLiteral)
        return checkInteger(N, Int, INT32_MAX);
      return resolveOperator(N, Operators, check(UnaryExpr(N).operand()), nullptr);
    default:
      return checkBinary(N);
    }
  }

  const Type *checkBinary(BinaryExpr N) {
    const Type *Left = check(N.left());
    const Type *Right = check(N.right());
    if (N->Text == "+" && Left == Set && Right == Set) {
      U.Diags
          .warning(Warning::SetPlus, N->TextRange, tr("'+' on sets is taken as union; write '++'"))
          .replace(N->TextRange, "++");
      N->Meaning = Op::Union;
      return Set;
    }
    if (Left == Set && Right == Int && explainSetThenInt(N))
      return nullptr;
    if (Left && Right && Left != Right && (N->Text == "==" || N->Text == "/="))
      return rejectUnlikeOperands(N.node());
    return resolveOperator(N.node(), Operators, Left, Right);
  }

  /// The two usual slips with a set on the left and an int on the right.
  bool explainSetThenInt(BinaryExpr N) {
    StringRef SetText = U.Sources.text(N.left()->Outer);
    StringRef IntText = U.Sources.text(N.right()->Outer);
    if (llvm::is_contained<StringRef>({"<+>", "<->", "<*>", "</>", "<%>", "@"}, N->Text)) {
      Diagnostic &D =
          U.Diags.error(N->Range, tr("{0} takes the 'int' on its left and the 'set' on its right",
                                     quote(N->Text)));
      // Swapping the operands of the others would change what they compute.
      if (N->Text == "<+>" || N->Text == "<*>" || N->Text == "@")
        D.replace(N->Range, IntText + " " + N->Text + " " + SetText);
      return true;
    }
    if (!llvm::is_contained<StringRef>({"+", "++", "-", "\\"}, N->Text))
      return false;
    std::string Meant =
        (((N->Text == "+" || N->Text == "++") ? "++ {" : "\\ {") + IntText + "}").str();
    U.Diags
        .error(N->Range, tr("{0} cannot join a 'set' and an 'int'; for one element, write {1}",
                            quote(N->Text), quote(Meant)))
        .replace({N->TextRange.Begin, N->Range.End}, Meant);
    return true;
  }

  const Type *const Int = Types.Int32;
  const Type *const Bool = Types.Bool;
  const Type *const Set = Types.IntSet;

  // clang-format off
  const std::vector<Overload> Operators = {
      {"or",  Bool, Bool,    Bool, Op::Or},
      {"and", Bool, Bool,    Bool, Op::And},
      {"not", Bool, nullptr, Bool, Op::Not},
      {"==",  Int,  Int,     Bool, Op::Equal},
      {"==",  Bool, Bool,    Bool, Op::Equal},
      {"==",  Set,  Set,     Bool, Op::Equal},
      {"/=",  Int,  Int,     Bool, Op::NotEqual},
      {"/=",  Bool, Bool,    Bool, Op::NotEqual},
      {"/=",  Set,  Set,     Bool, Op::NotEqual},
      {"<",   Int,  Int,     Bool, Op::Less},
      {"<=",  Int,  Int,     Bool, Op::LessEqual},
      {">",   Int,  Int,     Bool, Op::Greater},
      {">=",  Int,  Int,     Bool, Op::GreaterEqual},
      {"@",   Int,  Set,     Bool, Op::Contains},
      {"+",   Int,  Int,     Int,  Op::Add},
      {"-",   Int,  Int,     Int,  Op::Sub},
      {"*",   Int,  Int,     Int,  Op::Mul},
      {"/",   Int,  Int,     Int,  Op::FloorDiv},
      {"%",   Int,  Int,     Int,  Op::FloorMod},
      {"++",  Set,  Set,     Set,  Op::Union},
      {"\\",  Set,  Set,     Set,  Op::Difference},
      {"><",  Set,  Set,     Set,  Op::Intersection},
      {"<+>", Int,  Set,     Set,  Op::Add},
      {"<->", Int,  Set,     Set,  Op::Sub},
      {"<*>", Int,  Set,     Set,  Op::Mul},
      {"</>", Int,  Set,     Set,  Op::FloorDiv},
      {"<%>", Int,  Set,     Set,  Op::FloorMod},
      {"-",   Int,  nullptr, Int,  Op::Negate},
      {">?",  Set,  nullptr, Int,  Op::Max},
      {"<?",  Set,  nullptr, Int,  Op::Min},
      {"$?",  Set,  nullptr, Int,  Op::Size},
  };
  // clang-format on
};

} // namespace

void check(Unit &U) {
  for (Node *Body : U.Root->Children)
    SetlanChecker(U).checkStatement(Body);
}

} // namespace setlan::stl
