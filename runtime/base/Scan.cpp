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

static Word32 require(Word32 Text, const char *Wanted) {
  if (Text.empty())
    fail(CurrentSite, {"end of input while reading ", Wanted});
  return Text;
}

Word32 requireLine(const char *Wanted, Site At) {
  CurrentSite = At;
  dropBlanksAfterWord();
  return require(StandardInput.line(), Wanted);
}

/// The next line that holds exactly one word.
static Word32 scanWord(const char *Wanted, Site At) {
  while (true) {
    Word32 Line = requireLine(Wanted, At);
    StandardInput.consume(Line.size());
    Line = trimBlanks(Line);
    if (Line.empty())
      continue;
    if (firstWord(Line).size() == Line.size())
      return Line;
    report(At, "invalid input", {Excerpt(Line).text(), " is several values; give one per line"});
  }
}

int32_t setlan_scan_int(Site At) {
  if (auto Plain = StandardInput.takePlainIntegerLine())
    return *Plain;
  while (true) {
    Word32 Text = scanWord("an int", At);
    int64_t Value = 0;
    Parsed Result = parseInteger(Text, INT32_MAX, Value);
    if (Result == Parsed::Fine)
      return static_cast<int32_t>(Value);
    const char *Problem =
        Result == Parsed::Invalid ? " is not an int" : " is out of range -2147483648..2147483647";
    report(At, "invalid input", {Excerpt(Text).text(), Problem, "; try again"});
  }
}

bool setlan_scan_bool(Site At) {
  while (true) {
    Word32 Text = scanWord("a bool", At);
    if (auto Value = parseBool(Text))
      return *Value;
    report(At, "invalid input", {Excerpt(Text).text(), " is not true or false; try again"});
  }
}

Word32 readWord(const char *Wanted, Site At) {
  CurrentSite = At;
  while (isBlank(require(StandardInput.character(), Wanted).front()))
    StandardInput.consume(1);
  Word32 Text = StandardInput.lookAhead(isBlank);
  IsAfterWord = Text.back() != '\n';
  StandardInput.consume(IsAfterWord ? Text.size() - 1 : Text.size());
  Text.remove_suffix(1);
  return Text;
}

void failToRead(const char *Wanted, Word32 Found, Site At) {
  fail(At, {"invalid input: ", Excerpt(Found).text(), " is not ", Wanted});
}

int64_t setlan_read_int(int64_t Max, Site At) {
  if (auto Plain = StandardInput.takePlainIntegerLine())
    return *Plain;
  Word32 Text = readWord("an integer", At);
  int64_t Value = 0;
  Parsed Result = parseInteger(Text, Max, Value);
  if (Result == Parsed::Invalid)
    failToRead("an integer", Text, At);
  if (Result == Parsed::OutOfRange)
    fail(At, {"invalid input: ", Excerpt(Text).text(), " is out of range ", -Max - 1, "..", Max});
  return Value;
}

bool setlan_read_bool(const char *Yes, const char *No, Site At) {
  Word32 Text = readWord("a boolean", At);
  if (auto Value = parseBool(Text, Yes, No))
    return *Value;
  fail(At, {"invalid input: ", Excerpt(Text).text(), " is not ", Yes, " or ", No});
}

char32_t setlan_read_char(Site At) {
  CurrentSite = At;
  dropBlanksAfterWord();
  char32_t Character = require(StandardInput.character(), "a character").front();
  StandardInput.consume(1);
  return Character;
}

} // namespace setlan::rt
