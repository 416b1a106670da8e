// The integer arithmetic that is too rare or too long to inline.
#include "value/Integers.h"

#include "base/Errors.h"

namespace setlan::rt {

int64_t divideRarely(int64_t A, char Operator, int64_t B, int64_t Lowest, Site At) {
  if (B == 0)
    setlan_fail_division(A, Operator, At);
  if (B == -1 && Operator == '/' && A == Lowest)
    setlan_fail_overflow(A, Operator, B, At);
  if (B == -1)
    return Operator == '/' ? -A : 0;
  bool RoundsUp = A % B != 0 && (A < 0) != (B < 0);
  return Operator == '/' ? A / B - RoundsUp : A % B + (RoundsUp ? B : 0);
}

extern "C" {

int64_t setlan_power(int64_t Base, int64_t Exponent, Site At) {
  if (Exponent < 0)
    fail(At, {"negative exponent in ", Base, " ^ ", Exponent});
  int64_t Result = 1;
  int64_t Square = Base;
  for (int64_t Rest = Exponent; Rest != 0; Rest /= 2)
    if ((Rest % 2 != 0 && __builtin_mul_overflow(Result, Square, &Result)) ||
        (Rest > 1 && __builtin_mul_overflow(Square, Square, &Square)))
      setlan_fail_overflow(Base, '^', Exponent, At);
  return Result;
}
}

} // namespace setlan::rt
