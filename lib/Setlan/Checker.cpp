#include "Syntax/Checker.h"
#include "Setlan/Setlan.h"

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
      return inScope(
          [&] { llvm::for_each(N->Children, [&](Node *Item) { checkStatement(Item); }); });
    case NodeKind::Declaration:
      for (Node *Variable : N->Children.drop_front())
        declare(SymbolKind::Variable, Variable, typeNamed(N->child(0)->Text));
      return;
    case NodeKind::Assign: {
      const Type *Wanted = checkTarget(N->child(0));
      return checkAs(N->child(1), Wanted, "a value assigned to " + quote(N->child(0)->Text));
    }
    case NodeKind::Scan:
      if (checkTarget(N->child(0)) == Set)
        reject(N->child(0)->Range, "'scan' reads an 'int' or a 'bool', not a 'set'");
      return;
    case NodeKind::Print:
      for (Node *Item : N->Children)
        if (!Item->is(NodeKind::String))
          check(Item);
        else if (Item->isParenthesized())
          U.Diags.error(Item->Outer, "a string stands without parentheses")
              .replace(Item->Outer, " " + U.Sources.text(Item->Range));
      return;
    case NodeKind::For:
      checkAs(N->child(1), Set, "what a 'for' goes through");
      return inScope([&] {
        declare(SymbolKind::LoopVariable, N->child(0), Int);
        checkStatement(N->child(2));
      });
    default: // If, While and Repeat: statements and one condition.
      for (auto [Index, Part] : llvm::enumerate(N->Children)) {
        if (Index == N->is(NodeKind::Repeat))
          checkAs(Part, Bool, "a condition");
        else
          checkStatement(Part);
      }
    }
  }

private:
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
    U.Diags.error(N->Range, quote(N->Text) + " is the variable of a 'for', and is read-only")
        .note(Sym->Declaration->TextRange, "it is declared here");
    return nullptr;
  }

  const Type *typeOf(Node *N, const Type *) override {
    switch (N->Kind) {
    case NodeKind::Integer:
      return checkInteger(N, Int, INT32_MAX);
    case NodeKind::Bool:
      return Bool;
    case NodeKind::String:
      return reject(
          N->Range,
          "a string can only be an item of 'print' or 'println'; separate the items with commas");
    case NodeKind::Name:
      return resolve(N, {"true", "false"}) ? N->Sym->Ty : nullptr;
    case NodeKind::Set:
      for (Node *Element : N->Children)
        checkAs(Element, Int, "an element of a set");
      return Set;
    case NodeKind::Unary:
      if (isNegativeLiteral(N))
        return checkInteger(N->child(0), Int, INT32_MAX, N);
      return resolveOperator(N, Operators, check(N->child(0)), nullptr);
    default:
      return checkBinary(N);
    }
  }

  const Type *checkBinary(Node *N) {
    const Type *Left = check(N->child(0));
    const Type *Right = check(N->child(1));
    if (N->Text == "+" && Left == Set && Right == Set) {
      U.Diags.warning(N->TextRange, "'+' on sets is taken as union; write '++'")
          .replace(N->TextRange, "++");
      N->Meaning = Op::Union;
      return Set;
    }
    if (Left == Set && Right == Int && explainSetThenInt(N))
      return nullptr;
    if (Left && Right && Left != Right && (N->Text == "==" || N->Text == "/="))
      return rejectOperands(N, "two values of one type");
    return resolveOperator(N, Operators, Left, Right);
  }

  /// The two usual slips with a set on the left and an int on the right.
  bool explainSetThenInt(const Node *N) {
    StringRef SetText = U.Sources.text(N->child(0)->Outer);
    StringRef IntText = U.Sources.text(N->child(1)->Outer);
    if (N->Text.size() == 3 || N->Text == "@") {
      Diagnostic &D = U.Diags.error(
          N->Range, quote(N->Text) + " takes the 'int' on its left and the 'set' on its right");
      // Swapping the operands of the others would change what they compute.
      if (N->Text == "<+>" || N->Text == "<*>" || N->Text == "@")
        D.replace(N->Range, IntText + " " + N->Text + " " + SetText);
      return true;
    }
    if (!llvm::is_contained<StringRef>({"+", "++", "-", "\\"}, N->Text))
      return false;
    std::string Meant = ((N->Text.starts_with("+") ? "++ {" : "\\ {") + IntText + "}").str();
    U.Diags
        .error(N->Range, quote(N->Text) +
                             " cannot join a 'set' and an 'int'; for one element, write " +
                             quote(Meant))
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

void check(Unit &U) { SetlanChecker(U).checkStatement(U.Root->child(0)); }

} // namespace setlan::stl
