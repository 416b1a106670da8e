// A set of unbounded integers: those of 32 bits are in the set engine, and the
// rest in a sorted array.
#pragma once

#include "set/IntSet.h"
#include "value/Array.h"
#include "value/BigInt.h"

namespace setlan::rt {

namespace wide {

/// Up to this many scattered integers are all kept in the sorted array, which is far smaller
/// than any form of the set engine. The engine's part is then empty.
constexpr int64_t MostListed = 16;

inline bool isSmall(BigInt X) { return big::isWord(X) && X >> 1 == static_cast<int32_t>(X >> 1); }

/// Writes the next elements to `Out`, which has `BatchRoom`, without taking
/// counts on them. Returns their number: 0 only at the end.
size_t readUp(const WideSet &S, int64_t &Cursor, BigInt *Out);

int compare(const WideSet &A, const WideSet &B);

} // namespace wide
} // namespace setlan::rt
