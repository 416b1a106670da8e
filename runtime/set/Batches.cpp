#include "set/Batches.h"

#include "set/Forms.h"

namespace setlan::rt {

size_t readUp(IntSet S, int64_t &From, int32_t *Out) {
  requireOrder(S);
  return readOrderedUp(S, From, Out);
}

size_t readDown(IntSet S, int64_t &From, int32_t *Out) {
  requireOrder(S);
  return readOrderedDown(S, From, Out);
}

} // namespace setlan::rt
