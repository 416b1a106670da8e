// Unbounded integers, laid out as setlan_fast.h says.
// Functions look at their operands and return a value that the caller owns.
#pragma once

#include "setlan_fast.h"

#include <bit>
#include <optional>
#include <string_view>

namespace setlan::rt {

namespace big {

/// The digits follow this header. runtime/gdb/setlan_gdb.py reads this layout.
struct Header {
  int64_t Refs;
  int32_t DigitCount;
  int32_t IsNegative;
};

inline bool isWord(BigInt X) { return (X & 1) == 0; }
inline Header *header(BigInt X) { return std::bit_cast<Header *>(static_cast<uintptr_t>(X - 1)); }
void destroy(BigInt X) asm("setlan_engine_big_destroy");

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
[[gnu::cold]] BigInt calculate(BigInt A, char Operator, BigInt B,
                               Site At) asm("setlan_engine_big_calculate");
[[gnu::cold, gnu::pure]] int compareLarge(BigInt A, BigInt B) asm("setlan_engine_big_compare");

BigInt fromInteger(int64_t Value);
/// Nothing if it does not fit.
std::optional<int64_t> toInteger(BigInt X);

/// Calls `Use` with the sign and the digits of `X`, which is not held in its word.
void withDecimalText(BigInt X, void (*Use)(std::string_view, void *), void *Context);
template <class User> void withDecimalText(BigInt X, User Use) {
  withDecimalText(
      X, [](std::string_view Text, void *Given) { (*static_cast<User *>(Given))(Text); },
      static_cast<void *>(&Use));
}

/// A word that is the same for equal numbers, and seldom for others.
[[gnu::cold, gnu::pure]] uint64_t digestLarge(BigInt X);
inline uint64_t digest(BigInt X) { return isWord(X) ? X : digestLarge(X); }

inline int compare(BigInt A, BigInt B) {
  return isWord(A | B) ? (A > B) - (A < B) : compareLarge(A, B);
}

} // namespace big

} // namespace setlan::rt
