#include "value/Strings.h"

#include "base/Errors.h"
#include "base/Input.h"
#include "base/Output.h"
#include "base/Scan.h"

#include <array>
#include <bit>

namespace setlan::rt {

namespace {
/// A string of one ASCII character, which is never freed. Its first byte is the whole character.
struct alignas(8) Single {
  ArrayHeader Header = {0, ImmortalRefs};
  char32_t Character = 0;
};
static_assert(std::endian::native == std::endian::little);
} // namespace

/// Text is often built a character at a time, and with these that takes no allocation.
constinit static std::array<Single, 128> Singles = [] {
  std::array<Single, 128> Table;
  for (char32_t Character = 0; Character < Table.size(); ++Character)
    Table[Character].Character = Character;
  return Table;
}();

extern "C" {

void setlan_fast_print_string(Array Text, Site At) {
  notePrint(At);
  const auto *Characters = reinterpret_cast<const char32_t *>(Text.Data);
  constexpr int64_t Stretch = 256;
  for (int64_t Done = 0; Done < Text.Length; Done += Stretch) {
    char Bytes[Stretch * MaxUtf8Length];
    char *End = Bytes;
    for (char32_t Character : std::span(Characters + Done, std::min(Text.Length - Done, Stretch))) {
      if (Character < 0x80)
        *End++ = static_cast<char>(Character);
      else
        End = formatUtf8(End, Character);
    }
    print({Bytes, End});
  }
}

Array setlan_fast_char_to_string(uint32_t Value, const TypeInfo &Character, Site At) {
  if (Value >= Singles.size())
    return makeString(std::span(&Value, 1), Character, At);
  ++Singles[Value].Header.Refs;
  return {reinterpret_cast<char *>(&Singles[Value].Character), 1};
}

Array setlan_fast_int_to_string(int64_t Value, const TypeInfo &Character, Site At) {
  if (Value >= 0 && Value <= 9)
    return setlan_fast_char_to_string('0' + Value, Character, At);
  char Text[MaxIntegerLength];
  return makeString(std::string_view(Text, formatInteger(Text, Value)), Character, At);
}

Array setlan_fast_read_string(Site At) {
  Word32 Line = requireLine(tr("end of input while reading a line"), At);
  StandardInput.consume(Line.size());
  Line.remove_suffix(1);
  return makeString(Line, WideCharacter, At);
}
}

} // namespace setlan::rt
