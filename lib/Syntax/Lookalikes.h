// Characters that get into programs from word processors and other keyboards.
#pragma once

#include "Syntax/Lexer.h"

namespace setlan::syntax {

/// Such as `−` for `-`, and `≤` for `<=`.
ArrayRef<Habit> signLookalikes();

/// `"` or `'` for those and their curly forms; otherwise 0.
char straightQuote(char32_t Character);

bool isForeignLetter(char32_t Character);

/// A tab or any of Unicode's spaces, such as the no-break one of web pages.
bool isBlank(char32_t Character);
StringRef dropBlanks(StringRef Text);

/// It cannot be seen, so it would separate tokens that look like one.
bool isZeroWidth(char32_t Character);

/// A control character other than a tab.
bool isControl(char32_t Character);

/// The character, with its name or number if it would not be recognised.
std::string describeCharacter(char32_t Character);

} // namespace setlan::syntax
