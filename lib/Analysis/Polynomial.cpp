#include "Analysis/Polynomial.h"

#include <cmath>

namespace setlan::analysis {

using namespace core;

constexpr double LargestVariable = 0x1p31;
/// Three quarters of what 64 bits hold.
constexpr double LargestSmall = 0x1.8p62;

Polynomial::Polynomial(int64_t Constant) { add({}, Constant); }

Polynomial Polynomial::of(Variable *Var) {
  Polynomial Result;
  Result.add({Var}, 1);
  return Result;
}

void Polynomial::add(const Product &Variables, __int128 Factor) {
  __int128 Sum = Terms[Variables] + Factor;
  HasOverflowed |= Sum < INT64_MIN || Sum > INT64_MAX;
  Terms[Variables] = static_cast<int64_t>(Sum);
  if (Sum == 0)
    Terms.erase(Variables);
}

Polynomial Polynomial::operator+(const Polynomial &Other) const {
  Polynomial Sum = *this;
  Sum.HasOverflowed |= Other.HasOverflowed;
  for (const auto &[Variables, Factor] : Other.Terms)
    Sum.add(Variables, Factor);
  return Sum;
}

Polynomial Polynomial::operator*(const Polynomial &Other) const {
  Polynomial Result;
  Result.HasOverflowed = HasOverflowed || Other.HasOverflowed;
  for (const auto &[Mine, MyFactor] : Terms) {
    for (const auto &[Theirs, TheirFactor] : Other.Terms) {
      Product Both;
      std::ranges::merge(Mine, Theirs, std::back_inserter(Both), ByAge());
      Result.add(Both, static_cast<__int128>(MyFactor) * TheirFactor);
    }
  }
  return Result;
}

std::optional<int64_t> Polynomial::constant() const {
  if (HasOverflowed || Terms.size() != Terms.count({}))
    return std::nullopt;
  return Terms.empty() ? 0 : Terms.begin()->second;
}

Variable *Polynomial::variable() const {
  if (HasOverflowed || Terms.size() != 1)
    return nullptr;
  const auto &[Variables, Factor] = *Terms.begin();
  return Variables.size() == 1 && Factor == 1 ? Variables.front() : nullptr;
}

double Polynomial::bound() const {
  double Sum = HasOverflowed ? INFINITY : 0;
  for (const auto &[Variables, Factor] : Terms)
    Sum += std::abs(static_cast<double>(Factor)) * std::pow(LargestVariable, Variables.size());
  return Sum;
}

bool Polynomial::isSmall() const { return bound() < LargestSmall; }

bool Affine::isSmall() const {
  return Scale.bound() * LargestVariable + Offset.bound() < LargestSmall;
}

} // namespace setlan::analysis
