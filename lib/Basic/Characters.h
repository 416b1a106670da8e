// The blanks that separate tokens, in the languages and in Core's text.
#pragma once

#include "Basic/LLVM.h"

namespace setlan {

/// A tab or any of Unicode's spaces, such as the no-break one of web pages. Not a line's end.
bool isBlank(char32_t Character);

/// `Text` from its first character that is not blank.
StringRef dropBlanks(StringRef Text);

/// `Text` up to its first blank.
StringRef takeUntilBlank(StringRef Text);

} // namespace setlan
