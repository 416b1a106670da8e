#include "Core/Contract.h"

#include "Core/Views.h"

#include "llvm/ADT/StringSwitch.h"

namespace setlan::core {

#define LIST(...) __VA_ARGS__

const Contract &contractOf(Op Code) {
  using enum Detail;
  using enum Pattern;
  static const Contract Table[] = {
#define OP(Name, Spelling, Details, Operands, Result, Sorts, Does, When, Takes, Meaning)           \
  {Spelling, Details, {LIST Operands}, Result, {LIST Sorts}, Role::Does, Fails::When, Cost::Takes},
#include "Core/Ops.def"
  };
  return Table[static_cast<size_t>(Code)];
}

StringRef spell(Op Code) { return contractOf(Code).Spelling; }

Role roleOf(Op Code) { return contractOf(Code).Does; }

std::optional<Op> operationNamed(StringRef Spelling) {
  return llvm::StringSwitch<std::optional<Op>>(Spelling)
#define OP(Name, Spelling, ...) .Case(Spelling, Op::Name)
#include "Core/Ops.def"
      .Default(std::nullopt);
}

Sorts sortOf(const Type *Ty) {
  if (Ty->Subrange)
    return IsSubrange;
  switch (Ty->Kind) {
  case TypeKind::Unit:
    return IsUnit;
  case TypeKind::Bool:
    return IsBool;
  case TypeKind::Int32:
    return IsI32;
  case TypeKind::Int64:
    return IsI64;
  case TypeKind::BigInt:
    return IsBig;
  case TypeKind::Float:
    return IsF64;
  case TypeKind::Char:
    return IsChar;
  case TypeKind::Enum:
    return IsEnum;
  case TypeKind::Set:
    return Ty->isIntSet() ? IsIntSet : IsOtherSet;
  case TypeKind::Array:
    return Ty->isString() ? IsString : IsOtherArray;
  case TypeKind::Record:
    return IsRecord;
  case TypeKind::Union:
    return IsUnion;
  case TypeKind::Function:
    return IsFunction;
  }
  llvm_unreachable("unknown kind of type");
}

Signature::Signature(TypeTable &Types, const Node &N)
    : Types(Types), N(N), Rules(contractOf(N.Code)) {
  if (Rules.has(Detail::OwnType))
    T = N.Ty;
  else if (Rules.has(Detail::Var | Detail::LoopVar))
    T = N.Var->Ty;
  else if (Rules.has(Detail::Callee))
    T = N.Callee->Ty;
  // Otherwise the first operand that is a `T` says what that is.
  for (auto [Wanted, Operand] : llvm::zip(Rules.Operands, N.Operands)) {
    if (Wanted == Pattern::T && !T)
      T = Operand->Ty;
    if (Wanted == Pattern::U && !U)
      U = Operand->Ty;
  }
}

std::optional<Sentence> Signature::findShapeFault() const {
  for (auto [Ty, Allowed] : {std::pair(T, Rules.Sorts.OfT), std::pair(U, Rules.Sorts.OfU)})
    if (Ty && (sortOf(Ty) & Allowed) == 0)
      return tr("{0} does not work on {1}", quote(Rules.Spelling), quote(spell(Ty)));
  if (!hasRightOperandCount())
    return tr("{0} has the wrong number of operands: {1}", quote(Rules.Spelling),
              N.Operands.size());
  return std::nullopt;
}

bool Signature::hasRightOperandCount() const {
  size_t Given = N.Operands.size();
  size_t Listed = Rules.Operands.size();
  if (llvm::is_contained(Rules.Operands, Pattern::Many))
    return Given >= Listed - 2;
  if (llvm::is_contained(Rules.Operands, Pattern::PartsOfT))
    return T && Given == Listed - 1 + T->Fields.size();
  return Given == Listed;
}

Pattern Signature::patternAt(size_t Position) const {
  ArrayRef<Pattern> Listed = Rules.Operands;
  if (Listed.back() == Pattern::Many)
    Listed = Listed.drop_back();
  return Listed[std::min(Position, Listed.size() - 1)];
}

bool Signature::accepts(size_t Position, const Type *Given, const Type *Returned) const {
  switch (Pattern Wanted = patternAt(Position)) {
  case Pattern::Any:
    return true;
  case Pattern::Word:
    return Given == Types.Int32 || Given == Types.Int64;
  case Pattern::CollectionOfT:
    return (sortOf(Given) & (IsSet | IsArray)) != 0 && Given->Element == T;
  case Pattern::PartsOfT:
    return Given == T->Fields[Position - (Rules.Operands.size() - 1)].Ty;
  case Pattern::Returned:
    return Given == Returned;
  default:
    return Given == resolve(Wanted);
  }
}

const Type *Signature::resolve(Pattern P) const {
  switch (P) {
  case Pattern::Unit:
    return Types.Unit;
  case Pattern::Bool:
    return Types.Bool;
  case Pattern::I32:
    return Types.Int32;
  case Pattern::I64:
    return Types.Int64;
  case Pattern::Big:
    return Types.BigInt;
  case Pattern::F64:
    return Types.Float;
  case Pattern::String:
    return Types.String;
  case Pattern::IntSet:
    return Types.IntSet;
  case Pattern::BigSet:
    return Types.setOf(Types.BigInt);
  case Pattern::T:
    return T;
  case Pattern::U:
    return U;
  case Pattern::SetOfT:
    return Types.setOf(T);
  case Pattern::ArrayOfT:
    return Types.arrayOf(T);
  case Pattern::ElementOfT:
  case Pattern::ResultOfT:
    return T->Element;
  case Pattern::FieldOfT:
    return T->Fields[N.FieldIndex].Ty;
  case Pattern::ProductOfTU:
    return Types.setOf(Types.pairOf(T->Element, U->Element));
  case Pattern::LastOperand:
    return N.Operands.empty() ? Types.Unit : BlockOp(&N).last()->Ty;
  default:
    llvm_unreachable("this pattern stands for several types");
  }
}

} // namespace setlan::core
