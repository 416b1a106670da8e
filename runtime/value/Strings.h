// A string is an array of characters. They take 32 bits, or in an optimised program that has
// nothing but ASCII, one byte.
#pragma once

#include "value/Array.h"

#include <algorithm>

namespace setlan::rt {

constexpr TypeInfo WideCharacter = {SETLAN_INT32, 0, sizeof(char32_t), 0, nullptr};

/// `Text` is a view of characters that fit in a `Character`.
template <class View> Array makeString(View Text, const TypeInfo &Character, Site At) {
  Array Result = setlan_fast_array_new(static_cast<int64_t>(Text.size()), Character, At);
  if (Character.Kind == SETLAN_FAST_ASCII)
    std::ranges::copy(Text, Result.Data);
  else
    std::ranges::copy(Text, reinterpret_cast<char32_t *>(Result.Data));
  return Result;
}

} // namespace setlan::rt
