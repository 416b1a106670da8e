// The arithmetic on long numbers is LibTomMath's; the results are copied to our own heap, where
// they are counted and checked like all other values.
#include "value/BigInt.h"

#include "base/Errors.h"
#include "base/Heap.h"
#include "base/Output.h"
#include "value/Hash.h"
#include "value/Magnitude.h"

#include <algorithm>
#include <numeric>

namespace setlan::rt {
namespace big {

static size_t blockBytes(int64_t DigitCount) {
  return sizeof(Header) + DigitCount * sizeof(mp_digit);
}

static mp_digit *digits(Header *Block) { return reinterpret_cast<mp_digit *>(Block + 1); }

static BigInt fromBlock(Header *Block) {
  return static_cast<BigInt>(std::bit_cast<uintptr_t>(Block) + 1);
}

namespace {

/// A value as the library reads it, with no copy.
class Operand {
public:
  explicit Operand(BigInt X) {
    if (!isWord(X)) {
      Header *Block = header(X);
      View = {Block->DigitCount, Block->DigitCount, Block->IsNegative ? MP_NEG : MP_ZPOS,
              digits(Block)};
      return;
    }
    uint64_t Magnitude = X < 0 ? -(X >> 1) : X >> 1;
    Small[0] = Magnitude & MP_MASK;
    Small[1] = Magnitude >> MP_DIGIT_BIT;
    View = {Small[1] != 0 ? 2 : Small[0] != 0, 2, X < 0 ? MP_NEG : MP_ZPOS, Small};
  }
  Operand(const Operand &) = delete;
  Operand &operator=(const Operand &) = delete;
  operator const mp_int *() const { return &View; }
  const mp_int *operator->() const { return &View; }

private:
  mp_int View;
  mp_digit Small[2];
};

} // namespace

/// Working numbers, kept from one operation to the next.
static mp_int *working(int Which) {
  static mp_int Numbers[2];
  if (!Numbers[Which].dp)
    check(mp_init(&Numbers[Which]));
  return &Numbers[Which];
}

static BigInt store(const mp_int *Number) {
  if (mp_count_bits(Number) <= 63)
    if (int64_t Value = mp_get_i64(Number); Value >= MinWordInteger && Value <= MaxWordInteger)
      return Value * 2;
  auto *Block =
      new (allocate(blockBytes(Number->used))) Header{1, Number->used, Number->sign == MP_NEG};
  std::copy_n(Number->dp, Number->used, digits(Block));
  return fromBlock(Block);
}

void destroy(BigInt X) { deallocate(header(X), blockBytes(header(X)->DigitCount)); }

// Most numbers that leave the word, such as a product on its way to a remainder, fit in two.
// The machine is many times quicker with those than the library.

static std::optional<__int128> toDoubleWord(BigInt X) {
  if (isWord(X))
    return X >> 1;
  Header *Block = header(X);
  // The bits of a third digit that leave room for a sign and a carry.
  constexpr int TopBits = 126 - 2 * MP_DIGIT_BIT;
  if (Block->DigitCount > 3 || (Block->DigitCount == 3 && digits(Block)[2] >> TopBits != 0))
    return std::nullopt;
  __int128 Magnitude = 0;
  for (int I = Block->DigitCount - 1; I >= 0; --I)
    Magnitude = Magnitude << MP_DIGIT_BIT | digits(Block)[I];
  return Block->IsNegative ? -Magnitude : Magnitude;
}

static BigInt fromDoubleWord(__int128 Value) {
  if (Value >= MinWordInteger && Value <= MaxWordInteger)
    return static_cast<BigInt>(Value) * 2;
  __int128 Magnitude = Value < 0 ? -Value : Value;
  int32_t DigitCount = Magnitude >> (2 * MP_DIGIT_BIT) != 0 ? 3 : 2;
  auto *Block = new (allocate(blockBytes(DigitCount))) Header{1, DigitCount, Value < 0};
  for (int I = 0; I < DigitCount; ++I, Magnitude >>= MP_DIGIT_BIT)
    digits(Block)[I] = static_cast<mp_digit>(Magnitude) & MP_MASK;
  return fromBlock(Block);
}

/// Nothing if the operands or the result might not fit, or if it is an error.
static std::optional<__int128> calculateInDoubleWords(BigInt A, char Operator, BigInt B) {
  std::optional<__int128> Left = toDoubleWord(A);
  std::optional<__int128> Right = toDoubleWord(B);
  if (!Left || !Right)
    return std::nullopt;
  if (Operator == '+' || Operator == '-')
    return Operator == '+' ? *Left + *Right : *Left - *Right;
  if (Operator == '*')
    return isWord(A | B) ? std::optional(*Left * *Right) : std::nullopt;
  if (*Right == 0)
    return std::nullopt;
  __int128 Quotient = *Left / *Right;
  Quotient -= Quotient * *Right != *Left && (*Left < 0) != (*Right < 0);
  return Operator == '/' ? Quotient : *Left - Quotient * *Right;
}

BigInt calculate(BigInt A, char Operator, BigInt B, Site At) {
  CurrentSite = At;
  if (std::optional<__int128> Result = calculateInDoubleWords(A, Operator, B))
    return fromDoubleWord(*Result);
  Operand Left(A);
  Operand Right(B);
  // The library counts bits in an int, and needs several times a result's room.
  int64_t DigitCount = int64_t{Left->used} + Right->used;
  requireMemory(DigitCount > INT32_MAX / 64 ? SIZE_MAX : 8 * blockBytes(DigitCount));
  mp_int *Result = working(0);
  if (Operator == '+' || Operator == '-' || Operator == '*') {
    auto *Operation = Operator == '+' ? mp_add : mp_sub;
    check((Operator == '*' ? mp_mul : Operation)(Left, Right, Result));
    return store(Result);
  }
  if (B == 0) {
    if (isWord(A))
      setlan_fast_fail_division(A >> 1, Operator, At);
    fail(At, tr("division by zero"));
  }
  mp_int *Remainder = working(1);
  divide(Left, Right, Result, Remainder);
  if (Remainder->used != 0 && Remainder->sign != Right->sign) {
    check(mp_sub_d(Result, 1, Result));
    check(mp_add(Remainder, Right, Remainder));
  }
  return store(Operator == '/' ? Result : Remainder);
}

BigInt fromInteger(int64_t Value) { return fromDoubleWord(Value); }

std::optional<int64_t> toInteger(BigInt X) {
  std::optional<__int128> Value = toDoubleWord(X);
  if (!Value || *Value < INT64_MIN || *Value > INT64_MAX)
    return std::nullopt;
  return static_cast<int64_t>(*Value);
}

int compareLarge(BigInt A, BigInt B) { return mp_cmp(Operand(A), Operand(B)); }

void withDecimalText(BigInt X, void (*Use)(std::string_view, void *), void *Context) {
  mp_int *Rest = working(0);
  check(mp_abs(Operand(X), Rest));
  // A decimal digit holds more than 3.32 bits.
  auto Length = static_cast<size_t>(mp_count_bits(Rest) / 3.32 + 1);
  Scratch<char> Text(1 + Length);
  char *End = Text.data() + 1 + Length;
  toDecimal(Rest, End - Length, Length);
  char *Start = std::find_if(End - Length, End, [](char C) { return C != '0'; });
  if (header(X)->IsNegative)
    *--Start = '-';
  Use({Start, End}, Context);
}

uint64_t digestLarge(BigInt X) {
  Header *Block = header(X);
  return std::accumulate(digits(Block), digits(Block) + Block->DigitCount,
                         uint64_t{Block->IsNegative ? 1U : 2U}, mixHash);
}

} // namespace big

BigInt setlan_fast_big_from_digits(const char *Digits, int64_t Length, Site At) {
  CurrentSite = At;
  big::fromDecimal({Digits, static_cast<size_t>(std::max<int64_t>(Length, 0))}, big::working(0));
  return big::store(big::working(0));
}

void setlan_fast_print_big(BigInt X, Site At) {
  if (big::isWord(X))
    return setlan_print_int(X >> 1, At);
  notePrint(CurrentSite = At);
  big::withDecimalText(X, print);
}

} // namespace setlan::rt
