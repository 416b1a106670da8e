// A string is an array of 32-bit characters.
#pragma once

#include "value/Array.h"

#include <algorithm>

namespace setlan::rt {

constexpr TypeInfo CharacterType = {SETLAN_INT32, 0, sizeof(char32_t), 0, nullptr};

/// `Text` is a view of ASCII or of 32-bit characters.
template <class View> Array makeString(View Text, Site At) {
  Array Result = setlan_fast_array_new(static_cast<int64_t>(Text.size()), CharacterType, At);
  std::ranges::copy(Text, reinterpret_cast<char32_t *>(Result.Data));
  return Result;
}

} // namespace setlan::rt
