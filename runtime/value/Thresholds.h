// The sizes at which sets of other types than 32-bit integers change their method. The second
// number of a pair is for tests, as in the set engine's policy.
#pragma once

#include "set/forms/Policy.h"

namespace setlan::rt {

/// Up to this many scattered integers are all kept in a sorted array, which is far smaller
/// than any form of the set engine.
inline int64_t mostListed() { return Threshold.pick(32, 5); }

/// Fewer elements are compared sooner than their keys are made.
inline int64_t fewestSortedByKeys() { return Threshold.pick(12, 3); }

/// Fewer keys are sorted by insertion sooner than a radix sort has cleared its counters.
inline int64_t longestInsertionSort() { return Threshold.pick(24, 2); }

/// Elements whose abbreviations agree in this many bits are left to comparisons.
constexpr int LongestAbbreviation = 128;

/// A smaller set is searched as quickly as its index would be.
inline int64_t fewestIndexed() { return Threshold.pick(32, 3); }

/// One binary search takes about as long as putting this many elements in an index.
constexpr int64_t IndexedPerSearch = 8;

/// One search for an element's place takes about as long as merging past this many.
constexpr int64_t MergedPerSearch = 16;

/// A hash looks at no more elements of an array or a set, so a huge one is soon hashed.
constexpr int64_t MostHashed = 256;

} // namespace setlan::rt
