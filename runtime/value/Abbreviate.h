// Abbreviated keys: the start of a value of any type, as a string of bits in the same order.
// Sorting those reads each value once, where a sort by comparisons reads it again and again.
#pragma once

#include "setlan_fast.h"

namespace setlan::rt {

/// The 64 bits after the first `Skipped`, with zeros past the end. Of two values that agree in the
/// skipped bits, the one with the lesser key is less. Equal keys say nothing.
uint64_t abbreviate(const void *Value, const TypeInfo &Type, int Skipped);

} // namespace setlan::rt
