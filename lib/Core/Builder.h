// Makes Core nodes, and works out their types.
#pragma once

#include "Core/Program.h"

namespace setlan::core {

class Builder {
public:
  explicit Builder(Program &P) : P(P), Types(P.Types) {}

  /// Sets the location of the nodes made from here on.
  Builder &at(SourceLoc Where) {
    Loc = Where;
    return *this;
  }

  Variable *variable(StringRef Name, const Type *Ty);
  Variable *global(StringRef Name, const Type *Ty);
  Function *function(StringRef Name, const Type *Ty);

  Node *make(Op Code, const Type *Ty, ArrayRef<Node *> Operands = {});

  /// An operation whose type follows from its operands.
  Node *apply(Op Code, ArrayRef<Node *> Operands);
  Node *apply(Op Code, Op Inner, ArrayRef<Node *> Operands);

  /// A copy of `N` and of everything below it. `N` declares no variables.
  Node *clone(const Node *N);

  Node *integer(const Type *Ty, int64_t Value);
  Node *boolean(bool Value) { return integer(Types.Bool, Value); }
  Node *string(StringRef Text);
  Node *zero(const Type *Ty) { return make(Op::Zero, Ty); }
  Node *nothing() { return block({}); }

  Node *read(Variable *Var);
  Node *field(Node *Whole, unsigned Index);
  Node *isLive(Node *Union, unsigned Member);
  Node *guard(Node *Condition, StringRef Message, Node *Value);
  Node *assign(Node *Place, Node *Value) { return apply(Op::Assign, {Place, Value}); }
  Node *assign(Variable *Var, Node *Value) { return assign(read(Var), Value); }
  /// A Drop, Gather or Seal.
  Node *onVariable(Op Code, Variable *Var, ArrayRef<Node *> Operands = {});

  /// `Value` itself, if it has the type already.
  Node *convert(Node *Value, const Type *Ty);

  Node *block(ArrayRef<Node *> Statements, ArrayRef<Variable *> Locals = {});
  Node *ifThen(Node *Condition, Node *Then, Node *Else = nullptr);
  Node *ifValue(Node *Condition, Node *Then, Node *Else) {
    return make(Op::If, Then->Ty, {Condition, Then, Else});
  }
  Node *forEach(Variable *Var, Node *Collection, Node *Body, bool Downward = false);
  Node *forRange(Variable *Var, Node *Low, Node *High, Node *Body);
  Node *call(Function *Callee, ArrayRef<Node *> Arguments);

  Node *print(StringRef Text) { return apply(Op::Print, {string(Text)}); }
  /// Prints `Value`; a bool as `Yes` or `No`.
  Node *print(Node *Value, StringRef Yes = "true", StringRef No = "false");

  Program &P;
  TypeTable &Types;

private:
  SourceLoc Loc = 0;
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

  /// Evaluates `Value` now, and returns what to `clone` for each use. A constant
  /// or a local variable stands for itself, so must not be assigned meanwhile.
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
