// Finds the written form of a phrase (Habits.h) in a draft.
#pragma once

#include "Recovery/Draft.h"

namespace setlan::syntax {

struct Match {
  SourceRange Range;
  /// What each choice and wildcard found.
  SmallVector<SourceRange> Captures;
};

/// Rather than with a sign or a wildcard.
bool startsWithWord(StringRef Pattern);

/// The first few ways in which `Pattern` matches the text from the token `Start` on. Each
/// wildcard takes as little as it can first.
std::vector<Match> matchesAt(const Draft &Text, StringRef Pattern, const Token &Start);

} // namespace setlan::syntax
