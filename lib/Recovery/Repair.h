// Guesses at the mistake behind an error. Each comes as a repair, which Search.cpp tries.
#pragma once

#include "Recovery/Draft.h"

#include "llvm/ADT/StringSet.h"

namespace setlan::syntax {

struct Repair {
  Edit Change;
  /// What to say if the guess is right. Nothing, where it has been said already.
  std::optional<Diagnostic> Message;
  /// Text that may not mean, after the repair, what its author meant (Doubts.h).
  std::optional<SourceRange> Doubt = std::nullopt;
  /// Whether it comes from a table, and whether that knows its first word, as in `elif`.
  bool IsHabit = false;
  bool IsForeignWord = false;
  /// The keyword that this turns into a name, if it does.
  StringRef Renamed = "";
};

using Repairs = std::vector<Repair>;

inline Diagnostic errorAt(SourceRange Range, const Sentence &Message) {
  return {Severity::Error, Range, Message.str(), std::nullopt, {}};
}

/// A repair whose edit is also the fix that its message offers.
inline Repair withFix(Edit Change, Diagnostic Message) {
  Message.replace(Change.Range, Change.text());
  return {std::move(Change), std::move(Message)};
}

/// The same where the mistake may be another, as a token too many may be one too few.
inline Repair withLikelyFix(Edit Change, Diagnostic Message) {
  Repair Result = withFix(std::move(Change), std::move(Message));
  Result.Doubt = Result.Change.Range;
  return Result;
}

/// A repair that only lets the parser go on.
inline Repair standIn(Edit Change, std::optional<Diagnostic> Message) {
  SourceRange Doubt = Change.Range;
  return {std::move(Change), std::move(Message), Doubt};
}

// Phrases.cpp

/// Phrases of other languages, from the tables.
void guessHabits(const Draft &Text, const Problem &Error, Repairs &Found);

// Blocks.cpp

/// Blocks that are opened or closed otherwise than the indentation shows.
void guessBlocks(const Draft &Text, Repairs &Found);

// Words.cpp

void guessMisspeltKeywords(const Draft &Text, const Problem &Error, Repairs &Found);
void guessMisspeltDeclaration(const Draft &Text, const Problem &Error, Repairs &Found);
/// `Reported` are the keywords that are already known to be used as names.
void guessKeywordsAsNames(const Draft &Text, const Problem &Error,
                          const llvm::StringSet<> &Reported, Repairs &Found);

// Tokens.cpp

/// The token that the parser asks for was left out, or another stands in its place.
void guessWantedToken(const Draft &Text, const Problem &Error, Repairs &Found);
void guessDoubledTokens(const Draft &Text, const Problem &Error, Repairs &Found);
/// The parser is stuck at a closing bracket, which is one too many, or follows a comma.
void guessAtCloser(const Draft &Text, const Problem &Error, Repairs &Found);
/// Every way to drop, swap or add one token near the error. There are many.
void guessTypos(Draft &Text, const Problem &Error, Repairs &Found);

} // namespace setlan::syntax
