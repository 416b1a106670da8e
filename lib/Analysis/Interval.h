// Interval arithmetic: the integers from one bound to another stand for an unknown one among them.
#pragma once

#include "Core/Program.h"

namespace setlan::analysis {

struct Interval {
  using Bound = __int128;
  /// Lies just outside 64 bits, and stands for every number that does.
  static constexpr Bound Infinity = (Bound{1} << 63) + 1;

  /// It starts empty.
  Bound Low = Infinity;
  Bound High = -Infinity;

  static Interval exactly(Bound Value) { return {Value, Value}; }
  static Interval from(core::Bounds Limits) { return {Limits.Low, Limits.High}; }
  /// Every value of a type that is counted with integers.
  static Interval of(const core::Type *Ty);

  bool isEmpty() const { return Low > High; }
  bool has(Bound Value) const { return Low <= Value && Value <= High; }
  bool covers(Interval Other) const {
    return Other.isEmpty() || (Low <= Other.Low && Other.High <= High);
  }
  std::optional<int64_t> constant() const;

  /// The least interval that covers both, and the greatest that both cover.
  Interval join(Interval Other) const;
  Interval meet(Interval Other) const;

  /// The part of this for which `this Comparison Other` may hold.
  Interval where(core::Op Comparison, Interval Other) const;
};

/// Whether values of this type are integers, or are counted with them.
bool isCounted(const core::Type *Ty);

/// The results of arithmetic, as if there were no overflow. A negation ignores `Right`.
Interval applyArithmetic(core::Op Code, Interval Left, Interval Right);

/// Whether the arithmetic or the conversion `N` succeeds for all such operands.
bool alwaysSucceeds(const core::Node *N, Interval Left, Interval Right);

} // namespace setlan::analysis
