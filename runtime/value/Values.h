// The order of the values of any type, their equality, and their hashes.
#pragma once

#include "value/Ownership.h"

#include <bit>

namespace setlan::rt {

/// Below, at or above 0. Records, arrays and sets compare part by part, and one
/// that is the start of another comes first. A NaN is never equal.
int compareValues(const void *A, const void *B, const TypeInfo &Type);

/// Whether `compareValues` would give 0. Different sizes settle that at once.
bool equalValues(const void *A, const void *B, const TypeInfo &Type);

/// Equal values have equal hashes, whatever their forms. The high bits are the best mixed.
uint64_t hashValue(const void *Value, const TypeInfo &Type);

/// 2^64 over the golden ratio.
constexpr uint64_t GoldenFactor = 0x9E3779B97F4A7C15;

/// The hash of a sequence with one more word.
inline uint64_t mixHash(uint64_t Hash, uint64_t Word) {
  return (std::rotl(Hash, 26) ^ Word) * GoldenFactor;
}

} // namespace setlan::rt
