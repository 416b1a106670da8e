#include "Syntax/Checker.h"
#include "Abi.h"
#include "SubsetL/SubsetL.h"

namespace setlan::subl {

using namespace syntax;
using core::Op;
using core::TypeKind;

namespace {

class SubsetLChecker : Checker {
public:
  explicit SubsetLChecker(Unit &U) : Checker(U) {}

  void checkProgram() {
    for (Node *Declaration : U.Root->Children) {
      if (Declaration->is(NodeKind::Function))
        checkFunction(Declaration);
      else
        checkConstant(Declaration->child(1), resolveType(Declaration->child(0)));
    }
  }

private:
  void checkConstant(Node *N, const Type *Ty) {
    Declaring = N->Text;
    checkAs(N->child(0), Ty, "the value of " + quote(N->Text));
    declare(SymbolKind::Constant, N, Ty)->IsGlobal = true;
  }

  void checkFunction(Node *N) {
    Declaring = N->Text;
    Node *Parameter = N->child(0)->child(0);
    const Type *Argument = resolveType(Parameter->child(0));
    const Type *Result = resolveType(N->child(2));
    inScope([&] {
      declare(SymbolKind::Parameter, Parameter->child(1), Argument);
      checkAs(N->child(1), Result, "the result of " + quote(N->Text));
    });
    declare(SymbolKind::Function, N,
            Argument && Result ? Types.function(Argument, Result) : nullptr);
  }

  const Type *setOf(const Node *N, const Type *Element) {
    return Element ? withinLimits(N, Types.setOf(Element)) : nullptr;
  }

  const Type *pairOf(const Node *N, const Type *First, const Type *Second) {
    return First && Second ? withinLimits(N, Types.pairOf(First, Second)) : nullptr;
  }

  const Type *resolveType(Node *N) {
    if (N->is(NodeKind::TypeName))
      return N->Text == "int" ? Int : Bool;
    const Type *First = resolveType(N->child(0));
    return N->is(NodeKind::SetType) ? setOf(N, First) : pairOf(N, First, resolveType(N->child(1)));
  }

  bool fits(const Type *Given, const Type *Wanted) const override {
    return commonType(Types, Given, Wanted) == Wanted;
  }

  Symbol *resolveName(Node *N) {
    if (N->Text == Declaring && !Current->lookUp(N->Text)) {
      reject(N->Range, quote(N->Text) + " is used in its own definition; there is no recursion");
      predeclare(SymbolKind::Variable, N->Text, nullptr);
    }
    return resolve(N, {"true", "false"});
  }

  const Type *typeOf(Node *N, const Type *) override {
    if (N == AlreadyChecked)
      return N->Ty;
    switch (N->Kind) {
    case NodeKind::Integer:
      if (N->Text.getAsInteger(10, N->Value) || N->Value > rt::MaxWordInteger)
        N->Meaning = Op::BigLiteral;
      return Int;
    case NodeKind::Bool:
      return Bool;
    case NodeKind::Name:
      if (resolveName(N) && N->Sym->Kind == SymbolKind::Function)
        return reject(N->Range,
                      quote(N->Text) +
                          " is a function, which is not a value; apply it to an argument");
      return N->Sym ? N->Sym->Ty : nullptr;
    case NodeKind::Call:
      return checkCall(N);
    case NodeKind::Pair: {
      const Type *First = check(N->child(0));
      return pairOf(N, First, check(N->child(1)));
    }
    case NodeKind::Set:
      return checkSetLiteral(N);
    case NodeKind::Comprehension:
    case NodeKind::Quantifier:
      return checkIteration(N);
    case NodeKind::Unary:
      return checkUnary(N);
    default:
      return checkBinary(N);
    }
  }

  const Type *checkCall(Node *N) {
    Node *Callee = N->child(0);
    if (resolveName(Callee) && Callee->Sym->Ty)
      Callee->Ty = Callee->Sym->Kind == SymbolKind::Function
                       ? Callee->Sym->Ty
                       : reject(Callee->Range, quote(Callee->Text) + " is not a function");
    bool Matches = Callee->Ty && requireArgumentCount(N, 1);
    for (Node *Argument : N->Children.drop_front())
      checkAs(Argument, Matches ? Callee->Ty->Fields[0].Ty : nullptr,
              "the argument of " + quote(Callee->Text));
    return Callee->Ty ? Callee->Ty->Element : nullptr;
  }

  const Type *checkSetLiteral(Node *N) {
    const Type *Common = Types.Never;
    for (Node *Element : N->Children) {
      const Type *Ty = check(Element);
      const Type *Both = Ty && Common ? commonType(Types, Common, Ty) : nullptr;
      if (Ty && Common && !Both)
        reject(Element->Range, "the elements of a set have one type; this is " + spell(Ty) +
                                   ", and those before it are " + spell(Common));
      Common = Both;
    }
    return setOf(N, Common);
  }

  /// The type of the elements of `N`, which has been checked and must be a set.
  const Type *elementOf(const Node *N, const Twine &What) {
    if (!N->Ty || N->Ty == Types.Never)
      return N->Ty;
    return N->Ty->is(TypeKind::Set)
               ? N->Ty->Element
               : reject(N->Range, What + " must be a set, not " + spell(N->Ty));
  }

  void declareIterator(Node *N) {
    check(N->child(0));
    const Type *Element = elementOf(N->child(0), "what an iterator goes through");
    if (Symbol *Hidden = Current->lookUp(N->Text);
        Hidden && Hidden->Declaration && !Current->Symbols.count(N->Text))
      reportRedeclaration(N, Hidden, "is already declared, and an iterator may not hide it");
    declare(SymbolKind::LoopVariable, N, Element);
  }

