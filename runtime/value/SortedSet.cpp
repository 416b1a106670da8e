#include "value/SortedSet.h"

#include "base/Errors.h"
#include "base/Heap.h"
#include "value/BigInt.h"
#include "value/Values.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>

namespace setlan::rt::sorted {

/// Whether a value is nothing but unbounded integers, one after the other.
static bool isAllIntegers(const TypeInfo &Type) {
  if (Type.Kind != SETLAN_RECORD)
    return Type.Kind == SETLAN_BIG;
  return Type.PartCount > 0 && std::ranges::all_of(fields(Type), [](const PartInfo &Field) {
           return isAllIntegers(*Field.Type);
         });
}

/// The usual sizes get a sort of their own, which moves elements without a call.
template <int WordCount> static void sortWords(char *Data, int64_t Count, const TypeInfo &Element) {
  struct Item {
    int64_t Words[WordCount];
  };
  auto *Items = reinterpret_cast<Item *>(Data);
  if (!isAllIntegers(Element))
    return std::sort(Items, Items + Count, [&](const Item &A, const Item &B) {
      return compareValues(&A, &B, Element) < 0;
    });
  std::sort(Items, Items + Count, [](const Item &A, const Item &B) {
    for (int I = 0; I < WordCount; ++I)
      if (A.Words[I] != B.Words[I])
        if (int Order = big::compare(A.Words[I], B.Words[I]))
          return Order < 0;
    return false;
  });
}

static void sort(char *Data, int64_t Count, const TypeInfo &Element) {
  switch (Element.Size) {
  case 16:
    return sortWords<2>(Data, Count, Element);
  case 24:
    return sortWords<3>(Data, Count, Element);
  case 32:
    return sortWords<4>(Data, Count, Element);
  default:
    requireMemory(Count * Element.Size); // For the sort's own use.
    static const TypeInfo *BeingSorted;  // `qsort` passes nothing but the two elements.
    BeingSorted = &Element;
    std::qsort(Data, Count, Element.Size,
               [](const void *A, const void *B) { return compareValues(A, B, *BeingSorted); });
  }
}

/// Sorts what was gathered out of order, and drops the repeats.
void seal(Array &S, const TypeInfo &Element) {
  if (!S.Data || S.header()->Sorted == S.Length)
    return;
  // The later elements are sorted aside, and merged in from the top. Each repeat leaves a gap.
  int64_t Early = S.header()->Sorted;
  int64_t Late = S.Length - Early;
  sort(S.at(Early, Element), Late, Element);
  Scratch<char> Spare(Late * Element.Size);
  Array Aside = {
      static_cast<char *>(std::memcpy(Spare.data(), S.at(Early, Element), Late * Element.Size)),
      Late};
  int64_t Top = S.Length;
  while (Late > 0) {
    const char *Next = Aside.at(--Late, Element);
    int Order = -1;
    while (Early > 0 && (Order = compareValues(S.at(Early - 1, Element), Next, Element)) > 0)
      std::memcpy(S.at(--Top, Element), S.at(--Early, Element), Element.Size);
    if (Order == 0 || (Late > 0 && compareValues(Aside.at(Late - 1, Element), Next, Element) == 0))
      releaseValue(Next, Element);
    else
      std::memcpy(S.at(--Top, Element), Next, Element.Size);
  }
  std::memmove(S.at(Early, Element), S.at(Top, Element), (S.Length - Top) * Element.Size);
  S.Length -= Top - Early;
  S.header()->Sorted = S.Length;
}

void gather(Array &S, const void *Value, const TypeInfo &Element) {
  if (!S.hasRoomFor(S.Length + 1, Element)) {
    // Dropping the repeats first keeps the memory in line with the result.
    seal(S, Element);
    if (S.Length > INT32_MAX / 2) // More could not be counted in `Sorted`.
      failOutOfMemory();
    if (!S.hasRoomFor(2 * S.Length + 1, Element))
      array::reserve(S, 2 * S.Length + 2, Element);
  }
  int Order = S.Length == 0 ? -1 : compareValues(S.at(S.Length - 1, Element), Value, Element);
  if (Order == 0)
    return releaseValue(Value, Element);
  if (Order < 0 && S.header()->Sorted == S.Length)
    ++S.header()->Sorted;
  std::memcpy(S.at(S.Length++, Element), Value, Element.Size);
}

/// The first place from `Low` on whose element does not start with something less than `Value`,
/// which is of type `Type`. It looks near `Low` first, so that a short step costs little.
static int64_t advance(Array S, int64_t Low, const void *Value, const TypeInfo &Type,
                       const TypeInfo &Element, int64_t FirstStep) {
  auto IsLess = [&](int64_t Place) { return compareValues(S.at(Place, Element), Value, Type) < 0; };
  int64_t Step = FirstStep;
  for (; Low + Step <= S.Length && IsLess(Low + Step - 1); Step *= 2)
    Low += Step;
  for (int64_t High = std::min(Low + Step - 1, S.Length); Low < High;) {
    int64_t Middle = Low + (High - Low) / 2;
    if (IsLess(Middle))
      Low = Middle + 1;
    else
      High = Middle;
  }
  return Low;
}

static int64_t search(Array S, const void *Value, const TypeInfo &Type, const TypeInfo &Element) {
  return advance(S, 0, Value, Type, Element, /*FirstStep=*/S.Length + 1);
}

static bool holdsAt(Array S, int64_t Place, const void *Value, const TypeInfo &Type,
                    const TypeInfo &Element) {
  return Place < S.Length && compareValues(S.at(Place, Element), Value, Type) == 0;
}

bool contains(Array S, const void *Value, const TypeInfo &Element) {
  return holdsAt(S, search(S, Value, Element, Element), Value, Element, Element);
}

Array matching(Array S, const void *Key, const TypeInfo &Element) {
  const TypeInfo &KeyType = *fields(Element).front().Type;
  int64_t First = search(S, Key, KeyType, Element);
  int64_t End = First;
  while (holdsAt(S, End, Key, KeyType, Element))
    ++End;
  Array Result = array::create(End - First, Element);
  array::appendCopies(Result, S.at(First, Element), End - First, Element);
  return Result;
}

/// Calls `Visit` with each element of `Small`, its place in `Large`, and whether it is there.
template <class Visitor>
static void locateEach(Array Small, Array Large, const TypeInfo &Element, Visitor Visit) {
  int64_t Place = 0;
  for (int64_t I = 0; I < Small.Length; ++I) {
    const char *Next = Small.at(I, Element);
    Place = advance(Large, Place, Next, Element, Element,
                    /*FirstStep=*/Large.Length / Small.Length / 2 + 1);
    bool IsThere = holdsAt(Large, Place, Next, Element, Element);
    if (!Visit(Next, Place, IsThere))
      return;
    Place += IsThere;
  }
}

bool isSubset(Array A, Array B, const TypeInfo &Element) {
  bool HasAll = A.Length <= B.Length;
  if (HasAll)
    locateEach(A, B, Element,
               [&](const void *, int64_t, bool IsThere) { return HasAll = IsThere; });
  return HasAll;
}

/// The elements of `Small` that are in `Large` (if `Keep`), or that are not.
static Array filter(Array Small, Array Large, bool Keep, const TypeInfo &Element) {
  Array Result = {};
  locateEach(Small, Large, Element, [&](const void *Next, int64_t, bool IsThere) {
    if (IsThere == Keep && !Result.Data)
      Result = array::create(Small.Length, Element);
    array::appendCopies(Result, Next, IsThere == Keep ? 1 : 0, Element);
    return true;
  });
  return Result;
}

/// `Large` with the elements of `Small` added (if `Adds`) or removed. Stretches between them are
/// copied whole, and nothing is copied if nothing changes.
static Array change(Array Large, Array Small, bool Adds, const TypeInfo &Element) {
  Array Result = {};
  int64_t Copied = 0;
  locateEach(Small, Large, Element, [&](const void *Next, int64_t Place, bool IsThere) {
    if (IsThere == Adds)
      return true;
    if (!Result.Data)
      Result = array::create(Large.Length + (Adds ? Small.Length : 0), Element);
    array::appendCopies(Result, Large.at(Copied, Element), Place - Copied, Element);
    array::appendCopies(Result, Next, Adds ? 1 : 0, Element);
    Copied = Place + IsThere;
    return true;
  });
  if (!Result.Data) {
    array::retain(Large);
    return Large;
  }
  array::appendCopies(Result, Large.at(Copied, Element), Large.Length - Copied, Element);
  return Result;
}

Array combine(SetOp Op, Array A, Array B, const TypeInfo &Element) {
  if (Op != SetOp::Difference && A.Length < B.Length)
    std::swap(A, B);
  Array Result = {};
  if (Op == SetOp::Intersection)
    Result = filter(B, A, /*Keep=*/true, Element);
  else if (A.Length < B.Length)
    Result = filter(A, B, /*Keep=*/false, Element);
  else
    Result = change(A, B, /*Adds=*/Op == SetOp::Union, Element);
  array::release(A, Element);
  array::release(B, Element);
  return Result;
}

} // namespace setlan::rt::sorted
