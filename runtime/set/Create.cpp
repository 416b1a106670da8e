#include "set/Create.h"

#include "set/Builder.h"
#include "set/Forms.h"
#include "set/forms/Flat.h"
#include "set/forms/List.h"

#include <algorithm>

namespace setlan::rt {

IntSet fromAscending(const int32_t *Items, size_t Count) {
  if (Count == 0)
    return {};
  int64_t Span = int64_t{Items[Count - 1]} - Items[0] + 1;
  if (Span <= 64)
    return inValue(Items, Count, Items[0], Items[Count - 1]);
  auto Size = static_cast<int64_t>(Count);
  if (Size <= list::MaxTiny && Span > SmallSpan) {
    Body *B = list::create(Count);
    B->Size = Size;
    std::copy_n(Items, Count, B->Items);
    return IntSet::of(B);
  }
  Builder Result(formToBuild(Span, Size), Items[0], Items[Count - 1], Size);
  Result.append(Items, Count);
  Body *B = Result.finish();
  return Count < 64 ? IntSet::of(B) : settle(B);
}

IntSet fromUnsorted(int32_t *Items, size_t Count) {
  if (Count == 0)
    return {};
  auto [Min, Max] = extremes(Items, Count);
  int64_t Span = int64_t{Max} - Min + 1;
  if (Span <= 64)
    return inValue(Items, Count, Min, Max);
  if (Span <= SmallSpan ||
      (Count > list::MaxTiny && suitsFlat(Span, static_cast<int64_t>(Count)))) {
    Body *B = flatFromUnsorted(Items, Count, Min, Max);
    return Span <= SmallSpan ? IntSet::of(B) : settle(B);
  }
  if (!std::is_sorted(Items, Items + Count))
    sortElements(Items, Count, Min, Max);
  return fromAscending(Items, std::unique(Items, Items + Count) - Items);
}

IntSet fromRange(int32_t Low, int32_t High) {
  Body *B = flat::createZeroed(lineOf(Low), lineOf(High) + 1);
  int64_t First = Low - B->Base;
  int64_t Last = High - B->Base;
  std::fill(B->Words + First / 64, B->Words + Last / 64 + 1, ~Word{0});
  B->Words[First / 64] &= ~Word{0} << (First % 64);
  B->Words[Last / 64] &= ~Word{0} >> (63 - Last % 64);
  B->Size = Last - First + 1;
  return settle(B);
}

} // namespace setlan::rt
