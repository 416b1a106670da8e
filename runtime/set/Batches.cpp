#include "set/Batches.h"

#include "set/Offset.h"
#include "set/Reshape.h"

#include <algorithm>

namespace setlan::rt {

[[gnu::noinline]] static size_t readAnyUp(IntSet S, int64_t &From, int32_t *Out) {
  makePlain(S);
  requireOrder(S);
  return readOrderedUp(S, From, Out);
}

size_t readUp(IntSet S, int64_t &From, int32_t *Out) {
  // Loops over a few elements are common, and for them the general way takes longer than the loop.
  if (From != INT32_MIN || !S.is(Form::List) || hasOffset(S) || S.body()->as<ListForm>().hasBlock())
    return readAnyUp(S, From, Out);
  std::ranges::copy(S.body()->as<ListForm>().InPlace, Out);
  From = NoMoreBatches;
  return size(S);
}

size_t readDown(IntSet S, int64_t &From, int32_t *Out) {
  makePlain(S);
  requireOrder(S);
  return readOrderedDown(S, From, Out);
}

} // namespace setlan::rt
