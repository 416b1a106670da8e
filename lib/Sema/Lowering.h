// Lowers the constructs that mean the same in every language that has them. A
// front end overrides the two virtual functions for its own, and passes on the
// rest.
#pragma once

#include "Core/Builder.h"
#include "Sema/Language.h"

namespace setlan::syntax {

class Lowering {
public:
  Lowering(const Lowering &) = delete;
  Lowering &operator=(const Lowering &) = delete;
  virtual ~Lowering() = default;

protected:
  explicit Lowering(Unit &U) : U(U), B(U.Core), Types(U.Core.Types) {}

  virtual core::Node *lowerStatement(Node *N);
  virtual core::Node *lowerExpression(Node *N);

  /// The expression, converted to `Ty` if that is another kind of integer.
  core::Node *lowerAs(Node *N, const core::Type *Ty);
  SmallVector<core::Node *> lowerAll(ArrayRef<Node *> Expressions);

  /// Makes the variable that `N` declares, in no block yet.
  core::Variable *createVariable(Node *N);
  /// The same, in the current block or among the globals.
  core::Variable *declare(Node *N);

  /// Gives `Var`, in the current block, a flag that says whether it has a value.
  void trackValue(core::Variable *Var);
  /// Reads a tracked variable. If it has no value the program fails with `Message`,
  /// whose placeholder is for the variable's name.
  core::Node *readTracked(core::Variable *Var, const char *Message);
  /// Makes a tracked variable count as having no value again.
  core::Node *forgetValue(core::Variable *Var);
  bool isTracked(const core::Variable *Var) const { return ValueFlags.contains(Var); }

  /// What is assigned to. A whole variable need not have a value in order to get one.
  core::Node *lowerPlace(Node *N);
  /// Assigns, and notes that a tracked variable now has a value.
  core::Node *assign(core::Node *Place, core::Node *Value);

  core::Node *lowerBlock(Node *N);

  /// Makes the entry function, whose steps `Fill` adds to `Block`.
  void createEntry(llvm::function_ref<void()> Fill);
  void declareFunction(Node *N);
  /// Gives the function of `N` its parameters, and returns it.
  core::Function *startFunction(Node *N, ArrayRef<Node *> Parameters);
  void defineFunction(FunctionDecl N);

  /// The variable that Core's loop is to set, and its body. Core's loop variables are
  /// read-only, so a body that assigns to its variable gets a copy.
  std::pair<core::Variable *, core::Node *> lowerLoopBody(ForLoop Loop);

  Unit &U;
  core::Builder B;
  core::TypeTable &Types;
  /// The innermost block being lowered.
  core::Sequence *Block = nullptr;

private:
  /// An empty statement if `Part`, a part of the statement `Whole`, is null.
  core::Node *lowerOptional(Node *Part, Node *Whole);
  core::Node *lowerCondition(Node *Condition, Node *Whole);
  core::Node *lowerAssign(AssignStmt Assign);
  core::Node *lowerIf(IfStmt If);
  core::Node *lowerWhile(WhileLoop Loop);
  core::Node *lowerRepeat(RepeatLoop Loop);
  core::Node *lowerFor(ForLoop Loop);
  core::Node *lowerCall(CallExpr Call);
  core::Node *lowerReturn(ReturnStmt Return);

  const core::Type *ResultType = nullptr;
  llvm::DenseMap<const core::Variable *, core::Variable *> ValueFlags;
};

} // namespace setlan::syntax
