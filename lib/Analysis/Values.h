// Value numbering: two expressions get the same number only if they surely have the same value.
#pragma once

#include "Analysis/Effects.h"

#include <map>

namespace setlan::analysis {

/// Follows a stretch of statements that run one after the other.
class ValueNumbering {
public:
  /// Starts a statement in the course of which these variables may change. No two reads of one of
  /// them are then equal, nor is any equal to an earlier or a later one.
  void startStatement(VariableSet Changing);

  unsigned numberOf(const core::Node *N);

  /// `Var` now holds the value with this number.
  void assign(const core::Variable *Var, unsigned Number) { Variables[Var->Id] = Number; }
  void forget(const core::Variable *Var) { Variables.erase(Var->Id); }
  void forgetAll() { Variables.clear(); }

private:
  VariableSet Unstable;
  /// The numbers of what variables hold now, by their `Id`.
  llvm::DenseMap<unsigned, unsigned> Variables;
  /// By the operation, its details, and the numbers of its operands.
  std::map<std::vector<int64_t>, unsigned> Expressions;
  unsigned Count = 0;
};

/// Whether two expressions, evaluated one right after the other, give the same value.
bool haveSameValue(const core::Node *A, const core::Node *B);

} // namespace setlan::analysis
