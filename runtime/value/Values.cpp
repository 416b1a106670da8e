#include "value/Values.h"

#include "value/WideSet.h"

#include <algorithm>
#include <span>

namespace setlan::rt {

template <class T> static const T &as(const void *Value) { return *static_cast<const T *>(Value); }

static std::span<const PartInfo> fields(const TypeInfo &Record) {
  return {Record.Parts, static_cast<size_t>(Record.PartCount)};
}

static const void *field(const void *Record, const PartInfo &Field) {
  return static_cast<const char *>(Record) + Field.Offset;
}

void retainValue(const void *Value, const TypeInfo &Type) {
  switch (Type.Kind) {
  case Layout::BigInt:
    big::retain(as<BigInt>(Value));
    return;
  case Layout::IntSet:
    retain(as<IntSet>(Value));
    return;
  case Layout::WideSet:
    retain(as<WideSet>(Value).Small);
    return array::retain(as<WideSet>(Value).Large);
  case Layout::Array:
    return array::retain(as<Array>(Value));
  default:
    for (const PartInfo &Field : fields(Type))
      retainValue(field(Value, Field), *Field.Type);
  }
}

void releaseValue(const void *Value, const TypeInfo &Type) {
  switch (Type.Kind) {
  case Layout::BigInt:
    return big::release(as<BigInt>(Value));
  case Layout::IntSet:
    return release(as<IntSet>(Value));
  case Layout::WideSet:
    release(as<WideSet>(Value).Small);
    return array::release(as<WideSet>(Value).Large, elementOf(Type));
  case Layout::Array:
    return array::release(as<Array>(Value), elementOf(Type));
  default:
    for (const PartInfo &Field : fields(Type))
      releaseValue(field(Value, Field), *Field.Type);
  }
}

template <class T> static int compareAs(const void *A, const void *B) {
  if (as<T>(A) == as<T>(B))
    return 0;
  return as<T>(A) < as<T>(B) ? -1 : 1;
}

static int compareArrays(Array A, Array B, const TypeInfo &Element) {
  for (int64_t I = 0; I < std::min(A.Length, B.Length); ++I)
    if (int Order = setlan_compare(A.at(I, Element), B.at(I, Element), Element))
      return Order;
  return compareAs<int64_t>(&A.Length, &B.Length);
}

static int compareRecords(const void *A, const void *B, const TypeInfo &Type) {
  for (const PartInfo &Field : fields(Type)) {
    // Pairs of integers are the common case, and are spared a call.
    int Order = Field.Type->Kind == Layout::BigInt
                    ? big::compare(as<BigInt>(field(A, Field)), as<BigInt>(field(B, Field)))
                    : setlan_compare(field(A, Field), field(B, Field), *Field.Type);
    if (Order != 0)
      return Order;
  }
  return 0;
}

int setlan_compare(const void *A, const void *B, const TypeInfo &Type) {
  switch (Type.Kind) {
  case Layout::Bool:
    return (as<uint8_t>(A) & 1) - (as<uint8_t>(B) & 1);
  case Layout::Int32:
    return compareAs<int32_t>(A, B);
  case Layout::Int64:
    return compareAs<int64_t>(A, B);
  case Layout::Float:
    return compareAs<double>(A, B);
  case Layout::BigInt:
    return big::compare(as<BigInt>(A), as<BigInt>(B));
  case Layout::IntSet:
    return wide::compare({as<IntSet>(A), {}}, {as<IntSet>(B), {}});
  case Layout::WideSet:
    return wide::compare(as<WideSet>(A), as<WideSet>(B));
  case Layout::Array:
    return compareArrays(as<Array>(A), as<Array>(B), elementOf(Type));
  case Layout::Record:
    return compareRecords(A, B, Type);
  }
  __builtin_unreachable();
}

} // namespace setlan::rt
