// The parts of the public functions that are too long, or too rare, to be inlined.
#include "base/Errors.h"
#include "base/Heap.h"
#include "value/BigInt.h"
#include "value/Strings.h"
#include "value/Values.h"

#include <bit>
#include <cstring>

namespace setlan::rt {

/// Exponentiation by squaring.
template <class T> static T power(T Base, T Exponent, Site At) {
  if (Exponent < 0)
    fail(At, tr("negative exponent in {0} ^ {1}"), {Base, Exponent});
  T Result = 1;
  T Square = Base;
  for (T Rest = Exponent; Rest != 0; Rest /= 2)
    if ((Rest % 2 != 0 && __builtin_mul_overflow(Result, Square, &Result)) ||
        (Rest > 1 && __builtin_mul_overflow(Square, Square, &Square)))
      setlan_fast_fail_overflow(Base, '^', Exponent, At);
  return Result;
}

/// Turns a constant, laid out as `setlan_array_of` says, into the value that it stands for.
static void buildInPlace(char *Constant, const TypeInfo &Type, Site At) {
  if (!Type.OwnsMemory)
    return;
  if (Type.Kind == SETLAN_BIG) {
    BigInt &Number = *reinterpret_cast<BigInt *>(Constant);
    Number = big::fromInteger(Number);
  } else if (Type.Kind == SETLAN_ARRAY) {
    Array &Table = *reinterpret_cast<Array *>(Constant);
    Table = setlan_fast_array_from_table(Table.Data, Table.Length, elementOf(Type), At);
  } else if (Type.Kind == SETLAN_RECORD) {
    for (const PartInfo &Field : fields(Type))
      buildInPlace(Constant + Field.Offset, *Field.Type, At);
  }
}

extern "C" {

int32_t setlan_power_i32(int32_t A, int32_t B, Site At) { return power(A, B, At); }
int64_t setlan_power_i64(int64_t A, int64_t B, Site At) { return power(A, B, At); }

BigInt setlan_fast_big_from_integer(int64_t Value, Site At) {
  CurrentSite = At;
  return big::fromInteger(Value);
}

int64_t setlan_fast_big_to_integer(BigInt X, Site At) {
  if (std::optional<int64_t> Integer = big::toInteger(X))
    return *Integer;
  fail(At, tr("integer overflow: the result does not fit in 64 bits"));
}

Array setlan_fast_array_from_table(const void *Table, int64_t Count, const TypeInfo &Element,
                                   Site At) {
  if (Count <= 0)
    return {};
  Array Built = setlan_fast_array_new(Count, Element, At);
  std::memcpy(Built.Data, Table, Count * Element.Size);
  for (int64_t I = 0; Element.OwnsMemory && I < Count; ++I)
    buildInPlace(Built.at(I, Element), Element, At);
  return Built;
}

Array setlan_fast_utf8_to_string(const char *Text, int64_t Length, Site At) {
  CurrentSite = At;
  Scratch<char32_t> Characters(std::max<int64_t>(Length, 0));
  size_t Count = 0;
  for (int64_t I = 0; I < Length; ++I) {
    // A byte that starts with the bits 10 continues the character before it.
    auto Byte = static_cast<uint8_t>(Text[I]);
    int Ones = std::countl_one(Byte);
    if (Ones == 1 && Count > 0)
      Characters.data()[Count - 1] = Characters.data()[Count - 1] << 6 | (Byte & 0x3F);
    else
      Characters.data()[Count++] = Byte & (0x7F >> Ones);
  }
  return makeString(std::u32string_view(Characters.data(), Count), WideCharacter, At);
}

void setlan_fast_large_retain(const void *Value, const TypeInfo &Type) { retainValue(Value, Type); }

void setlan_fast_large_copy(void *Target, const void *Source, const TypeInfo &Type) {
  if (!Type.OwnsMemory) {
    std::memmove(Target, Source, Type.Size);
    return;
  }
  Scratch<char> Old(Type.Size);
  std::memcpy(Old.data(), Target, Type.Size);
  retainValue(Source, Type);
  std::memmove(Target, Source, Type.Size);
  releaseValue(Old.data(), Type);
}

void setlan_fast_large_move(void *Target, void *Source, const TypeInfo &Type) {
  if (Target == Source)
    return;
  releaseValue(Target, Type);
  std::memcpy(Target, Source, Type.Size);
  std::memset(Source, 0, Type.Size);
}

void setlan_fast_large_clear(void *Value, const TypeInfo &Type) {
  releaseValue(Value, Type);
  std::memset(Value, 0, Type.Size);
}

int32_t setlan_fast_compare(const void *A, const void *B, const TypeInfo &Type) {
  return compareValues(A, B, Type);
}
}

} // namespace setlan::rt
