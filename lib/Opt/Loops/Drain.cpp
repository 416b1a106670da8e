#include "Opt/Loops/Drain.h"

#include "Analysis/Invariance.h"

namespace setlan::opt {

/// The set of which `Condition` says just that it is not empty; or null.
static Variable *setThatIsNotEmpty(Node *Condition) {
  Variable *Set = nullptr;
  auto Count = [&](Node *N) {
    return N->Ty->is(TypeKind::Int32) && match(N, converted(sizeOf(variable(Set))));
  };
  bool IsNotEmpty = match(Condition, oneOf(commuted(Op::NotEqual, variable(Set), literalOf()),
                                           op(Op::NotEqual, Count, constant(0)),
                                           op(Op::Greater, Count, constant(0)),
                                           op(Op::GreaterEqual, Count, constant(1))));
  return IsNotEmpty && Set->Ty->isIntSet() ? Set : nullptr;
}

static bool isEndOf(Variable *Set, Node *N) {
  return match(N, oneOf(op(Op::Min, readOf(Set)), op(Op::Max, readOf(Set))));
}

/// Whether `N` uses `Set` for nothing but its `End`.
static bool asksOnlyFor(Op End, Variable *Set, Node *N) {
  if (isEndOf(Set, N))
    return N->is(End);
  return N->Var != Set &&
         llvm::all_of(N->Operands, [&](Node *Part) { return asksOnlyFor(End, Set, Part); });
}

/// If `N` reads a variable, what the last of `Statements` that changes it has assigned; else `N`.
static Node *sourceOf(Node *N, ArrayRef<Node *> Statements, const EffectAnalysis &Analysis) {
  Node *Value = nullptr;
  if (N->is(Op::Read))
    for (Node *Item : llvm::reverse(Statements))
      if (findChanged(Item, Analysis).test(N->Var->Id))
        return match(Item, assignment(readOf(N->Var), bind(Value))) ? Value : N;
  return N;
}

Node **rewriteDrain(Builder &B, const EffectAnalysis &Analysis, Node *&Loop) {
  Node *Condition = nullptr;
  Node *Body = nullptr;
  if (!match(Loop, whileLoop(bind(Condition), bind(Body))) || Loop->HasCall)
    return nullptr;
  Variable *Set = setThatIsNotEmpty(Condition);
  if (Effects Of = Analysis.of(Body); !Set || Of.LeavesLoop || Of.Returns)
    return nullptr;
  if (!Body->is(Op::Block))
    Body = B.block(Body);

  Node *Removed = nullptr;
  Node **Removal = llvm::find_if(
      Body->Operands, assignment(readOf(Set), differenceOf(readOf(Set), literalOf(bind(Removed)))));
  if (Removal == Body->Operands.end())
    return nullptr;
  ArrayRef<Node *> Before(Body->Operands.begin(), Removal);
  ArrayRef<Node *> After(Removal + 1, Body->Operands.end());
  Removed = sourceOf(Removed, Before, Analysis);
  Op End = Removed->Code;
  if (!isEndOf(Set, Removed) ||
      !llvm::all_of(Before, [&](Node *Item) { return asksOnlyFor(End, Set, Item); }) ||
      llvm::any_of(After, [&](Node *Item) { return mentions(Item, Set); }))
    return nullptr;

  Variable *Element = B.variable("", B.Types.Int32);
  *Removal = B.nothing();
  Body = rewrite(Body, [&](Node *N) { return isEndOf(Set, N) ? B.read(Element) : N; });
  Sequence Steps(B);
  Variable *All = Steps.bind(B.read(Set));
  Steps.add(B.assign(Set, B.apply(Op::SetOf, {})));
  Steps.add(B.forEach(Element, B.read(All), Body, End == Op::Max));
  Node *Drain = Steps.finish();
  // The condition is still tested once, as `$?` of a huge set fails.
  Loop = B.ifThen(Condition, Drain);
  return &BlockOp(Drain).last();
}

} // namespace setlan::opt
