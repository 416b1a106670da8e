// Loop invariance: which of the loops around a node a value is the same throughout.
#pragma once

#include "Analysis/Effects.h"

namespace setlan::analysis {

/// The globals that get their only value before anything reads them.
VariableSet findConstantGlobals(const core::Program &P, const EffectAnalysis &Analysis);

/// The variables that `N` declares or changes, itself or by its calls.
VariableSet findChanged(core::Node *N, const EffectAnalysis &Analysis);

/// Follows a walk down the tree. Loops are numbered from 1, the outermost first; a function's
/// body counts as loop 0, as it may run many times too.
class LoopNest {
public:
  LoopNest(const core::Program &P, const EffectAnalysis &Analysis)
      : Analysis(Analysis), Constants(findConstantGlobals(P, Analysis)) {}

  void enter(core::Node *Loop) { Changed.push_back(findChanged(Loop, Analysis)); }
  void leave() { Changed.pop_back(); }
  int depth() const { return static_cast<int>(Changed.size()); }

  /// Notes the temporaries of `Block` that get the same value in every round of some loops.
  void noteTemporaries(const core::Node *Block);

  /// The outermost loop in which none of `Variables` changes; `depth() + 1` if there is none.
  int outermostFor(const VariableSet &Variables) const;
  /// The same, where they must also be in scope outside that loop.
  int outermostOutside(const VariableSet &Variables) const;

private:
  int outermostFor(unsigned Id) const;

  const EffectAnalysis &Analysis;
  VariableSet Constants;
  /// For each loop: what it declares or changes.
  std::vector<VariableSet> Changed;
  llvm::DenseMap<unsigned, int> Temporaries;
};

} // namespace setlan::analysis
