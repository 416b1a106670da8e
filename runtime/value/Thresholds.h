// The sizes at which sets of other types than 32-bit integers change their method.
#pragma once

#include <cstdint>

namespace setlan::rt {

/// Up to this many scattered integers are all kept in a sorted array, which is far smaller
/// than any form of the set engine.
constexpr int64_t MostListed = 32;

/// Fewer elements are compared sooner than their keys are made.
inline int64_t fewestSortedByKeys() { return 12; }

/// Fewer keys are sorted by insertion sooner than a radix sort has cleared its counters.
inline int64_t longestInsertionSort() { return 24; }

/// Elements whose abbreviations agree in this many bits are left to comparisons.
constexpr int LongestAbbreviation = 128;

/// A smaller set is searched as quickly as its index would be.
inline int64_t fewestIndexed() { return 32; }

/// One binary search takes about as long as putting this many elements in an index.
constexpr int64_t IndexedPerSearch = 8;

/// One search for an element's place takes about as long as merging past this many.
constexpr int64_t MergedPerSearch = 16;

/// A hash looks at no more elements of an array or a set, so a huge one is soon hashed.
constexpr int64_t MostHashed = 256;

} // namespace setlan::rt
