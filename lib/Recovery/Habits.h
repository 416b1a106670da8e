// What people write out of habit from other languages. Each language has a table of
// these, which is looked at only where a program has an error.
#pragma once

#include "Syntax/Lexer.h"

namespace setlan::syntax {

/// In `Written`, blanks separate the items. An item is a sign, a word, a choice of
/// words such as `len|size`, or one of the wildcards below. A word in lower case also
/// stands for the same in capitals.
///
///     NAME    a name
///     NUMBER  a whole number
///     ITEM    tokens of one line, with their brackets closed and no comma or terminator
///     LIST    the same, with commas and terminators
///     LINES   the same, over any number of lines
///     BLANKS  any blanks, line breaks and comments
///     TEXT    any characters, up to the next item
///     EOL     the end of the line
///
/// In `Meant`, `$1` is what the first choice or wildcard found, `$2` the second, and so on.
struct Phrase {
  StringRef Written;
  StringRef Meant;
  /// What to say, if not that one is written as the other. `{0}` is what was written,
  /// `{1}` what was meant, and from `{2}` on come `$1`, `$2` and the rest.
  const char *Why = nullptr;
  /// `Meant` only lets the parser go on, so it is not offered as a fix.
  bool IsStandIn = false;
  /// What `{1}` shows in place of a stand-in.
  StringRef Advice = "";
};

inline Phrase withoutFix(StringRef Written, StringRef StandIn, const char *Why) {
  return {Written, StandIn, Why, /*IsStandIn=*/true};
}

struct BlockWords {
  StringRef Opener;
  StringRef Closer;
};

struct Habits {
  /// Of those that mend a program equally well, the first counts.
  std::vector<Phrase> Phrases;
  /// What ends a statement.
  StringRef Terminator;
  std::vector<BlockWords> Blocks;
  /// Words that stand inside a block, and yet as far left as its opener.
  std::vector<StringRef> Dividers;
};

/// Comments, quotes and words that may turn up in any language. They come after its own phrases.
std::vector<Phrase> commonPhrases(const LexicalRules &Rules);

inline constexpr const char *Assigns = trLater("{0} assigns; to compare, write {1}");
inline constexpr const char *NeedsParentheses =
    trLater("the condition of '{2}' needs parentheses around it");
inline constexpr const char *NeedsComma = trLater("expected ',' between the items");
inline constexpr const char *TestFirst =
    trLater("every loop has its condition at the start, as 'while' does");
inline constexpr const char *NoTernary = trLater("there is no '?:' operator; use an 'if'");
inline constexpr const char *NoFormats =
    trLater("there is no 'printf'; list the text and the values to print, one after the other");

} // namespace setlan::syntax
