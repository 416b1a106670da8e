// The language of the compiler's messages.
#pragma once

#include "Basic/Sentence.h"

namespace setlan {

/// `English`, or its translation if the environment asks for Spanish.
const char *translate(const char *English);

/// What went wrong, to be put into a sentence.
std::string reasonFor(llvm::Error Failure);

/// Messages are now in the language of `Locale`, such as `es-MX`, if there are any in it. This
/// changes the environment, so that a program that runs in this process follows too.
void setMessageLanguage(StringRef Locale);

/// Obeys `--messages=es` and `--messages=en`, and returns whether one was given. It comes before
/// all else that a command does, since any step may have something to say.
bool chooseMessageLanguage(ArrayRef<const char *> Arguments);

/// Whether `--messages=` takes this value.
llvm::Error checkMessageLanguage(StringRef Name);

} // namespace setlan
