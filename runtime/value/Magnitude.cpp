#include "value/Magnitude.h"

#include "base/Errors.h"

#include <algorithm>

namespace setlan::rt::big {

/// The largest power of ten in one digit.
constexpr mp_digit DecimalGroup = 1'000'000'000'000'000'000;
constexpr size_t GroupLength = 18;
static_assert(MP_DIGIT_BIT == 60);

/// Up to these sizes, the plain methods are quicker.
constexpr int ShortBits = 4000;
constexpr size_t ShortText = 32 * GroupLength;

void check(mp_err Result) {
  if (Result != MP_OKAY)
    failOutOfMemory();
}

/// `A` and `B` are positive.
static void divideByHalves(const mp_int *A, const mp_int *B, mp_int *Quotient, mp_int *Remainder) {
  int DivisorBits = mp_count_bits(B);
  int QuotientBits = mp_count_bits(A) - DivisorBits;
  if (std::min(DivisorBits, QuotientBits) < ShortBits)
    return check(mp_div(A, B, Quotient, Remainder));
  Number High;
  Number Low;
  if (2 * QuotientBits > DivisorBits + 8) {
    // As in long division, with two huge digits.
    int Half = QuotientBits / 2;
    Number Upper;
    check(mp_div_2d(A, Half, High, Low));
    divideByHalves(High, B, Upper, Remainder);
    check(mp_mul_2d(Remainder, Half, High));
    check(mp_add(High, Low, High));
    divideByHalves(High, B, Quotient, Remainder);
    check(mp_mul_2d(Upper, Half, Upper));
    return check(mp_add(Upper, Quotient, Quotient));
  }
  // A short quotient follows from the top bits of both numbers, or is one less than that.
  int Dropped = DivisorBits - QuotientBits - 4;
  Number TopOfB;
  Number RestOfB;
  check(mp_div_2d(A, Dropped, High, Low));
  check(mp_div_2d(B, Dropped, TopOfB, RestOfB));
  divideByHalves(High, TopOfB, Quotient, Remainder);
  check(mp_mul_2d(Remainder, Dropped, Remainder));
  check(mp_add(Remainder, Low, Remainder));
  check(mp_mul(Quotient, RestOfB, High));
  check(mp_sub(Remainder, High, Remainder));
  while (mp_isneg(Remainder)) {
    check(mp_decr(Quotient));
    check(mp_add(Remainder, B, Remainder));
  }
}

void divide(const mp_int *A, const mp_int *B, mp_int *Quotient, mp_int *Remainder) {
  mp_int Dividend = *A;
  mp_int Divisor = *B;
  Dividend.sign = Divisor.sign = MP_ZPOS;
  divideByHalves(&Dividend, &Divisor, Quotient, Remainder);
  if (A->sign != B->sign)
    check(mp_neg(Quotient, Quotient));
  if (mp_isneg(A))
    check(mp_neg(Remainder, Remainder));
}

/// The number of digits in the lower part of a text that is cut in two: `ShortText << Level`.
static int levelFor(size_t Length) {
  int Level = 0;
  while (ShortText << (Level + 1) < Length)
    ++Level;
  return Level;
}

/// Ten to the power of `ShortText << Level`. Each is kept for the next time.
static const mp_int *powerOfTen(int Level) {
  static mp_int Powers[32];
  mp_int *Power = &Powers[Level];
  if (Power->dp)
    return Power;
  check(mp_init_set(Power, 1));
  if (Level > 0)
    check(mp_sqr(powerOfTen(Level - 1), Power));
  for (size_t Length = 0; Level == 0 && Length < ShortText; Length += GroupLength)
    check(mp_mul_d(Power, DecimalGroup, Power));
  return Power;
}

void fromDecimal(std::string_view Digits, mp_int *Result) {
  if (Digits.size() > ShortText) {
    int Level = levelFor(Digits.size());
    size_t Cut = Digits.size() - (ShortText << Level);
    Number Low;
    fromDecimal(Digits.substr(0, Cut), Result);
    fromDecimal({Digits.data() + Cut, Digits.size() - Cut}, Low);
    check(mp_mul(Result, powerOfTen(Level), Result));
    return check(mp_add(Result, Low, Result));
  }
  mp_zero(Result);
  for (size_t Start = 0; Start < Digits.size(); Start += GroupLength) {
    mp_digit Group = 0;
    mp_digit Scale = 1;
    for (size_t I = Start; I < std::min(Start + GroupLength, Digits.size()); ++I, Scale *= 10)
      Group = Group * 10 + (Digits[I] - '0');
    check(mp_mul_d(Result, Scale, Result));
    check(mp_add_d(Result, Group, Result));
  }
}

void toDecimal(const mp_int *Value, char *Digits, size_t Length) {
  Number Rest;
  if (Length > ShortText) {
    int Level = levelFor(Length);
    size_t Cut = Length - (ShortText << Level);
    Number Low;
    divide(Value, powerOfTen(Level), Rest, Low);
    toDecimal(Rest, Digits, Cut);
    return toDecimal(Low, Digits + Cut, Length - Cut);
  }
  check(mp_copy(Value, Rest));
  while (Length > 0) {
    mp_digit Group = 0;
    check(mp_div_d(Rest, DecimalGroup, Rest, &Group));
    for (size_t I = 0; I < GroupLength && Length > 0; ++I, Group /= 10)
      Digits[--Length] = static_cast<char>('0' + Group % 10);
  }
}

} // namespace setlan::rt::big
