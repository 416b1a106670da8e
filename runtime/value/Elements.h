// The operations on the elements of a sorted set. Each algorithm is a template over one of these
// classes, so that for the usual elements, tuples of integers, it asks for no type in its loops.
#pragma once

#include "value/Hash.h"
#include "value/Shape.h"
#include "value/Values.h"

#include <cstring>

namespace setlan::rt {

/// Elements of any type.
class AnyElements {
public:
  explicit AnyElements(const TypeInfo &Type) : Type(Type) {}

  const TypeInfo &type() const { return Type; }
  int64_t size() const { return Type.Size; }
  int compare(const void *A, const void *B) const { return compareValues(A, B, Type); }
  bool equal(const void *A, const void *B) const { return equalValues(A, B, Type); }
  uint64_t hash(const void *Value) const { return hashValue(Value, Type); }
  void release(const void *Value) const { releaseValue(Value, Type); }
  void move(void *To, const void *From) const { std::memcpy(To, From, Type.Size); }

  /// Starts to fetch what a comparison of `Value` will soon read.
  void prefetch(const void *Value) const {
    if (Type.Kind == SETLAN_COLLECTION)
      __builtin_prefetch(isWide(Type) ? as<WideSet>(Value).Large.Data : as<Array>(Value).Data);
  }

private:
  const TypeInfo &Type;
};

/// Tuples of `Width` integers. Words are in the order of their numbers, unless one is the address
/// of a large integer's block.
template <int Width> class IntegerTuples {
public:
  /// `Unbounded` has a bit for each word that is a `BigInt`.
  IntegerTuples(const TypeInfo &Type, unsigned Unbounded) : Type(Type), Unbounded(Unbounded) {}

  const TypeInfo &type() const { return Type; }
  static constexpr int64_t size() { return Width * WordBytes; }
  static const int64_t *words(const void *Value) { return static_cast<const int64_t *>(Value); }

  bool isUnbounded(int Place) const { return (Unbounded >> Place & 1) != 0; }

  /// Whether `Word`, at this place in a tuple, is an address.
  bool isBlock(int Place, int64_t Word) const { return (Word & Unbounded >> Place & 1) != 0; }

  bool hasBlock(const void *Value) const {
    bool Has = false;
    for (int I = 0; I < Width; ++I)
      Has |= isBlock(I, words(Value)[I]);
    return Has;
  }

  int compare(const void *A, const void *B) const {
    for (int I = 0; I < Width; ++I) {
      int64_t X = words(A)[I];
      int64_t Y = words(B)[I];
      if (X == Y)
        continue;
      if (isBlock(I, X | Y)) [[unlikely]]
        return compareValues(A, B, Type);
      return X < Y ? -1 : 1;
    }
    return 0;
  }

  bool equal(const void *A, const void *B) const {
    if (hasBlock(B)) [[unlikely]]
      return equalValues(A, B, Type);
    int64_t Differences = 0;
    for (int I = 0; I < Width; ++I)
      Differences |= words(A)[I] ^ words(B)[I];
    return Differences == 0;
  }

  uint64_t hash(const void *Value) const {
    if (hasBlock(Value)) [[unlikely]]
      return hashValue(Value, Type);
    // A polynomial spreads the points of a grid more evenly than chance would.
    uint64_t Hash = 0;
    for (int I = 0; I < Width; ++I)
      Hash = (Hash + words(Value)[I]) * GoldenFactor;
    return Hash;
  }

  void release(const void *Value) const {
    if (hasBlock(Value)) [[unlikely]]
      releaseValue(Value, Type);
  }

  /// A word at a time: one wide load would have to wait for the stores that have just made `From`.
  void move(void *To, const void *From) const {
    for (int I = 0; I < Width; ++I)
      static_cast<int64_t *>(To)[I] = static_cast<const volatile int64_t *>(From)[I];
  }

  void prefetch(const void *) const {}

private:
  const TypeInfo &Type;
  unsigned Unbounded;
};

/// Calls `Algorithm` with the operations that suit `Type`.
template <class Function> auto withElements(const TypeInfo &Type, Function Algorithm) {
  const Shape &Found = shapeOf(Type);
  switch (Found.Width) {
  case 1:
    return Algorithm(IntegerTuples<1>(Type, Found.Unbounded));
  case 2:
    return Algorithm(IntegerTuples<2>(Type, Found.Unbounded));
  case 3:
    return Algorithm(IntegerTuples<3>(Type, Found.Unbounded));
  case 4:
    return Algorithm(IntegerTuples<4>(Type, Found.Unbounded));
  default:
    return Algorithm(AnyElements(Type));
  }
}

} // namespace setlan::rt
