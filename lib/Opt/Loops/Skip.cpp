#include "Opt/Loops/Skip.h"

#include "Opt/Loops/Rounds.h"

namespace setlan::opt {

using namespace core;

Node *skipIdleRounds(Builder &B, Node *N) {
  if (!N->is(Op::Loop) || !LoopOp(N).beforeTest()->isNothing())
    return nullptr;
  Node *Body = soleStatement(LoopOp(N).body());
  if (!Body->is(Op::Block) || Body->Operands.size() != 2)
    return nullptr;
  IfOp If = BinaryOp(Body).left();
  AssignOp Step = BinaryOp(Body).right();
  if (!If->is(Op::If) || !If.elseArm()->isNothing() || !Step->is(Op::Assign))
    return nullptr;
  ContainsOp Test =
      If.condition()->is(Op::Not) ? UnaryOp(If.condition()).operand() : If.condition();
  if (!Test->is(Op::Contains) || !Test.set()->is(Op::Read) || !Test.set()->Ty->isIntSet())
    return nullptr;

  Rounds Loop(B, N);
  Variable *Counter = Step.place()->Var;
  if (!Loop.findCounter() || Loop.Step != 1 || !Loop.Counters.contains(Counter) ||
      !Test.element()->is(Op::Read) || Test.element()->Var != Counter || !Loop.countRounds() ||
      Loop.evaluate(Step.value()) != Linear{1, 1})
    return nullptr;

  Variable *Limit = Loop.temporary(B.Types.Int32);
  If.elseArm() = B.assign(
      Counter, B.apply(Op::SkipAlike, {B.clone(Test.set()), B.read(Counter), B.read(Limit)}));
  return Loop.enclose({B.assign(Limit, B.integer(B.Types.Int32, INT32_MIN)),
                       Loop.ifSafe(B.assign(Limit, B.read(Loop.High))), N});
}

} // namespace setlan::opt