  const Type *checkIteration(Node *N) {
    const Type *Result = Bool;
    inScope([&] {
      for (Node *Part : N->Children) {
        if (Part->is(NodeKind::Iterator))
          declareIterator(Part);
        else if (N->is(NodeKind::Comprehension) && Part == N->Children.back())
          Result = setOf(N, check(Part));
        else
          checkAs(Part, Bool,
                  N->is(NodeKind::Quantifier) ? "the condition of a quantifier" : "a filter");
      }
    });
    return Result;
  }

  /// `#S..9` was parsed as the size of a range. If `S` is a set, it is rather the
  /// range from the size of `S`.
  bool reparseAsRange(Node *Size) {
    Node *Range = Size->child(0);
    if (!Range->is(NodeKind::Binary, "..") || Range->isParenthesized())
      return false;
    Node *First = Range->child(0);
    while (First->is(NodeKind::Binary) && !First->isParenthesized())
      First = First->child(0);
    const Type *Ty = check(First);
    AlreadyChecked = First;
    if (!Ty || !Ty->is(TypeKind::Set))
      return false;
    Node *Set = new (U.Arena) Node(*First);
    AlreadyChecked = Set;
    *First = *Size;
    First->Children = ArrayRef(Set).copy(U.Arena);
    Range->Range = Size->Range;
    Range->Outer = Size->Outer;
    *Size = *Range;
    return true;
  }

  const Type *checkUnary(Node *N) {
    if (N->Text == "#" && reparseAsRange(N))
      return checkBinary(N);
    Node *Operand = N->child(0);
    if (N->Text == "~") {
      N->Meaning = Op::Negate;
      checkAs(Operand, Int, "the operand of '~'");
      return Int;
    }
    const Type *Ty = check(Operand);
    if (N->Text == "#") {
      elementOf(Operand, "the operand of '#'");
      return Int;
    }
    if (!Ty || Ty == Types.Never)
      return Ty;
    N->Value = N->Text == "second";
    return Ty->is(TypeKind::Record) ? Ty->Fields[N->Value].Ty : rejectOperands(N, "a pair");
  }

  const Type *checkBinary(Node *N) {
    const Type *Left = check(N->child(0));
    const Type *Right = check(N->child(1));
    if (N->Text == "<=" || N->Text == ">=")
      return reject(N->TextRange, "there is no " + quote(N->Text) + "; write " +
                                      (N->Text == "<=" ? "'a < b + 1'" : "'a + 1 > b'"));
    if (N->Text == "in") {
      U.Diags.error(N->TextRange, "'in' introduces an iterator; to test membership, write 'elem'")
          .replace(N->TextRange, "elem");
      return Bool;
    }
    if (const Node *First = N->child(0);
        N->Text == "and" && First->is(NodeKind::Binary, "or") && !First->isParenthesized())
      U.Diags
          .warning(N->TextRange,
                   "'and' and 'or' bind equally, so the 'or' is done first; add parentheses")
          .replace(First->Range, "(" + U.Sources.text(First->Range) + ")");
    const auto *Scalar =
        llvm::find_if(Operators, [&](const Overload &O) { return O.Spelling == N->Text; });
    if (Scalar == std::end(Operators))
      return Left && Right ? checkGeneric(N, Left, Right) : nullptr;
    auto Known = [&](const Type *Ty) { return Ty == Types.Never ? Scalar->Left : Ty; };
    return resolveOperator(N, Operators, Known(Left), Known(Right));
  }

  /// The operators that take operands of many types.
  const Type *checkGeneric(Node *N, const Type *Left, const Type *Right) {
    if (N->Text == "=" || N->Text == "!=") {
      N->Meaning = N->Text == "=" ? Op::Equal : Op::NotEqual;
      return commonType(Types, Left, Right) ? Bool : rejectOperands(N, "two values of one type");
    }
    const Type *AnySet = Types.setOf(Types.Never);
    if (N->Text == "elem")
      return commonType(Types, Types.setOf(Left), Right)
                 ? Bool
                 : rejectOperands(N, "a value and a set of such values");
    Left = commonType(Types, Left, AnySet);
    Right = commonType(Types, Right, AnySet);
    if (N->Text == "cartProduct")
      return Left && Right ? setOf(N, pairOf(N, Left->Element, Right->Element))
                           : rejectOperands(N, "two sets");
    const Type *Both = Left && Right ? commonType(Types, Left, Right) : nullptr;
    if (!Both)
      return rejectOperands(N, "two sets of one type");
    return N->Text.starts_with("subset") ? Bool : Both;
  }

  const Type *const Int = Types.BigInt;
  const Type *const Bool = Types.Bool;
  /// The name whose definition is being checked.
  StringRef Declaring;
  const Node *AlreadyChecked = nullptr;

  // clang-format off
  const Overload Operators[10] = {
      {"and", Bool, Bool, Bool,             Op::And},
      {"or",  Bool, Bool, Bool,             Op::Or},
      {"..",  Int,  Int,  Types.setOf(Int), Op::Range},
      {"<",   Int,  Int,  Bool,             Op::Less},
      {">",   Int,  Int,  Bool,             Op::Greater},
      {"+",   Int,  Int,  Int,              Op::Add},
      {"-",   Int,  Int,  Int,              Op::Sub},
      {"*",   Int,  Int,  Int,              Op::Mul},
      {"/",   Int,  Int,  Int,              Op::FloorDiv},
      {"%",   Int,  Int,  Int,              Op::FloorMod},
  };
  // clang-format on
};

} // namespace

void check(Unit &U) { SubsetLChecker(U).checkProgram(); }

} // namespace setlan::subl
