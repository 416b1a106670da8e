#include "Opt/Fold.h"

#include "Analysis/Interval.h"
#include "Opt/Passes.h"

namespace setlan::opt {

static Interval valueOf(const Node *Constant) { return Interval::exactly(Constant->Integer); }

static Node *realConstant(Builder &B, double Value) {
  Node *N = B.make(Op::Float, B.Types.Float);
  N->Real = Value;
  return N;
}

/// What would fail is left for the run to report.
static Node *foldConstants(Builder &B, Node *N, const Node *Left, const Node *Right) {
  if (!alwaysSucceeds(N, valueOf(Left), valueOf(Right)))
    return N;
  if (N->Ty->is(TypeKind::Float))
    return realConstant(B, static_cast<double>(Left->Integer));
  Interval Result =
      N->is(Op::Convert) ? valueOf(Left) : applyArithmetic(N->Code, valueOf(Left), valueOf(Right));
  std::optional<int64_t> Value = Result.constant();
  return Value && Interval::from(N->Ty->bounds()).has(*Value) ? B.integer(N->Ty, *Value) : N;
}

static Node *foldUnary(Builder &B, Node *N) {
  Node *Operand = UnaryOp(N).operand();
  if (Operand->is(Op::Int))
    return foldConstants(B, N, Operand, Operand);
  if (match(N, op(Op::Negate, any(Op::Float))))
    return realConstant(B, -Operand->Real);
  // There and back again, where the way there loses nothing.
  Node *Inner = nullptr;
  if (match(N, converted(converted(bind(Inner)))) && Inner->Ty == N->Ty && isCounted(N->Ty) &&
      isCounted(Operand->Ty) &&
      (Operand->CannotFail || Interval::of(Operand->Ty).covers(Interval::of(N->Ty))))
    return Inner;
  return N;
}

static Node *foldArithmetic(Builder &B, Node *N) {
  BinaryOp Sides = N;
  if (Sides.left()->is(Op::Int) && Sides.right()->is(Op::Int))
    return foldConstants(B, N, Sides.left(), Sides.right());
  Node *X = nullptr;
  if (match(N,
            oneOf(commuted(Op::Add, bind(X), constant(0)), op(Op::Sub, bind(X), constant(0)),
                  commuted(Op::Mul, bind(X), constant(1)), op(Op::TruncDiv, bind(X), constant(1)),
                  op(Op::FloorDiv, bind(X), constant(1)))))
    return X;
  return N;
}

/// The opposite of a test, with `not` as far inside as it goes.
static Node *negated(Builder &B, Node *Test) {
  B.at(Test->Loc);
  if (Test->is(Op::Int))
    return B.boolean(Test->Integer == 0);
  if (Test->is(Op::Not))
    return UnaryOp(Test).operand();
  // De Morgan's laws.
  if (Test->is(Op::And) || Test->is(Op::Or)) {
    Test->Code = Test->is(Op::And) ? Op::Or : Op::And;
    for (Node *&Side : Test->Operands)
      Side = negated(B, Side);
    return Test;
  }
  // A float that is no number is neither less than another, nor greater or equal.
  bool OrdersFloats = isOrdering(Test->Code) && BinaryOp(Test).left()->Ty->is(TypeKind::Float);
  if (!Test->isComparison() || OrdersFloats)
    return B.apply(Op::Not, Test);
  Test->Code = opposite(Test->Code);
  return Test;
}

/// A constant goes on the right.
static Node *foldComparison(Builder &B, Node *N) {
  BinaryOp Sides = N;
  // For two single numbers, "may hold" is "holds".
  if (Sides.left()->is(Op::Int) && Sides.right()->is(Op::Int))
    return B.boolean(!valueOf(Sides.left()).where(N->Code, valueOf(Sides.right())).isEmpty());
  if (Sides.left()->is(Op::Int)) {
    std::swap(Sides.left(), Sides.right());
    N->Code = mirrored(N->Code);
  }
  // An i32 need not be widened to be compared with a constant that is one too.
  Node *Narrow = nullptr;
  if (match(Sides.left(), converted(bind(Narrow))) && Narrow->Ty == B.Types.Int32 &&
      Sides.left()->Ty == B.Types.Int64 && Sides.right()->is(Op::Int) &&
      Interval::of(Narrow->Ty).has(Sides.right()->Integer))
    return B.apply(N->Code, {Narrow, B.integer(Narrow->Ty, Sides.right()->Integer)});
  if (Sides.left()->Ty != B.Types.Bool || !Sides.right()->is(Op::Int))
    return N;
  bool AsksIfTrue = (Sides.right()->Integer != 0) == N->is(Op::Equal);
  return AsksIfTrue ? Sides.left() : negated(B, Sides.left());
}

static Node *foldShortCircuit(Node *N) {
  BinaryOp Sides = N;
  int64_t Neutral = N->is(Op::And) ? 1 : 0;
  if (Sides.left()->is(Op::Int))
    return Sides.left()->Integer == Neutral ? Sides.right() : Sides.left();
  return match(Sides.right(), constant(Neutral)) ? Sides.left() : N;
}

Node *fold(Builder &B, Node *N) {
  B.at(N->Loc);
  if (N->is(Op::Convert) || N->is(Op::Negate))
    return foldUnary(B, N);
  if (N->isArithmetic())
    return foldArithmetic(B, N);
  if (N->isComparison())
    return foldComparison(B, N);
  if (N->is(Op::And) || N->is(Op::Or))
    return foldShortCircuit(N);
  if (N->is(Op::Not))
    return negated(B, UnaryOp(N).operand());
  return N;
}

} // namespace setlan::opt
