// What can be done with a value of any type, given its `TypeInfo`.
#pragma once

#include "Abi.h"

namespace setlan::rt {

inline const TypeInfo &elementOf(const TypeInfo &Type) { return *Type.Parts[0].Type; }

void retainValue(const void *Value, const TypeInfo &Type);
void releaseValue(const void *Value, const TypeInfo &Type);

/// Below, at or above 0. Records, arrays and sets compare part by part, and one
/// that is the start of another comes first. A NaN is never equal.
extern "C" int setlan_compare(const void *A, const void *B, const TypeInfo &Type);

} // namespace setlan::rt
