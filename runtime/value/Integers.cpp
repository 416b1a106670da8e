// The integer arithmetic that is too rare or too long to inline.
#include "value/Integers.h"

#include "base/Errors.h"

namespace setlan::rt {

int64_t divideRarely(int64_t A, char Operator, int64_t B, int64_t Lowest, Site At) {
  if (B == 0)
    setlan_fast_fail_division(A, Operator, At);
  if (B == -1 && Operator == '/' && A == Lowest)
    setlan_fast_fail_overflow(A, Operator, B, At);
  if (B == -1)
    return Operator == '/' ? -A : 0;
  bool RoundsUp = A % B != 0 && (A < 0) != (B < 0);
  return Operator == '/' ? A / B - RoundsUp : A % B + (RoundsUp ? B : 0);
}

} // namespace setlan::rt
