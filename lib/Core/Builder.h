// Makes Core nodes, and works out their types.
#pragma once

#include "Core/Views.h"

#include "llvm/ADT/DenseMap.h"

namespace setlan::core {

class Builder {
public:
  explicit Builder(Program &P) : P(P), Types(P.Types) {}

  /// Sets the location of the nodes made from here on.
  Builder &at(Origin Where) {
    Loc = Where;
    return *this;
  }

  Variable *variable(StringRef Name, const Type *Ty);
  Variable *global(StringRef Name, const Type *Ty);
  Function *function(StringRef Name, const Type *Ty);

  /// A node of type `Ty`, without its details.
  Node *make(Op Code, const Type *Ty, ArrayRef<Node *> Operands = {});

  /// An operation whose type follows from its operands, by its contract.
  Node *apply(Op Code, ArrayRef<Node *> Operands);
  Node *apply(Op Code, Op Applied, ArrayRef<Node *> Operands);

  /// Arithmetic that the caller knows cannot fail.
  Node *unchecked(Op Code, Node *Left, Node *Right);

  /// A copy of `N` and of everything below it, with new variables for those that it declares.
  Node *clone(const Node *N);
  /// The same, where the copy also uses the second variable of each pair in place of the first.
  using Renaming = llvm::DenseMap<const Variable *, Variable *>;
  Node *clone(const Node *N, Renaming &Copies);

  Node *integer(const Type *Ty, int64_t Value);
  Node *boolean(bool Value) { return integer(Types.Bool, Value); }
  Node *string(StringRef Text);
  Node *zero(const Type *Ty) { return make(Op::Zero, Ty); }
  Node *nothing() { return block({}); }

  Node *read(Variable *Var);
  Node *field(Node *Whole, unsigned Index);
  Node *isLive(Node *Union, unsigned Member);
  Node *guard(Variable *Flag, const Failure &Otherwise, Node *Read);
  Node *check(Node *Condition, const Failure &Otherwise);
  Node *assign(Node *Place, Node *Value) { return apply(Op::Assign, {Place, Value}); }
  Node *assign(Variable *Var, Node *Value) { return assign(read(Var), Value); }
  /// An operation that names a variable.
  Node *onVariable(Op Code, Variable *Var, ArrayRef<Node *> Operands = {});

  /// `Value` itself, if it has the type already.
  Node *convert(Node *Value, const Type *Ty);

  /// `N` itself if it gives no value; otherwise `N` with its value discarded.
  Node *statement(Node *N);
  /// A block that gives no value, and one that gives that of its last item.
  Node *block(ArrayRef<Node *> Statements, ArrayRef<Variable *> Locals = {});
  Node *blockValue(ArrayRef<Node *> Items, ArrayRef<Variable *> Locals = {});
  Node *ifThen(Node *Condition, Node *Then, Node *Else = nullptr);
  Node *ifValue(Node *Condition, Node *Then, Node *Else) {
    return apply(Op::If, {Condition, Then, Else});
  }
  Node *forEach(Variable *Var, Node *Collection, Node *Body, bool Downward = false);
  Node *forRange(Variable *Var, Node *Low, Node *High, Node *Body);
  Node *call(Function *Callee, ArrayRef<Node *> Arguments);

  Node *print(StringRef Text) { return apply(Op::Print, {string(Text)}); }
  Node *print(Node *Value, const BoolWords &Words = {});
  Node *readInput(const Type *Ty, const BoolWords &Words = {});

  /// Copies that last as long as the program.
  const Failure *save(const Failure &Message);
  const BoolWords *save(const BoolWords &Words);

  Program &P;
  TypeTable &Types;

private:
  Variable *cloneVariable(const Variable *Var, Renaming &Copies);

  /// Gives `N`, which has its details, the type that its contract says.
  Node *typed(Node *N);

  Origin Loc;
};

/// A block in the making, for lowering one construct to several steps.
class Sequence {
public:
  explicit Sequence(Builder &B) : B(B) {}

  void add(Node *Statement) { Items.push_back(Statement); }
  Variable *declare(Variable *Var) { return Locals.emplace_back(Var); }
  Variable *temporary(const Type *Ty) { return declare(B.variable("", Ty)); }

  /// Evaluates `Value` now, into a new temporary.
  Variable *bind(Node *Value);

  /// For a value that is needed several times. Evaluates it now, into a temporary, and
  /// returns a read of that, to `clone` for each use. A constant or a local variable
  /// is returned as it is, so the variable must not be assigned between the uses.
  Node *stabilize(Node *Value);

  /// The same for each index in `Place`.
  Node *stabilizePlace(Node *Place);

  /// The block, which gives `Result` if there is one.
  Node *finish(Node *Result = nullptr);

private:
  Builder &B;
  SmallVector<Node *> Items;
  SmallVector<Variable *> Locals;
};

} // namespace setlan::core
