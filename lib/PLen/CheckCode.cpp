// Bidirectional type checking of statements and expressions: `[]` and `kin()` take the type that
// their context expects, and everything else gives its own.
#include "PLen/Checker.h"

namespace setlan::plen {

using namespace syntax;
using core::Op;
using core::TypeKind;

static bool isCallOf(Node *N, StringRef Builtin) {
  return N->is(NodeKind::Call) && CallExpr(N).callee()->Text == Builtin;
}

void PLenChecker::checkStatement(Node *N) {
  switch (N->Kind) {
  case NodeKind::Declaration:
  case NodeKind::Constant:
    resolveType(Declaration(N).type());
    return checkDeclaration(N);
  case NodeKind::Assign:
    return checkAssignment(N);
  case NodeKind::Call:
    // On its own, `kin()` skips a character.
    check(N, isCallOf(N, "kin") ? Char : nullptr);
    return;
  case NodeKind::For:
    return checkFor(N);
  default:
    return checkControl(N);
  }
}

void PLenChecker::checkFor(ForLoop Loop) {
  const Type *Array = check(Loop.collection());
  if (Array && !Array->is(TypeKind::Array))
    Array = reject(Loop.collection()->Range,
                   tr("a 'for' goes through an array, not {0}", spell(Array)));
  inScope(Loop.node(), [&] {
    declareName(SymbolKind::Variable, Loop.variable(), Array ? Array->Element : nullptr);
    checkStatement(Loop.body());
  });
}

void PLenChecker::checkInitializer(Node *Variable, const Type *Ty) {
  Node *Value = VariableDecl(Variable).value();
  if (!Value->is(NodeKind::Arguments))
    return expectType(Value, Ty,
                      tr("the value of {0} must be {1}, not {2}", quote(Variable->Text)));
  Value->Sym = Records.lookup(Ty);
  if (Ty && !Value->Sym)
    reject(Value->Range,
           tr("only a record is made from arguments; give {0} a value with '='", spell(Ty)));
  if (Value->Sym && Owner)
    U.Uses[Owner].push_back(Value->Sym);
  if (size_t Wanted = Value->Sym ? TypeDecl(Value->Sym->Declaration).parameters().size() : 0;
      Value->Sym && Wanted != Value->Children.size())
    reportArgumentCount(Value->Range, U.Lang.SpellType(Ty), Wanted, Value->Children.size())
        .note(Value->Sym->Declaration->TextRange, tr("it is declared here"));
  for (Node *Argument : Value->Children) {
    expectType(Argument, Int, tr("an argument of a record must be {0}, not {1}"));
    if (Argument->Ty == Int && !isConstant(Argument))
      reject(Argument->Range, tr("an argument of a record must be constant"));
  }
}

/// The type of `N` has been resolved.
void PLenChecker::checkDeclaration(Declaration N) {
  checkInitializer(N.variable(), N.type()->Ty);
  declareName(N->is(NodeKind::Constant) ? SymbolKind::Constant : SymbolKind::Variable, N.variable(),
              N.type()->Ty);
}

void PLenChecker::checkAssignment(AssignStmt Assign) {
  Node *Target = Assign.place();
  const Type *Ty = check(Target);
  auto RejectConstant = [&](Node *Name, Node *Declaration) {
    U.Diags.error(Target->Range, tr("{0} is a constant, and cannot be assigned", quote(Name->Text)))
        .note(Declaration->TextRange, tr("it is declared here"));
    Ty = nullptr;
  };
  Node *Root = Target->placeRoot();
  if (!Root && Ty)
    Ty = reject(Target->Range, tr("only a variable, an element or a field can be assigned"));
  else if (Root && Root->Sym && Root->Sym->Kind == SymbolKind::Constant)
    RejectConstant(Root, Root->Sym->Declaration);
  else if (Root && Root->Sym)
    Root->Sym->IsAssigned = true;
  for (Node *Part = Target; Ty && Part != Root; Part = PartExpr(Part).whole()) {
    if (!Part->is(NodeKind::Member))
      continue;
    TypeDecl Record = Records.lookup(PartExpr(Part).whole()->Ty)->Declaration;
    if (Declaration Field = Record.fields()[Part->FieldIndex]; Field->is(NodeKind::Constant))
      RejectConstant(Part, Field.variable());
  }
  expectType(
      Assign.value(), Ty,
      tr("a value assigned to {0} must be {1}, not {2}", quote(U.Sources.text(Target->Range))));
}

ContextNeed PLenChecker::contextNeed(Node *N) const {
  if (isCallOf(N, "kin"))
    return ContextNeed::Full;
  return N->is(NodeKind::Repetition) ? contextNeed(RepetitionExpr(N).value())
                                     : ProcedureChecker::contextNeed(N);
}

const core::Type *PLenChecker::typeOf(Node *N, const Type *Expected) {
  switch (N->Kind) {
  case NodeKind::Integer:
    return checkInteger(N, Int, INT32_MAX);
  case NodeKind::Bool:
    return Bool;
  case NodeKind::Character:
    return Char;
  case NodeKind::Name:
    return checkName(N, /*IsCalled=*/false);
  case NodeKind::Call:
    return checkCall(N, Expected);
  case NodeKind::Index:
    return checkIndex(N, Int);
  case NodeKind::Member:
    return resolveMember(N, check(PartExpr(N).whole()));
  case NodeKind::Repetition:
    return checkRepetition(N, Expected);
  case NodeKind::Array: {
    const Type *Ty = checkArrayLiteral(N, Expected);
    checkRows(N);
    return Ty;
  }
  default:
    return checkOperator(N);
  }
}

const core::Type *PLenChecker::checkName(Node *N, bool IsCalled) {
  Symbol *Sym =
      IsCalled ? resolve(N, {"kut", "kin", "length"}) : resolve(N, {"si", "no", "true", "false"});
  if (!Sym)
    return nullptr;
  if (Owner && (Sym->IsGlobal || Sym->Kind == SymbolKind::Function))
    U.Uses[Owner].push_back(Sym);
  if (Sym->Kind == SymbolKind::Function && !IsCalled)
    return reject(N->Range, tr("{0} is a function; call it with '()'", quote(N->Text)));
  return N->Ty = Sym->Ty;
}

const core::Type *PLenChecker::checkCall(CallExpr Call, const Type *Expected) {
  Node *N = Call.node();
  auto IsBasic = [&](const Type *Ty) { return Ty == Int || Ty == Bool || Ty == Char; };
  if (isCallOf(N, "kin")) {
    N->Meaning = Op::ReadInput;
    requireArgumentCount(N, 0);
    return IsBasic(Expected) ? Expected : rejectWithoutContext(N, Expected);
  }
  if (!isCallOf(N, "kut") && !isCallOf(N, "length"))
    return checkArguments(N, checkName(Call.callee(), /*IsCalled=*/true));
  if (!requireArgumentCount(N, 1))
    return nullptr;
  const Type *Ty = check(Call.argument());
  N->Meaning = isCallOf(N, "kut") ? Op::Print : Op::Size;
  if (Ty && N->Meaning == Op::Print && !IsBasic(Ty))
    reject(Call.argument()->Range,
           tr("'kut' prints an 'ent', a 'bul' or a 'car', not {0}", spell(Ty)));
  if (Ty && N->Meaning == Op::Size && !Ty->is(TypeKind::Array))
    reject(Call.argument()->Range, tr("'length' needs an array, not {0}", spell(Ty)));
  return N->Meaning == Op::Print ? Types.Unit : Int;
}

const core::Type *PLenChecker::checkOperator(Node *N) {
  // clang-format off
  const Overload Operators[] = {
      {"|",  Bool, Bool,    Bool, Op::Or},
      {"&",  Bool, Bool,    Bool, Op::And},
      {"¬",  Bool, nullptr, Bool, Op::Not},
      {"<",  Int,  Int,     Bool, Op::Less},
      {"<",  Char, Char,    Bool, Op::Less},
      {"<=", Int,  Int,     Bool, Op::LessEqual},
      {"<=", Char, Char,    Bool, Op::LessEqual},
      {">",  Int,  Int,     Bool, Op::Greater},
      {">",  Char, Char,    Bool, Op::Greater},
      {">=", Int,  Int,     Bool, Op::GreaterEqual},
      {">=", Char, Char,    Bool, Op::GreaterEqual},
      {"+",  Int,  Int,     Int,  Op::Add},
      {"-",  Int,  Int,     Int,  Op::Sub},
      {"*",  Int,  Int,     Int,  Op::Mul},
      {"/",  Int,  Int,     Int,  Op::TruncDiv},
      {"%",  Int,  Int,     Int,  Op::TruncMod},
      {"-",  Int,  nullptr, Int,  Op::Negate},
  };
  // clang-format on
  if (N->IsNegativeLiteral)
    return checkInteger(N, Int, INT32_MAX);
  const Overload *Usual =
      llvm::find_if(Operators, [&](const Overload &O) { return O.Spelling == N->Text; });
  bool IsEquality = Usual == std::end(Operators);
  if (N->is(NodeKind::Unary))
    return resolveOperator(N, Operators, check(UnaryExpr(N).operand(), Usual->Left), nullptr);
  auto [Left, Right] = checkOperands(N, IsEquality ? nullptr : Usual->Left);
  return IsEquality ? checkEquality(N, N->Text == "==" ? Op::Equal : Op::NotEqual, Left, Right)
                    : resolveOperator(N, Operators, Left, Right);
}

const core::Type *PLenChecker::checkRepetition(RepetitionExpr N, const Type *Expected) {
  N->Meaning = Op::Repeat;
  expectType(N.count(), Int, tr("the length of an array must be {0}, not {1}"));
  const Type *Element =
      check(N.value(), Expected && Expected->is(TypeKind::Array) ? Expected->Element : Expected);
  if (Element == Types.Unit)
    return reject(N.value()->Range, tr("the elements of an array must be values"));
  Shape Lengths = shapeOf(N.value());
  bool IsEvident = N.count()->is(NodeKind::Integer);
  // Without a row, there is nothing inside to compare.
  if (!IsEvident || N.count()->IntegerValue == 0)
    Lengths.clear();
  Lengths.insert(Lengths.begin(),
                 IsEvident ? std::optional(N.count()->IntegerValue) : std::nullopt);
  Shapes[N.node()] = Lengths;
  return Element ? withinLimits(N.node(), Types.arrayOf(Element)) : nullptr;
}

bool PLenChecker::isConstant(Node *N) const {
  auto IsConstant = [&](Node *Part) { return isConstant(Part); };
  if (N->is(NodeKind::Name))
    return !N->Sym || N->Sym->Kind == SymbolKind::Constant;
  if (N->is(NodeKind::Call))
    return isCallOf(N, "length") && llvm::all_of(CallExpr(N).arguments(), IsConstant);
  return llvm::all_of(N->Children, IsConstant);
}

Shape PLenChecker::shapeOf(Node *N) const {
  bool NamesConstant = N->is(NodeKind::Name) && N->Sym && N->Sym->Kind == SymbolKind::Constant;
  return Shapes.lookup(NamesConstant ? VariableDecl(N->Sym->Declaration).value() : N);
}

/// Reports rows that are evidently not equally long.
void PLenChecker::checkRows(Node *N) {
  Shape Common;
  for (Node *Row : N->Children) {
    Shape Lengths = shapeOf(Row);
    Common.resize(std::max(Common.size(), Lengths.size()));
    for (auto [Known, Length] : llvm::zip(Common, Lengths)) {
      if (Known && Length && *Known != *Length) {
        reject(Row->Range, tr("the rows of an array must be equally long; this has length {0} "
                              "where an earlier one has {1}",
                              *Length, *Known));
        return;
      }
      Known = Known ? Known : Length;
    }
  }
  Common.insert(Common.begin(), N->Children.size());
  Shapes[N] = Common;
}

} // namespace setlan::plen
