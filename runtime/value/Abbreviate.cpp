// No code is the start of another, so writing the parts of a value one after the other keeps the
// order of a dictionary. Small numbers have short codes, so that many fit.
#include "value/Abbreviate.h"

#include "value/Shape.h"
#include "value/WideOrder.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace setlan::rt {

namespace {

/// Each function returns whether to go on writing.
class KeyWriter {
public:
  explicit KeyWriter(int Skipped) : Room(Skipped + 64) {}
  uint64_t key() const { return Key; }

  bool write(const void *Value, const TypeInfo &Type) {
    switch (Type.Kind) {
    case SETLAN_BOOL:
      return writeBits(as<uint8_t>(Value) & 1, 1);
    case AsciiKind:
      return writeBits(as<char>(Value), 7);
    case SETLAN_INT32:
      return writeInteger(as<int32_t>(Value));
    case SETLAN_INT64:
      return writeInteger(as<int64_t>(Value));
    case SETLAN_FLOAT: // Left to comparisons.
      return false;
    case SETLAN_BIG:
      return writeInteger(clamp(as<BigInt>(Value)));
    case SETLAN_SET:
      return writeIntegers({as<IntSet>(Value), {}});
    case SETLAN_COLLECTION:
      if (isWide(Type))
        return writeIntegers(as<WideSet>(Value));
      if (const Shape &Tuple = shapeOf(elementOf(Type)); Tuple.Width != 0)
        return writeTuples(as<Array>(Value), Tuple);
      [[fallthrough]];
    case SETLAN_ARRAY:
      return writeArray(as<Array>(Value), elementOf(Type));
    default:
      return std::ranges::all_of(fields(Type), [&](const PartInfo &Field) {
        return write(field(Value, Field), *Field.Type);
      });
    }
  }

private:
  /// All numbers from here on have one code, and end the key.
  static constexpr uint64_t TooLarge = INT32_MAX;

  /// What does not fit in a word is too large for a code anyway.
  static int64_t clamp(BigInt X) {
    if (big::isWord(X))
      return X >> 1;
    return big::header(X)->IsNegative ? MinWordInteger : MaxWordInteger;
  }

  bool writeBits(uint64_t Bits, int Count) {
    Room -= Count;
    if (Room < 64)
      Key |= Room >= 0 ? Bits << Room : Bits >> -Room;
    return Room > 0;
  }

  /// Elias's gamma code of `Number + 1`, with ones for its zeros: a one for each bit after the
  /// highest, a zero, and those bits. Flipping all of that reverses the order.
  bool writeNatural(uint64_t Number, bool Flips = false) {
    uint64_t Coded = std::min(Number, TooLarge) + 1;
    int Length = std::bit_width(Coded) - 1;
    uint64_t Ones = (uint64_t{1} << Length) - 1;
    uint64_t Code = Ones << (Length + 1) | (Coded & Ones);
    int Count = 2 * Length + 1;
    return writeBits(Flips ? Code ^ ((uint64_t{1} << Count) - 1) : Code, Count) &&
           Number < TooLarge;
  }

  bool writeInteger(int64_t X) {
    return writeBits(X >= 0, 1) && writeNatural(X >= 0 ? X : ~X, /*Flips=*/X < 0);
  }

  /// A one before each element, and a zero after the last.
  bool writeArray(Array A, const TypeInfo &Element) {
    for (int64_t I = 0; I < A.Length; ++I)
      if (!writeBits(1, 1) || !write(A.at(I, Element), Element))
        return false;
    return writeBits(0, 1);
  }

  /// After the first element, the step to each next one; a step of 0 is the end.
  bool writeIntegers(const WideSet &S) {
    std::optional<int64_t> Previous;
    auto WriteNext = [&](BigInt X) {
      std::optional<int64_t> Before = std::exchange(Previous, clamp(X));
      return Before ? writeNatural(clamp(X) - *Before) : writeBits(1, 1) && writeInteger(clamp(X));
    };
    return wide::forAll(S, WriteNext) && writeNatural(0);
  }

  /// The same for tuples of integers, but only the first part that differs from the tuple before
  /// is a step. Ahead of it comes the number of parts from there on, which is 0 at the end.
  bool writeTuples(Array Set, Shape Tuple) {
    auto PartAt = [&](int64_t Place, int Part) {
      int64_t Word = as<int64_t>(Set.Data + (Place * Tuple.Width + Part) * WordBytes);
      return Tuple.Unbounded >> Part & 1 ? clamp(Word)
                                         : std::clamp(Word, MinWordInteger, MaxWordInteger);
    };
    for (int64_t Place = 0; Place < Set.Length; ++Place) {
      int Part = 0;
      while (Place > 0 && Part + 1 < Tuple.Width && PartAt(Place, Part) == PartAt(Place - 1, Part))
        ++Part;
      if (!writeNatural(Tuple.Width - Part))
        return false;
      if (Place > 0) {
        if (!writeNatural(PartAt(Place, Part) - PartAt(Place - 1, Part) - 1))
          return false;
        ++Part;
      }
      for (; Part < Tuple.Width; ++Part)
        if (!writeInteger(PartAt(Place, Part)))
          return false;
    }
    return writeNatural(0);
  }

  uint64_t Key = 0;
  /// How many more bits reach the end of the key.
  int Room;
};

} // namespace

uint64_t abbreviate(const void *Value, const TypeInfo &Type, int Skipped) {
  KeyWriter Writer(Skipped);
  Writer.write(Value, Type);
  return Writer.key();
}

} // namespace setlan::rt
