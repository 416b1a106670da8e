#include "value/Strings.h"

#include "base/Errors.h"
#include "base/Input.h"
#include "base/Output.h"
#include "base/Scan.h"

namespace setlan::rt {

namespace {
struct alignas(8) Digit {
  ArrayHeader Header = {0, 0, 0, ImmortalRefs};
  char32_t Character = 0;
};
} // namespace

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

Array setlan_fast_int_to_string(int64_t Value, Site At) {
  if (Value >= 0 && Value <= 9) { // Text is often built digit by digit.
    static Digit Digits[10];
    Digits[Value].Character = U'0' + Value;
    ++Digits[Value].Header.Refs;
    return {reinterpret_cast<char *>(&Digits[Value].Character), 1};
  }
  char Text[MaxIntegerLength];
  return makeString(std::string_view(Text, formatInteger(Text, Value)), At);
}

Array setlan_fast_read_string(Site At) {
  Word32 Line = requireLine(tr("end of input while reading a line"), At);
  StandardInput.consume(Line.size());
  Line.remove_suffix(1);
  return makeString(Line, At);
}
}

} // namespace setlan::rt
