// Name resolution and type checking, in one walk. Types are synthesised bottom-up; `{}` is a set
// of the bottom type, `Never`, and `commonType` is the join of two types.
#include "Sema/Checker.h"
#include "SubsetL/SubsetL.h"

#include "llvm/Support/SaveAndRestore.h"

namespace setlan::subl {

using namespace syntax;
using core::Op;
using core::TypeKind;

namespace {

class SubsetLChecker : Checker {
public:
  explicit SubsetLChecker(Unit &U) : Checker(U) {}

  void checkProgram() {
    for (Node *N : U.Root->Children) {
      if (N->is(NodeKind::Function))
        checkFunction(N);
      else
        checkConstant(Declaration(N).variable(), resolveType(Declaration(N).type()));
    }
  }

private:
  void checkConstant(Node *N, const Type *Ty) {
    Declaring = N->Text;
    expectType(VariableDecl(N).value(), Ty,
               tr("the value of {0} must be {1}, not {2}", quote(N->Text)));
    Symbol *Sym = declare(SymbolKind::Constant, N, Ty);
    Sym->IsGlobal = Sym->IsPrinted = true;
  }

  void checkFunction(FunctionDecl N) {
    Declaring = N->Text;
    const Type *Argument = resolveType(N.parameter().type());
    const Type *Result = resolveType(N.writtenType());
    inScope(N.node(), [&] {
      declare(SymbolKind::Parameter, N.parameter().variable(), Argument);
      expectType(N.body(), Result, tr("the result of {0} must be {1}, not {2}", quote(N->Text)));
    });
    declare(SymbolKind::Function, N.node(),
            Argument && Result ? Types.function(Argument, Result) : nullptr);
  }

  const Type *setOf(Node *N, const Type *Element) {
    return Element ? withinLimits(N, Types.setOf(Element)) : nullptr;
  }

  const Type *pairOf(Node *N, const Type *First, const Type *Second) {
    return First && Second ? withinLimits(N, Types.pairOf(First, Second)) : nullptr;
  }

  const Type *resolveType(Node *N) {
    if (N->is(NodeKind::TypeName))
      return N->Text == "int" ? Int : Bool;
    if (N->is(NodeKind::SetType))
      return setOf(N, resolveType(CollectionType(N).element()));
    const Type *First = resolveType(Pair(N).first());
    return pairOf(N, First, resolveType(Pair(N).second()));
  }

  bool fits(const Type *Given, const Type *Wanted) const override {
    return commonType(Types, Given, Wanted) == Wanted;
  }

  Symbol *resolveName(Node *N) {
    if (N->Text == Declaring && !Current->lookUp(N->Text)) {
      reject(N->Range,
             tr("{0} is used in its own definition; there is no recursion", quote(N->Text)));
      predeclare(SymbolKind::Variable, N->Text, nullptr);
    }
    return resolve(N, {"true", "false"});
  }

