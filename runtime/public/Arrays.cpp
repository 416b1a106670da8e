// The public functions on arrays and strings. Copies of an array share its elements until one of
// them is changed: copy-on-write.
#include "public/Storage.h"

#include <utility>

namespace setlan::rt {

/// The name is what optimised IR calls it.
static constexpr TypeInfo Character asm("type.character") = {SETLAN_INT32, 0, sizeof(char32_t), 0,
                                                             nullptr};

static void replace(setlan_array *A, Array Value, const TypeInfo &Element) {
  setlan_fast_array_release(std::exchange(inside(A), Value), Element);
}

static void checkIndex(const setlan_array *A, int64_t Index, Site At) {
  int64_t Length = inside(A).Length;
  // Taken as unsigned, a negative index is too large.
  if (static_cast<uint64_t>(Index) >= static_cast<uint64_t>(Length))
    setlan_fast_fail_index(Index, Length, At);
}

/// `A` is not empty.
static void unshare(Array &A, const TypeInfo &Element, Site At) {
  if (A.header()->Refs == 1) [[likely]]
    return;
  A.Data = setlan_fast_array_unshare(byFields(A), Element, At);
  // It is 1 already; told so, LLVM drops the test from the writes that follow.
  A.header()->Refs = 1;
}

extern "C" {

void setlan_array_of(setlan_array *A, const void *Table, int64_t Count, const TypeInfo *Element,
                     Site At) {
  replace(A, setlan_fast_array_from_table(Table, Count, *Element, At), *Element);
}

void setlan_array_extend(setlan_array *A, const void *Values, int64_t Count,
                         const TypeInfo *Element, Site At) {
  Array &Grown = inside(A);
  if (Count == 1 && !isLarge(*Element) && Grown.hasRoomFor(Grown.Length + 1, *Element) &&
      Grown.header()->Refs == 1) [[likely]] {
    setlan_fast_retain(*Element, Values);
    std::memcpy(Grown.at(Grown.Length++, *Element), Values, Element->Size);
    return;
  }
  // Joining only reads its second array, so that needs no header.
  Array More = {const_cast<char *>(static_cast<const char *>(Values)), Count < 0 ? 0 : Count};
  Grown = setlan_fast_array_concat(Grown, More, *Element, At);
}

void setlan_array_concat(setlan_array *A, const setlan_array *Other, const TypeInfo *Element,
                         Site At) {
  inside(A) = setlan_fast_array_concat(inside(A), inside(Other), *Element, At);
}

void setlan_fast_moving_array_concat(setlan_array *A, setlan_array *Other, const TypeInfo *Element,
                                     Site At) {
  Array Taken = std::exchange(inside(Other), {});
  inside(A) = setlan_fast_array_join(inside(A), Taken, *Element, At);
}

void setlan_array_repeat(setlan_array *A, int64_t Count, const void *Value, const TypeInfo *Element,
                         Site At) {
  Spare Room;
  Array Made = setlan_fast_array_repeat(Count, Room.lend(Value, *Element), *Element, At);
  // `Count` is the length, which lets LLVM see that an index below it needs no check.
  replace(A, {Made.Data, Count}, *Element);
}

int64_t setlan_array_length(const setlan_array *A) { return inside(A).Length; }

void *setlan_array_at(const setlan_array *A, int64_t Index, const TypeInfo *Element) {
  return inside(A).at(Index, *Element);
}

const void *setlan_array_read(const setlan_array *A, int64_t Index, const TypeInfo *Element,
                              Site At) {
  checkIndex(A, Index, At);
  return setlan_array_at(A, Index, Element);
}

void *setlan_array_write(setlan_array *A, int64_t Index, const TypeInfo *Element, Site At) {
  checkIndex(A, Index, At);
  unshare(inside(A), *Element, At);
  return setlan_array_at(A, Index, Element);
}

void setlan_array_unshare(setlan_array *A, const TypeInfo *Element, Site At) {
  if (inside(A).Length != 0)
    unshare(inside(A), *Element, At);
}

bool setlan_array_is_unshared(const setlan_array *A) {
  return inside(A).Length != 0 && inside(A).header()->Refs == 1;
}

void setlan_string_of(setlan_array *String, const char *Text, int64_t Length, Site At) {
  replace(String, setlan_fast_utf8_to_string(Text, Length, At), Character);
}
void setlan_fast_constant_string(setlan_array *String, char *Data, int64_t Length) {
  setlan_fast_array_retain({Data, Length});
  replace(String, {Data, Length}, Character);
}
void setlan_string_of_int(setlan_array *String, int64_t Value, Site At) {
  setlan_fast_string_of_int(String, Value, &Character, At);
}
void setlan_string_of_float(setlan_array *String, double Value, Site At) {
  setlan_fast_string_of_float(String, Value, &Character, At);
}
void setlan_read_line(setlan_array *String, Site At) {
  replace(String, setlan_fast_read_string(At), Character);
}
void setlan_print_string(const setlan_array *String, Site At) {
  setlan_fast_print_string(inside(String), At);
}

void setlan_fast_string_of_char(setlan_array *String, uint32_t Value, const TypeInfo *Element,
                                Site At) {
  replace(String, {setlan_fast_char_to_string(Value, *Element, At).Data, 1}, *Element);
}
void setlan_fast_string_of_int(setlan_array *String, int64_t Value, const TypeInfo *Element,
                               Site At) {
  replace(String, setlan_fast_int_to_string(Value, *Element, At), *Element);
}
void setlan_fast_string_of_float(setlan_array *String, double Value, const TypeInfo *Element,
                                 Site At) {
  replace(String, setlan_fast_float_to_string(Value, *Element, At), *Element);
}
void setlan_fast_print_ascii(const setlan_array *String, Site At) {
  setlan_print_text(inside(String).Data, inside(String).Length, At);
}
}

} // namespace setlan::rt
