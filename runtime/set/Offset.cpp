#include "set/Offset.h"

#include "set/Builder.h"
#include "set/Forms.h"
#include "set/Reader.h"
#include "set/forms/Flat.h"
#include "set/forms/Runs.h"
#include "set/forms/Tree.h"

#include <cstdlib>

namespace setlan::rt {

static void addToEach(int32_t *Items, size_t Count, int64_t Amount) {
  for (size_t I = 0; I < Count; ++I)
    Items[I] = static_cast<int32_t>(Items[I] + Amount);
}

/// `B` is flat or a tree, and is neither empty nor has an offset.
static Body *shiftedCopy(Body &B, int64_t Amount) {
  IntSet S = IntSet::of(&B);
  auto Low = static_cast<int32_t>(min(S) + Amount);
  auto High = static_cast<int32_t>(max(S) + Amount);
  if (B.Kind == Form::Flat) {
    Body *Result = flat::createZeroed(lineOf(Low), lineOf(High) + 1);
    flat::uniteShifted(*Result, B, Amount);
    return Result;
  }
  if (B.Size >= int64_t{4} * Fanout * tree::pageCount(*B.Root))
    return tree::shift(*B.Root, Amount);
  Builder Result(formToBuild(int64_t{High} - Low + 1, B.Size), Low, High, B.Size);
  int32_t Items[BatchRoom];
  for (int64_t From = INT32_MIN; From != NoMoreBatches;) {
    size_t Count = readOrderedUp(S, From, Items);
    addToEach(Items, Count, Amount);
    Result.append(Items, Count);
  }
  return Result.finish();
}

/// `B` has no offset.
static void shiftStorage(Body &B, int64_t Amount) {
  requireOrder(IntSet::of(&B));
  if (B.Kind == Form::List)
    addToEach(B.Items, B.Size, Amount);
  else if (B.Kind == Form::Runs)
    runs::shift(B, Amount);
  else if (B.Size != 0)
    become(B, shiftedCopy(B, Amount));
}

void applyOffset(Body &B) { shiftStorage(B, takeOffset(B)); }

IntSet shift(IntSet S, int64_t Amount) {
  if (isEmpty(S) || Amount == 0)
    return S;
  if (!S.isHeap())
    return {S.Bits, S.Base + Amount};
  Body *B = S.body();
  if (B->Refs == 1 && B->Size > 64 && std::abs(Amount) <= INT32_MAX &&
      std::abs(B->Offset + Amount) <= INT32_MAX) {
    addOffset(*B, static_cast<int32_t>(Amount));
    return S;
  }
  makePlain(S);
  requireOrder(S);
  if (B->Kind == Form::Flat || B->Kind == Form::Tree) {
    Body *Result = shiftedCopy(*B, Amount);
    release(S);
    return settle(Result);
  }
  B = makeUnique(B);
  shiftStorage(*B, Amount);
  return IntSet::of(B);
}

} // namespace setlan::rt
