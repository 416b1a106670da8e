// Unbounded integers. One that fits in 63 bits is held in the word, shifted left
// by one; any other is the address of a counted block, with the low bit set.
// Functions look at their operands and return a value that the caller owns.
#pragma once

#include "Abi.h"

#include <bit>

namespace setlan::rt {

using BigInt = int64_t;

namespace big {

/// The digits follow this header. runtime/gdb/setlan_gdb.py reads this layout.
struct Header {
  int64_t Refs;
  int32_t DigitCount;
  int32_t IsNegative;
};

inline bool isWord(BigInt X) { return (X & 1) == 0; }
inline Header *header(BigInt X) { return std::bit_cast<Header *>(X - 1); }
void destroy(BigInt X);

inline BigInt retain(BigInt X) {
  if (!isWord(X)) [[unlikely]]
    ++header(X)->Refs;
  return X;
}

inline void release(BigInt X) {
  if (!isWord(X) && --header(X)->Refs == 0) [[unlikely]]
    destroy(X);
}

/// `Operator` is one of `+ - * / %`; the last two round down.
[[gnu::cold]] BigInt calculate(BigInt A, char Operator, BigInt B, Site At);
[[gnu::cold, gnu::pure]] int compareLarge(BigInt A, BigInt B);

inline int compare(BigInt A, BigInt B) {
  return isWord(A | B) ? (A > B) - (A < B) : compareLarge(A, B);
}

} // namespace big

extern "C" {
BigInt setlan_big_from_digits(const char *Digits, int64_t Length, Site At);
void setlan_print_big(BigInt X, Site At);
}

} // namespace setlan::rt
