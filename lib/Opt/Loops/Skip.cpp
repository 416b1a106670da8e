#include "Opt/Loops/Skip.h"

#include "Opt/Loops/Rounds.h"

namespace setlan::opt {

bool skipIdleRounds(Builder &B, const EffectAnalysis &Analysis, Node *&Loop) {
  Variable *Counter = nullptr;
  Variable *Set = nullptr;
  Node *If = nullptr;
  auto IsMember = membership(variable(Counter), variable(Set));
  auto Test = bind(If, ifThen(oneOf(IsMember, notOf(IsMember)), anything()));
  auto Step = assignment(readOf(Counter), commuted(Op::Add, readOf(Counter), constant(1)));
  if (!match(Loop, whileLoop(anything(), op(Op::Block, Test, Step))) || !Set->Ty->isIntSet())
    return false;

  InductionAnalysis Induction(B, Loop, Analysis);
  Preconditions Tests(B, Induction);
  if (Induction.First != Counter || !measureSureRounds(Tests, Loop, fewestRoundsForSets()))
    return false;
  // Below the counter, the limit lets nothing be skipped.
  Variable *Limit = Tests.temporary(B.Types.Int32);
  IfOp(If).elseArm() =
      B.assign(Counter, B.apply(Op::SkipAlike, {B.read(Set), B.read(Counter), B.read(Limit)}));
  Loop = Tests.enclose({B.assign(Limit, B.integer(B.Types.Int32, INT32_MIN)),
                        Tests.guard(B.assign(Limit, B.read(Tests.High))), Loop});
  return true;
}

} // namespace setlan::opt
