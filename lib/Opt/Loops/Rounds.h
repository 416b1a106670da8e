// The one form that every loop is put into: a round for each element of a set.
//
// For a `for-each`, that is its own set. For a loop that counts, it is the range of values that
// its counter has when a round starts. Whatever else a round computes from that element is
// `Linear` in it, so it is enough to look at the two ends to know that nothing overflows.
#pragma once

#include "Opt/Inspect.h"
#include "Opt/Loops/Polynomial.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/MapVector.h"

namespace setlan::opt {

/// Tests to make, and values to work out, before a rewritten loop may run. None can fail.
class Preconditions {
public:
  explicit Preconditions(core::Builder &B) : B(B) {}

  void require(core::Node *Condition) { Steps.push_back(Condition); }
  void require(core::Node *Left, core::Op Comparison, int64_t Right);
  void requireFits(const Polynomial &Value);
  /// `Wide` is an i64.
  void requireFits(core::Node *Wide);
  void assign(core::Variable *Var, core::Node *Value) { Steps.push_back(B.assign(Var, Value)); }
  void append(const Preconditions &More) { llvm::append_range(Steps, More.Steps); }

  void clear() {
    Steps.clear();
    KnownToFit.clear();
  }

  /// Runs `Body` if all the tests pass.
  core::Node *guard(core::Node *Body) const;

private:
  core::Builder &B;
  /// A step of type bool is a test.
  SmallVector<core::Node *> Steps;
  SmallVector<Polynomial> KnownToFit;
};

class Rounds {
public:
  /// `Loop` is a Loop, or a ForEach over a set of i32.
  Rounds(core::Builder &B, core::Node *Loop);

  /// Finds the counter of a Loop. Returns false if there is none.
  bool findCounter();
  /// Works out how many whole rounds a Loop runs, from its condition, with `Values` as they are
  /// when that is tested.
  bool countRounds();

  /// `N`, an i32, in terms of the element. It notes what must hold for `N` not to fail.
  std::optional<Linear> evaluate(core::Node *N);
  std::optional<Polynomial> evaluateInvariant(core::Node *N);
  /// Whether `N` is a set that cannot fail, and that the loop does not change.
  bool isInvariantSet(const core::Node *N) const;

  /// Returns false if `Value` is too complex to be tested.
  bool requireFits(const Linear &Value);

  /// An i32 for a value that is known to fit, and one for a value that is required to.
  core::Node *narrow(core::Node *Wide);
  core::Node *narrow(const Polynomial &Value) { return narrow(Value.emit(B)); }
  core::Node *narrowChecked(const Polynomial &Value);
  /// The least and the greatest of two i64, and the absolute value of one.
  core::Node *lesser(core::Node *A, core::Node *Other);
  core::Node *greater(core::Node *A, core::Node *Other);
  core::Node *magnitude(core::Node *Wide);

  core::Variable *temporary(const core::Type *Ty) {
    return Locals.emplace_back(B.variable("", Ty));
  }
  bool isChanged(const core::Variable *Var) const { return Assignments.contains(Var); }

  /// Runs `Body` if all that has been required holds. It can be called once.
  core::Node *ifSafe(core::Node *Body);
  /// A block that declares the temporaries.
  core::Node *enclose(ArrayRef<core::Node *> Statements) { return B.block(Statements, Locals); }
  /// The statement that does all rounds by `Effects` if it safely can, and else runs the loop.
  core::Node *finish(ArrayRef<core::Node *> Effects);

  core::Builder &B;
  core::Node *Loop;
  /// The set of a ForEach; null for a Loop.
  core::Variable *Source = nullptr;
  /// The least and the greatest element, and their number as an i64.
  core::Variable *Low, *High, *Count;
  /// What is added to the element from one round to the next; of a ForEach, only its sign.
  Polynomial Step;

  /// How many assignments to each variable the loop holds.
  llvm::DenseMap<const core::Variable *, unsigned> Assignments;
  /// What the variables that the loop changes hold now, in the round, where that is known.
  llvm::MapVector<core::Variable *, Linear> Values;
  /// The variables that go up by the same amount in every round, with that amount.
  llvm::MapVector<core::Variable *, Polynomial> Counters;

  /// What does not depend on the ends, and what does.
  Preconditions Early, Late;

private:
  std::optional<Linear> evaluateArithmetic(core::Node *N);
  std::optional<Linear> evaluateOnce(core::Node *N);
  void findSteps(core::Node *Statement, llvm::MapVector<core::Variable *, Polynomial> &Steps);
  core::Node *roundsWhile(core::Node *Condition, bool Holds);

  /// The counter that the element stands for.
  core::Variable *Leader = nullptr;
  Preconditions Ends;
  SmallVector<core::Variable *> Locals;
};

/// For a comparison, the one that gives the opposite answer; and the one with its sides swapped.
core::Op opposite(core::Op Comparison);
core::Op mirrored(core::Op Comparison);

/// What is at least 0 exactly when `Difference Ordering 0` holds.
Linear slackOf(core::Op Ordering, const Linear &Difference);

} // namespace setlan::opt
