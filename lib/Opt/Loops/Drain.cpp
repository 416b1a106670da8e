#include "Opt/Loops/Drain.h"

#include "Opt/Loops/Rounds.h"

namespace setlan::opt {

using namespace core;

static Variable *setRead(const Node *N) {
  return N->is(Op::Read) && N->Ty->isIntSet() ? N->Var : nullptr;
}

/// The set of which `Condition`, when it is `Holds`, says just that it is not empty; or null.
static Variable *setThatIsNotEmpty(Node *Condition, bool Holds) {
  if (Condition->is(Op::Not))
    return setThatIsNotEmpty(UnaryOp(Condition).operand(), !Holds);
  if (!Condition->isComparison())
    return nullptr;
  Op Test = Holds ? Condition->Code : opposite(Condition->Code);
  Node *Subject = BinaryOp(Condition).left();
  Node *Constant = BinaryOp(Condition).right();
  if (Subject->is(Op::Int) || Subject->is(Op::SetOf)) {
    std::swap(Subject, Constant);
    Test = mirrored(Test);
  }
  if (Constant->is(Op::SetOf))
    return Constant->Operands.empty() && Test == Op::NotEqual ? setRead(Subject) : nullptr;
  if (!Constant->is(Op::Int) || !Subject->is(Op::Convert) ||
      !UnaryOp(Subject).operand()->is(Op::Size) || Subject->Ty->bounds().Low > 0)
    return nullptr;
  bool MeansAny = Constant->Integer == 0 ? Test == Op::Greater || Test == Op::NotEqual
                                         : Constant->Integer == 1 && Test == Op::GreaterEqual;
  return MeansAny ? setRead(UnaryOp(UnaryOp(Subject).operand()).operand()) : nullptr;
}

static bool isEndOf(const Node *N, const Variable *Set) {
  return (N->is(Op::Min) || N->is(Op::Max)) && setRead(UnaryOp(N).operand()) == Set;
}

/// For `Set = Set \ {X}`, returns `X`.
static Node *removedBy(Node *Statement, const Variable *Set) {
  if (!Statement->is(Op::Assign) || setRead(AssignOp(Statement).place()) != Set)
    return nullptr;
  BinaryOp Value = AssignOp(Statement).value();
  bool RemovesOne = Value->is(Op::Difference) && setRead(Value.left()) == Set &&
                    Value.right()->is(Op::SetOf) && Value.right()->Operands.size() == 1;
  return RemovesOne ? UnaryOp(Value.right()).operand() : nullptr;
}

/// Whether `N` uses `Set` for nothing but its `End`.
static bool asksOnlyFor(Op End, const Node *N, const Variable *Set) {
  if (isEndOf(N, Set))
    return N->is(End);
  return N->Var != Set &&
         llvm::all_of(N->Operands, [&](Node *Part) { return asksOnlyFor(End, Part, Set); });
}

Node *rewriteDrain(Builder &B, LoopOp Loop, llvm::function_ref<Node *(Node *)> Improve) {
  Variable *Set = setThatIsNotEmpty(Loop.condition(), true);
  Node *Body = soleStatement(Loop.body());
  if (!Set || !Loop.beforeTest()->isNothing())
    return nullptr;
  if (!Body->is(Op::Block))
    Body = B.block(Body);
  Node **Removal = llvm::find_if(Body->Operands, [&](Node *Item) { return removedBy(Item, Set); });
  if (Removal == Body->Operands.end())
    return nullptr;
  MutableArrayRef<Node *> Before(Body->Operands.begin(), Removal);

  // What is removed may be a variable, which the last assignment to it has given the end.
  Node *Removed = removedBy(*Removal, Set);
  if (Removed->is(Op::Read)) {
    auto Backward = llvm::reverse(Before);
    auto Last = llvm::find_if(
        Backward, [&](Node *Item) { return countAssignments(Item).contains(Removed->Var); });
    if (Last != Backward.end() && (*Last)->is(Op::Assign))
      Removed = AssignOp(*Last).value();
  }
  Op End = Removed->Code;
  if (!isEndOf(Removed, Set) ||
      !llvm::all_of(Before, [&](Node *Item) { return asksOnlyFor(End, Item, Set); }) ||
      std::any_of(Removal + 1, Body->Operands.end(),
                  [&](Node *Item) { return mentions(Item, Set); }))
    return nullptr;

  Variable *Element = B.at(Loop->Loc).variable("", B.Types.Int32);
  *Removal = B.nothing();
  Body = rewrite(Body, [&](Node *N) { return isEndOf(N, Set) ? B.read(Element) : N; });
  Sequence Steps(B);
  Variable *All = Steps.bind(B.read(Set));
  Steps.add(B.assign(Set, B.apply(Op::SetOf, {})));
  Steps.add(Improve(B.forEach(Element, B.read(All), Body, End == Op::Max)));
  // The condition is tested once more, as `$?` of a huge set fails.
  return B.at(Loop->Loc).ifThen(Loop.condition(), Steps.finish());
}

} // namespace setlan::opt
