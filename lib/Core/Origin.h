// The link from compiled code back to its source.
#pragma once

#include "Basic/Source.h"

namespace setlan::core {

/// The source that a piece of code was made for. Its start alone would not tell `3 * n` from
/// `3 * n + 1`. Where one place is wanted, as in a run-time error, it stands for its start.
struct Origin {
  Origin(SourceRange Range) : Range(Range) {}
  /// For code of which only the start is known, as in a `.core` file.
  Origin(SourceLoc Start = 0) : Range(SourceRange::at(Start)) {}
  operator SourceLoc() const { return Range.Begin; }

  SourceRange Range;
};

/// A stretch of printed code, by its offsets in the text, and the source that it stands for.
struct Excerpt {
  size_t Begin;
  size_t End;
  SourceRange Source;
};

} // namespace setlan::core
