// Characters that no language has, and that the lexer reports.
#pragma once

#include "Basic/Sentence.h"

namespace setlan::syntax {

bool isForeignLetter(char32_t Character);

/// It cannot be seen, so it would separate tokens that look like one.
bool isZeroWidth(char32_t Character);

/// A control character other than a tab.
bool isControl(char32_t Character);

/// The character, with its name or number if it would not be recognised.
std::string describeCharacter(char32_t Character);

} // namespace setlan::syntax
