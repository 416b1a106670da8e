// What can be done with a value of any type, given its `TypeInfo`.
#pragma once

#include "setlan_fast.h"

namespace setlan::rt {

inline const TypeInfo &elementOf(const TypeInfo &Type) { return *Type.Parts[0].Type; }

/// Whether a set of this type is a `WideSet`. Any other collection is a sorted `Array`.
inline bool isWide(const TypeInfo &Type) {
  return Type.Kind == SETLAN_COLLECTION && elementOf(Type).Kind == SETLAN_BIG;
}

void retainValue(const void *Value, const TypeInfo &Type);
void releaseValue(const void *Value, const TypeInfo &Type);

/// Below, at or above 0. Records, arrays and sets compare part by part, and one
/// that is the start of another comes first. A NaN is never equal.
int compareValues(const void *A, const void *B, const TypeInfo &Type);

} // namespace setlan::rt
