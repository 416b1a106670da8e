#include "value/Values.h"

#include "set/IntSet.h"
#include "value/WideSet.h"

#include <algorithm>

namespace setlan::rt {

template <class T> static int compareAs(const void *A, const void *B) {
  if (as<T>(A) == as<T>(B))
    return 0;
  return as<T>(A) < as<T>(B) ? -1 : 1;
}

template <class Comparer> static int compareEach(Array A, Array B, int64_t Size, Comparer Compare) {
  for (int64_t I = 0; I < std::min(A.Length, B.Length); ++I)
    if (int Order = Compare(A.Data + I * Size, B.Data + I * Size))
      return Order;
  return compareAs<int64_t>(&A.Length, &B.Length);
}

static int compareBigs(const void *A, const void *B) {
  return big::compare(as<BigInt>(A), as<BigInt>(B));
}

/// Strings and integers are the common cases, and are spared a call for each element.
static int compareArrays(Array A, Array B, const TypeInfo &Element) {
  if (Element.Kind == SETLAN_INT32)
    return compareEach(A, B, sizeof(int32_t), compareAs<int32_t>);
  if (Element.Kind == SETLAN_BIG)
    return compareEach(A, B, sizeof(BigInt), compareBigs);
  return compareEach(A, B, Element.Size,
                     [&](const void *X, const void *Y) { return compareValues(X, Y, Element); });
}

static int compareWideSets(const WideSet &A, const WideSet &B) {
  if (isEmpty(A.Small) && isEmpty(B.Small))
    return compareEach(A.Large, B.Large, sizeof(BigInt), compareBigs);
  return wide::compare(A, B);
}

static int compareRecords(const void *A, const void *B, const TypeInfo &Type) {
  for (const PartInfo &Field : fields(Type)) {
    // Pairs of integers are the common case, and are spared a call.
    int Order = Field.Type->Kind == SETLAN_BIG
                    ? big::compare(as<BigInt>(field(A, Field)), as<BigInt>(field(B, Field)))
                    : compareValues(field(A, Field), field(B, Field), *Field.Type);
    if (Order != 0)
      return Order;
  }
  return 0;
}

int compareValues(const void *A, const void *B, const TypeInfo &Type) {
  switch (Type.Kind) {
  case SETLAN_BOOL:
    return (as<uint8_t>(A) & 1) - (as<uint8_t>(B) & 1);
  case SETLAN_INT32:
    return compareAs<int32_t>(A, B);
  case SETLAN_INT64:
    return compareAs<int64_t>(A, B);
  case SETLAN_FLOAT:
    return compareAs<double>(A, B);
  case SETLAN_BIG:
    return big::compare(as<BigInt>(A), as<BigInt>(B));
  case SETLAN_SET:
    return wide::compare({as<IntSet>(A), {}}, {as<IntSet>(B), {}});
  case SETLAN_COLLECTION:
    if (isWide(Type))
      return compareWideSets(as<WideSet>(A), as<WideSet>(B));
    [[fallthrough]];
  case SETLAN_ARRAY:
    return compareArrays(as<Array>(A), as<Array>(B), elementOf(Type));
  default:
    return compareRecords(A, B, Type);
  }
}

} // namespace setlan::rt
