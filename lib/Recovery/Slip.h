// Guesses at the mistake behind an error. Explain.cpp tries each, and keeps the best.
#pragma once

#include "Recovery/Draft.h"

#include "llvm/ADT/StringSet.h"

namespace setlan::syntax {

struct Slip {
  Edit Mend;
  /// What to say if the guess is right. Nothing, where it has been said already.
  std::optional<Diagnostic> Message;
  /// Whether the mended program means what its author meant, so that it can be checked.
  bool IsCertain = true;
  /// The guess is wrong if there is still an error from the edit's end up to here.
  SourceLoc ClearUpTo = 0;
  /// Made blindly, by changing any one token.
  bool IsTypo = false;
};

inline Diagnostic errorAt(SourceRange Range, const Sentence &Message) {
  return {Severity::Error, Range, Message.str(), std::nullopt, {}};
}

/// A slip whose edit is also the fix that its message offers.
inline Slip withFix(Edit Mend, Diagnostic Message) {
  Message.replace(Mend.Range, Mend.text());
  return {std::move(Mend), std::move(Message)};
}

using Slips = std::vector<Slip>;

/// Phrases of other languages, from this language's table.
void findHabits(const Draft &Text, const Diagnostic &Error, Slips &Found);

/// Blocks that are opened or closed otherwise than the indentation shows.
void findBlockSlips(const Draft &Text, Slips &Found);

void findMisspeltKeywords(const Draft &Text, const Diagnostic &Error, Slips &Found);
void findMisspeltDeclaration(const Draft &Text, const Diagnostic &Error, Slips &Found);

/// `Reported` are the keywords that are already known to be used as names.
void findKeywordsAsNames(const Draft &Text, const Diagnostic &Error,
                         const llvm::StringSet<> &Reported, Slips &Found);

void findDoubledTokens(const Draft &Text, const Diagnostic &Error, Slips &Found);

/// Every way to drop, swap or add one token near the error. There are many.
/// A keyword that is added can silence the checker, as by making code unreachable.
void findTypos(const Draft &Text, const Diagnostic &Error, bool AddsKeywords, Slips &Found);

/// The tokens that may be to blame for `Error`, by their numbers, nearest first.
std::vector<size_t> tokensNear(const Draft &Text, const Diagnostic &Error);

} // namespace setlan::syntax
