// Which loops, of those around a node, a value is the same throughout.
#pragma once

#include "Analysis/Effects.h"

namespace setlan::opt {

/// Follows a walk down the tree. Loops are numbered from 1, the outermost first; a function's
/// body counts as loop 0, as it may run many times too.
class LoopNest {
public:
  LoopNest(const core::Program &P, const EffectAnalysis &Analysis);

  void enter(core::Node *Loop);
  void leave() { Changed.pop_back(); }
  int depth() const { return static_cast<int>(Changed.size()); }

  /// Notes the temporaries of `Block` that get the same value in every round of some loops.
  void noteTemporaries(const core::Node *Block);

  /// The outermost loop in which none of `Variables` changes; `depth() + 1` if there is none.
  int outermostFor(const VariableSet &Variables) const;
  /// The same, where they must also be in scope outside that loop.
  int outermostOutside(const VariableSet &Variables) const;

private:
  void findConstants(const core::Node *Statement, VariableSet &Seen);
  int outermostFor(unsigned Id) const;

  const EffectAnalysis &Analysis;
  /// For each loop: what it declares or writes.
  std::vector<VariableSet> Changed;
  /// The globals that have their only value before anything reads them.
  VariableSet Constants;
  llvm::DenseMap<unsigned, int> Temporaries;
};

} // namespace setlan::opt
