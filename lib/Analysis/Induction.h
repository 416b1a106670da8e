// Induction variables: which integers of a loop follow from its round, and how.
//
// Each round has an "element": the variable of a `for-each` or a `for-range`, or, in a loop with
// a test, what its counter holds when the round starts. An integer that is `Affine` in the
// element is least and greatest in the first and the last round, so those two tell about all.
#pragma once

#include "Analysis/Effects.h"
#include "Analysis/Polynomial.h"
#include "Analysis/Values.h"
#include "Core/Builder.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"

namespace setlan::analysis {

/// What is at least 0 exactly when `Difference Ordering 0` holds.
Affine slackOf(core::Op Ordering, const Affine &Difference);

/// Says that a test of a loop holds for `Slack / Loss + 1` rounds, if both are positive.
struct Limit {
  Polynomial Slack;
  Polynomial Loss;
  /// If not, the test may hold for longer.
  bool IsExact;
};

/// Polynomials are in the values that variables have before the loop, and in symbols. A symbol is a
/// new variable that stands for an invariant which is no polynomial, such as `n / 2` or `size a`.
class InductionAnalysis {
public:
  /// `Loop` is not changed. `B` makes the symbols.
  InductionAnalysis(core::Builder &B, core::Node *Loop, const EffectAnalysis &Analysis);

  /// The value of a node of the loop, unless it or something before it fails.
  std::optional<Affine> valueOf(const core::Node *N) const;
  /// For a comparison in the condition of a Loop.
  std::optional<Limit> limitOf(const core::Node *Test) const;

  /// The expression that a symbol stands for; null for any other variable.
  const core::Node *meaningOf(const core::Variable *Symbol) const { return Symbols.lookup(Symbol); }
  /// The symbol for the size of a fixed place.
  core::Variable *sizeOf(core::Node *Place);

  /// Whether the loop changes `Var` only by assigning to it, and does not declare it.
  bool isOnlyAssigned(const core::Variable *Var) const { return !NeverFixed.test(Var->Id); }
  bool isChanged(const core::Variable *Var) const { return Changed.test(Var->Id); }
  unsigned timesAssigned(const core::Variable *Var) const;
  /// Whether `Place` names the same variable, or the same part of one, in every round.
  bool isSameInEveryRound(const core::Node *Place) const;
  /// That, and it is never replaced. Its parts may change.
  bool isFixed(core::Node *Place) const;
  /// Whether `N` is a part of a variable that is fixed, and in which nothing changes.
  bool isInvariantPart(core::Node *N) const;

  /// What holds the first element: a Loop's counter, or a new variable for a ForRange's low end.
  /// Null for a ForEach, and for a Loop that has no counter.
  core::Variable *First = nullptr;
  /// What is added to the element from one round to the next; of a ForEach, only its sign.
  Polynomial Step;
  /// The variables that go up by the same amount in every round, with that amount.
  llvm::MapVector<core::Variable *, Polynomial> Counters;

private:
  using Values = llvm::DenseMap<const core::Variable *, Affine>;

  void findCounters(core::Node *Statement);
  void chooseElement(core::Node *Loop);
  void visit(core::Node *N);
  std::optional<Affine> compute(core::Node *N);
  std::optional<Affine> computeArithmetic(core::Node *N) const;
  bool canBeSymbol(core::Node *N) const;
  core::Variable *symbolFor(const core::Node *N);

  core::Builder &B;
  VariableSet Changed;
  /// Those that are declared in the loop, or changed other than through a place.
  VariableSet NeverFixed;
  VariableSet ChangedByCalls;
  SmallVector<core::Node *> AssignedPlaces;

  /// What the variables that the loop changes hold now, in the round, where that is known.
  Values Now;
  llvm::DenseMap<const core::Node *, Affine> Found;
  /// The nodes that would give the same value before the loop.
  llvm::DenseSet<const core::Node *> Invariants;
  ValueNumbering Numbers;
  llvm::DenseMap<unsigned, core::Variable *> SymbolsByNumber;
  llvm::DenseMap<const core::Variable *, const core::Node *> Symbols;
};

} // namespace setlan::analysis
