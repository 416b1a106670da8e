// The code page of text that is not valid UTF-8, in source files and in input.
#pragma once

#include <cstdint>

namespace setlan {

/// Windows-1252 is Latin-1 except for the 32 bytes from 0x80.
constexpr char32_t decodeWindows1252(uint8_t Byte) {
  constexpr char16_t Upper[] = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(sizeof(Upper) == 33 * sizeof(char16_t));
  return Byte >= 0x80 && Byte < 0xA0 ? Upper[Byte - 0x80] : Byte;
}

} // namespace setlan
