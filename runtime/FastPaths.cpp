// Fast paths: the operations whose usual case is a few instructions. This file is built twice:
// into the runtime, and as bitcode that the compiler inlines into code that runs often.
#include "base/Errors.h"
#include "set/Algebra.h"
#include "set/Batches.h"
#include "value/Array.h"
#include "value/BigInt.h"
#include "value/Floats.h"
#include "value/Integers.h"
#include "value/Strings.h"
#include "value/WideSet.h"

#include <cstring>
#include <limits>

namespace setlan::rt {

/// For a positive divisor. The machine rounds toward zero, which for `A >= 0` is down. For
/// `A < 0`, flipping the bits gives `-A - 1`; dividing that and flipping back rounds down too.
template <class T> static T floorQuotient(T A, T B) {
  using Unsigned = std::make_unsigned_t<T>;
  T Sign = A >> std::numeric_limits<T>::digits;
  return static_cast<T>(static_cast<Unsigned>(A ^ Sign) / static_cast<Unsigned>(B)) ^ Sign;
}

template <char Operator, class T> static T floorDivide(T A, T B, Site At) {
  if (B <= 0) [[unlikely]]
    return static_cast<T>(divideRarely(A, Operator, B, std::numeric_limits<T>::min(), At));
  if (Operator == '/')
    return floorQuotient(A, B);
  using Unsigned = std::make_unsigned_t<T>;
  auto Rest = static_cast<T>(static_cast<Unsigned>(A) -
                             static_cast<Unsigned>(floorQuotient(A, B)) * static_cast<Unsigned>(B));
  __builtin_assume(Rest >= 0);
  return Rest;
}

template <char Operator, class T> static T truncateDivide(T A, T B, Site At) {
  if (B == 0 || B == -1) [[unlikely]]
    return static_cast<T>(divideRarely(A, Operator, B, std::numeric_limits<T>::min(), At));
  return Operator == '/' ? A / B : A % B;
}

static bool areWords(BigInt A, BigInt B) { return big::isWord(A | B); }

extern "C" {

int32_t setlan_floor_div_i32(int32_t A, int32_t B, Site At) { return floorDivide<'/'>(A, B, At); }
int32_t setlan_floor_mod_i32(int32_t A, int32_t B, Site At) { return floorDivide<'%'>(A, B, At); }
int64_t setlan_floor_div_i64(int64_t A, int64_t B, Site At) { return floorDivide<'/'>(A, B, At); }
int64_t setlan_floor_mod_i64(int64_t A, int64_t B, Site At) { return floorDivide<'%'>(A, B, At); }
int32_t setlan_trunc_div_i32(int32_t A, int32_t B, Site At) {
  return truncateDivide<'/'>(A, B, At);
}
int32_t setlan_trunc_mod_i32(int32_t A, int32_t B, Site At) {
  return truncateDivide<'%'>(A, B, At);
}

int64_t setlan_trunc_div_i64(int64_t A, int64_t B, Site At) {
  return truncateDivide<'/'>(A, B, At);
}
int64_t setlan_trunc_mod_i64(int64_t A, int64_t B, Site At) {
  return truncateDivide<'%'>(A, B, At);
}

/// The two usual exponents are quicker, and exactly rounded, without `pow`.
double setlan_float_power(double Base, double Exponent) {
  if (Exponent == 0.5 && Base > 0)
    return __builtin_sqrt(Base);
  return Exponent == 2 ? Base * Base : generalPower(Base, Exponent);
}

void setlan_fast_set_retain(IntSet S) { retain(S); }
void setlan_fast_set_release(IntSet S) { release(S); }
bool setlan_fast_set_contains(IntSet S, int32_t X) { return contains(S, X); }
IntSet setlan_fast_set_insert(IntSet S, int32_t X, Site At) { return insert(S, X, At); }
IntSet setlan_fast_set_erase(IntSet S, int32_t X, Site At) { return erase(S, X, At); }
int64_t setlan_fast_set_size(IntSet S) { return size(S); }
bool setlan_fast_set_is_empty(IntSet S) { return isEmpty(S); }

int32_t setlan_fast_set_min(IntSet S, Site At) {
  if (isEmpty(S))
    setlan_fast_fail_empty_set(false, At);
  return min(S);
}

int32_t setlan_fast_set_max(IntSet S, Site At) {
  if (isEmpty(S))
    setlan_fast_fail_empty_set(true, At);
  return max(S);
}

IntSet setlan_fast_set_union(IntSet A, IntSet B, Site At) {
  return combine(SetOp::Union, A, B, At);
}
IntSet setlan_fast_set_intersection(IntSet A, IntSet B, Site At) {
  return combine(SetOp::Intersection, A, B, At);
}
IntSet setlan_fast_set_difference(IntSet A, IntSet B, Site At) {
  return combine(SetOp::Difference, A, B, At);
}

bool setlan_fast_set_equal(IntSet A, IntSet B, Site At) { return equal(A, B, At); }

bool setlan_fast_set_is_empty_of(SetOp Op, IntSet A, IntSet B, Site At) {
  return isEmptyOf(Op, A, B, At);
}

int32_t setlan_fast_set_skip_alike(IntSet S, int32_t From, int32_t Limit) {
  return skipAlike(S, From, Limit);
}

int64_t setlan_fast_set_next_batch_up(IntSet S, int64_t &From, int32_t *Out) {
  return From == NoMoreBatches ? 0 : static_cast<int64_t>(readUp(S, From, Out));
}

int64_t setlan_fast_set_next_batch_down(IntSet S, int64_t &From, int32_t *Out) {
  return From == NoMoreBatches ? 0 : static_cast<int64_t>(readDown(S, From, Out));
}

void setlan_fast_big_retain(BigInt X) { big::retain(X); }
void setlan_fast_big_release(BigInt X) { big::release(X); }

// A number that is in its word is doubled there. Sums, differences and remainders of doubled
// numbers are doubled too; a product would be doubled twice, and a quotient not at all.
BigInt setlan_fast_big_add(BigInt A, BigInt B, Site At) {
  BigInt Sum = 0;
  if (areWords(A, B) && !__builtin_add_overflow(A, B, &Sum))
    return Sum;
  return big::calculate(A, '+', B, At);
}

BigInt setlan_fast_big_sub(BigInt A, BigInt B, Site At) {
  BigInt Difference = 0;
  if (areWords(A, B) && !__builtin_sub_overflow(A, B, &Difference))
    return Difference;
  return big::calculate(A, '-', B, At);
}

BigInt setlan_fast_big_mul(BigInt A, BigInt B, Site At) {
  BigInt Product = 0;
  if (areWords(A, B) && !__builtin_mul_overflow(A >> 1, B, &Product))
    return Product;
  return big::calculate(A, '*', B, At);
}

BigInt setlan_fast_big_floor_div(BigInt A, BigInt B, Site At) {
  if (areWords(A, B) && B > 0)
    return floorQuotient(A, B) * 2;
  return big::calculate(A, '/', B, At);
}

BigInt setlan_fast_big_floor_mod(BigInt A, BigInt B, Site At) {
  if (areWords(A, B) && B > 0)
    return floorDivide<'%'>(A, B, At);
  return big::calculate(A, '%', B, At);
}

int32_t setlan_fast_big_compare(BigInt A, BigInt B) { return big::compare(A, B); }

/// A number that fits in the word is never in a block.
bool setlan_fast_big_equal(BigInt A, BigInt B) {
  bool EitherIsWord = big::isWord(A & B);
  return EitherIsWord ? A == B : big::compareLarge(A, B) == 0;
}

bool setlan_fast_wide_set_contains(IntSet Small, Array Large, BigInt X) {
  if (wide::isSmall(X) && Large.Length == 0) [[likely]]
    return contains(Small, static_cast<int32_t>(X >> 1));
  return wide::contains({Small, Large}, X);
}

void setlan_fast_wide_set_gather(WideSet &S, BigInt X, Site At) {
  bool IsInWindow = wide::isWindow(S) && static_cast<uint64_t>((X >> 1) - S.Small.Base) < 64;
  if (wide::isSmall(X) && (IsInWindow || S.Small.isHeap())) {
    S.Small = insert(S.Small, static_cast<int32_t>(X >> 1), At);
    return;
  }
  CurrentSite = At;
  wide::gather(S, X);
}

int64_t setlan_fast_wide_set_next_batch(const WideSet &S, int64_t &Cursor, BigInt *Out) {
  return Cursor == NoMoreBatches ? 0 : static_cast<int64_t>(wide::readUp(S, Cursor, Out));
}

Array setlan_fast_array_join(Array A, Array B, const TypeInfo &Element, Site At) {
  if (Element.OwnsMemory)
    return array::join(A, B, Element, At);
  if (B.Length == 1 && A.hasRoomFor(A.Length + 1, Element) && A.header()->Refs == 1) {
    std::memcpy(A.at(A.Length, Element), B.Data, Element.Size);
    array::release(B, Element);
    return {A.Data, A.Length + 1};
  }
  if (A.Length == 1 && B.Data && B.header()->Refs == 1 && array::hasRoomInFront(B, Element.Size)) {
    Array Joined = array::growInFront(B, 1, Element);
    std::memcpy(Joined.Data, A.Data, Element.Size);
    array::release(A, Element);
    return Joined;
  }
  return array::join(A, B, Element, At);
}

Array setlan_fast_char_to_string(uint32_t Value, const TypeInfo &Character, Site At) {
  if (Value >= Singles.size())
    return makeCharacterString(Value, Character, At);
  ++Singles[Value].Header.Refs;
  return {reinterpret_cast<char *>(&Singles[Value].Character), 1};
}

Array setlan_fast_int_to_string(int64_t Value, const TypeInfo &Character, Site At) {
  if (Value >= 0 && Value <= 9)
    return setlan_fast_char_to_string('0' + Value, Character, At);
  return makeDecimalString(Value, Character, At);
}

void setlan_fast_array_retain(Array A) { array::retain(A); }
void setlan_fast_array_release(Array A, const TypeInfo &Element) { array::release(A, Element); }
}

} // namespace setlan::rt
