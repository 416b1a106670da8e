// The buckets form, for a large scattered set whose order is not asked for. The high 16 bits
// of an element pick a bucket, which is a small hash table of the low 16. That takes about
// three bytes an element, and each bucket grows, or is sorted, on its own.
#pragma once

#include "set/forms/Body.h"
#include "set/forms/Table.h"

namespace setlan::rt {

/// Eight bytes, so that the directory stays in the cache.
struct Bucket {
  uint64_t Address : 48;
  uint64_t Groups : 15;
  /// A table cannot hold 0.
  uint64_t HasZero : 1;

  Table<uint16_t> table() const {
    return {std::bit_cast<uint16_t *>(static_cast<uintptr_t>(Address)),
            static_cast<size_t>(Groups)};
  }

  bool contains(uint16_t X) const {
    if (X == 0 || Groups == 0)
      return X == 0 && HasZero;
    return table().find(X).Found != 0;
  }
};

struct Directory {
  static constexpr int Count = 1 << 16;
  Bucket All[Count];
  /// How many elements each table holds.
  uint16_t Sizes[Count];
};

namespace buckets {

constexpr int Count = Directory::Count;

/// Buckets are in the order of their elements.
constexpr int indexOf(int32_t X) { return (X >> 16) + Count / 2; }
constexpr int32_t baseOf(int Index) { return (Index - Count / 2) * (1 << 16); }

inline Directory &directoryOf(const Body &B) { return *B.as<BucketsForm>().Root; }

inline bool contains(const Body &B, int32_t X) {
  return directoryOf(B).All[indexOf(X)].contains(static_cast<uint16_t>(X));
}

Body *create();
void insert(Body &B, int32_t X);
void erase(Body &B, int32_t X);

/// Writes the elements of one bucket, in no order, and empties it. `Out` has room for one
/// more. Returns their number.
size_t takeBucket(Body &B, int Index, int32_t *Out);
void releaseStorage(Body &B);

bool isValid(const Body &B);

struct Survey {
  int First = Count;
  int Last = 0;
  int InUse = 0;
  size_t Fullest = 0;
};
Survey survey(const Body &B);

} // namespace buckets
} // namespace setlan::rt
