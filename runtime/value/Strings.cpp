#include "value/Strings.h"

#include "base/Errors.h"
#include "base/Input.h"
#include "base/Output.h"
#include "base/Scan.h"

namespace setlan::rt {

constinit std::array<Single, 128> Singles = [] {
  std::array<Single, 128> Table;
  for (char32_t Character = 0; Character < Table.size(); ++Character)
    Table[Character].Character = Character;
  return Table;
}();

Array makeCharacterString(uint32_t Value, const TypeInfo &Character, Site At) {
  return makeString(std::span(&Value, 1), Character, At);
}

Array makeDecimalString(int64_t Value, const TypeInfo &Character, Site At) {
  char Text[MaxIntegerLength];
  return makeString(std::string_view(Text, formatInteger(Text, Value)), Character, At);
}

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

Array setlan_fast_read_string(Site At) {
  Word32 Line = requireLine(tr("end of input while reading a line"), At);
  StandardInput.consume(Line.size());
  Line.remove_suffix(1);
  return makeString(Line, WideCharacter, At);
}
}

} // namespace setlan::rt