  const Type *typeOf(Node *N, const Type *) override {
    if (N == AlreadyChecked)
      return N->Ty;
    switch (N->Kind) {
    case NodeKind::Integer:
      if (N->Text.getAsInteger(10, N->IntegerValue) || N->IntegerValue > core::WordSizedBig.High)
        N->Meaning = Op::BigLiteral;
      return Int;
    case NodeKind::Bool:
      return Bool;
    case NodeKind::Name:
      if (resolveName(N) && N->Sym->Kind == SymbolKind::Function)
        return reject(
            N->Range,
            tr("{0} is a function, which is not a value; apply it to an argument", quote(N->Text)));
      return N->Sym ? N->Sym->Ty : nullptr;
    case NodeKind::Call:
      return checkCall(N);
    case NodeKind::Pair: {
      const Type *First = check(Pair(N).first());
      return pairOf(N, First, check(Pair(N).second()));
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

  const Type *checkCall(CallExpr N) {
    Node *Callee = N.callee();
    if (resolveName(Callee) && Callee->Sym->Ty)
      Callee->Ty = Callee->Sym->Kind == SymbolKind::Function
                       ? Callee->Sym->Ty
                       : reject(Callee->Range, tr("{0} is not a function", quote(Callee->Text)));
    bool Matches = Callee->Ty && requireArgumentCount(N, 1);
    for (Node *Argument : N.arguments())
      expectType(Argument, Matches ? Callee->Ty->Fields[0].Ty : nullptr,
                 tr("the argument of {0} must be {1}, not {2}", quote(Callee->Text)));
    return Callee->Ty ? Callee->Ty->Element : nullptr;
  }

  const Type *checkSetLiteral(Node *N) {
    const Type *Common = Types.Never;
    for (Node *Element : N->Children) {
      const Type *Ty = check(Element);
      const Type *Both = Ty && Common ? commonType(Types, Common, Ty) : nullptr;
      if (Ty && Common && !Both)
        reject(Element->Range,
               tr("the elements of a set have one type; this is {0}, and those before it are {1}",
                  spell(Ty), spell(Common)));
      Common = Both;
    }
    return setOf(N, Common);
  }

  /// The type of the elements of `N`, which has been checked and must be a set.
  const Type *elementOf(Node *N, const Sentence &NotASet) {
    if (!N->Ty || N->Ty == Types.Never)
      return N->Ty;
    return N->Ty->is(TypeKind::Set) ? N->Ty->Element : reject(N->Range, NotASet.with(spell(N->Ty)));
  }

  void declareIterator(Node *N) {
    Node *Set = Iterator(N).set();
    check(Set);
    const Type *Element =
        elementOf(Set, tr("what an iterator goes through must be a set, not {0}"));
    if (Symbol *Hidden = Current->lookUp(N->Text);
        Hidden && Hidden->Declaration && !Current->Symbols.count(N->Text))
      reportRedeclaration(
          N, Hidden->Declaration,
          tr("{0} is already declared, and an iterator may not hide it", quote(N->Text)));
    declare(SymbolKind::LoopVariable, N, Element);
  }

  const Type *checkIteration(Iteration N) {
    const Type *Result = Bool;
    inScope(N.node(), [&] {
      for (Node *Each : N.iterators())
        declareIterator(Each);
      if (N.filter())
        expectType(N.filter(), Bool, tr("a filter must be {0}, not {1}"));
      if (N->is(NodeKind::Comprehension))
        Result = setOf(N.node(), check(N.body()));
      else
        expectType(N.body(), Bool, tr("the condition of a quantifier must be {0}, not {1}"));
    });
    return Result;
  }

  /// `#S..9` was parsed as the size of a range. If `S` is a set, it is rather the
  /// range from the size of `S`.
  bool reparseAsRange(Node *Size) {
    Node *Range = UnaryExpr(Size).operand();
    if (!Range->is(NodeKind::Binary, "..") || Range->isParenthesized())
      return false;
    Node *First = BinaryExpr(Range).left();
    while (First->is(NodeKind::Binary) && !First->isParenthesized())
      First = BinaryExpr(First).left();
    const Type *Ty = check(First);
    AlreadyChecked = First;
    if (!Ty || !Ty->is(TypeKind::Set))
      return false;
    // The `#` moves down onto the set, and the `..` up into the place of the `#`.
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
    Node *Operand = UnaryExpr(N).operand();
    if (N->Text == "~") {
      N->Meaning = Op::Negate;
      expectType(Operand, Int, tr("the operand of '~' must be {0}, not {1}"));
      return Int;
    }
    const Type *Ty = check(Operand);
    if (N->Text == "#") {
      elementOf(Operand, tr("the operand of '#' must be a set, not {0}"));
      return Int;
    }
    if (!Ty || Ty == Types.Never)
      return Ty;
    N->FieldIndex = N->Text == "first" ? 0 : 1;
    return Ty->is(TypeKind::Record) ? Ty->Fields[N->FieldIndex].Ty
                                    : rejectOperands(N, tr("{0} needs a pair, not {1}"));
  }

  /// The grammar has no such operator. The parser lets it through, to be explained here.
  const Type *rejectOperator(Node *N) {
    llvm::SaveAndRestore Reporter(U.Diags.CurrentStage, Stage::Parse);
    if (N->Text != "in")
      return reject(N->TextRange, tr("there is no {0}; write {1}", quote(N->Text),
                                     (N->Text == "<=" ? "'a < b + 1'" : "'a + 1 > b'")));
    U.Diags.error(N->TextRange, tr("'in' introduces an iterator; to test membership, write 'elem'"))
        .replace(N->TextRange, "elem");
    return Bool;
  }

  const Type *checkBinary(Node *N) {
    const Type *Left = check(BinaryExpr(N).left());
    const Type *Right = check(BinaryExpr(N).right());
    if (N->Text == "<=" || N->Text == ">=" || N->Text == "in")
      return rejectOperator(N);
    if (Node *First = BinaryExpr(N).left();
        N->Text == "and" && First->is(NodeKind::Binary, "or") && !First->isParenthesized())
      U.Diags
          .warning(Warning::Parentheses, N->TextRange,
                   tr("'and' and 'or' bind equally, so the 'or' is done first; add parentheses"))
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
      return commonType(Types, Left, Right) ? Bool : rejectUnlikeOperands(N);
    }
    const Type *AnySet = Types.setOf(Types.Never);
    if (N->Text == "elem")
      return commonType(Types, Types.setOf(Left), Right)
                 ? Bool
                 : rejectOperands(
                       N, tr("{0} needs a value and a set of such values, not {1} and {2}"));
    Left = commonType(Types, Left, AnySet);
    Right = commonType(Types, Right, AnySet);
    if (N->Text == "cartProduct")
      return Left && Right ? setOf(N, pairOf(N, Left->Element, Right->Element))
                           : rejectOperands(N, tr("{0} needs two sets, not {1} and {2}"));
    const Type *Both = Left && Right ? commonType(Types, Left, Right) : nullptr;
    if (!Both)
      return rejectOperands(N, tr("{0} needs two sets of one type, not {1} and {2}"));
    return N->Text == "subset" || N->Text == "subsetEq" ? Bool : Both;
  }

  const Type *const Int = Types.BigInt;
  const Type *const Bool = Types.Bool;
  /// The name whose definition is being checked.
  StringRef Declaring;
  Node *AlreadyChecked = nullptr;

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
