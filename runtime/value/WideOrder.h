// Going through a set of unbounded integers in order.
#pragma once

#include "set/IntSet.h"
#include "value/BigInt.h"
#include "value/Thresholds.h"

#include <algorithm>
#include <span>

namespace setlan::rt::wide {

inline int64_t size(const WideSet &S) { return rt::size(S.Small) + S.Large.Length; }

/// Whether all of `S` lies in the bits of its value.
inline bool isWindow(const WideSet &S) { return !S.Small.isHeap() && S.Large.Length == 0; }

/// Whether all of `S` is a few elements of its array.
inline bool isList(const WideSet &S) { return S.Large.Length <= mostListed() && isEmpty(S.Small); }

/// Whether `S` is read in one batch, and with no call to the engine.
inline bool isShort(const WideSet &S) { return isWindow(S) || isList(S); }

inline std::span<BigInt> arrayOf(const WideSet &S) {
  return {reinterpret_cast<BigInt *>(S.Large.Data), static_cast<size_t>(S.Large.Length)};
}

/// Writes the next elements to `Out`, which has `BatchRoom`, without taking
/// counts on them. Returns their number: 0 only at the end.
size_t readUp(const WideSet &S, int64_t &Cursor, BigInt *Out) asm("setlan_engine_wide_set_read");

/// Calls `Visit` with each element, as `readUp` gives it, while that returns true. Returns whether
/// it always did.
template <class Visitor> bool forAll(const WideSet &S, Visitor Visit) {
  if (isEmpty(S.Small))
    return std::ranges::all_of(arrayOf(S), Visit);
  if (isWindow(S)) {
    for (uint64_t Rest = S.Small.Bits; Rest != 0; Rest &= Rest - 1)
      if (!Visit((S.Small.Base + std::countr_zero(Rest)) * 2))
        return false;
    return true;
  }
  BigInt Batch[BatchRoom];
  int64_t Cursor = WideSetStart;
  while (size_t Count = readUp(S, Cursor, Batch))
    if (!std::all_of(Batch, Batch + Count, Visit))
      return false;
  return true;
}

/// As `compareValues` and `hashValue`.
int compare(const WideSet &A, const WideSet &B);
uint64_t hash(const WideSet &S);

} // namespace setlan::rt::wide
