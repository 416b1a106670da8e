#include "value/Values.h"

#include "value/WideSet.h"

#include <algorithm>

namespace setlan::rt {

template <class T> static int compareAs(const void *A, const void *B) {
  if (as<T>(A) == as<T>(B))
    return 0;
  return as<T>(A) < as<T>(B) ? -1 : 1;
}

static int compareArrays(Array A, Array B, const TypeInfo &Element) {
  for (int64_t I = 0; I < std::min(A.Length, B.Length); ++I)
    if (int Order = compareValues(A.at(I, Element), B.at(I, Element), Element))
      return Order;
  return compareAs<int64_t>(&A.Length, &B.Length);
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
      return wide::compare(as<WideSet>(A), as<WideSet>(B));
    [[fallthrough]];
  case SETLAN_ARRAY:
    return compareArrays(as<Array>(A), as<Array>(B), elementOf(Type));
  default:
    return compareRecords(A, B, Type);
  }
}

} // namespace setlan::rt
