// The runs form: each stretch of consecutive elements is kept as its two ends. The runs
// are in order, in blocks of a few dozen, so a change moves no more than one block. Blocks are
// counted, and copies of a set share all that they have not changed (copy-on-write).
#pragma once

#include "set/forms/Policy.h"

#include <algorithm>
#include <span>

namespace setlan::rt {

/// Both ends are included. Two runs of a set never touch.
struct Run {
  int32_t First;
  int32_t Last;

  int64_t length() const { return int64_t{Last} - First + 1; }
};

/// Never empty.
struct RunBlock {
  int32_t Refs = 1;
  int32_t Count = 0;
  Run Items[Thresholds::RunBlockRoom];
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
/// Gives `B` a copy of the storage that it points to.
void copyStorage(Body &B);
void releaseStorage(Body &B);

bool isValid(const Body &B);

inline int64_t count(const Body &B) { return B.as<RunsForm>().RunCount; }
inline std::span<RunBlock *> blocksOf(const Body &B) {
  return {B.as<RunsForm>().Blocks, static_cast<size_t>(B.as<RunsForm>().BlockCount)};
}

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

inline Position end(const Body &B) { return {B.as<RunsForm>().BlockCount, 0}; }
inline bool isRun(const Body &B, Position At) { return At.Block >= 0 && At.Block < end(B).Block; }
inline Run at(const Body &B, Position At) {
  assert(isRun(B, At));
  return blocksOf(B)[At.Block]->Items[At.Index];
}

inline int32_t min(const Body &B) { return at(B, {0, 0}).First; }
inline int32_t max(const Body &B) { return at(B, previous(B, end(B))).Last; }
bool contains(const Body &B, int32_t X);

void add(Body &B, Run Added);
void remove(Body &B, Run Removed);
/// Adds the part of `Source` that lies `Within`.
void addOverlap(Body &B, const Body &Source, Run Within);
void shift(Body &B, int64_t Offset);

constexpr Run Everything = {INT32_MIN, INT32_MAX};

/// Calls `Visit` with the part of each run that lies `Within`.
template <class Visitor> void forEach(const Body &B, Run Within, Visitor Visit) {
  for (Position At = find(B, Within.First); isRun(B, At) && at(B, At).First <= Within.Last;
       At = next(B, At))
    Visit(Run{std::max(at(B, At).First, Within.First), std::min(at(B, At).Last, Within.Last)});
}

} // namespace runs
} // namespace setlan::rt
