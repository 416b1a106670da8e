// What the checkers of the languages with procedures and arrays share.
#pragma once

#include "Syntax/Checker.h"

namespace setlan::syntax {

/// How much an expression's type depends on what is around it.
enum class ContextNeed : uint8_t {
  None,
  Some, ///< It has a type of its own, but can take another.
  Full, ///< It has none, like `[]`.
};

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

  /// Checks the two operands of `N`. The one that needs its context more is offered
  /// the type of the other, which is offered `Otherwise`.
  std::pair<const Type *, const Type *> checkOperands(Node *N, const Type *Otherwise = nullptr);
  virtual ContextNeed contextNeed(const Node *N) const;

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
