// Writes a value of any type for the programmer to read.
#pragma once

#include "setlan_watch.h"
#include "watch/Text.h"

namespace setlan::rt {

/// Once about `Budget` bytes are written, what is left of each list is only counted:
/// `[1, 2, ... +98]`. So is what follows the first `MostElements` of an array.
void describe(Text &Out, const void *Value, const Notation &Written, size_t Budget,
              int64_t MostElements = INT64_MAX);

} // namespace setlan::rt
