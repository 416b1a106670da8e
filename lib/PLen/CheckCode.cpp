#include "PLen/Checker.h"

namespace setlan::plen {

using namespace syntax;
using core::Op;
using core::TypeKind;

static bool isCallOf(const Node *N, StringRef Builtin) {
  return N->is(NodeKind::Call) && N->child(0)->Text == Builtin;
}

void PLenChecker::checkStatement(Node *N) {
  switch (N->Kind) {
  case NodeKind::Declaration:
  case NodeKind::Constant:
    resolveType(N->child(0));
    return checkDeclaration(N);
  case NodeKind::Assign:
    return checkAssignment(N);
  case NodeKind::Call:
    // On its own, `kin()` skips a character.
    check(N, isCallOf(N, "kin") ? Char : nullptr);
    return;
  case NodeKind::For: {
    const Type *Array = check(N->child(1));
    if (Array && !Array->is(TypeKind::Array))
      Array = reject(N->child(1)->Range, "a 'for' goes through an array, not " + spell(Array));
    return inScope([&] {
      declareName(SymbolKind::Variable, N->child(0), Array ? Array->Element : nullptr);
      checkStatement(N->child(2));
    });
  }
  default:
    return checkControl(N);
  }
}

void PLenChecker::checkInitializer(Node *Variable, const Type *Ty) {
  Node *Value = Variable->child(0);
  if (!Value->is(NodeKind::Arguments))
    return checkAs(Value, Ty, "the value of " + quote(Variable->Text));
  Value->Sym = Records.lookup(Ty);
  if (Ty && !Value->Sym)
    reject(Value->Range,
           "only a record is made from arguments; give " + spell(Ty) + " a value with '='");
  if (Value->Sym && Owner)
    U.Uses[Owner].push_back(Value->Sym);
  if (size_t Wanted = Value->Sym ? Value->Sym->Declaration->child(1)->Children.size() : 0;
      Value->Sym && Wanted != Value->Children.size())
    U.Diags
        .error(Value->Range, spell(Ty) + " takes " + Twine(Wanted) +
                                 (Wanted == 1 ? " argument" : " arguments") + ", not " +
                                 Twine(Value->Children.size()))
        .note(Value->Sym->Declaration->TextRange, "it is declared here");
  for (Node *Argument : Value->Children) {
    checkAs(Argument, Int, "an argument of a record");
    if (Argument->Ty == Int && !isConstant(Argument))
      reject(Argument->Range, "an argument of a record must be constant");
  }
}

/// The type of `N` has been resolved.
void PLenChecker::checkDeclaration(Node *N) {
  checkInitializer(N->child(1), N->child(0)->Ty);
  declareName(N->is(NodeKind::Constant) ? SymbolKind::Constant : SymbolKind::Variable, N->child(1),
              N->child(0)->Ty);
}

void PLenChecker::checkAssignment(Node *N) {
  Node *Target = N->child(0);
  const Type *Ty = check(Target);
  auto RejectConstant = [&](const Node *Name, const Node *Declaration) {
    U.Diags.error(Target->Range, quote(Name->Text) + " is a constant, and cannot be assigned")
        .note(Declaration->TextRange, "it is declared here");
    Ty = nullptr;
  };
  const Node *Root = Target->placeRoot();
  if (!Root && Ty)
    Ty = reject(Target->Range, "only a variable, an element or a field can be assigned");
  else if (Root && Root->Sym && Root->Sym->Kind == SymbolKind::Constant)
    RejectConstant(Root, Root->Sym->Declaration);
  else if (Root && Root->Sym)
    Root->Sym->IsAssigned = true;
  for (const Node *Part = Target; Ty && Part != Root; Part = Part->child(0))
    if (Part->is(NodeKind::Member))
      if (const Node *Field =
              Records.lookup(Part->child(0)->Ty)->Declaration->child(0)->child(Part->Value);
          Field->is(NodeKind::Constant))
        RejectConstant(Part, Field->child(1));
  checkAs(N->child(1), Ty, "a value assigned to " + quote(U.Sources.text(Target->Range)));
}

ContextNeed PLenChecker::contextNeed(const Node *N) const {
  if (isCallOf(N, "kin"))
    return ContextNeed::Full;
  return N->is(NodeKind::Repetition) ? contextNeed(N->child(1)) : ProcedureChecker::contextNeed(N);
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
    return resolveMember(N, check(N->child(0)));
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
    return reject(N->Range, quote(N->Text) + " is a function; call it with '()'");
  return N->Ty = Sym->Ty;
}

const core::Type *PLenChecker::checkCall(Node *N, const Type *Expected) {
  auto IsBasic = [&](const Type *Ty) { return Ty == Int || Ty == Bool || Ty == Char; };
  if (isCallOf(N, "kin")) {
    N->Meaning = Op::ReadInput;
    requireArgumentCount(N, 0);
    return IsBasic(Expected) ? Expected : rejectWithoutContext(N, Expected);
  }
  if (!isCallOf(N, "kut") && !isCallOf(N, "length"))
    return checkArguments(N, checkName(N->child(0), /*IsCalled=*/true));
  if (!requireArgumentCount(N, 1))
    return nullptr;
  const Type *Ty = check(N->child(1));
  N->Meaning = isCallOf(N, "kut") ? Op::Print : Op::Size;
  if (Ty && N->Meaning == Op::Print && !IsBasic(Ty))
    reject(N->child(1)->Range, "'kut' prints an 'ent', a 'bul' or a 'car', not " + spell(Ty));
  if (Ty && N->Meaning == Op::Size && !Ty->is(TypeKind::Array))
    reject(N->child(1)->Range, "'length' needs an array, not " + spell(Ty));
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
  if (isNegativeLiteral(N))
    return checkInteger(N->child(0), Int, INT32_MAX, N);
  const Overload *Usual =
      llvm::find_if(Operators, [&](const Overload &O) { return O.Spelling == N->Text; });
  bool IsEquality = Usual == std::end(Operators);
  if (N->is(NodeKind::Unary))
    return resolveOperator(N, Operators, check(N->child(0), Usual->Left), nullptr);
  auto [Left, Right] = checkOperands(N, IsEquality ? nullptr : Usual->Left);
  return IsEquality ? checkEquality(N, Left, Right) : resolveOperator(N, Operators, Left, Right);
}

const core::Type *PLenChecker::checkRepetition(Node *N, const Type *Expected) {
  N->Meaning = Op::Repeat;
  checkAs(N->child(0), Int, "the length of an array");
  const Type *Element =
      check(N->child(1), Expected && Expected->is(TypeKind::Array) ? Expected->Element : Expected);
  if (Element == Types.Unit)
    return reject(N->child(1)->Range, "the elements of an array must be values");
  Shape Lengths = shapeOf(N->child(1));
  bool IsEvident = N->child(0)->is(NodeKind::Integer);
  // Without a row, there is nothing inside to compare.
  if (!IsEvident || N->child(0)->Value == 0)
    Lengths.clear();
  Lengths.insert(Lengths.begin(), IsEvident ? std::optional(N->child(0)->Value) : std::nullopt);
  Shapes[N] = Lengths;
  return Element ? withinLimits(N, Types.arrayOf(Element)) : nullptr;
}

bool PLenChecker::isConstant(const Node *N) const {
  if (N->is(NodeKind::Name))
    return !N->Sym || N->Sym->Kind == SymbolKind::Constant;
  if (N->is(NodeKind::Call))
    return isCallOf(N, "length") && isConstant(N->Children.back());
  return llvm::all_of(N->Children, [&](const Node *Part) { return isConstant(Part); });
}

Shape PLenChecker::shapeOf(const Node *N) const {
  bool NamesConstant = N->is(NodeKind::Name) && N->Sym && N->Sym->Kind == SymbolKind::Constant;
  return Shapes.lookup(NamesConstant ? N->Sym->Declaration->optionalChild(0) : N);
}

/// Reports rows that are evidently not equally long.
void PLenChecker::checkRows(const Node *N) {
  Shape Common;
  for (const Node *Row : N->Children) {
    Shape Lengths = shapeOf(Row);
    Common.resize(std::max(Common.size(), Lengths.size()));
    for (auto [Known, Length] : llvm::zip(Common, Lengths)) {
      if (Known && Length && *Known != *Length) {
        reject(Row->Range, "the rows of an array must be equally long; this has length " +
                               Twine(*Length) + " where an earlier one has " + Twine(*Known));
        return;
      }
      Known = Known ? Known : Length;
    }
  }
  Common.insert(Common.begin(), N->Children.size());
  Shapes[N] = Common;
}

} // namespace setlan::plen
