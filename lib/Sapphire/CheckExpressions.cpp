// Bidirectional type checking: `[]`, `[a..b]` and sizes take the type that their context expects,
// and everything else gives its own.
#include "Sapphire/Checker.h"
#include "Sapphire/Sapphire.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

#include <cmath>

namespace setlan::sapphire {

using namespace syntax;
using core::Op;
using core::TypeKind;

SapphireChecker::SapphireChecker(Unit &U)
    : ProcedureChecker(U),
      Range(Types.declare(TypeKind::Record, "Range", {{"low", Int}, {"high", Int}})),
      JoinOperator(&U.Lang == &Supercool ? "++" : "+") {
  for (const Type *Ty : {Int, Float, Bool, Types.Char, Types.String, Types.Unit, Range})
    predeclare(SymbolKind::Type, U.Strings.save(spellType(Ty)), Ty);
  // These take arguments of several types; `Unit` only marks them as known.
  for (StringRef Builtin : {"toInt", "toFloat", "toString", "length"})
    predeclare(SymbolKind::Function, Builtin, Types.Unit);
  if (&U.Lang == &Supercool)
    predeclare(SymbolKind::Function, "string", Types.Unit);

  // clang-format off
  Operators = {
      {"or",  Bool,  Bool,    Bool,  Op::Or},
      {"and", Bool,  Bool,    Bool,  Op::And},
      {"not", Bool,  nullptr, Bool,  Op::Not},
      {"@",   Int,   Range,   Bool,  Op::Contains},
      {">>",  Int,   Range,   Bool,  Op::Contains},
      {"..",  Int,   Int,     Range, Op::RecordOf},
      {"/",   Int,   Int,     Int,   Op::FloorDiv},
      {"/",   Float, Float,   Float, Op::FloatDiv},
  };
  for (const Type *Number : {Int, Float})
    Operators.insert(Operators.end(), {
        {"+", Number, Number,  Number, Op::Add},
        {"-", Number, Number,  Number, Op::Sub},
        {"*", Number, Number,  Number, Op::Mul},
        {"%", Number, Number,  Number, Op::FloorMod},
        {"^", Number, Number,  Number, Op::Power},
        {"-", Number, nullptr, Number, Op::Negate},
    });
  // clang-format on
  Operators.push_back({JoinOperator, Types.String, Types.String, Types.String, Op::Concat});
}

bool SapphireChecker::fits(const Type *Given, const Type *Wanted) const {
  return Given == baseOf(Types, Wanted);
}

ContextNeed SapphireChecker::contextNeed(Node *N) const {
  return bracketedRange(N) ? ContextNeed::Some : ProcedureChecker::contextNeed(N);
}

const core::Type *SapphireChecker::typeOf(Node *N, const Type *Expected) {
  return baseOf(Types, exactTypeOf(N, Expected));
}

const core::Type *SapphireChecker::exactTypeOf(Node *N, const Type *Expected) {
  switch (N->Kind) {
  case NodeKind::Integer:
    return checkInteger(N, Int, INT64_MAX);
  case NodeKind::Float:
    return std::isfinite(std::strtod(N->Text.str().c_str(), nullptr))
               ? Float
               : reject(N->Range, tr("{0} is too large for 'Float'", quote(N->Text)));
  case NodeKind::Bool:
    return Bool;
  case NodeKind::String:
    warnOfInterpolation(N);
    return Types.String;
  case NodeKind::Character:
    return Types.Char;
  case NodeKind::Nothing:
    return Types.Unit;
  case NodeKind::Name:
    return checkName(N);
  case NodeKind::Call:
    return checkCall(N);
  case NodeKind::Index:
    return checkIndex(N, Int);
  case NodeKind::Member:
    return checkMember(N);
  case NodeKind::Sizes:
    return checkSizes(N, Expected);
  case NodeKind::Array:
    if (Expected == Range && bracketedRange(N))
      return check(bracketedRange(N));
    return checkArrayLiteral(N, Expected);
  case NodeKind::Unary:
    if (N->IsNegativeLiteral)
      return checkInteger(N, Int, INT64_MAX);
    return resolveOperator(N, Operators, check(UnaryExpr(N).operand()), nullptr);
  default:
    return checkBinary(N);
  }
}

/// Ruby and the shells put a value in place of `#{x}` or `${x}`. Here they are plain text, which
/// is hardly meant if `x` is declared.
void SapphireChecker::warnOfInterpolation(Node *Literal) {
  StringRef Text = U.Sources.text(Literal->Range);
  for (size_t At = Text.find_first_of("#$"); At != StringRef::npos;
       At = Text.find_first_of("#$", At + 1)) {
    StringRef Inside = Text.substr(At + 1);
    if (!Inside.consume_front("{") || !Inside.contains('}'))
      continue;
    Inside = Inside.take_until([](char C) { return C == '}'; });
    StringRef Name = Inside.take_while([](char C) { return llvm::isAlnum(C) || C == '_'; });
    if (!Current->lookUp(Name))
      continue;
    StringRef Whole = Text.substr(At, Inside.size() + StringRef("#{}").size());
    U.Diags.warning(Warning::Interpolation, U.Sources.fileOf(Literal->loc()).rangeOf(Whole),
                    tr("{0} is plain text here; to show a value, list it after the string, as in "
                       "'write \"n is \", n'",
                       quote(Whole)));
    return;
  }
}

const core::Type *SapphireChecker::checkName(Node *N) {
  Symbol *Sym = resolve(N, {"true", "false", "write", "print", "read"});
  if (!Sym)
    return nullptr;
  if (Sym->Kind == SymbolKind::Type)
    return reject(N->Range, tr("{0} is a type, not a value", quote(N->Text)));
  if (!Sym->Declaration)
    return reject(N->Range, tr("{0} is built in, and can only be called", quote(N->Text)));
  if (Sym->Kind == SymbolKind::Function && DefinedFunctions.insert(Sym).second)
    U.Diags.error(N->Range, tr("{0} has a signature, but no definition", quote(N->Text)))
        .note(Sym->Declaration->TextRange, tr("the signature is here"));
  if (Sym->Kind == SymbolKind::Variable && Function && TopLevel->Symbols.lookup(N->Text) == Sym)
    Sym->IsGlobal = true;
  return Sym->Ty;
}

const core::Type *SapphireChecker::checkMember(Node *N) {
  Node *Record = PartExpr(N).whole();
  const Type *Whole = check(Record);
  return Whole == Range ? reject(Record->Range, tr("'Range' has no fields"))
                        : resolveMember(N, Whole);
}

const core::Type *SapphireChecker::checkCall(CallExpr N) {
  Node *Callee = N.callee();
  Symbol *Sym = Callee->is(NodeKind::Name) ? Current->lookUp(Callee->Text) : nullptr;
  if (Sym && Sym->Kind == SymbolKind::Function && Sym->Ty == Types.Unit)
    return requireArgumentCount(N, 1) ? checkBuiltin(N) : nullptr;
  return checkArguments(N, check(Callee));
}

const core::Type *SapphireChecker::checkBuiltin(CallExpr N) {
  StringRef Name = N.callee()->Text;
  const Type *Ty = check(N.argument());
  auto Require = [&](bool Holds, const Sentence &Otherwise) {
    if (Ty && !Holds)
      reject(N.argument()->Range, Otherwise.with(quote(Name), spell(Ty)));
  };
  N->Meaning = llvm::StringSwitch<Op>(Name)
                   .Case("length", Op::Size)
                   .Case("toInt", Op::Convert)
                   .Case("toFloat", Op::Convert)
                   .Default(Op::ToString);
  if (N->Meaning == Op::ToString) {
    requirePrintable(N.argument());
    return Types.String;
  }
  if (Name == "length" && bracketedRange(N.argument()))
    U.Diags.warning(Warning::RangeLength, N.argument()->Range,
                    tr("this is an array of one range, so its length is 1; it "
                       "does not hold the range's numbers"));
  if (Name == "length")
    Require(Ty && Ty->is(TypeKind::Array), tr("{0} needs an array or a string, not {1}"));
  else if (Name == "toInt")
    Require(Ty == Int || Ty == Float || Ty == Types.Char || (Ty && Ty->is(TypeKind::Enum)),
            tr("{0} needs a 'Float', a 'Char' or an enum, not {1}"));
  else
    Require(Ty == Int || Ty == Float, tr("{0} needs an 'Int', not {1}"));
  return Name == "toFloat" ? Float : Int;
}

static bool holdsFunction(const core::Type *Ty) {
  return Ty->is(TypeKind::Function) || (Ty->Element && holdsFunction(Ty->Element)) ||
         llvm::any_of(Ty->Fields, [](const core::Field &F) { return holdsFunction(F.Ty); });
}

void SapphireChecker::requirePrintable(Node *N) {
  if (N->Ty && (N->Ty == Types.Unit || holdsFunction(N->Ty)))
    reject(N->Range, tr("{0} cannot be written as text", spell(N->Ty)));
}

const core::Type *SapphireChecker::checkSizes(SizesExpr N, const Type *Expected) {
  const Type *Inner = Expected;
  for (Node *Length : N.lengths()) {
    expectType(Length, Int, tr("the length of an array must be {0}, not {1}"));
    Inner = Inner && Inner->is(TypeKind::Array) ? Inner->Element : nullptr;
  }
  if (Inner || Expected == Types.Never)
    return Inner ? Expected : nullptr;
  size_t Count = N.lengths().size();
  return reject(N->Range, Count == 1
                              ? tr("{0} does not have 1 dimension", spell(Expected))
                              : tr("{0} does not have {1} dimensions", spell(Expected), Count));
}

const core::Type *SapphireChecker::checkBinary(Node *N) {
  if (N->Text == "@" || N->Text == ">>") {
    const Type *Left = check(BinaryExpr(N).left());
    return resolveOperator(N, Operators, Left, check(BinaryExpr(N).right(), Range));
  }
  // Arrays have no order, so beside `<` and its like, `[a..b]` is a range.
  bool IsOrdering = llvm::is_contained<StringRef>({"<", "<=", ">", ">="}, N->Text);
  auto [Left, Right] =
      checkOperands(N, IsOrdering && llvm::any_of(N->Children, bracketedRange) ? Range : nullptr);
  if (llvm::is_contained<StringRef>({"==", "/=", "!="}, N->Text))
    return checkEquality(N, N->Text == "==" ? Op::Equal : Op::NotEqual, Left, Right);
  N->Meaning = llvm::StringSwitch<std::optional<Op>>(N->Text)
                   .Case("<", Op::Less)
                   .Case("<=", Op::LessEqual)
                   .Case(">", Op::Greater)
                   .Case(">=", Op::GreaterEqual)
                   .Default(std::nullopt);
  if (!N->Meaning)
    return applyOperator(N, Left, Right);
  if (Left && Right &&
      (Left != Right || !(Left->is(TypeKind::Enum) ||
                          llvm::is_contained({Int, Float, Types.Char, Types.String, Range}, Left))))
    rejectOperands(N, tr("{0} needs two numbers, characters, strings, enums or ranges of one type, "
                         "not {1} and {2}"));
  return Bool;
}

const core::Type *SapphireChecker::applyOperator(Node *N, const Type *Left, const Type *Right) {
  if (Left && Left == Right && Left->is(TypeKind::Array) && (N->Text == "+" || N->Text == "++")) {
    if (N->Text != JoinOperator)
      U.Diags.error(N->TextRange, tr("strings and arrays are joined with '++'"))
          .insert(N->TextRange.Begin, "+");
    N->Meaning = Op::Concat;
    return Left;
  }
  bool MixesNumbers = Left != Right && llvm::is_contained({Int, Float}, Left) &&
                      llvm::is_contained({Int, Float}, Right);
  if (MixesNumbers)
    return reject(N->Range,
                  tr("{0} cannot mix 'Int' and 'Float'; convert one with 'toFloat' or 'toInt'",
                     quote(N->Text)));
  return resolveOperator(N, Operators, Left, Right);
}

} // namespace setlan::sapphire
