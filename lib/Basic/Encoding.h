// From the bytes of a file, however it was saved, to UTF-8 with LF line ends.
#pragma once

#include "Basic/LLVM.h"

#include "llvm/Support/Error.h"

#include <string>

namespace setlan {

/// Reads UTF-8 and UTF-16, with or without a byte-order mark, and takes bytes
/// that are not UTF-8 as Windows-1252. Fails on what is not text.
llvm::Expected<std::string> decodeSource(StringRef Bytes);

/// The way back: `Text` in the encoding and with the line ends of `Model`, the bytes of a file.
std::string encodeLike(StringRef Model, StringRef Text);

/// Removes the first character from `Text`, valid UTF-8, and returns it.
char32_t takeCharacter(StringRef &Text);

void appendCharacter(std::string &Text, char32_t Character);

} // namespace setlan
