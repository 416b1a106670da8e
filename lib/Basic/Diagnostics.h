// Errors and warnings about a program. They are collected first and shown later,
// on a terminal or in an editor.
#pragma once

#include "Basic/Source.h"

#include <optional>

namespace setlan {

enum class Severity : uint8_t { Note, Warning, Error };

/// Replacing `Range` by `Text` mends the mistake.
struct Fix {
  SourceRange Range;
  std::string Text;
};

struct Diagnostic {
  Severity Level;
  SourceRange Range;
  std::string Message;
  std::optional<Fix> Mend;
  std::vector<Diagnostic> Notes;

  Diagnostic &replace(SourceRange Old, const Twine &New) {
    Mend = Fix{Old, New.str()};
    return *this;
  }
  Diagnostic &insert(SourceLoc At, const Twine &Text) { return replace(SourceRange::at(At), Text); }
  Diagnostic &remove(SourceRange Old) { return replace(Old, ""); }

  Diagnostic &note(SourceRange Where, const Twine &Text) {
    Notes.push_back({Severity::Note, Where, Text.str(), std::nullopt, {}});
    return *this;
  }
};

class Diagnostics {
public:
  /// The result is for adding a fix or a note, at once.
  Diagnostic &error(SourceRange Range, const Twine &Message);
  Diagnostic &warning(SourceRange Range, const Twine &Message);

  bool hasErrors() const { return ErrorCount > 0; }
  unsigned errorCount() const { return ErrorCount; }

  /// Whether errors are being dropped because there are too many.
  bool isFull() const;

  /// All that were kept, in source order.
  std::vector<Diagnostic> sorted() const;

  bool IgnoresWarnings = false;
  bool WarningsAreErrors = false;

private:
  Diagnostic &add(bool Keep, Severity Level, SourceRange Range, const Twine &Message);

  std::vector<Diagnostic> Kept;
  Diagnostic Dropped;
  unsigned ErrorCount = 0;
  unsigned WarningCount = 0;
};

/// `Text` in quotes, shortened if it is very long.
std::string quote(StringRef Text);

/// The candidate that `Written` is most likely a misspelling of, or nothing.
StringRef closestSpelling(StringRef Written, ArrayRef<StringRef> Candidates);

/// The end of a message that suggests `Meant`; nothing if that is empty.
std::string didYouMean(StringRef Meant);

} // namespace setlan
