// What the checkers of the languages with procedures and arrays share.
#pragma once

#include "Sema/Checker.h"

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
  void checkFunctionBody(FunctionDecl N, ArrayRef<const Type *> Parameters, const Type *Result);

  /// Whether a `return` in `N` surely has a value. A call may have none.
  static bool returnsValue(Node *N);

  /// Checks the arguments of the call to a function of type `Callee`.
  const Type *checkArguments(CallExpr Call, const Type *Callee);
  const Type *checkIndex(PartExpr Element, const Type *IndexType);
  const Type *checkArrayLiteral(Node *N, const Type *Expected);

  /// Checks the two operands of `N`. The one that needs its context more is offered
  /// the type of the other, which is offered `Otherwise`.
  std::pair<const Type *, const Type *> checkOperands(BinaryExpr N,
                                                      const Type *Otherwise = nullptr);
  virtual ContextNeed contextNeed(Node *N) const;

  /// `Meaning` is Equal or NotEqual, which take two values of any one type.
  const Type *checkEquality(Node *N, core::Op Meaning, const Type *Left, const Type *Right);

  /// The function being checked, or null in the main program.
  Node *Function = nullptr;

private:
  void checkReturn(ReturnStmt Return);

  const Type *ResultType = nullptr;
  bool HasReturn = false;
};

} // namespace setlan::syntax
