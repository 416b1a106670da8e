// Characters that get into programs from word processors and other keyboards.
#pragma once

#include "Syntax/Lexer.h"

namespace setlan::syntax {

/// Such as `−` for `-`, and `≤` for `<=`.
ArrayRef<Habit> signLookalikes();

/// `"` or `'` for those and their curly forms; otherwise 0.
char straightQuote(char32_t Character);

bool isForeignLetter(char32_t Character);
bool isUnusualSpace(char32_t Character);

/// A control character other than a tab.
bool isControl(char32_t Character);

/// The character, with its name or number if it would not be recognised.
std::string describeCharacter(char32_t Character);

} // namespace setlan::syntax
