#include "value/SortedSet.h"

#include "base/Heap.h"
#include "value/Values.h"

#include <cstdlib>
#include <cstring>

namespace setlan::rt::sorted {

/// Sorts what was gathered out of order, and drops the repeats.
void seal(Array &S, const TypeInfo &Element) {
  if (!S.Data || S.header()->Sorted == S.Length)
    return;
  int64_t Ordered = S.header()->Sorted;
  requireMemory((S.Length - Ordered) * Element.Size); // For the sort's own use.
  static const TypeInfo *BeingSorted; // `qsort` passes nothing but the two elements.
  BeingSorted = &Element;
  std::qsort(S.at(Ordered, Element), S.Length - Ordered, Element.Size,
             [](const void *A, const void *B) { return compareValues(A, B, *BeingSorted); });

  Array Merged = array::create(S.capacity(Element), Element);
  for (int64_t I = 0, J = Ordered; I < Ordered || J < S.Length;) {
    bool FromOrdered =
        J == S.Length ||
        (I < Ordered && compareValues(S.at(I, Element), S.at(J, Element), Element) <= 0);
    const char *Next = S.at(FromOrdered ? I++ : J++, Element);
    if (!FromOrdered && Merged.Length > 0 &&
        compareValues(Merged.at(Merged.Length - 1, Element), Next, Element) == 0)
      releaseValue(Next, Element);
    else
      std::memcpy(Merged.at(Merged.Length++, Element), Next, Element.Size);
  }
  array::destroy({S.Data, 0}, Element);
  S = Merged;
  S.header()->Sorted = S.Length;
}

void gather(Array &S, const void *Value, const TypeInfo &Element) {
  if (S.Length == S.capacity(Element)) {
    // Dropping the repeats first keeps the memory in line with the result.
    seal(S, Element);
    if (2 * S.Length >= S.capacity(Element))
      array::reserve(S, 2 * S.Length + 2, Element);
  }
  int Order = S.Length == 0 ? -1 : compareValues(S.at(S.Length - 1, Element), Value, Element);
  if (Order == 0)
    return releaseValue(Value, Element);
  if (Order < 0 && S.header()->Sorted == S.Length)
    ++S.header()->Sorted;
  std::memcpy(S.at(S.Length++, Element), Value, Element.Size);
}

bool contains(Array S, const void *Value, const TypeInfo &Element) {
  for (int64_t Low = 0, High = S.Length; Low < High;) {
    int64_t Middle = Low + (High - Low) / 2;
    int Order = compareValues(S.at(Middle, Element), Value, Element);
    if (Order == 0)
      return true;
    if (Order < 0)
      Low = Middle + 1;
    else
      High = Middle;
  }
  return false;
}

bool isSubset(Array A, Array B, const TypeInfo &Element) {
  for (int64_t I = 0; I < A.Length; ++I)
    if (A.Length > B.Length || !contains(B, A.at(I, Element), Element))
      return false;
  return true;
}

Array combine(SetOp Op, Array A, Array B, const TypeInfo &Element) {
  Array Result = array::create(A.Length + (Op == SetOp::Union ? B.Length : 0), Element);
  int64_t I = 0;
  int64_t J = 0;
  while (I < A.Length && J < B.Length) {
    int Order = compareValues(A.at(I, Element), B.at(J, Element), Element);
    if (Op == SetOp::Union || (Op == SetOp::Intersection ? Order == 0 : Order < 0))
      array::appendCopies(Result, Order <= 0 ? A.at(I, Element) : B.at(J, Element), 1, Element);
    I += Order <= 0;
    J += Order >= 0;
  }
  if (Op != SetOp::Intersection)
    array::appendCopies(Result, A.at(I, Element), A.Length - I, Element);
  if (Op == SetOp::Union)
    array::appendCopies(Result, B.at(J, Element), B.Length - J, Element);
  return Result;
}

} // namespace setlan::rt::sorted
