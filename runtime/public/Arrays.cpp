// The public functions on arrays and strings.
#include "base/Errors.h"
#include "base/Heap.h"
#include "public/Storage.h"
#include "value/Strings.h"

#include <bit>
#include <utility>

namespace setlan::rt {

static void replace(setlan_array *A, Array Value, const TypeInfo &Element) {
  array::release(std::exchange(inside(A), Value), Element);
}

static void checkIndex(Array A, int64_t Index, Site At) {
  if (Index < 0 || Index >= A.Length)
    setlan_fast_fail_index(Index, A.Length, At);
}

extern "C" {

void setlan_array_extend(setlan_array *A, const void *Values, int64_t Count,
                         const TypeInfo *Element, Site At) {
  // Joining only reads its second array, so that needs no header.
  Array More = {const_cast<char *>(static_cast<const char *>(Values)), std::max<int64_t>(Count, 0)};
  inside(A) = setlan_fast_array_concat(inside(A), More, *Element, At);
}

void setlan_array_concat(setlan_array *A, const setlan_array *Other, const TypeInfo *Element,
                         Site At) {
  inside(A) = setlan_fast_array_concat(inside(A), inside(Other), *Element, At);
}

void setlan_array_repeat(setlan_array *A, int64_t Count, const void *Value, const TypeInfo *Element,
                         Site At) {
  replace(A, setlan_fast_array_repeat(Count, Value, *Element, At), *Element);
}

int64_t setlan_array_length(const setlan_array *A) { return inside(A).Length; }

const void *setlan_array_read(const setlan_array *A, int64_t Index, const TypeInfo *Element,
                              Site At) {
  checkIndex(inside(A), Index, At);
  return inside(A).at(Index, *Element);
}

void *setlan_array_write(setlan_array *A, int64_t Index, const TypeInfo *Element, Site At) {
  Array &Elements = inside(A);
  checkIndex(Elements, Index, At);
  if (Elements.header()->Refs > 1)
    Elements.Data = setlan_fast_array_unshare(Elements, *Element, At);
  return Elements.at(Index, *Element);
}

void setlan_string_of(setlan_array *String, const char *Text, int64_t Length, Site At) {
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
  replace(String, makeString(std::u32string_view(Characters.data(), Count), At), CharacterType);
}

void setlan_string_of_int(setlan_array *String, int64_t Value, Site At) {
  replace(String, setlan_fast_int_to_string(Value, At), CharacterType);
}
void setlan_string_of_float(setlan_array *String, double Value, Site At) {
  replace(String, setlan_fast_float_to_string(Value, At), CharacterType);
}
void setlan_read_line(setlan_array *String, Site At) {
  replace(String, setlan_fast_read_string(At), CharacterType);
}
void setlan_print_string(const setlan_array *String, Site At) {
  setlan_fast_print_string(inside(String), At);
}
}

} // namespace setlan::rt
