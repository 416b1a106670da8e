#include "Opt/Loops/Reach.h"

#include "Analysis/Places.h"
#include "Analysis/Values.h"
#include "Opt/Conjuncts.h"

namespace setlan::opt {

RoundReach::RoundReach(Node *Loop, const InductionAnalysis &Induction,
                       const EffectAnalysis &Analysis)
    : Induction(Induction), Analysis(Analysis), IsCounted(!Loop->is(Op::Loop)) {
  Reach Now = Reach::Always;
  if (Loop->is(Op::Loop)) {
    collect(LoopOp(Loop).beforeTest(), Now);
    for (Node **Test : conjunctsOf(LoopOp(Loop).condition())) {
      collect(*Test, Now);
      std::optional<Limit> Found = Induction.limitOf(*Test);
      if (!Bound && Found && Found->IsExact) {
        Bound = Found;
        IsCounted = true;
      } else { // It may end the loop before the body has run at all.
        Now = std::max(Now, Reach::Sometimes);
      }
    }
  }
  SureBody = Now == Reach::Always ? AnyLoop(Loop).body() : nullptr;
  collect(AnyLoop(Loop).body(), Now);
}

bool RoundReach::writes(Node *Statement, const Node *Array) const {
  if (AssignOp::fits(Statement))
    return llvm::any_of(stepsTo(AssignOp(Statement).place()), [&](const Node *Step) {
      return Step->is(Op::Index) && haveSameValue(Step->whole(), Array);
    });
  if (Statement->is(Op::If))
    return writes(IfOp(Statement).thenArm(), Array) && writes(IfOp(Statement).elseArm(), Array);
  if (!Statement->is(Op::Block))
    return false;
  for (Node *Item : Statement->Operands) {
    if (writes(Item, Array))
      return true;
    if (Effects Of = Analysis.of(Item); Of.LeavesLoop || Of.Returns)
      return false;
  }
  return false;
}

bool RoundReach::testsCounter(const Node *Condition) const {
  auto HasValue = [&](const Node *Side) { return Induction.valueOf(Side).has_value(); };
  auto IsSuchTest = [&](const Node *Operand) { return testsCounter(Operand); };
  return (Condition->isComparison() && llvm::all_of(Condition->Operands, HasValue)) ||
         llvm::any_of(Condition->Operands, IsSuchTest);
}

/// `Now` becomes the reach of what follows `N`.
void RoundReach::collect(Node *N, Reach &Now) {
  if (N->is(Op::Once) || N->is(Op::Cached))
    return;
  if (N->role() != Role::Chooses && N->role() != Role::ShortCircuits) {
    for (Node *Operand : N->Operands)
      collect(Operand, Now);
    Nodes.push_back({N, Now, IsCounted});
    if (N->role() == Role::Jumps)
      Now = std::max(Now, Reach::Sometimes);
    return;
  }
  Node *Condition = N->is(Op::If) ? IfOp(N).condition() : BinaryOp(N).left();
  collect(Condition, Now);
  Reach Behind = std::max(Now, testsCounter(Condition) ? Reach::Guarded : Reach::Sometimes);
  Reach After = Behind;
  for (Node *Arm : N->Operands.drop_front()) {
    Reach InArm = Behind;
    collect(Arm, InArm);
    After = std::max(After, InArm);
  }
  if (Effects Of = Analysis.of(N); Of.LeavesLoop || Of.Returns)
    Now = After;
}

} // namespace setlan::opt
