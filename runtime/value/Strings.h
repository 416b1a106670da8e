// A string is an array of characters. They take 32 bits, or in an optimised program that has
// nothing but ASCII, one byte.
#pragma once

#include "value/Array.h"

#include <algorithm>
#include <array>
#include <bit>

namespace setlan::rt {

constexpr TypeInfo WideCharacter = {SETLAN_INT32, 0, sizeof(char32_t), 0, nullptr};

/// `Text` is a view of characters that fit in a `Character`.
template <class View> Array makeString(View Text, const TypeInfo &Character, Site At) {
  Array Result = setlan_fast_array_new(static_cast<int64_t>(Text.size()), Character, At);
  if (Character.Kind == AsciiKind)
    std::ranges::copy(Text, Result.Data);
  else
    std::ranges::copy(Text, reinterpret_cast<char32_t *>(Result.Data));
  return Result;
}

Array makeCharacterString(uint32_t Value, const TypeInfo &Character,
                          Site At) asm("setlan_engine_character_string");
Array makeDecimalString(int64_t Value, const TypeInfo &Character,
                        Site At) asm("setlan_engine_decimal_string");

/// A string of one ASCII character, which is never freed. Its first byte is the whole character,
/// so it is a string of either kind.
struct alignas(8) Single {
  ArrayHeader Header = {0, ImmortalRefs};
  char32_t Character = 0;
};
static_assert(std::endian::native == std::endian::little);

/// Text is often built a character at a time, and with these that takes no allocation.
extern std::array<Single, 128> Singles asm("setlan_engine_single_characters");

} // namespace setlan::rt
