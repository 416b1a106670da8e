// Control dependence, for one round of a loop: which of its nodes are sure to run.
#pragma once

#include "Analysis/Induction.h"
#include "Opt/Passes.h"

namespace setlan::opt {

enum class Reach : uint8_t {
  Always,
  Sometimes,
  /// Behind a test of a counter, such as `i > 0`, which may be what keeps an index in range.
  Guarded,
};

struct Reached {
  Node *N;
  Reach When;
  /// Whether it runs only in the rounds that the loop's head, or its bound, allows.
  bool IsCounted;
};

class RoundReach {
public:
  RoundReach(Node *Loop, const InductionAnalysis &Induction, const EffectAnalysis &Analysis);

  /// Whether every round that the head or the bound allows, unless it fails, writes an element of
  /// `Array`, which is fixed.
  bool surelyWrites(const Node *Array) const { return SureBody && writes(SureBody, Array); }

  /// Operands come first. What is inside a `once` or a `cached` is left out.
  SmallVector<Reached> Nodes;
  /// For a Loop: the first test of its condition that surely ends it, if any.
  std::optional<Limit> Bound;

private:
  void collect(Node *N, Reach &Now);
  bool writes(Node *Statement, const Node *Array) const;
  bool testsCounter(const Node *Condition) const;

  const InductionAnalysis &Induction;
  const EffectAnalysis &Analysis;
  bool IsCounted = false;
  /// The body, unless something else may end the loop before it has run.
  Node *SureBody = nullptr;
};

} // namespace setlan::opt
