#include "Basic/Thresholds.h"

#include <cstdlib>

namespace setlan {

size_t threshold(size_t Usual, size_t Shrunk) {
  static const bool IsShrinking = std::getenv("SETLAN_SHRINK_THRESHOLDS") != nullptr;
  return IsShrinking ? Shrunk : Usual;
}

} // namespace setlan
