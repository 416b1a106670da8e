#include "watch/SourceLines.h"

#include "watch/Text.h"

#include <algorithm>
#include <bit>

namespace setlan::rt {

static std::string_view lineOf(const SourceText &File, int32_t Number) {
  std::string_view Rest(File.Text, File.Length);
  for (; Number > 1 && !Rest.empty(); --Number)
    Rest.remove_prefix(std::min(Rest.find('\n'), Rest.size() - 1) + 1);
  return Rest.substr(0, Rest.find('\n'));
}

/// Removes the first character of some valid UTF-8, and returns it.
static char32_t takeCharacter(std::string_view &Bytes) {
  auto Lead = static_cast<uint8_t>(Bytes.front());
  int Ones = std::countl_one(Lead);
  size_t Length = std::clamp<size_t>(Ones, 1, Bytes.size());
  char32_t Character = Lead & (0x7F >> Ones);
  for (char Byte : Bytes.substr(1, Length - 1))
    Character = Character << 6 | (Byte & 0x3F);
  Bytes.remove_prefix(Length);
  return Character;
}

/// The columns of a terminal that a character takes, as far as a few ranges can tell.
static int widthOf(char32_t Character) {
  auto IsIn = [&](char32_t Low, char32_t High) { return Low <= Character && Character <= High; };
  if (IsIn(0x300, 0x36F) || IsIn(0xFE00, 0xFE0F)) // Accents and variation selectors.
    return 0;
  bool IsEastAsian = IsIn(0x2E80, 0xA4CF) || IsIn(0xAC00, 0xD7A3) || IsIn(0xFF00, 0xFF60);
  bool IsEmoji = IsIn(0x1F300, 0x1FAFF);
  return IsEastAsian || IsEmoji ? 2 : 1;
}

/// Appends a character that starts at `Column` of the screen, and returns its width.
static int show(Text &Out, char32_t Character, int Column) {
  constexpr int TabStop = 8;
  if (Character == '\t') {
    int Width = TabStop - Column % TabStop;
    Out.add(std::string_view("        ", Width));
    return Width;
  }
  bool IsControl = Character < ' ' || (Character >= 0x7F && Character < 0xA0);
  Out.addCharacter(IsControl ? U'\uFFFD' : Character);
  return widthOf(Character);
}

static void addSpaces(Text &Out, size_t Count) {
  while (Count-- > 0)
    Out.add(" ");
}

static void showLine(std::string_view Line, Site At) {
  // Of a very long line, only so many characters around the place are shown.
  constexpr int32_t Before = 80;
  constexpr int32_t Longest = 160;
  int32_t First = Line.size() > Longest ? std::max(At->Column - Before, 1) : 1;

  char Room[Longest * 10];
  Text Out(Room);
  size_t Digits = 1;
  for (int32_t Rest = At->Line; Rest > 9; Rest /= 10)
    ++Digits;
  size_t Gutter = std::max<size_t>(5, Digits + 1);
  addSpaces(Out, Gutter - Digits);
  Out.add("{0} | {1}", {At->Line, First > 1 ? "..." : ""});
  int Width = First > 1 ? 3 : 0;
  int Caret = 0;
  for (int32_t Column = 1; !Line.empty() && Column < First + Longest; ++Column) {
    char32_t Character = takeCharacter(Line);
    if (Column >= First)
      Width += show(Out, Character, Width);
    if (Column < At->Column)
      Caret = Width;
  }
  Out.add(Line.empty() ? "" : "...");
  Out.send();

  addSpaces(Out, Gutter);
  Out.add(" | ");
  addSpaces(Out, Caret);
  Out.add("^");
  Out.send();
}

void showSourceLine(std::span<const SourceText> Files, Site At) {
  if (!At || !At->File)
    return;
  for (const SourceText &File : Files)
    if (std::string_view(File.Path) == At->File)
      return showLine(lineOf(File, At->Line), At);
}

} // namespace setlan::rt
