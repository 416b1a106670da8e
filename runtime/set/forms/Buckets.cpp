#include "set/forms/Buckets.h"

#include "base/Heap.h"

#include <algorithm>
#include <span>
#include <utility>

namespace setlan::rt::buckets {

constexpr size_t GroupSlots = Bucket::GroupSlots;
/// A table grows when its groups hold this many, on average.
constexpr size_t FullGroup = 13;

static size_t bytesFor(size_t Groups) { return Groups * GroupSlots * sizeof(uint16_t); }
static std::span<uint16_t> slotsOf(const Bucket &In) { return {In.Slots, In.Groups * GroupSlots}; }

Body *create() {
  Body *B = rt::create<Body>();
  B->Kind = Form::Buckets;
  B->StorageBytes = Count * sizeof(Bucket);
  B->Storage = std::memset(allocate(B->StorageBytes), 0, B->StorageBytes);
  B->Buckets = static_cast<Bucket *>(B->Storage);
  return B;
}

void destroyTables(Body &B) {
  for (const Bucket &Each : std::span(B.Buckets, Count))
    deallocate(Each.Slots, bytesFor(Each.Groups));
}

[[gnu::noinline]] static void grow(Bucket &In, size_t Expected) {
  constexpr size_t MostGroups = (1 << 16) / FullGroup + 1;
  Bucket Old = In;
  In.Groups = std::min(Expected / FullGroup + 1, MostGroups);
  In.Slots = static_cast<uint16_t *>(allocate(bytesFor(In.Groups)));
  std::memset(In.Slots, 0, bytesFor(In.Groups));
  uint8_t Filled[MostGroups];
  std::fill_n(Filled, In.Groups, 0);
  for (uint16_t X : slotsOf(Old)) {
    // A free slot is copied too, and then written over: that is quicker than a branch.
    size_t Group = In.homeOf(X);
    while (Filled[Group] == GroupSlots)
      Group = In.after(Group);
    In.Slots[Group * GroupSlots + Filled[Group]] = X;
    Filled[Group] += X != 0;
  }
  deallocate(Old.Slots, bytesFor(Old.Groups));
}

/// A new table is made as large as its neighbour, as a set that is filled in order needs.
static size_t expectedSize(const Body &B, int Index) {
  if (size_t Held = B.Buckets[Index].Count)
    return Held + Held / (Held < 64 ? 1 : 2);
  return std::max(B.Buckets[std::max(Index - 1, 0)].Count,
                  B.Buckets[std::min(Index + 1, Count - 1)].Count);
}

void insert(Body &B, int32_t X) {
  Bucket &In = B.Buckets[indexOf(X)];
  auto Low = static_cast<uint16_t>(X);
  if (Low == 0) {
    B.Size += !std::exchange(In.HasZero, true);
    return;
  }
  if (In.Count >= In.Groups * FullGroup)
    grow(In, expectedSize(B, indexOf(X)));
  for (size_t Group = In.homeOf(Low);; Group = In.after(Group)) {
    unsigned Found = In.matches(Group, Low);
    unsigned Chosen = __builtin_unpredictable(Found != 0) ? Found : In.matches(Group, 0);
    if (Chosen == 0) [[unlikely]]
      continue;
    In.Slots[Group * GroupSlots + std::countr_zero(Chosen)] = Low;
    In.Count += Found == 0;
    B.Size += Found == 0;
    return;
  }
}

/// Frees `Hole`, a slot of the full `Group`. Searches would now stop there, so an element
/// that went past that group moves back into it.
static void refill(Bucket &In, size_t Group, uint16_t *Hole) {
  auto StepsBetween = [&](size_t From, size_t To) {
    return To >= From ? To - From : To + In.Groups - From;
  };
  *Hole = 0;
  bool WasFull = true;
  for (size_t Next = In.after(Group); WasFull; Next = In.after(Next)) {
    WasFull = In.matches(Next, 0) == 0;
    for (uint16_t &X : slotsOf(In).subspan(Next * GroupSlots, GroupSlots)) {
      if (X != 0 && StepsBetween(In.homeOf(X), Next) >= StepsBetween(Group, Next)) {
        *Hole = std::exchange(X, 0);
        Hole = &X;
        Group = Next;
        break;
      }
    }
  }
}

void erase(Body &B, int32_t X) {
  Bucket &In = B.Buckets[indexOf(X)];
  auto Low = static_cast<uint16_t>(X);
  if (Low == 0) {
    B.Size -= std::exchange(In.HasZero, false);
    return;
  }
  if (!In.contains(Low))
    return;
  size_t Group = In.homeOf(Low);
  while (In.matches(Group, Low) == 0)
    Group = In.after(Group);
  uint16_t *Slot = In.Slots + Group * GroupSlots + std::countr_zero(In.matches(Group, Low));
  if (In.matches(Group, 0) == 0)
    refill(In, Group, Slot);
  else
    *Slot = 0;
  --B.Size;
  if (--In.Count == 0)
    deallocate(std::exchange(In.Slots, nullptr), bytesFor(std::exchange(In.Groups, 0)));
}

size_t takeBucket(Body &B, int Index, int32_t *Out) {
  Bucket Taken = std::exchange(B.Buckets[Index], {});
  Out[0] = baseOf(Index);
  size_t Written = Taken.HasZero;
  for (uint16_t X : slotsOf(Taken)) {
    Out[Written] = baseOf(Index) + X;
    Written += X != 0;
  }
  deallocate(Taken.Slots, bytesFor(Taken.Groups));
  return Written;
}

Survey survey(const Body &B) {
  Survey Found;
  for (int Index = 0; Index < Count; ++Index)
    if (size_t Held = B.Buckets[Index].Count + B.Buckets[Index].HasZero)
      Found = {std::min(Found.First, Index), Index, Found.InUse + 1, std::max(Found.Fullest, Held)};
  return Found;
}

} // namespace setlan::rt::buckets
