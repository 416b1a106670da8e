// Loop versioning: the tests, made before a loop, that show that none of its rounds can fail in
// some way. If all pass, a faster version runs. If not, the loop runs as it was written, and so
// fails at the same place, after the same output.
//
// This class emits those tests, for the facts that Analysis/Induction.h gives. No test can fail
// itself, and each takes a few instructions.
#pragma once

#include "Analysis/Induction.h"
#include "Opt/Passes.h"

#include "llvm/ADT/SmallPtrSet.h"

namespace setlan::opt {

class Preconditions {
public:
  Preconditions(Builder &B, InductionAnalysis &Induction);

  /// Adds a test. They are made in the order in which they are added.
  void require(Node *Condition) { Steps.push_back(Condition); }
  void require(Node *Left, Op Comparison, int64_t Right);
  void require(const Polynomial &Value, Bounds Limits);
  /// In every round.
  void require(const Affine &Value, Bounds Limits);
  void requireFits(const Polynomial &Value) { require(Value, B.Types.Int32->bounds()); }
  /// For an Index into a fixed place, with an affine index.
  void requireInRange(PartOp Index);
  /// For a fixed place, or a node that has a value.
  void requireNoFailure(const Node *N);
  void assign(Variable *Var, Node *Value) { Steps.push_back(B.assign(Var, Value)); }

  /// The value of the node `N` of the loop, if it has one. It is then required not to fail.
  std::optional<Affine> evaluate(const Node *N);
  std::optional<Polynomial> evaluateInvariant(const Node *N);

  /// An i64 for `Value`, which may be computed after the tests so far.
  Node *emit(const Polynomial &Value);
  /// Whether `emit` would add no test.
  bool isReady(const Affine &Value) const;
  /// 1 if the tests so far show that `Value >= 0`, else -1 if `Value <= 0`, else 0.
  int signOf(const Polynomial &Value) const;
  /// An i32 for a value that is known to fit.
  Node *toInt32(Node *Wide);
  Node *toInt32(const Polynomial &Value) { return toInt32(emit(Value)); }

  /// The least and the greatest of two i64, and the absolute value of a polynomial.
  Node *lesser(Node *A, Node *Other);
  Node *greater(Node *A, Node *Other);
  Node *magnitude(const Polynomial &Value);

  Variable *temporary(const Type *Ty) { return declare(B.variable("", Ty)); }
  Variable *declare(Variable *Var) { return Locals.emplace_back(Var); }

  size_t stepCount() const { return Steps.size(); }
  /// Runs `Body` if all the tests pass. It can be called once.
  Node *guard(Node *Body) const;
  /// A block that declares the temporaries.
  Node *enclose(ArrayRef<Node *> Statements) { return B.block(Statements, Locals); }

  Builder &B;
  InductionAnalysis &Induction;
  /// The least and the greatest element, as i32, and their number, as an i64. See Rounds.h.
  Variable *Low, *High, *Count;

private:
  void define(Variable *Symbol);
  void prepare(Variable *Var);
  bool isNatural(const Polynomial &Value) const;
  /// Notes that `Value >= 0` is about to be required. Returns false if that was known.
  bool learnNatural(const Polynomial &Value);
  /// Calls `Require` with what `Value` is at its least, or at its greatest.
  void forExtremes(const Affine &Value, bool Greatest,
                   llvm::function_ref<void(const Polynomial &)> Require);

  /// A step of type bool is a test.
  SmallVector<Node *> Steps;
  SmallVector<Variable *> Locals;
  llvm::SmallPtrSet<const Variable *, 8> Defined, Prepared;
  SmallVector<Polynomial> KnownNatural = {Polynomial(0)};
};

} // namespace setlan::opt
