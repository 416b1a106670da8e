// The first few megabytes are spent on speed: while a program stays within them,
// bitmaps are used even where arrays would be smaller.
#pragma once

#include "base/Heap.h"

#include <cstdint>

namespace setlan::rt {

constexpr int64_t SpareBytes = int64_t{8} << 20;

inline bool canSpare(int64_t Bytes) {
  return static_cast<int64_t>(liveBytes()) + Bytes <= SpareBytes;
}

} // namespace setlan::rt
