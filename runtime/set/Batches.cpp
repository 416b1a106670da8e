#include "set/Batches.h"

#include "set/Offset.h"
#include "set/Reshape.h"

namespace setlan::rt {

size_t readUp(IntSet S, int64_t &From, int32_t *Out) {
  makePlain(S);
  requireOrder(S);
  return readOrderedUp(S, From, Out);
}

size_t readDown(IntSet S, int64_t &From, int32_t *Out) {
  makePlain(S);
  requireOrder(S);
  return readOrderedDown(S, From, Out);
}

} // namespace setlan::rt
