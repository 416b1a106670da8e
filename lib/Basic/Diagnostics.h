// Errors and warnings about a program. They are collected first and shown later,
// on a terminal or in an editor.
#pragma once

#include "Basic/Sentence.h"
#include "Basic/Source.h"
#include "Basic/Warnings.h"

#include <optional>

namespace setlan {

enum class Severity : uint8_t { Remark, Note, Warning, Error };

/// As it stands in the head of a message.
StringRef spell(Severity Level);

/// The part of a front end that found a problem.
enum class Stage : uint8_t { Lex, Parse, Check };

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
  Stage From = Stage::Check;
  /// Of a warning, also when it is made an error.
  std::optional<Warning> Name = std::nullopt;

  Diagnostic &replace(SourceRange Old, const Twine &New) {
    Mend = Fix{Old, New.str()};
    return *this;
  }
  Diagnostic &insert(SourceLoc At, const Twine &Text) { return replace(SourceRange::at(At), Text); }
  Diagnostic &remove(SourceRange Old) { return replace(Old, ""); }

  Diagnostic &note(SourceRange Where, const Sentence &Text) {
    Notes.push_back({Severity::Note, Where, Text.str(), std::nullopt, {}});
    return *this;
  }
};

/// Those at one place keep their order.
void sortByPlace(std::vector<Diagnostic> &All);

class Diagnostics {
public:
  /// The result is for adding a fix or a note, at once.
  Diagnostic &error(SourceRange Range, const Sentence &Message);
  Diagnostic &warning(Warning Name, SourceRange Range, const Sentence &Message);
  bool shows(Warning Name) const { return !IgnoresWarnings && Warnings.shows(Name); }

  /// What the optimiser did, for whoever asked to be told.
  Diagnostic &remark(SourceRange Range, const Sentence &Message);

  /// Reports again what was reported elsewhere.
  void repeat(const Diagnostic &D);
  /// Makes it known that there are more errors than are kept.
  void noteMoreErrors();
  void clear();

  bool hasErrors() const { return ErrorCount > 0; }
  unsigned errorCount() const { return ErrorCount; }

  /// Whether errors are being dropped because there are too many.
  bool isFull() const;

  /// All that were kept, in source order.
  std::vector<Diagnostic> sorted() const;
  ArrayRef<Diagnostic> asReported() const { return Kept; }

  bool IgnoresWarnings = false;
  WarningOptions Warnings;
  /// What is reported from now on comes from this stage.
  Stage CurrentStage = Stage::Check;

private:
  Diagnostic &add(bool Keep, Severity Level, SourceRange Range, const Sentence &Message);

  std::vector<Diagnostic> Kept;
  Diagnostic Dropped;
  unsigned ErrorCount = 0;
  unsigned WarningCount = 0;
};

} // namespace setlan
