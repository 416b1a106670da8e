// The public interface hides each value in storage of a fixed size. This looks inside.
#pragma once

#include "setlan_fast.h"

namespace setlan::rt {

static_assert(sizeof(IntSet) <= sizeof(setlan_set));
static_assert(sizeof(Array) <= sizeof(setlan_array));
static_assert(sizeof(BigInt) <= sizeof(setlan_big));
static_assert(sizeof(WideSet) <= sizeof(setlan_collection));

inline IntSet &inside(setlan_set *Set) { return *reinterpret_cast<IntSet *>(Set); }
inline IntSet inside(const setlan_set *Set) { return *reinterpret_cast<const IntSet *>(Set); }
inline Array &inside(setlan_array *A) { return *reinterpret_cast<Array *>(A); }
inline Array inside(const setlan_array *A) { return *reinterpret_cast<const Array *>(A); }
inline BigInt &inside(setlan_big *X) { return X->Private[0]; }
inline BigInt inside(const setlan_big *X) { return X->Private[0]; }

} // namespace setlan::rt
