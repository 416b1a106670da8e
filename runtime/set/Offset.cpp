#include "set/Offset.h"

#include "set/Builder.h"
#include "set/Reader.h"
#include "set/Reshape.h"
#include "set/forms/Flat.h"
#include "set/forms/List.h"
#include "set/forms/Runs.h"
#include "set/forms/Tree.h"

#include <cstdlib>

namespace setlan::rt {

static void addToEach(int32_t *Items, size_t Count, int64_t Amount) {
  for (size_t I = 0; I < Count; ++I)
    Items[I] = static_cast<int32_t>(Items[I] + Amount);
}

static Body *shiftedElements(IntSet S, int32_t Low, int32_t High, int64_t Amount) {
  Builder Result(policy::formToBuild(spanOf(S), size(S)), Low, High, size(S));
  int32_t Items[BatchRoom];
  for (int64_t From = INT32_MIN; From != NoMoreBatches;) {
    size_t Count = readOrderedUp(S, From, Items);
    addToEach(Items, Count, Amount);
    Result.append(Items, Count);
  }
  return Result.finish();
}

/// A new body with `Amount` added to each element of `B`, which is not empty and has no offset.
static Body *shiftedCopy(Body &B, int64_t Amount) {
  IntSet S = IntSet::of(&B);
  requireOrder(S);
  auto Low = static_cast<int32_t>(min(S) + Amount);
  auto High = static_cast<int32_t>(max(S) + Amount);
  Body *Result = nullptr;
  switch (B.Kind) {
  case Form::Flat:
    Result = flat::createZeroed(lineOf(Low), lineOf(High) + 1);
    flat::uniteShifted(*Result, B, Amount);
    return Result;
  case Form::List:
    Result = copyForOneOwner(*retain(S).body());
    addToEach(list::items(*Result), B.Size, Amount);
    return Result;
  case Form::Tree:
    if (B.Size < Threshold.ThinPage * tree::pageCount(tree::of(B)))
      return shiftedElements(S, Low, High, Amount);
    return tree::shift(tree::of(B), Amount);
  case Form::Runs:
    Result = copyForOneOwner(*retain(S).body());
    runs::shift(*Result, Amount);
    return Result;
  case Form::Hash:
  case Form::Buckets:
    break;
  }
  wrongForm();
}

void applyOffset(Body &B) {
  int32_t Offset = takeOffset(B);
  if (B.Kind == Form::List)
    addToEach(list::items(B), B.Size, Offset);
  else if (B.Size != 0)
    become(B, shiftedCopy(B, Offset));
}

IntSet shift(IntSet S, int64_t Amount) {
  if (isEmpty(S) || Amount == 0)
    return S;
  if (!S.isHeap())
    return {S.Bits, S.Base + Amount};
  Body *B = S.body();
  if (B->Refs == 1 && B->Size > Threshold.MaxShiftedAtOnce && std::abs(Amount) <= INT32_MAX &&
      std::abs(B->Offset + Amount) <= INT32_MAX) {
    addOffset(*B, static_cast<int32_t>(Amount));
    return S;
  }
  makePlain(S);
  if (B->Kind == Form::List) {
    B = makeUnique(B);
    addToEach(list::items(*B), B->Size, Amount);
    return IntSet::of(B);
  }
  Body *Result = shiftedCopy(*B, Amount);
  release(S);
  return settle(Result);
}

} // namespace setlan::rt
