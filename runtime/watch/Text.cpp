#include "watch/Text.h"

#include "base/Output.h"
#include "platform/Files.h"

#include <algorithm>

namespace setlan::rt {

void Text::add(Piece Part) {
  char Digits[MaxIntegerLength];
  std::string_view Bytes =
      Part.IsNumber ? std::string_view(Digits, formatInteger(Digits, Part.Number)) : Part.Text;
  // The last byte is kept for what ends the text.
  if (Used + Bytes.size() >= Room.size())
    return;
  std::ranges::copy(Bytes, Room.data() + Used);
  Used += Bytes.size();
}

void Text::addCharacter(char32_t Character) {
  char Bytes[MaxUtf8Length];
  add(std::string_view(Bytes, formatUtf8(Bytes, Character)));
}

void Text::add(const char *Pattern, Pieces Values) {
  expandPlaceholders(
      Pattern, [&](std::string_view Plain) { add(Plain); },
      [&](size_t Number) {
        if (Number < Values.size())
          add(Values.begin()[Number]);
      });
}

void Text::addPlace(Site At) { add("{0}:{1}:{2}:", {At->File, At->Line, At->Column}); }

void Text::addJsonString(std::string_view Plain) {
  constexpr std::string_view Hex = "0123456789abcdef";
  add("\"");
  for (const char &Byte : Plain) {
    auto Code = static_cast<unsigned char>(Byte);
    if (Code < ' ' || Byte == '"' || Byte == '\\')
      add("\\u00{0}{1}", {Hex.substr(Code / 16, 1), Hex.substr(Code % 16, 1)});
    else
      add(std::string_view(&Byte, 1));
  }
  add("\"");
}

void Text::addJsonPlace(Site At) {
  add(R"(,"file":)");
  addJsonString(At->File);
  add(R"(,"line":{0},"column":{1})", {At->Line, At->Column});
}

void Text::send() {
  makeWayForMessage();
  Room[Used] = '\n';
  platform::writeAll(platform::Stream::Errors, {Room.data(), Used + 1});
  Used = 0;
}

} // namespace setlan::rt
