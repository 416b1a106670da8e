#include "Sapphire/Checker.h"
#include "Sapphire/Sapphire.h"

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

ContextNeed SapphireChecker::contextNeed(const Node *N) const {
  return isBracketedRange(N) ? ContextNeed::Some : ProcedureChecker::contextNeed(N);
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
               : reject(N->Range, quote(N->Text) + " is too large for 'Float'");
  case NodeKind::Bool:
    return Bool;
  case NodeKind::String:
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
    if (Expected == Range && isBracketedRange(N))
      return check(N->child(0));
    return checkArrayLiteral(N, Expected);
  case NodeKind::Unary:
    if (isNegativeLiteral(N))
      return checkInteger(N->child(0), Int, INT64_MAX, N);
    return resolveOperator(N, Operators, check(N->child(0)), nullptr);
  default:
    return checkBinary(N);
  }
}

const core::Type *SapphireChecker::checkName(Node *N) {
  Symbol *Sym = resolve(N, {"true", "false", "write", "print", "read"});
  if (!Sym)
    return nullptr;
  if (Sym->Kind == SymbolKind::Type)
    return reject(N->Range, quote(N->Text) + " is a type, not a value");
  if (!Sym->Declaration)
    return reject(N->Range, quote(N->Text) + " is built in, and can only be called");
  if (Sym->Kind == SymbolKind::Function && DefinedFunctions.insert(Sym).second)
    U.Diags.error(N->Range, quote(N->Text) + " has a signature, but no definition")
        .note(Sym->Declaration->TextRange, "the signature is here");
  if (Sym->Kind == SymbolKind::Variable && Function && TopLevel->Symbols.lookup(N->Text) == Sym)
    Sym->IsGlobal = true;
  return Sym->Ty;
}

const core::Type *SapphireChecker::checkMember(Node *N) {
  const Type *Whole = check(N->child(0));
  return Whole == Range ? reject(N->child(0)->Range, "'Range' has no fields")
                        : resolveMember(N, Whole);
}

const core::Type *SapphireChecker::checkCall(Node *N) {
  Node *Callee = N->child(0);
  Symbol *Sym = Callee->is(NodeKind::Name) ? Current->lookUp(Callee->Text) : nullptr;
  if (Sym && Sym->Kind == SymbolKind::Function && Sym->Ty == Types.Unit)
    return requireArgumentCount(N, 1) ? checkBuiltin(N) : nullptr;
  return checkArguments(N, check(Callee));
}

const core::Type *SapphireChecker::checkBuiltin(Node *N) {
  StringRef Name = N->child(0)->Text;
  const Type *Ty = check(N->child(1));
  auto Require = [&](bool Holds, StringRef Wanted) {
    if (Ty && !Holds)
      reject(N->child(1)->Range, quote(Name) + " needs " + Wanted + ", not " + spell(Ty));
  };
  N->Meaning = llvm::StringSwitch<Op>(Name)
                   .Case("length", Op::Size)
                   .Cases({"toInt", "toFloat"}, Op::Convert)
                   .Default(Op::ToString);
  if (N->Meaning == Op::ToString) {
    requirePrintable(N->child(1));
    return Types.String;
  }
  if (Name == "length")
    Require(Ty && Ty->is(TypeKind::Array), "an array or a string");
  else if (Name == "toInt")
    Require(Ty == Int || Ty == Float || Ty == Types.Char || (Ty && Ty->is(TypeKind::Enum)),
            "a 'Float', a 'Char' or an enum");
  else
    Require(Ty == Int || Ty == Float, "an 'Int'");
  return Name == "toFloat" ? Float : Int;
}

static bool holdsFunction(const core::Type *Ty) {
  return Ty->is(TypeKind::Function) || (Ty->Element && holdsFunction(Ty->Element)) ||
         llvm::any_of(Ty->Fields, [](const core::Field &F) { return holdsFunction(F.Ty); });
}

void SapphireChecker::requirePrintable(const Node *N) {
  if (N->Ty && (N->Ty == Types.Unit || holdsFunction(N->Ty)))
    reject(N->Range, spell(N->Ty) + " cannot be written as text");
}

const core::Type *SapphireChecker::checkSizes(Node *N, const Type *Expected) {
  const Type *Inner = Expected;
  for (Node *Length : N->Children) {
    checkAs(Length, Int, "the length of an array");
    Inner = Inner && Inner->is(TypeKind::Array) ? Inner->Element : nullptr;
  }
  if (Inner || Expected == Types.Never)
    return Inner ? Expected : nullptr;
  return reject(N->Range, spell(Expected) + " does not have " + Twine(N->Children.size()) +
                              (N->Children.size() == 1 ? " dimension" : " dimensions"));
}

const core::Type *SapphireChecker::checkBinary(Node *N) {
  if (N->Text == "@" || N->Text == ">>") {
    const Type *Left = check(N->child(0));
    return resolveOperator(N, Operators, Left, check(N->child(1), Range));
  }
  // Arrays have no order, so beside `<` and its like, `[a..b]` is a range.
  bool IsOrdering = N->Text.starts_with("<") || N->Text.starts_with(">");
  auto [Left, Right] =
      checkOperands(N, IsOrdering && llvm::any_of(N->Children, isBracketedRange) ? Range : nullptr);
  if (llvm::is_contained<StringRef>({"==", "/=", "!="}, N->Text))
    return checkEquality(N, Left, Right);
  N->Meaning = llvm::StringSwitch<Op>(N->Text)
                   .Case("<", Op::Less)
                   .Case("<=", Op::LessEqual)
                   .Case(">", Op::Greater)
                   .Case(">=", Op::GreaterEqual)
                   .Default(Op::Zero);
  if (N->Meaning == Op::Zero)
    return applyOperator(N, Left, Right);
  if (Left && Right &&
      (Left != Right || !(Left->is(TypeKind::Enum) ||
                          llvm::is_contained({Int, Float, Types.Char, Types.String, Range}, Left))))
    rejectOperands(N, "two numbers, characters, strings, enums or ranges of one type");
  return Bool;
}

const core::Type *SapphireChecker::applyOperator(Node *N, const Type *Left, const Type *Right) {
  if (Left && Left == Right && Left->is(TypeKind::Array) && N->Text.starts_with("+")) {
    if (N->Text != JoinOperator)
      U.Diags.error(N->TextRange, "strings and arrays are joined with '++'")
          .insert(N->TextRange.Begin, "+");
    N->Meaning = Op::Concat;
    return Left;
  }
  bool MixesNumbers = Left != Right && llvm::is_contained({Int, Float}, Left) &&
                      llvm::is_contained({Int, Float}, Right);
  if (MixesNumbers)
    return reject(N->Range,
                  quote(N->Text) +
                      " cannot mix 'Int' and 'Float'; convert one with 'toFloat' or 'toInt'");
  return resolveOperator(N, Operators, Left, Right);
}

} // namespace setlan::sapphire
