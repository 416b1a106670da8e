#include "Opt/Loops/Preconditions.h"

namespace setlan::opt {

Preconditions::Preconditions(Builder &B, InductionAnalysis &Induction)
    : B(B), Induction(Induction) {
  Low = temporary(B.Types.Int32);
  High = temporary(B.Types.Int32);
  Count = temporary(B.Types.Int64);
}

void Preconditions::require(Node *Left, Op Comparison, int64_t Right) {
  require(B.apply(Comparison, {Left, B.integer(Left->Ty, Right)}));
}

bool Preconditions::isNatural(const Polynomial &Value) const {
  // `x + 1 >= 0` follows from `x >= 0`.
  return llvm::any_of(KnownNatural, [&](const Polynomial &Known) {
    return (Value - Known).constant().value_or(-1) >= 0;
  });
}

bool Preconditions::learnNatural(const Polynomial &Value) {
  if (isNatural(Value))
    return false;
  KnownNatural.push_back(Value);
  return true;
}

int Preconditions::signOf(const Polynomial &Value) const {
  if (isNatural(Value))
    return 1;
  return isNatural(-Value) ? -1 : 0;
}

void Preconditions::require(const Polynomial &Value, Bounds Limits) {
  if (!Value.isSmall())
    return require(B.boolean(false));
  // What an i32 holds needs no test against the limits of an i32, or of an i64.
  double Most = Value.variable() ? INT32_MAX : Value.bound();
  Node *Wide = emit(Value);
  if (static_cast<double>(Limits.Low) > -Value.bound() && learnNatural(Value - Limits.Low))
    require(B.clone(Wide), Op::GreaterEqual, Limits.Low);
  if (static_cast<double>(Limits.High) < Most && learnNatural(-Value + Limits.High))
    require(B.clone(Wide), Op::LessEqual, Limits.High);
}

void Preconditions::forExtremes(const Affine &Value, bool Greatest,
                                llvm::function_ref<void(const Polynomial &)> Require) {
  int Sign = signOf(Value.Scale);
  if (Sign == 0 || (Sign > 0) == Greatest)
    Require(Value.at(High));
  if (Sign == 0 || (Sign > 0) != Greatest)
    Require(Value.at(Low));
}

void Preconditions::require(const Affine &Value, Bounds Limits) {
  // The element is an i32, so adding to it can overflow at only one end.
  int Shift = Value.Scale == 1 ? signOf(Value.Offset) : 0;
  if (Shift <= 0 || Limits.Low > INT32_MIN)
    forExtremes(Value, false, [&](const Polynomial &At) { require(At, {Limits.Low, INT64_MAX}); });
  if (Shift >= 0 || Limits.High < INT32_MAX)
    forExtremes(Value, true, [&](const Polynomial &At) { require(At, {INT64_MIN, Limits.High}); });
}

static Affine knownValueOf(const InductionAnalysis &Induction, const Node *N) {
  std::optional<Affine> Value = Induction.valueOf(N);
  assert(Value && "only what is affine can be required not to fail");
  return Value.value_or(Affine());
}

void Preconditions::requireInRange(PartOp Index) {
  requireNoFailure(Index.whole());
  requireNoFailure(Index.index());
  Affine Position = knownValueOf(Induction, Index.index());
  Polynomial Size = Polynomial::of(Induction.sizeOf(Index.whole()));
  require(Position, {0, INT64_MAX});
  forExtremes(Position, true, [&](const Polynomial &At) {
    if (learnNatural(Size - At - 1))
      require(B.apply(Op::Less, {emit(At), B.apply(Op::Size, B.clone(Index.whole()))}));
  });
}

void Preconditions::requireNoFailure(const Node *N) {
  if (N->is(Op::Index))
    return requireInRange(N);
  for (const Node *Operand : N->Operands)
    requireNoFailure(Operand);
  if (N->is(Op::Guard)) {
    require(B.read(N->Var));
  } else if (N->is(Op::Min) || N->is(Op::Max)) {
    require(B.apply(Op::Size, B.clone(UnaryOp(N).operand())), Op::Greater, 0);
  } else if (isDivision(N->Code)) {
    require(knownValueOf(Induction, BinaryOp(N).right()), {1, INT64_MAX});
  } else if (N->isArithmetic() || N->is(Op::Convert)) {
    require(knownValueOf(Induction, N), N->Ty->bounds());
  }
}

std::optional<Affine> Preconditions::evaluate(const Node *N) {
  std::optional<Affine> Value = Induction.valueOf(N);
  if (Value)
    requireNoFailure(N);
  return Value;
}

std::optional<Polynomial> Preconditions::evaluateInvariant(const Node *N) {
  std::optional<Affine> Value = evaluate(N);
  return Value && Value->isInvariant() ? std::optional(Value->Offset) : std::nullopt;
}

void Preconditions::define(Variable *Symbol) {
  const Node *Meaning = Induction.meaningOf(Symbol);
  if (!Meaning || !Defined.insert(Symbol).second)
    return;
  requireNoFailure(Meaning);
  assign(declare(Symbol), B.clone(Meaning));
}

/// Gives a symbol its value, and makes sure that `Var` is as small as a polynomial takes it to be.
void Preconditions::prepare(Variable *Var) {
  define(Var);
  if (Var->Ty == B.Types.Int32 || !Prepared.insert(Var).second)
    return;
  require(B.convert(B.read(Var), B.Types.Int64), Op::GreaterEqual, INT32_MIN);
  require(B.convert(B.read(Var), B.Types.Int64), Op::LessEqual, INT32_MAX);
}

bool Preconditions::isReady(const Affine &Value) const {
  auto IsPrepared = [&](const Variable *Var) {
    return Var->Ty == B.Types.Int32 ? !Induction.meaningOf(Var) || Defined.contains(Var)
                                    : Prepared.contains(Var);
  };
  Polynomial Whole = Value.at(Low);
  return llvm::all_of(Whole.terms(),
                      [&](const auto &Term) { return llvm::all_of(Term.first, IsPrepared); });
}

Node *Preconditions::emit(const Polynomial &Value) {
  const Type *Wide = B.Types.Int64;
  if (!Value.isSmall()) {
    require(B.boolean(false));
    return B.integer(Wide, 0);
  }
  Node *Sum = B.integer(Wide, 0);
  for (Op Sign : {Op::Add, Op::Sub}) {
    for (const auto &[Variables, Factor] : llvm::reverse(Value.terms())) {
      if ((Factor > 0) != (Sign == Op::Add))
        continue;
      Node *Term = B.integer(Wide, std::abs(Factor));
      for (Variable *Var : Variables) {
        prepare(Var);
        Term = B.unchecked(Op::Mul, Term, B.convert(B.read(Var), Wide));
      }
      Sum = B.unchecked(Sign, Sum, Term);
    }
  }
  return Sum;
}

Node *Preconditions::toInt32(Node *Wide) {
  Node *Result = B.convert(Wide, B.Types.Int32);
  Result->CannotFail = true;
  return Result;
}

Node *Preconditions::lesser(Node *A, Node *Other) {
  return B.ifValue(B.apply(Op::Less, {B.clone(A), B.clone(Other)}), A, Other);
}

Node *Preconditions::greater(Node *A, Node *Other) {
  return B.ifValue(B.apply(Op::Greater, {B.clone(A), B.clone(Other)}), A, Other);
}

Node *Preconditions::magnitude(const Polynomial &Value) {
  if (int Sign = signOf(Value))
    return emit(Value * Sign);
  Node *Itself = emit(Value);
  return greater(Itself, emit(-Value));
}

Node *Preconditions::guard(Node *Body) const {
  bool StartsWithTest = false;
  for (Node *Step : llvm::reverse(Steps)) {
    bool IsTest = Step->Ty == B.Types.Bool;
    if (!IsTest)
      Body = B.block({Step, Body});
    else if (StartsWithTest)
      IfOp(Body).condition() = B.apply(Op::And, {Step, IfOp(Body).condition()});
    else
      Body = B.ifThen(Step, Body);
    StartsWithTest = IsTest;
  }
  return Body;
}

} // namespace setlan::opt
