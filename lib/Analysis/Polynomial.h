// Integer expressions in a normal form, so that `2 * (i + k)` and `k + i + k + i` are equal.
#pragma once

#include "Core/Program.h"

#include <map>

namespace setlan::analysis {

/// A sum of products of variables, each with a constant factor. The variables are taken to hold
/// numbers of 32 bits; whoever computes it must make sure of that for those of type i64.
class Polynomial {
public:
  using Product = std::vector<core::Variable *>;
  struct ByAge {
    bool operator()(const core::Variable *A, const core::Variable *B) const {
      return A->Id < B->Id;
    }
    bool operator()(const Product &A, const Product &B) const {
      return std::ranges::lexicographical_compare(A, B, *this);
    }
  };

  Polynomial(int64_t Constant = 0);
  static Polynomial of(core::Variable *Var);

  Polynomial operator+(const Polynomial &Other) const;
  Polynomial operator*(const Polynomial &Other) const;
  Polynomial operator-() const { return *this * -1; }
  Polynomial operator-(const Polynomial &Other) const { return *this + -Other; }
  bool operator==(const Polynomial &Other) const = default;

  /// Each product, with its factor.
  const std::map<Product, int64_t, ByAge> &terms() const { return Terms; }
  std::optional<int64_t> constant() const;
  /// The variable that this is, if it is nothing more; else null.
  core::Variable *variable() const;

  /// The most that its absolute value can be, whatever the variables hold.
  double bound() const;
  /// Whether it can be computed in 64 bits, with room to spare.
  bool isSmall() const;

private:
  void add(const Product &Variables, __int128 Factor);

  std::map<Product, int64_t, ByAge> Terms;
  bool HasOverflowed = false;
};

/// A value that changes with the round of a loop: `Scale * element + Offset`.
struct Affine {
  Polynomial Scale;
  Polynomial Offset;

  bool operator==(const Affine &Other) const = default;
  Affine operator+(const Affine &Other) const {
    return {Scale + Other.Scale, Offset + Other.Offset};
  }
  Affine operator-() const { return {-Scale, -Offset}; }
  Affine operator-(const Affine &Other) const { return *this + -Other; }

  bool isInvariant() const { return Scale == 0; }
  /// Whether it goes up or down by one from each integer to the next.
  bool hasUnitScale() const { return Scale == 1 || Scale == -1; }
  bool isSmall() const;
  Polynomial at(core::Variable *Element) const { return Scale * Polynomial::of(Element) + Offset; }
};

} // namespace setlan::analysis
