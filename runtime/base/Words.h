// Understanding the words of the input.
#pragma once

#include "base/Format.h"

#include <cstdint>
#include <optional>
#include <string_view>

namespace setlan::rt {

using Word32 = std::u32string_view;

bool isBlank(char32_t Character);
Word32 trimBlanks(Word32 Text);
/// The start of `Text`, up to its first blank.
Word32 firstWord(Word32 Text);

enum class Parsed : uint8_t { Fine, Invalid, OutOfRange };

/// Digits with an optional sign, from `-Max - 1` to `Max`.
Parsed parseInteger(Word32 Text, int64_t Max, int64_t &Value);

/// `true` and `false`, or `Yes` and `No`, in any letter case.
std::optional<bool> parseBool(Word32 Text, std::string_view Yes = "true",
                              std::string_view No = "false");

/// The start of some input, quoted and safe to show in a message.
class Excerpt {
public:
  explicit Excerpt(Word32 Text);
  std::string_view text() const { return {Bytes, Length}; }

private:
  static constexpr size_t MaxCharacters = 40;
  char Bytes[MaxCharacters * MaxUtf8Length + 8];
  size_t Length;
};

} // namespace setlan::rt
