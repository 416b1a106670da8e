// Sizes at which the compiler changes its method, but never a program's result.
#pragma once

#include <cstddef>

namespace setlan {

/// `Usual`, or `Shrunk` if SETLAN_SHRINK_THRESHOLDS is set. The tests set it, so that
/// small programs take the paths that are meant for large ones.
size_t threshold(size_t Usual, size_t Shrunk);

} // namespace setlan
