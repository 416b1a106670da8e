#include "base/Scan.h"

#include "base/Errors.h"
#include "base/Input.h"

#include <utility>

namespace setlan::rt {

/// Whether a word was read last, and the rest of its line is still there. That is
/// dropped if it is blank, but only when more is asked for: finding out may wait.
static bool IsAfterWord;

static void dropBlanksAfterWord() {
  if (!std::exchange(IsAfterWord, false))
    return;
  Word32 Blanks = StandardInput.lookAhead([](char32_t C) { return !isBlank(C); });
  if (Blanks.ends_with('\n'))
    StandardInput.consume(Blanks.size());
}

static Word32 require(Word32 Text, const char *AtEnd) {
  if (Text.empty())
    fail(CurrentSite, AtEnd);
  return Text;
}

Word32 requireLine(const char *AtEnd, Site At) {
  CurrentSite = At;
  dropBlanksAfterWord();
  return require(StandardInput.line(), AtEnd);
}

/// The next line that holds exactly one word.
static Word32 scanWord(const char *AtEnd, Site At) {
  while (true) {
    Word32 Line = requireLine(AtEnd, At);
    StandardInput.consume(Line.size());
    Line = trimBlanks(Line);
    if (Line.empty())
      continue;
    if (firstWord(Line).size() == Line.size())
      return Line;
    report(At, tr("invalid input: {0} is several values; give one per line"),
           {Excerpt(Line).text()});
  }
}

extern "C" int32_t setlan_scan_int(Site At) {
  if (auto Plain = StandardInput.takePlainIntegerLine())
    return *Plain;
  while (true) {
    Word32 Text = scanWord(tr("end of input while reading an int"), At);
    int64_t Value = 0;
    Parsed Result = parseInteger(Text, INT32_MAX, Value);
    if (Result == Parsed::Fine)
      return static_cast<int32_t>(Value);
    const char *Problem =
        Result == Parsed::Invalid
            ? tr("invalid input: {0} is not an int; try again")
            : tr("invalid input: {0} is out of range -2147483648..2147483647; try again");
    report(At, Problem, {Excerpt(Text).text()});
  }
}

extern "C" bool setlan_scan_bool(Site At) {
  while (true) {
    Word32 Text = scanWord(tr("end of input while reading a bool"), At);
    if (auto Value = parseBool(Text))
      return *Value;
    report(At, tr("invalid input: {0} is not true or false; try again"), {Excerpt(Text).text()});
  }
}

Word32 readWord(const char *AtEnd, Site At) {
  CurrentSite = At;
  while (isBlank(require(StandardInput.character(), AtEnd).front()))
    StandardInput.consume(1);
  Word32 Text = StandardInput.lookAhead(isBlank);
  IsAfterWord = Text.back() != '\n';
  StandardInput.consume(IsAfterWord ? Text.size() - 1 : Text.size());
  Text.remove_suffix(1);
  return Text;
}

extern "C" int64_t setlan_read_int(int64_t Max, Site At) {
  if (auto Plain = StandardInput.takePlainIntegerLine())
    return *Plain;
  Word32 Text = readWord(tr("end of input while reading an integer"), At);
  int64_t Value = 0;
  Parsed Result = parseInteger(Text, Max, Value);
  if (Result == Parsed::Invalid)
    fail(At, tr("invalid input: {0} is not an integer"), {Excerpt(Text).text()});
  if (Result == Parsed::OutOfRange)
    fail(At, tr("invalid input: {0} is out of range {1}..{2}"),
         {Excerpt(Text).text(), -Max - 1, Max});
  return Value;
}

extern "C" bool setlan_read_bool(const char *Yes, const char *No, Site At) {
  Word32 Text = readWord(tr("end of input while reading a boolean"), At);
  if (auto Value = parseBool(Text, Yes, No))
    return *Value;
  fail(At, tr("invalid input: {0} is not {1} or {2}"), {Excerpt(Text).text(), Yes, No});
}

extern "C" uint32_t setlan_read_char(Site At) {
  CurrentSite = At;
  dropBlanksAfterWord();
  char32_t Character =
      require(StandardInput.character(), tr("end of input while reading a character")).front();
  StandardInput.consume(1);
  return Character;
}

} // namespace setlan::rt
