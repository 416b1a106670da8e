// Value range analysis: an interval for each integer and each truth value in the program.
#pragma once

#include "Analysis/Interval.h"

#include "llvm/ADT/DenseMap.h"

namespace setlan::analysis {

class RangeAnalysis {
public:
  /// Whether `i < 10` tells anything about `i` in the code that it guards. Without that, the
  /// intervals hold for the code even if it is moved out from behind its tests.
  enum class Conditions : uint8_t { Used, Ignored };

  /// `P` has no last uses.
  RangeAnalysis(const core::Program &P, Conditions Tests);

  /// For a node that is newer than the analysis, or is never reached: every value of its type.
  Interval of(const core::Node *N) const;

  /// Whether `N` is arithmetic or a conversion that always succeeds.
  bool cannotFail(const core::Node *N) const;

  /// Whether `N` is an unbounded integer that needs no memory of its own.
  bool fitsWord(const core::Node *N) const;

private:
  llvm::DenseMap<const core::Node *, Interval> Found;
};

} // namespace setlan::analysis
