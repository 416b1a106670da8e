// What every body can do, whatever its form: be copied, be destroyed, and be checked.
#pragma once

#include "set/IntSet.h"

namespace setlan::rt {

/// A copy of the shared `B` for one of its owners, who gives `B` up (copy-on-write). `B` is not
/// buckets: those become a tree first, whose copies share their chunks.
Body *copyForOneOwner(Body &B);

/// Whether the invariants of its form hold. This reads the whole set, so it is for assertions.
bool isValid(Body &B);

/// Adds `Amount` to every element, and touches none. See Offset.h.
inline void addOffset(Body &B, int32_t Amount) {
  B.Offset += Amount;
  B.Window.Base += Amount;
}

/// Leaves the elements as the form has them, and returns what was added to them.
inline int32_t takeOffset(Body &B) {
  int32_t Taken = B.Offset;
  addOffset(B, -Taken);
  return Taken;
}

} // namespace setlan::rt
