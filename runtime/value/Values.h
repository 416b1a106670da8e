// The order of the values of any type, their equality, and their hashes.
#pragma once

#include "value/Ownership.h"

namespace setlan::rt {

/// Below, at or above 0. Records, arrays and sets compare part by part, and one
/// that is the start of another comes first. A NaN is never equal.
int compareValues(const void *A, const void *B, const TypeInfo &Type);

/// Whether `compareValues` would give 0. Different sizes settle that at once.
bool equalValues(const void *A, const void *B, const TypeInfo &Type);

/// Equal values have equal hashes, whatever their forms.
uint64_t hashValue(const void *Value, const TypeInfo &Type);

} // namespace setlan::rt
