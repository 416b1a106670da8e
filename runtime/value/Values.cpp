#include "value/Values.h"

#include "value/Hash.h"
#include "value/Shape.h"
#include "value/Thresholds.h"
#include "value/WideOrder.h"

#include <algorithm>
#include <string_view>

namespace setlan::rt {

/// A set of 32-bit integers is ordered and hashed as the same set of unbounded ones is.
static WideSet widen(const void *Set) { return {as<IntSet>(Set), {}}; }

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

bool setlan_fast_equal_bytes(const char *A, const char *B, int64_t Count) {
  return std::string_view(A, Count) == std::string_view(B, Count);
}

int32_t setlan_fast_compare_ascii(Array A, Array B) {
  return std::string_view(A.Data, A.Length).compare(std::string_view(B.Data, B.Length));
}

static std::span<const int64_t> wordsOf(Array Tuples, int Width) {
  return {reinterpret_cast<int64_t *>(Tuples.Data), static_cast<size_t>(Tuples.Length * Width)};
}

[[gnu::noinline]] static int compareArrays(Array A, Array B, const TypeInfo &Element) {
  if (Element.Kind == AsciiKind)
    return setlan_fast_compare_ascii(A, B);
  if (Element.Kind == SETLAN_INT32)
    return compareEach(A, B, sizeof(int32_t), compareAs<int32_t>);
  int64_t Alike = 0;
  if (int Width = shapeOf(Element).Width) {
    std::span<const int64_t> Left = wordsOf(A, Width);
    Alike = (std::ranges::mismatch(Left, wordsOf(B, Width)).in1 - Left.begin()) / Width;
  }
  return compareEach({A.at(Alike, Element), A.Length - Alike},
                     {B.at(Alike, Element), B.Length - Alike}, Element.Size,
                     [&](const void *X, const void *Y) { return compareValues(X, Y, Element); });
}

[[gnu::noinline]] static int compareRecords(const void *A, const void *B, const TypeInfo &Type) {
  for (const PartInfo &Field : fields(Type)) {
    // Integers are the common case, and are spared a call.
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
  case AsciiKind:
    return compareAs<char>(A, B);
  case SETLAN_INT32:
    return compareAs<int32_t>(A, B);
  case SETLAN_INT64:
    return compareAs<int64_t>(A, B);
  case SETLAN_FLOAT:
    return compareAs<double>(A, B);
  case SETLAN_BIG:
    return big::compare(as<BigInt>(A), as<BigInt>(B));
  case SETLAN_SET:
    return wide::compare(widen(A), widen(B));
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

bool equalValues(const void *A, const void *B, const TypeInfo &Type) {
  if (isWide(Type) && wide::size(as<WideSet>(A)) != wide::size(as<WideSet>(B)))
    return false;
  bool IsArray = Type.Kind == SETLAN_ARRAY || (Type.Kind == SETLAN_COLLECTION && !isWide(Type));
  if (IsArray && as<Array>(A).Length != as<Array>(B).Length)
    return false;
  return compareValues(A, B, Type) == 0;
}

/// `Seen` counts the elements that have been looked at, those within elements too.
static uint64_t hashCounting(const void *Value, const TypeInfo &Type, int64_t &Seen);

static uint64_t hashIntegers(const WideSet &S, int64_t &Seen) {
  Seen += wide::size(S);
  return wide::hash(S);
}

static uint64_t hashArray(Array A, const TypeInfo &Element, int64_t &Seen) {
  uint64_t Hash = mixHash(0, A.Length);
  Shape Tuple = shapeOf(Element);
  for (int64_t I = 0, Limit = Seen + MostHashed; I < A.Length && Seen < Limit; ++I, ++Seen) {
    if (Tuple.Width == 0)
      Hash = mixHash(Hash, hashCounting(A.at(I, Element), Element, Seen));
    for (int Part = 0; Part < Tuple.Width; ++Part) {
      int64_t Word = wordsOf(A, Tuple.Width)[I * Tuple.Width + Part];
      Hash = mixHash(Hash, Tuple.Unbounded >> Part & 1 ? big::digest(Word) : Word);
    }
  }
  return Hash;
}

static uint64_t hashRecord(const void *Record, const TypeInfo &Type, int64_t &Seen) {
  uint64_t Hash = 0;
  for (const PartInfo &Field : fields(Type))
    Hash = mixHash(Hash, hashCounting(field(Record, Field), *Field.Type, Seen));
  return Hash;
}

static uint64_t hashCounting(const void *Value, const TypeInfo &Type, int64_t &Seen) {
  switch (Type.Kind) {
  case SETLAN_BOOL:
    return mixHash(0, as<uint8_t>(Value) & 1);
  case AsciiKind:
    return mixHash(0, as<char>(Value));
  case SETLAN_INT32:
    return mixHash(0, as<int32_t>(Value));
  case SETLAN_INT64:
    return mixHash(0, as<int64_t>(Value));
  case SETLAN_FLOAT: // Adding 0 makes -0 into 0, which it equals.
    return mixHash(0, std::bit_cast<uint64_t>(as<double>(Value) + 0.0));
  case SETLAN_BIG:
    return mixHash(0, big::digest(as<BigInt>(Value)));
  case SETLAN_SET:
    return hashIntegers(widen(Value), Seen);
  case SETLAN_COLLECTION:
    if (isWide(Type))
      return hashIntegers(as<WideSet>(Value), Seen);
    [[fallthrough]];
  case SETLAN_ARRAY:
    return hashArray(as<Array>(Value), elementOf(Type), Seen);
  default:
    return hashRecord(Value, Type, Seen);
  }
}

uint64_t hashValue(const void *Value, const TypeInfo &Type) {
  int64_t Seen = 0;
  return hashCounting(Value, Type, Seen);
}

} // namespace setlan::rt
