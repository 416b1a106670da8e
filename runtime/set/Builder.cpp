#include "set/Builder.h"

#include "base/Heap.h"
#include "kernels/Scalar.h"
#include "set/forms/Flat.h"
#include "set/forms/List.h"
#include "set/forms/Tree.h"

#include <algorithm>
#include <numeric>

namespace setlan::rt {

static Body *createEmpty(Form Kind, int32_t Min, int32_t Max, int64_t Capacity) {
  switch (Kind) {
  case Form::Flat:
    return flat::createZeroed(lineOf(Min), lineOf(Max) + 1);
  case Form::List:
    return list::create(Capacity);
  case Form::Tree:
    return tree::create();
  case Form::Hash:
  case Form::Buckets:
  case Form::Runs:
    break;
  }
  wrongForm();
}

Builder::Builder(Form Kind, int32_t Min, int32_t Max, int64_t Capacity)
    : Result(createEmpty(Kind, Min, Max, Capacity)) {}

void Builder::append(const int32_t *Items, size_t Count) {
  switch (Result->Kind) {
  case Form::Flat:
    scalar::setAscendingBits(Result->Window.Words, Result->Window.Base, Items, Count);
    break;
  case Form::List:
    std::copy_n(Items, Count, list::items(*Result) + Result->Size);
    break;
  case Form::Tree:
    return appendToTree(Items, Count);
  case Form::Hash:
  case Form::Buckets:
  case Form::Runs:
    wrongForm();
  }
  Result->Size += static_cast<int64_t>(Count);
}

void Builder::appendRun(int32_t First, int32_t Last) {
  if (Result->Kind == Form::Flat)
    return flat::changeEvery(*Result, First, Last, 1, /*Set=*/true);
  int32_t Items[BatchRoom];
  for (int64_t Next = First; Next <= Last;) {
    size_t Count = 0;
    for (; Count < BatchRoom && Next <= Last; ++Count)
      Items[Count] = static_cast<int32_t>(Next++);
    append(Items, Count);
  }
}

void Builder::appendToTree(const int32_t *Items, size_t Count) {
  while (Count > 0) {
    if (tree::keyOf(Items[0]) != Key) {
      finishChunk();
      Key = tree::keyOf(Items[0]);
    }
    size_t Run = list::rank(Items, std::min<size_t>(Count, 256), tree::baseOf(Key + 1));
    if (!Dense && std::cmp_greater(PendingCount + Run, Threshold.MaxChunkArray)) {
      Dense = chunk::createBitmap();
      std::ranges::fill(Dense->Words, 0);
      scalar::setAscendingBits(Dense->Words, 0, Pending, PendingCount);
    }
    if (Dense)
      scalar::setAscendingBits(Dense->Words, tree::baseOf(Key), Items, Run);
    else
      std::copy_n(Items, Run, Pending + PendingCount);
    PendingCount += Run;
    Items += Run;
    Count -= Run;
  }
}

void Builder::finishChunk() {
  if (Dense)
    Dense->Size = static_cast<int32_t>(PendingCount);
  tree::addChunk(*Result, Key,
                 Dense ? chunk::settle(Dense) : chunk::fromAscending(Pending, PendingCount));
  Dense = nullptr;
  PendingCount = 0;
}

Body *Builder::finish() {
  if (Result->Kind == Form::Tree)
    finishChunk();
  return Result;
}

IntSet inValue(const int32_t *Items, size_t Count, int64_t Min, int64_t Max) {
  IntSet S = {0, windowFor(Min, Max)};
  for (size_t I = 0; I < Count; ++I)
    S.Bits |= uint64_t{1} << (Items[I] - S.Base);
  return S;
}

static void radixSort(int32_t *Items, size_t Count, int32_t Min, uint32_t Range) {
  Scratch<int32_t> Spare(Count);
  int32_t *From = Items;
  int32_t *To = Spare.data();
  for (unsigned Shift = 0; Shift < 32 && Range >> Shift; Shift += 8, std::swap(From, To)) {
    auto Digit = [&](int32_t X) {
      return (static_cast<uint32_t>(X) - static_cast<uint32_t>(Min)) >> Shift & 0xFF;
    };
    uint32_t Starts[256] = {};
    for (size_t I = 0; I < Count; ++I)
      ++Starts[Digit(From[I])];
    std::exclusive_scan(Starts, Starts + 256, Starts, 0U);
    for (size_t I = 0; I < Count; ++I)
      To[Starts[Digit(From[I])]++] = From[I];
  }
  if (From != Items)
    std::copy_n(From, Count, Items);
}

void sortElements(int32_t *Items, size_t Count, int32_t Min, int32_t Max) {
  constexpr size_t FewElements = 64;
  if (Count > FewElements)
    return radixSort(Items, Count, Min, static_cast<uint32_t>(int64_t{Max} - Min));
  // Counting the smaller ones for each element takes no unpredictable branch.
  int32_t Sorted[FewElements];
  uint8_t Equals[FewElements] = {};
  for (size_t I = 0; I < Count; ++I) {
    uint32_t Place = 0;
    for (size_t J = 0; J < Count; ++J)
      Place += Items[J] < Items[I];
    // Equal elements get the same place, and each fills one more.
    Sorted[Place + Equals[Place]++] = Items[I];
  }
  std::copy_n(Sorted, Count, Items);
}

std::pair<int32_t, int32_t> extremes(const int32_t *Items, size_t Count) {
  int32_t Min = Items[0];
  int32_t Max = Items[0];
  for (size_t I = 1; I < Count; ++I) {
    Min = std::min(Min, Items[I]);
    Max = std::max(Max, Items[I]);
  }
  return {Min, Max};
}

Body *flatFromUnsorted(const int32_t *Items, size_t Count, int32_t Min, int32_t Max) {
  Body *B = flat::createZeroed(lineOf(Min), lineOf(Max) + 1);
  Word *Words = B->Window.Words;
  int64_t Size = 0;
  for (size_t I = 0; I < Count; ++I) {
    uint64_t Position = Items[I] - B->Window.Base;
    Size += static_cast<int64_t>(~Words[Position / 64] >> (Position % 64) & 1);
    Words[Position / 64] |= Word{1} << (Position % 64);
  }
  B->Size = Size;
  return B;
}

} // namespace setlan::rt
