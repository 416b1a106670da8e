// A set of unbounded integers: those of 32 bits are in the set engine, and the rest in a sorted
// array. A few scattered ones of any size are all in the array; such a set is called listed.
#pragma once

#include "value/Array.h"
#include "value/WideOrder.h"

namespace setlan::rt::wide {

constexpr TypeInfo ElementType = {SETLAN_BIG, 1, sizeof(BigInt), 0, nullptr};

/// Whether the engine can hold `X`.
inline bool isSmall(BigInt X) { return big::isWord(X) && X >> 1 == static_cast<int32_t>(X >> 1); }

/// Takes over `X`. `S` has one owner, and its array must be sealed before use.
void gather(WideSet &S, BigInt X) asm("setlan_engine_wide_set_gather");

/// The integers from `Low` to `High`.
WideSet range(BigInt Low, BigInt High);

bool contains(const WideSet &S, BigInt X) asm("setlan_engine_wide_set_contains");
bool isSubset(const WideSet &A, const WideSet &B);

/// Takes over both.
WideSet combine(SetOp Op, WideSet A, WideSet B);

} // namespace setlan::rt::wide
