// Integer expressions in a normal form, so that `2 * (i + k)` and `k + i + k + i` are equal.
#pragma once

#include "Core/Builder.h"

#include <map>

namespace setlan::opt {

/// A sum of products of i32 variables, each with a constant factor.
class Polynomial {
public:
  Polynomial(int64_t Constant = 0);
  static Polynomial of(core::Variable *Var);

  Polynomial operator+(const Polynomial &Other) const;
  Polynomial operator*(const Polynomial &Other) const;
  Polynomial operator-() const { return *this * -1; }
  Polynomial operator-(const Polynomial &Other) const { return *this + -Other; }
  bool operator==(const Polynomial &Other) const = default;

  std::optional<int64_t> constant() const;
  /// Whether the value fits in an i32, whatever the variables hold.
  bool surelyFits() const;
  /// Whether it can be computed in 64 bits, with room to spare, whatever the variables hold.
  bool isSmall() const;

  /// An i64 expression for it. It must be small.
  core::Node *emit(core::Builder &B) const;

private:
  using Product = std::vector<core::Variable *>;
  static bool isOlder(const core::Variable *A, const core::Variable *B) { return A->Id < B->Id; }
  struct ByAge {
    bool operator()(const Product &A, const Product &B) const {
      return std::ranges::lexicographical_compare(A, B, isOlder);
    }
  };

  void add(const Product &Variables, __int128 Factor);

  std::map<Product, int64_t, ByAge> Terms;
  bool HasOverflowed = false;
};

/// A value that changes with the round of a loop: `Scale * element + Offset`.
struct Linear {
  Polynomial Scale;
  Polynomial Offset;

  bool operator==(const Linear &Other) const = default;
  Linear operator+(const Linear &Other) const {
    return {Scale + Other.Scale, Offset + Other.Offset};
  }
  Linear operator-() const { return {-Scale, -Offset}; }
  Linear operator-(const Linear &Other) const { return *this + -Other; }

  bool isInvariant() const { return Scale == 0; }
  /// Whether it goes up or down by one from each integer to the next.
  bool hasUnitScale() const { return Scale == 1 || Scale == -1; }
  Polynomial at(core::Variable *Element) const { return Scale * Polynomial::of(Element) + Offset; }
};

} // namespace setlan::opt
