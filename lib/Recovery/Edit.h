// A change to the text of a program, which remembers where its pieces came from.
#pragma once

#include "Basic/Source.h"

#include <optional>

namespace setlan::syntax {

/// Replaces `Range` by the pieces.
struct Edit {
  struct Piece {
    std::string Text;
    /// Where it stood before, unless it is new.
    std::optional<SourceLoc> From = std::nullopt;
  };

  static Edit replacing(SourceRange Range, const Twine &Text) { return {Range, {{Text.str()}}}; }
  static Edit inserting(SourceLoc At, const Twine &Text) {
    return replacing(SourceRange::at(At), Text);
  }

  std::string text() const;
  /// Where the pieces stand after the edit.
  SourceRange newRange() const;
  /// Where the byte at `Loc` stood before the edit. Nothing, if the edit brought it in.
  std::optional<SourceLoc> placeBefore(SourceLoc Loc) const;

  SourceRange Range;
  std::vector<Piece> Pieces;
};

} // namespace setlan::syntax
