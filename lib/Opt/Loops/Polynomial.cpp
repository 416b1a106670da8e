#include "Opt/Loops/Polynomial.h"

#include <cmath>

namespace setlan::opt {

using namespace core;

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
      std::ranges::merge(Mine, Theirs, std::back_inserter(Both), isOlder);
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

bool Polynomial::surelyFits() const {
  if (std::optional<int64_t> Value = constant())
    return *Value >= INT32_MIN && *Value <= INT32_MAX;
  return !HasOverflowed && Terms.size() == 1 && Terms.begin()->first.size() == 1 &&
         Terms.begin()->second == 1;
}

bool Polynomial::isSmall() const {
  double Bound = 0;
  for (const auto &[Variables, Factor] : Terms)
    Bound +=
        std::ldexp(std::abs(static_cast<double>(Factor)), 31 * static_cast<int>(Variables.size()));
  return !HasOverflowed && Bound < 0x1.8p62;
}

Node *Polynomial::emit(Builder &B) const {
  const Type *Wide = B.Types.Int64;
  Node *Sum = nullptr;
  for (const auto &[Variables, Factor] : llvm::reverse(Terms)) {
    Node *Term = Factor == 1 && !Variables.empty() ? nullptr : B.integer(Wide, Factor);
    for (Variable *Var : Variables) {
      Node *Value = B.convert(B.read(Var), Wide);
      Term = Term ? B.unchecked(Op::Mul, Term, Value) : Value;
    }
    Sum = Sum ? B.unchecked(Op::Add, Sum, Term) : Term;
  }
  return Sum ? Sum : B.integer(Wide, 0);
}

} // namespace setlan::opt
