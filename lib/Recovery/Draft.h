// A copy of the program with some of its mistakes mended, taken through the front end.
#pragma once

#include "Recovery/Habits.h"
#include "Sema/Language.h"

#include <memory>

namespace setlan::syntax {

/// Replaces `Range` by the pieces.
struct Edit {
  struct Piece {
    std::string Text;
    /// Where it stood before, unless it is new.
    std::optional<SourceLoc> From = std::nullopt;
  };

  static Edit replacing(SourceRange Range, const Twine &Text) { return {Range, {{Text.str()}}}; }
  std::string text() const;

  SourceRange Range;
  std::vector<Piece> Pieces;
};

class Draft {
public:
  /// `Checks` says whether to run the checker after the parser.
  Draft(const Unit &Original, bool Checks);
  Draft(const Draft &Before, const Edit &Change, bool Checks);

  const SourceFile &file() const { return U.Sources.files().front(); }
  StringRef text(SourceRange Range) const { return U.Sources.text(Range); }
  unsigned lineOf(SourceLoc Loc) const { return U.Sources.position(Loc).Line; }
  /// The number of the first token that ends after `Loc`, or else of `End`.
  size_t tokenAt(SourceLoc Loc) const;

  /// Where this place is in the program as it was written.
  SourceLoc origin(SourceLoc Loc) const { return Origins[Loc]; }
  /// The same for all the places of a message.
  Diagnostic origin(const Diagnostic &D) const;
  /// False for a place in an imported file.
  bool holds(SourceLoc Loc) const { return Loc < Origins.size(); }

  size_t errorCount() const { return SyntaxErrors.size() + CheckErrors.size(); }
  bool wasChecked() const { return Checks && U.Root && !U.HasGaps; }

  Unit U;
  const bool Checks;
  /// Each in source order.
  std::vector<Diagnostic> SyntaxErrors;
  std::vector<Diagnostic> CheckErrors;

private:
  void run(StringRef Path, std::string Text);
  SourceRange origin(SourceRange Range) const;

  /// For each byte, and for the end.
  std::vector<SourceLoc> Origins;
};

} // namespace setlan::syntax
