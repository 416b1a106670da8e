#include "set/Create.h"

#include "set/Builder.h"
#include "set/Reshape.h"
#include "set/forms/Flat.h"
#include "set/forms/List.h"
#include "set/forms/Runs.h"

#include <algorithm>

namespace setlan::rt {

[[gnu::noinline]] static IntSet build(const int32_t *Items, int64_t Size, int64_t Span) {
  Builder Result(policy::formToBuild(Span, Size), Items[0], Items[Size - 1], Size);
  Result.append(Items, Size);
  Body *B = Result.finish();
  return Size < Threshold.MinReviewedList ? IntSet::of(B) : settle(B);
}

[[clang::no_builtin("memcpy", "memmove")]] IntSet fromAscending(const int32_t *Items,
                                                                size_t Count) {
  if (Count == 0)
    return {};
  int64_t Span = int64_t{Items[Count - 1]} - Items[0] + 1;
  auto Size = static_cast<int64_t>(Count);
  if (policy::fitsValue(Span, Size))
    return inValue(Items, Count, Items[0], Items[Count - 1]);
  if (policy::startsAsList(Span, Size)) {
    Body *B = list::create(Size);
    B->Size = Size;
    int32_t *Out = list::items(*B);
    // A call of memcpy would take longer than this.
#pragma clang loop vectorize(disable) unroll(disable)
    for (size_t I = 0; I < Count; ++I)
      Out[I] = Items[I];
    return IntSet::of(B);
  }
  return build(Items, Size, Span);
}

/// Insertion sort, which also drops repeats. Returns how many remain.
static size_t sortFew(int32_t *Items, size_t Count) {
  size_t Sorted = 0;
  for (size_t Next = 0; Next < Count; ++Next) {
    int32_t X = Items[Next];
    if (Sorted == 0 || X > Items[Sorted - 1])
      Items[Sorted++] = X;
    else
      Sorted += list::insertIntoShort(Items, Sorted, X);
  }
  return Sorted;
}

IntSet fromUnsorted(int32_t *Items, size_t Count) {
  if (Count == 0)
    return {};
  if (std::cmp_less_equal(Count, Threshold.MaxTinyList))
    return fromAscending(Items, sortFew(Items, Count));
  auto [Min, Max] = extremes(Items, Count);
  int64_t Span = int64_t{Max} - Min + 1;
  int64_t MostSize = std::min(static_cast<int64_t>(Count), Span);
  if (policy::fitsValue(Span, MostSize))
    return inValue(Items, Count, Min, Max);
  if (policy::suitsFlat(Span, MostSize)) {
    Body *B = flatFromUnsorted(Items, Count, Min, Max);
    return Span <= Threshold.SmallSpan ? IntSet::of(B) : settle(B);
  }
  if (!std::is_sorted(Items, Items + Count))
    sortElements(Items, Count, Min, Max);
  return fromAscending(Items, std::unique(Items, Items + Count) - Items);
}

IntSet expandRange(int32_t Low, int32_t High, int64_t Step) {
  int64_t Span = int64_t{High} - Low + 1;
  int64_t Size = (Span - 1) / Step + 1;
  Form Kind = policy::formToBuild(Span, Size);
  if (Kind == Form::Flat && !policy::fitsValue(Span, Size)) {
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
  if (Step != 1 || int64_t{High} - Low < Threshold.MaxExpandedRange)
    return expandRange(Low, High, Step);
  Body *B = runs::create();
  runs::add(*B, {Low, High});
  return IntSet::of(B);
}

} // namespace setlan::rt
