#include "Analysis/Interval.h"

#include "Core/Contract.h"
#include "Core/Views.h"

namespace setlan::analysis {

using namespace core;
using Bound = Interval::Bound;
constexpr Bound Infinity = Interval::Infinity;
constexpr Interval Everything = {-Infinity, Infinity};

bool isCounted(const Type *Ty) {
  return (sortOf(Ty) & (IsBool | IsWhole | IsChar | IsEnum | IsSubrange)) != 0;
}

Interval Interval::of(const Type *Ty) {
  return Ty->is(TypeKind::BigInt) ? Everything : from(Ty->bounds());
}

std::optional<int64_t> Interval::constant() const {
  if (Low != High)
    return std::nullopt;
  return static_cast<int64_t>(Low);
}

Interval Interval::join(Interval Other) const {
  if (isEmpty() || Other.isEmpty())
    return isEmpty() ? Other : *this;
  return {std::min(Low, Other.Low), std::max(High, Other.High)};
}

Interval Interval::meet(Interval Other) const {
  return {std::max(Low, Other.Low), std::min(High, Other.High)};
}

/// The least interval with all these values. Only its outer bounds can be infinite.
static Interval hull(std::initializer_list<Bound> Values) {
  auto [Low, High] = std::minmax(Values);
  return {Low < INT64_MIN ? -Infinity : std::min<Bound>(Low, INT64_MAX),
          High > INT64_MAX ? Infinity : std::max<Bound>(High, INT64_MIN)};
}

static Interval negate(Interval A) { return hull({-A.Low, -A.High}); }

static Interval add(Interval A, Interval B) {
  bool HasNoLow = A.Low == -Infinity || B.Low == -Infinity;
  bool HasNoHigh = A.High == Infinity || B.High == Infinity;
  return hull({HasNoLow ? -Infinity : A.Low + B.Low, HasNoHigh ? Infinity : A.High + B.High});
}

Interval Interval::where(Op Comparison, Interval Other) const {
  if (Comparison == Op::Equal)
    return meet(Other);
  if (Comparison == Op::NotEqual) {
    if (Other.Low != Other.High)
      return *this;
    return where(Op::Less, Other).join(where(Op::Greater, Other));
  }
  int Gap = Comparison == Op::Less || Comparison == Op::Greater ? 1 : 0;
  Interval Allowed = Everything;
  if (Comparison == Op::Less || Comparison == Op::LessEqual)
    Allowed.High = Other.High == Infinity ? Infinity : Other.High - Gap;
  else
    Allowed.Low = Other.Low == -Infinity ? -Infinity : Other.Low + Gap;
  Interval Part = meet(Allowed);
  return Part.isEmpty() ? Part : hull({Part.Low, Part.High});
}

static Bound magnitude(Interval A) { return std::max(-A.Low, A.High); }

static Bound quotient(Bound Dividend, Bound Divisor, bool RoundsDown) {
  if (Dividend == Infinity || Dividend == -Infinity)
    return Dividend;
  bool IsInexact = Dividend % Divisor != 0;
  bool IsNegative = (Dividend < 0) != (Divisor < 0);
  return Dividend / Divisor - (RoundsDown && IsInexact && IsNegative ? 1 : 0);
}

static Interval divide(Interval A, Interval B, bool RoundsDown) {
  if (A.constant() && B.constant() && B.Low != 0)
    return hull({quotient(A.Low, B.Low, RoundsDown)});
  if (B.Low < 0)
    return hull({-magnitude(A), magnitude(A)});
  // A divisor of 0 gives no result.
  Bound Least = std::max<Bound>(B.Low, 1);
  Bound Most = std::max<Bound>(B.High, 1);
  return hull({quotient(A.Low, Least, RoundsDown), quotient(A.Low, Most, RoundsDown),
               quotient(A.High, Least, RoundsDown), quotient(A.High, Most, RoundsDown)});
}

static Interval remainder(Interval A, Interval B, bool RoundsDown) {
  if (A.constant() && B.constant() && B.Low != 0)
    return hull({A.Low - B.Low * quotient(A.Low, B.Low, RoundsDown)});
  Bound Most = magnitude(B) == Infinity ? Infinity : std::max<Bound>(magnitude(B) - 1, 0);
  bool TakesSignOfDividend = !RoundsDown || (A.Low >= 0 && B.Low >= 0);
  Interval Signs = (TakesSignOfDividend ? A : B).join(Interval::exactly(0));
  // All the remainders of a constant come at once, so that they need no widening in a loop.
  if (B.constant())
    Signs = {Signs.Low < 0 ? -Infinity : 0, Signs.High > 0 ? Infinity : 0};
  return hull({-Most, Most}).meet(Signs);
}

Interval applyArithmetic(Op Code, Interval A, Interval B) {
  if (A.isEmpty() || B.isEmpty())
    return {};
  if (Code == Op::Negate)
    return negate(A);
  if (Code == Op::Add || Code == Op::Sub)
    return add(A, Code == Op::Add ? B : negate(B));
  if (Code == Op::Mul)
    return hull({A.Low * B.Low, A.Low * B.High, A.High * B.Low, A.High * B.High});
  if (Code == Op::FloorDiv || Code == Op::TruncDiv)
    return divide(A, B, Code == Op::FloorDiv);
  if (Code == Op::FloorMod || Code == Op::TruncMod)
    return remainder(A, B, Code == Op::FloorMod);
  return Everything;
}

bool alwaysSucceeds(const Node *N, Interval Left, Interval Right) {
  if (N->is(Op::Convert)) {
    const Type *From = UnaryOp(N).operand()->Ty;
    return isCounted(From) &&
           (N->Ty->is(TypeKind::Float) || Interval::from(N->Ty->bounds()).covers(Left));
  }
  if (!isCounted(N->Ty))
    return false;
  Interval Limits = Interval::of(N->Ty);
  if (!isDivision(N->Code))
    return Limits.covers(applyArithmetic(N->Code, Left, Right));
  // The opposite of the least integer is one too many.
  bool MayOverflow = !N->Ty->is(TypeKind::BigInt) && Left.has(Limits.Low) && Right.has(-1);
  return !Right.has(0) && !MayOverflow;
}

} // namespace setlan::analysis
