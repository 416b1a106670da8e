#include "set/Create.h"

#include "set/Builder.h"
#include "set/Forms.h"
#include "set/forms/Flat.h"
#include "set/forms/List.h"
#include "set/forms/Runs.h"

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

IntSet expandRange(int32_t Low, int32_t High, int64_t Step) {
  int64_t Span = int64_t{High} - Low + 1;
  int64_t Size = (Span - 1) / Step + 1;
  Form Kind = formToBuild(Span, Size);
  if (Kind == Form::Flat && Span > 64) {
    Body *B = flat::createZeroed(lineOf(Low), lineOf(High) + 1);
    flat::changeEvery(*B, Low, High, Step, /*Set=*/true);
    return settle(B);
  }
  int32_t Items[BatchRoom];
  auto Fill = [&](int64_t Done) {
    auto Count = static_cast<uint32_t>(std::min<int64_t>(Size - Done, BatchRoom));
    auto First = static_cast<uint32_t>(Low + Done * Step);
    for (uint32_t I = 0; I < Count; ++I)
      Items[I] = static_cast<int32_t>(First + I * static_cast<uint32_t>(Step));
    return Count;
  };
  if (Size <= BatchRoom)
    return fromAscending(Items, Fill(0));
  Builder Result(Kind, Low, High, Size);
  for (int64_t Done = 0; Done < Size; Done += BatchRoom)
    Result.append(Items, Fill(Done));
  return settle(Result.finish());
}

IntSet fromRange(int32_t Low, int32_t High, int64_t Step) {
  if (Step != 1 || int64_t{High} - Low < 64)
    return expandRange(Low, High, Step);
  Body *B = runs::create();
  runs::add(*B, {Low, High});
  return IntSet::of(B);
}

} // namespace setlan::rt
