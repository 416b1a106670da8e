// The language of the compiler's messages.
#pragma once

#include "Basic/Sentence.h"

namespace setlan {

/// `English`, or its translation if the environment asks for Spanish.
const char *translate(const char *English);

/// What went wrong, to be put into a sentence.
std::string reasonFor(llvm::Error Failure);

/// Obeys `--messages=es` and `--messages=en`, by changing the environment, so that a program
/// that runs in this process follows too. It comes before all else that a command does,
/// since any step may have something to say.
void chooseMessageLanguage(ArrayRef<const char *> Arguments);

/// Whether `--messages=` takes this value.
llvm::Error checkMessageLanguage(StringRef Name);

} // namespace setlan
