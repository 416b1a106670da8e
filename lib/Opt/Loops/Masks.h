// A mask is the set of those elements whose rounds reach a certain statement. An `if` splits
// it in two, as a vectorising compiler splits the lanes of a vector.
#pragma once

#include "Opt/Loops/Preconditions.h"

namespace setlan::opt {

struct Mask {
  /// An expression to clone for each use. Null stands for the whole range of a loop that counts.
  Node *Set = nullptr;
};

class MaskAlgebra {
public:
  /// `Source` is the set of a ForEach, or null for a loop that counts.
  MaskAlgebra(Preconditions &Tests, Variable *Source) : Tests(Tests), B(Tests.B), Source(Source) {}

  Mask everyRound() { return {Source ? B.read(Source) : nullptr}; }

  /// The part of `M` where `Condition` holds; nothing if no set operation can tell.
  std::optional<Mask> filter(Mask M, Node *Condition);
  Mask without(Mask M, Mask Part);
  /// Computes the mask now, once, into a variable.
  Mask fix(Mask M);

  Node *elements(Mask M);
  /// An i64.
  Node *size(Mask M);
  /// Assigns to a new variable the greatest or the least element, for `Use` to make a statement
  /// of. That runs only if there is one.
  Node *withEnd(Mask M, Node *WantsGreatest, llvm::function_ref<Node *(Variable *)> Use);

  /// `Set Algebra {Index for each element of M}`
  Node *combine(Op Algebra, Node *Set, Mask M, const Affine &Index);

  void noteAccess(const Variable *Set, Op How, const Affine &Index) {
    Accesses[Set].push_back({How, Index});
  }

  /// Dependence analysis: whether the loop's rounds leave each other's elements of every set alone.
  /// Only then may one statement be done for all rounds before the next.
  bool roundsAreIndependent();

  /// Those made so far.
  SmallVector<Node *> Statements;
  bool LooksUp = false;
  /// Whether those build sets that the loop would not have.
  bool BuildsSets = false;

private:
  /// A Union or a Difference that changes a variable, or a Contains that tests it.
  struct Access {
    Op How;
    Affine Index;
  };

  std::optional<Mask> filterByMembership(Mask M, const Affine &Index, Node *Set, bool Holds);
  std::optional<Mask> filterByComparison(Mask M, BinaryOp Sides);
  std::optional<Mask> filterByRemainder(Mask M, BinaryOp Division, Node *Remainder, bool IsEqual);
  Mask allOrNothing(Mask M, Node *Condition);
  Mask either(Mask One, Mask Other);
  Node *withRange(Op Algebra, Node *Set, Node *First, Node *Last, Node *Step);
  Node *image(Node *Set, const Affine &Index);
  /// An i32, which is required to fit.
  Node *number(const Polynomial &Value);

  Preconditions &Tests;
  Builder &B;
  Variable *Source;
  llvm::MapVector<const Variable *, SmallVector<Access>> Accesses;
};

} // namespace setlan::opt
