#include "Driver/MakeRule.h"

#include "llvm/Support/Path.h"

namespace setlan::driver {

static std::string escape(StringRef Path) {
  std::string Escaped;
  for (char Character : llvm::sys::path::remove_leading_dotslash(Path)) {
    if (StringRef(" \t#:").contains(Character))
      Escaped += '\\';
    else if (Character == '$')
      Escaped += '$';
    Escaped += Character;
  }
  return Escaped;
}

std::string makeRule(StringRef Target, ArrayRef<StringRef> Sources, bool AddsEmptyRules) {
  std::string Rule = escape(Target) + ":";
  for (StringRef Path : Sources)
    Rule += " " + escape(Path);
  Rule += "\n";
  if (AddsEmptyRules && !Sources.empty())
    for (StringRef Path : Sources.drop_front())
      Rule += escape(Path) + ":\n";
  return Rule;
}

} // namespace setlan::driver
