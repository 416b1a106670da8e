#include "Recovery/Edit.h"

namespace setlan::syntax {

std::string Edit::text() const {
  std::string Text;
  for (const Piece &Part : Pieces)
    Text += Part.Text;
  return Text;
}

SourceRange Edit::newRange() const {
  SourceLoc End = Range.Begin;
  for (const Piece &Part : Pieces)
    End += Part.Text.size();
  return {Range.Begin, End};
}

std::optional<SourceLoc> Edit::placeBefore(SourceLoc Loc) const {
  if (Loc < Range.Begin)
    return Loc;
  SourceLoc Offset = Loc - Range.Begin;
  for (const Piece &Part : Pieces) {
    if (Offset < Part.Text.size())
      return Part.From ? std::optional(*Part.From + Offset) : std::nullopt;
    Offset -= Part.Text.size();
  }
  return Range.End + Offset;
}

} // namespace setlan::syntax
