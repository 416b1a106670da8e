// Uniqueness: whether an array that has one owner keeps just that one, so that copy-on-write need
// not test for others.
#pragma once

#include "Analysis/Effects.h"

namespace setlan::analysis {

class UniquenessAnalysis {
public:
  UniquenessAnalysis(core::Node *Code, const EffectAnalysis &Analysis);

  /// Whether the code may give a second owner to the value in `Place`, or to one that holds it.
  bool mayShare(core::Node *Place) const;

private:
  void visit(core::Node *N);
  void visitIndexes(core::Node *Place);

  /// The places whose whole values are used. Looking at a part, or at the size, is no such use.
  SmallVector<core::Node *> Used;
  VariableSet UsedByCalls;
};

} // namespace setlan::analysis
