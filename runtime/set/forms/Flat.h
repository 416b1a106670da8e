// The flat form: one bitmap, with room to grow at both ends. Line `N` of any
// bitmap holds the values from `512 * N`, so two bitmaps always line up.
#pragma once

#include "set/forms/Body.h"

namespace setlan::rt {

constexpr int64_t lineOf(int64_t Value) { return Value >> 9; }

/// The lines of a flat set, or of one that lives in its value, to read.
class LineView {
public:
  explicit LineView(IntSet S);
  LineView(const LineView &) = delete;
  LineView &operator=(const LineView &) = delete;

  const Word *at(int64_t Line) const { return Words + (Line - First) * LineWords; }

  int64_t First;
  int64_t End;

private:
  void unpack(IntSet S);

  const Word *Words;
  Word Unpacked[2 * LineWords];
};

inline bool hasLines(IntSet S) { return !S.isHeap() || S.is(Form::Flat); }

namespace flat {

inline int64_t firstLine(const Body &B) { return lineOf(B.Window.Base); }
inline int64_t endLine(const Body &B) {
  return lineOf(B.Window.Base + static_cast<int64_t>(B.Window.Span) + LineBits - 1);
}
inline int64_t lineCount(const Body &B) { return endLine(B) - firstLine(B); }
inline Word *line(const Body &B, int64_t Line) {
  return B.Window.Words + (Line * LineBits - B.Window.Base) / 64;
}

/// A body whose lines the caller must fill.
Body *createUnfilled(int64_t First, int64_t End);
Body *createZeroed(int64_t First, int64_t End);

/// Widens the window, with zeros, to include these lines.
void cover(Body &B, int64_t First, int64_t End);

/// Narrows the window to these lines.
void keepOnly(Body &B, int64_t First, int64_t End);

/// Widens the window to include `X`.
void coverValue(Body &B, int32_t X);

/// How many lines that the window once covered it would cross again, to reach `Line`.
int64_t linesToRecross(const Body &B, int64_t Line);

/// The window covers `X`.
void erase(Body &B, int32_t X);

/// Sets or clears every `Step`th value from `First` to `Last`, which the window covers.
void changeEvery(Body &B, int64_t First, int64_t Last, int64_t Step, bool Set);

/// These move the window's edge past the zeros that they skip.
int32_t min(Body &B);
int32_t max(Body &B);

/// Gives `B` a copy of the storage that it points to.
void copyStorage(Body &B);
void shrinkStorage(Body &B);
void releaseStorage(Body &B);

bool isValid(const Body &B);

/// `Target op Other`, in `Target` itself or in a new body. They count the elements that
/// both have, and leave it to the caller to work out the size from that.
int64_t combineInPlace(SetOp Op, Body &Target, const LineView &Other);
Body *combineIntoNew(SetOp Op, const LineView &A, const LineView &B, int64_t &Common);

/// Adds `Offset + e` to `Target` for each `e` of `Source`, which may be the same
/// body. Both are flat, and nothing overflows.
void uniteShifted(Body &Target, Body &Source, int64_t Offset);

/// The set of `-1 - e` for each `e` of the flat `B`.
Body *mirror(const Body &B);

} // namespace flat

inline LineView::LineView(IntSet S) {
  if (!S.isHeap()) {
    unpack(S);
    return;
  }
  First = flat::firstLine(*S.body());
  End = flat::endLine(*S.body());
  Words = flat::line(*S.body(), First);
}

} // namespace setlan::rt
