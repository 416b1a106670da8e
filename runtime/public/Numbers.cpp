// The public functions on numbers. Division is in FastPaths.cpp, and powers in SlowPaths.cpp.
#include "public/Storage.h"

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

static void replace(setlan_big *Result, BigInt Value) {
  setlan_fast_big_release(std::exchange(inside(Result), Value));
}

extern "C" {

int32_t setlan_add_i32(int32_t A, int32_t B, Site At) { return add(A, B, At); }
int32_t setlan_sub_i32(int32_t A, int32_t B, Site At) { return subtract(A, B, At); }
int32_t setlan_mul_i32(int32_t A, int32_t B, Site At) { return multiply(A, B, At); }
int32_t setlan_negate_i32(int32_t A, Site At) { return negate(A, At); }

int64_t setlan_add_i64(int64_t A, int64_t B, Site At) { return add(A, B, At); }
int64_t setlan_sub_i64(int64_t A, int64_t B, Site At) { return subtract(A, B, At); }
int64_t setlan_mul_i64(int64_t A, int64_t B, Site At) { return multiply(A, B, At); }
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
  bool FitsWord = Value >= MinWordInteger && Value <= MaxWordInteger;
  replace(Result, FitsWord ? Value * 2 : setlan_fast_big_from_integer(Value, At));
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
  BigInt Number = inside(Value);
  bool IsWord = (Number & 1) == 0;
  return IsWord ? Number >> 1 : setlan_fast_big_to_integer(Number, At);
}

void setlan_print_big(const setlan_big *Value, Site At) {
  setlan_fast_print_big(inside(Value), At);
}
}

} // namespace setlan::rt
