// The set operations that generated code calls and never inlines.
#include "base/Errors.h"
#include "base/Heap.h"
#include "set/Algebra.h"
#include "set/Create.h"

#include <algorithm>

namespace setlan::rt {

extern "C" {

IntSet setlan_fast_set_from_ascending(const int32_t *Items, int64_t Count, Site At) {
  CurrentSite = At;
  return fromAscending(Items, Count);
}

IntSet setlan_fast_set_from_unsorted(const int32_t *Items, int64_t Count, Site At) {
  CurrentSite = At;
  Scratch<int32_t> Copy(Count);
  std::copy_n(Items, Count, Copy.data());
  return fromUnsorted(Copy.data(), Count);
}

IntSet setlan_fast_set_map(int32_t Left, char Operator, IntSet S, Site At) {
  return map(Left, Operator, S, At);
}

IntSet setlan_fast_set_unite_shifted(IntSet A, int32_t Offset, IntSet B, Site At) {
  return uniteShifted(A, Offset, B, At);
}

IntSet setlan_fast_set_with_range(SetOp Op, IntSet S, int32_t First, int32_t Last, int32_t Step,
                                  Site At) {
  CurrentSite = At;
  return combineWithRange(Op, S, First, Last, Step);
}

int64_t setlan_fast_set_size_of(SetOp Op, IntSet A, IntSet B, Site At) {
  CurrentSite = At;
  return sizeOf(Op, A, B);
}
}

} // namespace setlan::rt
