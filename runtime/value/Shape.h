// Recognising the types that are tuples of up to four integers of a word each, however their
// records nest. Most sets hold those.
#pragma once

#include "value/Ownership.h"

#include <bit>

namespace setlan::rt {

constexpr int64_t WordBytes = sizeof(int64_t);

struct Shape {
  const TypeInfo *Type;
  /// The number of integers, or 0 for a type that is no such tuple.
  int Width;
  /// A bit for each that is a `BigInt`.
  unsigned Unbounded;
};

[[gnu::cold]] Shape findShape(const TypeInfo &Type);

/// A type lasts as long as the program, so its shape is remembered by its address.
inline const Shape &shapeOf(const TypeInfo &Type) {
  static Shape Known[64];
  Shape &Entry = Known[std::bit_cast<uintptr_t>(&Type) / sizeof(TypeInfo) % std::size(Known)];
  if (Entry.Type != &Type)
    Entry = findShape(Type);
  return Entry;
}

} // namespace setlan::rt
