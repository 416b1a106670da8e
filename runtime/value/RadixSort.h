// Sorting 64-bit keys without comparing them.
#pragma once

#include <cstdint>
#include <span>

namespace setlan::rt {

/// `Spare` has room for as many keys. Keys that differ only in their lowest `IgnoredBits` may end
/// up in any order.
void sortKeys(std::span<uint64_t> Keys, uint64_t *Spare, int IgnoredBits = 0);

} // namespace setlan::rt
