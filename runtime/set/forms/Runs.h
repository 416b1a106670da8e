// The runs form: each stretch of consecutive elements is kept as its two ends. The runs
// are in order, in blocks of a few dozen, so a change moves no more than one block.
#pragma once

#include "set/forms/Body.h"

#include <algorithm>

namespace setlan::rt {

/// Both ends are included. Two runs of a set never touch.
struct Run {
  int32_t First;
  int32_t Last;

  int64_t length() const { return int64_t{Last} - First + 1; }
};

/// Never empty.
struct RunBlock {
  static constexpr int Capacity = 64;
  int32_t Count = 0;
  Run Items[Capacity];
};

/// Calls `Visit` with each run of the ascending `Items`.
template <class Visitor> void forEachRun(const int32_t *Items, size_t Count, Visitor Visit) {
  for (size_t Start = 0, End = 0; Start < Count; Start = End) {
    for (End = Start + 1; End < Count && Items[End] - 1 == Items[End - 1];)
      ++End;
    Visit(Run{Items[Start], Items[End - 1]});
  }
}

namespace runs {

Body *create();
void destroyBlocks(Body &B);
/// Gives `B` a copy of the storage that it points to.
void copyStorage(Body &B);

/// Past the last run, `Block` is the number of blocks.
struct Position {
  int32_t Block;
  int32_t Index;
};

/// The first run that ends at or after `X`.
Position find(const Body &B, int64_t X);
Position next(const Body &B, Position At);
/// Before the first run, `Block` is -1.
Position previous(const Body &B, Position At);

inline bool isValid(const Body &B, Position At) { return At.Block >= 0 && At.Block < B.BlockCount; }
inline Run &at(const Body &B, Position At) { return B.Blocks[At.Block]->Items[At.Index]; }

inline int32_t min(const Body &B) { return at(B, {0, 0}).First; }
inline int32_t max(const Body &B) { return at(B, previous(B, {B.BlockCount, 0})).Last; }
bool contains(const Body &B, int32_t X);

void add(Body &B, Run Added);
void remove(Body &B, Run Removed);
void shift(Body &B, int64_t Offset);

constexpr Run Everything = {INT32_MIN, INT32_MAX};

/// Calls `Visit` with the part of each run that lies `Within`.
template <class Visitor> void forEach(const Body &B, Run Within, Visitor Visit) {
  for (Position At = find(B, Within.First); isValid(B, At) && at(B, At).First <= Within.Last;
       At = next(B, At))
    Visit(Run{std::max(at(B, At).First, Within.First), std::min(at(B, At).Last, Within.Last)});
}

} // namespace runs
} // namespace setlan::rt
