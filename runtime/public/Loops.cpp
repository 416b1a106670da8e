// The public loops. A loop is one more owner of its set or array, so whoever changes that
// meanwhile changes a copy.
#include "base/Errors.h"
#include "base/Heap.h"
#include "public/Storage.h"
#include "set/Batches.h"
#include "value/Values.h"
#include "value/WideSet.h"

#include <cstring>

using namespace setlan::rt;

struct setlan_loop { // NOLINT(readability-identifier-naming)
  enum class Way : uint8_t { Up, Down, Wide, Array };

  Way Goes;
  /// A set of 32-bit integers is in `Small`, and an array in `Large`.
  WideSet Snapshot;
  const TypeInfo *Element;
  int64_t Cursor;
  /// The elements that have been fetched, and the next to hand out.
  const char *Items = nullptr;
  int64_t Count = 0;
  int64_t Next = 0;
  union {
    int32_t Integers[BatchRoom];
    BigInt Bigs[BatchRoom];
  };
};

using Way = setlan_loop::Way;

constexpr TypeInfo IntegerType = {SETLAN_INT32, 0, sizeof(int32_t), 0, nullptr};

static setlan_loop *begin(Way Goes, WideSet Snapshot, const TypeInfo &Element, int64_t Cursor,
                          Site At) {
  CurrentSite = At;
  auto *Loop = new (allocate(sizeof(setlan_loop))) setlan_loop;
  retain(Snapshot.Small);
  array::retain(Snapshot.Large);
  Loop->Goes = Goes;
  Loop->Snapshot = Snapshot;
  Loop->Element = &Element;
  Loop->Cursor = Cursor;
  Loop->Items = Goes == Way::Array ? Snapshot.Large.Data : reinterpret_cast<char *>(Loop->Bigs);
  Loop->Count = Goes == Way::Array ? Snapshot.Large.Length : 0;
  return Loop;
}

static int64_t fetch(setlan_loop &Loop) {
  switch (Loop.Goes) {
  case Way::Up:
    return setlan_fast_set_next_batch_up(Loop.Snapshot.Small, Loop.Cursor, Loop.Integers);
  case Way::Down:
    return setlan_fast_set_next_batch_down(Loop.Snapshot.Small, Loop.Cursor, Loop.Integers);
  case Way::Wide:
    return setlan_fast_wide_set_next_batch(Loop.Snapshot, Loop.Cursor, Loop.Bigs);
  case Way::Array: // It is one batch, which the loop began with.
    return 0;
  }
  __builtin_unreachable();
}

setlan_loop *setlan_set_begin(const setlan_set *Set, Site At) {
  return begin(Way::Up, {inside(Set), {}}, IntegerType, INT32_MIN, At);
}
setlan_loop *setlan_set_begin_down(const setlan_set *Set, Site At) {
  return begin(Way::Down, {inside(Set), {}}, IntegerType, INT32_MAX, At);
}
setlan_loop *setlan_array_begin(const setlan_array *A, const TypeInfo *Element, Site At) {
  return begin(Way::Array, {{}, inside(A)}, *Element, 0, At);
}

setlan_loop *setlan_collection_begin(const setlan_collection *Set, const TypeInfo *Type, Site At) {
  if (isWide(*Type))
    return begin(Way::Wide, *reinterpret_cast<const WideSet *>(Set), elementOf(*Type), WideSetStart,
                 At);
  return begin(Way::Array, {{}, *reinterpret_cast<const Array *>(Set)}, elementOf(*Type), 0, At);
}

bool setlan_loop_next(setlan_loop *Loop, void *Element) {
  if (Loop->Next == Loop->Count) {
    Loop->Next = 0;
    Loop->Count = fetch(*Loop);
  }
  if (Loop->Count == 0)
    return false;
  std::memcpy(Element, Loop->Items + Loop->Next++ * Loop->Element->Size, Loop->Element->Size);
  return true;
}

void setlan_loop_end(setlan_loop *Loop) {
  release(Loop->Snapshot.Small);
  array::release(Loop->Snapshot.Large, *Loop->Element);
  destroy(Loop);
}
