// The list form: one ascending array.
#pragma once

#include "set/forms/Body.h"

namespace setlan::rt::list {

/// An empty body with room for `Capacity` elements.
Body *create(size_t Capacity);

/// Up to here, plain loops beat setting up vectors, and no other form is better.
constexpr int64_t MaxTiny = 12;

/// Up to here, a pass over the list beats a search, and a hash table gains nothing.
constexpr int64_t MaxShort = 24;

/// Returns whether the list needed more room.
bool insert(Body &B, int32_t X);
void erase(Body &B, int32_t X);

/// The number of elements below `X`, which may be any 64-bit number.
size_t rank(const int32_t *Items, size_t Count, int64_t X);

/// Gives `B` a copy of the storage that it points to.
void copyStorage(Body &B);
void shrinkStorage(Body &B);

} // namespace setlan::rt::list
