#include "base/Scan.h"

#include "base/Errors.h"
#include "base/Input.h"

namespace setlan::rt {

Word32 requireLine(const char *Wanted, Site At) {
  CurrentSite = At;
  Word32 Line = StandardInput.line();
  if (Line.empty())
    fail(At, {"end of input while reading ", Wanted});
  return Line;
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
  Word32 Line = requireLine(Wanted, At);
  while (isBlank(Line.front())) {
    StandardInput.consume(1);
    Line = requireLine(Wanted, At);
  }
  Word32 Text = firstWord(Line);
  size_t End = Text.size();
  while (End < Line.size() && isBlank(Line[End]))
    ++End;
  StandardInput.consume(End == Line.size() ? End : Text.size());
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
  char32_t Character = requireLine("a character", At).front();
  StandardInput.consume(1);
  return Character;
}

} // namespace setlan::rt
