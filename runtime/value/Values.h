// The order of the values of any type.
#pragma once

#include "value/Ownership.h"

namespace setlan::rt {

/// Below, at or above 0. Records, arrays and sets compare part by part, and one
/// that is the start of another comes first. A NaN is never equal.
int compareValues(const void *A, const void *B, const TypeInfo &Type);

} // namespace setlan::rt
