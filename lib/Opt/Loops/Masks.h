// A mask is the set of those elements whose rounds reach a certain statement. An `if` splits
// it in two, as a vectorising compiler splits the lanes of a vector.
#pragma once

#include "Opt/Loops/Rounds.h"

namespace setlan::opt {

struct Mask {
  /// An expression to clone for each use. Null stands for the whole range of a loop that counts.
  core::Node *Set = nullptr;
};

class MaskAlgebra {
public:
  explicit MaskAlgebra(Rounds &Loop) : Loop(Loop), B(Loop.B) {}

  Mask everyRound() { return {Loop.Source ? B.read(Loop.Source) : nullptr}; }

  /// The part of `M` where `Condition` is `Holds`; nothing if no set operation can tell.
  std::optional<Mask> filter(Mask M, core::Node *Condition, bool Holds);
  Mask without(Mask M, Mask Part);
  /// Computes the mask now, once, into a variable.
  Mask fix(Mask M);

  core::Node *elements(Mask M);
  /// An i64.
  core::Node *size(Mask M);
  /// Assigns to a new variable the greatest or the least element, for `Use` to make a statement
  /// of. That runs only if there is one.
  core::Node *withEnd(Mask M, core::Node *WantsGreatest,
                      llvm::function_ref<core::Node *(core::Variable *)> Use);

  /// `Set Algebra {Index for each element of M}`; null if that cannot be done.
  core::Node *combine(core::Op Algebra, core::Node *Set, Mask M, const Linear &Index);

  void noteAccess(const core::Variable *Set, core::Op How, const Linear &Index) {
    Accesses[Set].push_back({How, Index});
  }

  /// Whether the loop's rounds leave each other's elements of every set alone. Only then may one
  /// statement be done for all rounds before the next.
  bool roundsAreIndependent();

  /// The statements made so far.
  SmallVector<core::Node *> Effects;
  bool LooksUp = false;

private:
  /// A Union or a Difference that changes a variable, or a Contains that tests it.
  struct Access {
    core::Op How;
    Linear Index;
  };

  std::optional<Mask> filterByMembership(Mask M, core::ContainsOp Test, bool Holds);
  std::optional<Mask> filterByComparison(Mask M, core::BinaryOp Sides, core::Op Test);
  std::optional<Mask> filterByRemainder(Mask M, core::BinaryOp Division, core::Node *Remainder,
                                        bool IsEqual);
  Mask allOrNothing(Mask M, core::Node *Condition);
  core::Node *withRange(core::Op Algebra, core::Node *Set, core::Node *First, core::Node *Last,
                        core::Node *Step);
  core::Node *image(core::Node *Set, const Linear &Index);

  Rounds &Loop;
  core::Builder &B;
  llvm::MapVector<const core::Variable *, SmallVector<Access>> Accesses;
};

} // namespace setlan::opt
