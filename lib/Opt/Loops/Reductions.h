// Reductions, the variables that a loop adds to:
// `n = n + 1`, `total = e + total`, `sum = (sum - e) % m`.
#pragma once

#include "Opt/Loops/Masks.h"

namespace setlan::opt {

class Reductions {
public:
  Reductions(Preconditions &Tests, MaskAlgebra &Masks) : Tests(Tests), Masks(Masks), B(Tests.B) {}

  /// Does `Total = Value` for the rounds of `M`. Returns false if that is no sum.
  bool add(Variable *Total, Node *Value, Mask M);

  /// To be called last, when all that is added to each variable is known.
  void requireNoOverflow();

  /// Whether a sum is quicker this way than in the loop as it was.
  bool SparesWork = false;

private:
  bool collectTerms(Node *N, const Variable *Total, bool IsAdded, SmallVector<Affine> &Terms);
  Node *addUp(Variable *Wide, const Affine &Term, Mask M);

  struct Growth {
    /// An i64: the most that one round can add or take away.
    Node *PerRound = nullptr;
    std::optional<Polynomial> Modulus;
  };

  Preconditions &Tests;
  MaskAlgebra &Masks;
  Builder &B;
  llvm::MapVector<Variable *, Growth> Growths;
};

} // namespace setlan::opt
