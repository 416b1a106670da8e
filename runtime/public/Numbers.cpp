// The public functions on numbers. Division is in FastPaths.cpp, since optimised code
// inlines it.
#include "base/Errors.h"
#include "public/Storage.h"
#include "value/BigInt.h"

#include <utility>

namespace setlan::rt {

template <class T> static T add(T A, T B, Site At) {
  T Sum = 0;
  if (__builtin_add_overflow(A, B, &Sum))
    setlan_fast_fail_overflow(A, '+', B, At);
  return Sum;
}

template <class T> static T subtract(T A, T B, Site At) {
  T Difference = 0;
  if (__builtin_sub_overflow(A, B, &Difference))
    setlan_fast_fail_overflow(A, '-', B, At);
  return Difference;
}

template <class T> static T multiply(T A, T B, Site At) {
  T Product = 0;
  if (__builtin_mul_overflow(A, B, &Product))
    setlan_fast_fail_overflow(A, '*', B, At);
  return Product;
}

template <class T> static T negate(T A, Site At) {
  T Opposite = 0;
  if (__builtin_sub_overflow(T{0}, A, &Opposite))
    setlan_fast_fail_negation(A, At);
  return Opposite;
}

template <class T> static T power(T Base, T Exponent, Site At) {
  if (Exponent < 0)
    fail(At, tr("negative exponent in {0} ^ {1}"), {Base, Exponent});
  T Result = 1;
  T Square = Base;
  for (T Rest = Exponent; Rest != 0; Rest /= 2)
    if ((Rest % 2 != 0 && __builtin_mul_overflow(Result, Square, &Result)) ||
        (Rest > 1 && __builtin_mul_overflow(Square, Square, &Square)))
      setlan_fast_fail_overflow(Base, '^', Exponent, At);
  return Result;
}

static void replace(setlan_big *Result, BigInt Value) {
  big::release(std::exchange(inside(Result), Value));
}

extern "C" {

int32_t setlan_add_i32(int32_t A, int32_t B, Site At) { return add(A, B, At); }
int32_t setlan_sub_i32(int32_t A, int32_t B, Site At) { return subtract(A, B, At); }
int32_t setlan_mul_i32(int32_t A, int32_t B, Site At) { return multiply(A, B, At); }
int32_t setlan_power_i32(int32_t A, int32_t B, Site At) { return power(A, B, At); }
int32_t setlan_negate_i32(int32_t A, Site At) { return negate(A, At); }

int64_t setlan_add_i64(int64_t A, int64_t B, Site At) { return add(A, B, At); }
int64_t setlan_sub_i64(int64_t A, int64_t B, Site At) { return subtract(A, B, At); }
int64_t setlan_mul_i64(int64_t A, int64_t B, Site At) { return multiply(A, B, At); }
int64_t setlan_power_i64(int64_t A, int64_t B, Site At) { return power(A, B, At); }
int64_t setlan_negate_i64(int64_t A, Site At) { return negate(A, At); }

int32_t setlan_i64_to_i32(int64_t Value, Site At) {
  if (Value < INT32_MIN || Value > INT32_MAX)
    setlan_fast_fail_narrowing(At);
  return static_cast<int32_t>(Value);
}

int64_t setlan_float_to_i64(double Value, Site At) {
  bool Fits = Value >= -0x1p63 && Value < 0x1p63; // False for a NaN.
  if (!Fits)
    setlan_fast_fail_conversion(Value, At);
  return static_cast<int64_t>(Value);
}

void setlan_check_range(int64_t Value, int64_t Low, int64_t High, Site At) {
  if (Value < Low || Value > High)
    setlan_fast_fail_range(Value, Low, High, At);
}

void setlan_big_of(setlan_big *Result, int64_t Value, Site At) {
  CurrentSite = At;
  replace(Result, big::fromInteger(Value));
}

void setlan_big_of_digits(setlan_big *Result, const char *Digits, int64_t Length, Site At) {
  replace(Result, setlan_fast_big_from_digits(Digits, Length, At));
}
void setlan_big_add(setlan_big *Result, const setlan_big *A, const setlan_big *B, Site At) {
  replace(Result, setlan_fast_big_add(inside(A), inside(B), At));
}
void setlan_big_sub(setlan_big *Result, const setlan_big *A, const setlan_big *B, Site At) {
  replace(Result, setlan_fast_big_sub(inside(A), inside(B), At));
}
void setlan_big_mul(setlan_big *Result, const setlan_big *A, const setlan_big *B, Site At) {
  replace(Result, setlan_fast_big_mul(inside(A), inside(B), At));
}
void setlan_big_div(setlan_big *Result, const setlan_big *A, const setlan_big *B, Site At) {
  replace(Result, setlan_fast_big_floor_div(inside(A), inside(B), At));
}
void setlan_big_mod(setlan_big *Result, const setlan_big *A, const setlan_big *B, Site At) {
  replace(Result, setlan_fast_big_floor_mod(inside(A), inside(B), At));
}

int64_t setlan_big_to_i64(const setlan_big *Value, Site At) {
  if (std::optional<int64_t> Integer = big::toInteger(inside(Value)))
    return *Integer;
  fail(At, tr("integer overflow: the result does not fit in 64 bits"));
}

void setlan_print_big(const setlan_big *Value, Site At) {
  setlan_fast_print_big(inside(Value), At);
}
}

} // namespace setlan::rt
