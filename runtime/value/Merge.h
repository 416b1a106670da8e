// Merging two ascending runs of elements in place. Repeats are released and dropped.
#pragma once

#include "setlan_fast.h"
#include "value/Search.h"

#include <cstring>

namespace setlan::rt {

/// Moves `Other` into `Run`, which has room for it. Returns the new length.
template <class Elements> int64_t mergeInto(Array Run, Array Other, Elements E) {
  auto At = [&](Array In, int64_t Place) { return In.Data + Place * E.size(); };
  // From the top down, so that nothing is written over before it has been read.
  int64_t End = Run.Length + Other.Length;
  int64_t Top = End;
  while (Other.Length > 0) {
    const char *Next = At(Other, Other.Length - 1);
    constexpr int64_t Ahead = 12;
    if (Run.Length > Ahead && Other.Length > Ahead) {
      E.prefetch(At(Run, Run.Length - Ahead));
      E.prefetch(At(Other, Other.Length - Ahead));
    }
    int Order = Run.Length == 0 ? -1 : E.compare(At(Run, Run.Length - 1), Next);
    if (Order == 0) {
      E.release(Next);
      --Other.Length;
      continue;
    }
    bool IsOwnGreater = __builtin_unpredictable(Order > 0);
    Run.Length -= IsOwnGreater;
    Other.Length -= !IsOwnGreater;
    E.move(At(Run, --Top), IsOwnGreater ? At(Run, Run.Length) : Next);
  }
  if (Top != Run.Length) // Each repeat has left a gap.
    std::memmove(At(Run, Run.Length), At(Run, Top), (End - Top) * E.size());
  return Run.Length + End - Top;
}

/// The same for a run `Late` that follows `Early` in memory, perhaps after a gap. `Spare` has room
/// for `Late`.
template <class Elements>
int64_t mergeNeighbours(Array Early, Array Late, Elements E, char *Spare) {
  auto At = [&](Array In, int64_t Place) { return In.Data + Place * E.size(); };
  // Those above all of `Early` need no merging.
  int64_t Overlap = gallop(0, Early.Length == 0 ? 0 : Late.Length, [&](int64_t Place) {
    return E.compare(At(Late, Place), At(Early, Early.Length - 1)) <= 0;
  });
  if (Overlap != 0) {
    std::memcpy(Spare, Late.Data, Overlap * E.size());
    Early.Length = mergeInto(Early, {Spare, Overlap}, E);
  }
  int64_t Above = Late.Length - Overlap;
  if (Above != 0 && At(Early, Early.Length) != At(Late, Overlap))
    std::memmove(At(Early, Early.Length), At(Late, Overlap), Above * E.size());
  return Early.Length + Above;
}

} // namespace setlan::rt
