#include "base/Words.h"

#include <algorithm>

namespace setlan::rt {

bool isBlank(char32_t Character) {
  constexpr char32_t NoBreakSpace = 0xA0;
  return Character == ' ' || (Character >= '\t' && Character <= '\r') || Character == NoBreakSpace;
}

Word32 trimBlanks(Word32 Text) {
  while (!Text.empty() && isBlank(Text.front()))
    Text.remove_prefix(1);
  while (!Text.empty() && isBlank(Text.back()))
    Text.remove_suffix(1);
  return Text;
}

Word32 firstWord(Word32 Text) { return {Text.begin(), std::ranges::find_if(Text, isBlank)}; }

Parsed parseInteger(Word32 Text, int64_t Max, int64_t &Value) {
  bool IsNegative = Text.starts_with('-');
  Text.remove_prefix(IsNegative || Text.starts_with('+'));
  if (Text.empty())
    return Parsed::Invalid;
  uint64_t Magnitude = 0;
  bool Overflows = false;
  for (char32_t Digit : Text) {
    if (Digit < '0' || Digit > '9')
      return Parsed::Invalid;
    Overflows |= __builtin_mul_overflow(Magnitude, 10, &Magnitude);
    Overflows |= __builtin_add_overflow(Magnitude, Digit - '0', &Magnitude);
  }
  if (Overflows || Magnitude > static_cast<uint64_t>(Max) + IsNegative)
    return Parsed::OutOfRange;
  Value = static_cast<int64_t>(IsNegative ? -Magnitude : Magnitude);
  return Parsed::Fine;
}

static bool spells(Word32 Text, std::string_view Lowercase) {
  return std::ranges::equal(Text, Lowercase, [](char32_t Typed, char Wanted) {
    return (Typed >= 'A' && Typed <= 'Z' ? Typed + ('a' - 'A') : Typed) ==
           static_cast<char32_t>(Wanted);
  });
}

std::optional<bool> parseBool(Word32 Text, std::string_view Yes, std::string_view No) {
  if (spells(Text, "true") || spells(Text, Yes))
    return true;
  if (spells(Text, "false") || spells(Text, No))
    return false;
  return std::nullopt;
}

Excerpt::Excerpt(Word32 Text) {
  char *Out = Bytes;
  *Out++ = '\'';
  for (size_t I = 0; I < std::min(Text.size(), MaxCharacters); ++I) {
    bool IsControl = (Text[I] < ' ' && Text[I] != '\t') || (Text[I] >= 0x7F && Text[I] < 0xA0);
    Out = formatUtf8(Out, IsControl ? U'\uFFFD' : Text[I]);
  }
  if (Text.size() > MaxCharacters)
    Out = std::fill_n(Out, 3, '.');
  *Out++ = '\'';
  Length = Out - Bytes;
}

} // namespace setlan::rt
