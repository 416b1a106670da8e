// Counts without a branch.
//
//   before:  (if (contains x s) (assign n (add i32 n 1)) (block))
//   after:   (assign n (add i32 n (if (contains x s) 1 0)))
//
// The CPU guesses the outcome of a branch, and guesses a lookup's badly. With no branch,
// it can work on many lookups at once. Adding 0 cannot overflow, so no error changes.
#include "Opt/Passes.h"

namespace setlan::opt {

using namespace core;

static bool endsInLookup(const Node *Condition) {
  if (Condition->is(Op::Not))
    return endsInLookup(UnaryOp(Condition).operand());
  if (Condition->is(Op::Block))
    return endsInLookup(BlockOp(Condition).last());
  if (Condition->is(Op::And) || Condition->is(Op::Or))
    return endsInLookup(BinaryOp(Condition).right());
  return Condition->is(Op::Contains) || Condition->is(Op::HasShifted);
}

/// Whether `N` adds a variable or a constant to an i32 variable, or subtracts it.
static bool isCount(const Node *N) {
  if (!N->is(Op::Assign))
    return false;
  const Node *Counter = AssignOp(N).place();
  BinaryOp Sum = AssignOp(N).value();
  if (!Counter->is(Op::Read) || !Counter->Ty->is(TypeKind::Int32) ||
      !(Sum->is(Op::Add) || Sum->is(Op::Sub)))
    return false;
  return Sum.left()->is(Op::Read) && Sum.left()->Var == Counter->Var &&
         (Sum.right()->is(Op::Int) || Sum.right()->is(Op::Read));
}

void countWithoutBranches(Program &P, const Options &Opts) {
  Builder B(P);
  auto Rewrite = [&](Node *N) {
    IfOp If = N;
    if (!N->is(Op::If) || N->HasCall || !If.elseArm()->isNothing() || !endsInLookup(If.condition()))
      return N;
    Node *Count = soleStatement(If.thenArm());
    if (!isCount(Count))
      return N;
    Node *&Step = BinaryOp(AssignOp(Count).value()).right();
    Step = B.at(N->Loc).ifValue(If.condition(), Step, B.integer(Step->Ty, 0));
    remark(Opts, N->Loc, tr("this counts without a branch"));
    return Count;
  };
  for (Function &F : P.Functions)
    F.Body = rewrite(F.Body, Rewrite);
}

} // namespace setlan::opt
