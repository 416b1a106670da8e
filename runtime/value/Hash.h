// Multiplicative hashing. The high bits of a hash are the best mixed.
#pragma once

#include <bit>
#include <cstdint>

namespace setlan::rt {

/// 2^64 over the golden ratio.
constexpr uint64_t GoldenFactor = 0x9E3779B97F4A7C15;

/// The hash of a sequence with one more word.
inline uint64_t mixHash(uint64_t Hash, uint64_t Word) {
  return (std::rotl(Hash, 26) ^ Word) * GoldenFactor;
}

} // namespace setlan::rt
