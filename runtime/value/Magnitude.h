// Division, and conversion to and from decimal, by halves. LibTomMath multiplies large numbers
// quickly, but does these in quadratic time.
#pragma once

#include <string_view>
#include <tommath.h>

namespace setlan::rt::big {

/// The library fails only for lack of memory.
void check(mp_err Result);

/// A number of the library's that frees itself.
class Number {
public:
  Number() { check(mp_init(&Value)); }
  Number(const Number &) = delete;
  Number &operator=(const Number &) = delete;
  ~Number() { mp_clear(&Value); }
  operator mp_int *() { return &Value; }
  mp_int *operator->() { return &Value; }

private:
  mp_int Value;
};

/// Like `mp_div`. The results are other numbers than the operands.
void divide(const mp_int *A, const mp_int *B, mp_int *Quotient, mp_int *Remainder);

void fromDecimal(std::string_view Digits, mp_int *Result);

/// Writes exactly `Length` digits, with zeros in front. `Value` is not negative, and has no more.
void toDecimal(const mp_int *Value, char *Digits, size_t Length);

} // namespace setlan::rt::big
