// Searches in an ascending stretch of memory.
#pragma once

#include <algorithm>
#include <cstdint>

namespace setlan::rt {

/// Binary search: the first place from `Low` up to `High` that is not `IsBefore`, or else `High`.
/// The number of steps is fixed, so the CPU has no branch to guess.
template <class Predicate> int64_t bisect(int64_t Low, int64_t High, Predicate IsBefore) {
  int64_t Count = High - Low;
  if (Count == 0)
    return Low;
  for (; Count > 1; Count -= Count / 2)
    Low += __builtin_unpredictable(IsBefore(Low + Count / 2)) ? Count / 2 : 0;
  return Low + IsBefore(Low);
}

/// Exponential search: the same place, in a time that grows with its distance from `Low`.
template <class Predicate>
int64_t gallop(int64_t Low, int64_t High, Predicate IsBefore, int64_t FirstStep = 1) {
  int64_t Step = FirstStep;
  for (; Low + Step <= High && IsBefore(Low + Step - 1); Step *= 2)
    Low += Step;
  return bisect(Low, std::min(Low + Step - 1, High), IsBefore);
}

} // namespace setlan::rt
