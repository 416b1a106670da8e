// Standard input as characters, however the text was saved.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace setlan::rt {

/// Decodes UTF-8 and UTF-16, with or without a byte-order mark, and takes bytes
/// that are not UTF-8 as Windows-1252. CRLF and CR become LF, and the last line
/// ends in LF like the others.
class Input {
public:
  /// The characters from the next one to the first that satisfies `IsLast`, or to
  /// an LF. It waits for no others. Empty at the end of the input.
  std::u32string_view lookAhead(bool (*IsLast)(char32_t));

  std::u32string_view character() {
    return lookAhead([](char32_t) { return true; });
  }

  /// What is left of the current line, with its LF.
  std::u32string_view line() {
    return lookAhead([](char32_t) { return false; });
  }

  /// Consumes the first `Count` characters that were looked at.
  void consume(size_t Count) { Position += Count; }

  /// A shortcut for the usual line, a 32-bit number and nothing else:
  /// consumes the line and returns its value, or does nothing.
  std::optional<int32_t> takePlainIntegerLine();

  /// Frees the line buffer and forgets all input.
  void reset();

private:
  enum class Encoding : uint8_t { Unknown, Utf8OrUtf16Little, Utf8, Utf16Little, Utf16Big };

  bool hasBytes(size_t Count);
  void detectEncoding();
  void decideBySecondByte();
  std::optional<char32_t> nextUtf8();
  std::optional<char32_t> nextUtf16();
  std::optional<char32_t> nextCharacter();
  void append(char32_t Character);

  uint8_t Bytes[1 << 16] = {};
  size_t Next = 0;
  size_t End = 0;
  bool AtEnd = false;
  bool AfterCarriageReturn = false;
  bool IsInsideLine = false;
  Encoding Saved = Encoding::Unknown;

  /// Decoded characters; those from `Position` on are not consumed yet.
  char32_t *Line = nullptr;
  size_t Position = 0;
  size_t Length = 0;
  size_t Capacity = 0;
};

extern Input StandardInput;

} // namespace setlan::rt
