// What the checkers of the languages with procedures and arrays share.
#pragma once

#include "Syntax/Checker.h"

namespace setlan::syntax {

class ProcedureChecker : protected Checker {
protected:
  using Checker::Checker;

  virtual void checkStatement(Node *N) = 0;

  /// Checks a `Block`, `If`, `While` or `Return`.
  void checkControl(Node *N);

  /// Checks the body of the function `N`, whose parameters have these types.
  void checkFunctionBody(Node *N, ArrayRef<const Type *> Parameters, const Type *Result);

  /// Checks the arguments of the call `N` to a function of type `Callee`.
  const Type *checkArguments(Node *N, const Type *Callee);
  const Type *checkIndex(Node *N, const Type *IndexType);
  const Type *checkArrayLiteral(Node *N, const Type *Expected);

  /// Checks the two operands of `N`. One that has no type of its own, such as
  /// `[]`, takes that of the other, or else `Otherwise`.
  std::pair<const Type *, const Type *> checkOperands(Node *N, const Type *Otherwise = nullptr);
  virtual bool needsContext(const Node *N) const;

  /// `==` and its opposite, on two values of any one type.
  const Type *checkEquality(Node *N, const Type *Left, const Type *Right);

  /// The function being checked, or null in the main program.
  const Node *Function = nullptr;

private:
  void checkReturn(Node *N);

  const Type *ResultType = nullptr;
  bool HasReturn = false;
};

} // namespace setlan::syntax
