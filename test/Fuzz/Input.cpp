// Any bytes on standard input must decode to whole lines of valid characters, and
// the shortcut for plain integers must agree with the long way.
#include "base/Input.h"
#include "base/Words.h"

#include <cstdlib>
#include <string>
#include <sys/mman.h>
#include <unistd.h>
#include <vector>

using namespace setlan::rt;

static void require(bool Holds) {
  if (!Holds)
    std::abort();
}

/// Each line, or its value if it is an integer.
static std::vector<std::u32string> readLines(bool UsesShortcut) {
  lseek(STDIN_FILENO, 0, SEEK_SET);
  StandardInput.reset();
  std::vector<std::u32string> Lines;
  while (true) {
    if (auto Value = UsesShortcut ? StandardInput.takePlainIntegerLine() : std::nullopt) {
      Lines.push_back({static_cast<char32_t>(*Value)});
      continue;
    }
    Word32 Line = StandardInput.line();
    if (Line.empty())
      return Lines;
    StandardInput.consume(Line.size());
    require(Line.find_first_of(U"\r\n") == Line.size() - 1);
    for (char32_t Character : Line)
      require(Character <= 0x10FFFF && (Character < 0xD800 || Character > 0xDFFF));
    require(Excerpt(Line).text().ends_with('\''));
    require(!parseBool(trimBlanks(Line)) || firstWord(trimBlanks(Line)).size() <= 5);
    int64_t Value = 0;
    bool IsInteger = parseInteger(trimBlanks(Line), INT32_MAX, Value) == Parsed::Fine;
    Lines.push_back(IsInteger ? std::u32string{static_cast<char32_t>(Value)}
                              : std::u32string(Line));
  }
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  static const int File = dup2(memfd_create("input", 0), STDIN_FILENO);
  require(ftruncate(File, 0) == 0 && pwrite(File, Data, Size, 0) == static_cast<ssize_t>(Size));
  require(readLines(true) == readLines(false));
  return 0;
}
