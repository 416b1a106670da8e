// Lowers the constructs that mean the same in every language that has them. A
// front end overrides the two virtual functions for its own, and passes on the
// rest.
#pragma once

#include "Core/Builder.h"
#include "Syntax/Language.h"

namespace setlan::syntax {

class Lowering {
public:
  Lowering(const Lowering &) = delete;
  Lowering &operator=(const Lowering &) = delete;
  virtual ~Lowering() = default;

protected:
  explicit Lowering(Unit &U) : U(U), B(U.Core), Types(U.Core.Types) {}

  virtual core::Node *lowerStatement(const Node *N);
  virtual core::Node *lowerExpression(const Node *N);

  /// The expression, converted to `Ty` if that is another kind of integer.
  core::Node *lowerAs(const Node *N, const core::Type *Ty);
  SmallVector<core::Node *> lowerAll(ArrayRef<Node *> Expressions);

  /// Makes the variable that `N` declares, in no block yet.
  core::Variable *createVariable(const Node *N);
  /// The same, in the current block or among the globals.
  core::Variable *declare(const Node *N);

  /// Gives `Var`, in the current block, a flag that says whether it has a value.
  void trackValue(core::Variable *Var);
  /// Reads a tracked variable, and fails with `Message` if it has no value.
  core::Node *readTracked(core::Variable *Var, StringRef Message);
  /// Makes a tracked variable count as having no value again.
  core::Node *forgetValue(core::Variable *Var);
  bool isTracked(const core::Variable *Var) const { return ValueFlags.contains(Var); }

  /// What is assigned to. A whole variable need not have a value in order to get one.
  core::Node *lowerPlace(const Node *N);
  /// Assigns, and notes that a tracked variable now has a value.
  core::Node *assign(core::Node *Place, core::Node *Value);

  core::Node *lowerBlock(const Node *N);

  /// Makes the entry function, whose steps `Fill` adds to `Block`.
  void createEntry(llvm::function_ref<void()> Fill);
  void declareFunction(const Node *N);
  /// Gives the function of `N` its parameters, and returns it.
  core::Function *startFunction(const Node *N, const Node *Parameters);
  void defineFunction(const Node *N);

  /// The variable for the loop `N` to set, and its body. If the body assigns to
  /// the loop's variable, it has a copy.
  std::pair<core::Variable *, core::Node *> lowerLoopBody(const Node *N);

  Unit &U;
  core::Builder B;
  core::TypeTable &Types;
  /// The innermost block being lowered.
  core::Sequence *Block = nullptr;

private:
  core::Node *lowerPart(const Node *N, unsigned Index);
  core::Node *lowerCall(const Node *N);
  core::Node *lowerReturn(const Node *N);

  const core::Type *ResultType = nullptr;
  llvm::DenseMap<const core::Variable *, core::Variable *> ValueFlags;
};

} // namespace setlan::syntax
