// The variables that a loop adds to: `n = n + 1`, `total = e + total`, `sum = (sum - e) % m`.
#pragma once

#include "Opt/Loops/Masks.h"

namespace setlan::opt {

class Sums {
public:
  Sums(Rounds &Loop, MaskAlgebra &Masks) : Loop(Loop), Masks(Masks), B(Loop.B) {}

  /// Does `Total = Value` for the rounds of `M`. Returns false if that is no sum.
  bool add(core::Variable *Total, core::Node *Value, Mask M);

  /// To be called last, when all that is added to each variable is known.
  void requireNoOverflow();

  /// Whether a sum is quicker this way than in the loop as it was.
  bool SparesWork = false;

private:
  bool collectTerms(core::Node *N, const core::Variable *Total, bool IsAdded,
                    SmallVector<Linear> &Terms);
  core::Node *addUp(core::Variable *Wide, const Linear &Term, Mask M);

  struct Growth {
    /// An i64: the most that one round can add or take away.
    core::Node *PerRound = nullptr;
    std::optional<Polynomial> Modulus;
  };

  Rounds &Loop;
  MaskAlgebra &Masks;
  core::Builder &B;
  llvm::MapVector<core::Variable *, Growth> Growths;
};

} // namespace setlan::opt
