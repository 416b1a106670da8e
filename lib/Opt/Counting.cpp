// `if (x @ s) n = n + 1` branches on a lookup, which the CPU can neither predict
// nor run ahead of. As `n = n + (1 or 0)`, many lookups wait for memory at once.
// Adding 0 cannot overflow, so the errors stay the same.
#include "Opt/Passes.h"

namespace setlan::opt {

using namespace core;

static bool endsInLookup(const Node *Condition) {
  if (Condition->is(Op::Not) || Condition->is(Op::Block) || Condition->is(Op::And) ||
      Condition->is(Op::Or))
    return endsInLookup(Condition->Operands.back());
  return Condition->is(Op::Contains) || Condition->is(Op::HasShifted);
}

static Node *soleStatement(Node *N) {
  return N->is(Op::Block) && N->Locals.empty() && N->Operands.size() == 1
             ? soleStatement(N->operand(0))
             : N;
}

/// Whether `N` adds a variable or a constant to an i32 variable, or subtracts it.
static bool isCount(const Node *N) {
  if (!N->is(Op::Assign) || !N->operand(0)->is(Op::Read) || !N->operand(0)->Ty->is(TypeKind::Int32))
    return false;
  const Node *Sum = N->operand(1);
  return (Sum->is(Op::Add) || Sum->is(Op::Sub)) && Sum->operand(0)->is(Op::Read) &&
         Sum->operand(0)->Var == N->operand(0)->Var &&
         (Sum->operand(1)->is(Op::Int) || Sum->operand(1)->is(Op::Read));
}

void countWithoutBranches(Program &P, const Options &) {
  Builder B(P);
  auto Rewrite = [&](Node *N) {
    if (!N->is(Op::If) || N->HasCall || !N->operand(2)->isNothing() || !endsInLookup(N->operand(0)))
      return N;
    Node *Count = soleStatement(N->operand(1));
    if (!isCount(Count))
      return N;
    Node *&Step = Count->operand(1)->Operands[1];
    Step = B.at(N->Loc).ifValue(N->operand(0), Step, B.integer(Step->Ty, 0));
    return Count;
  };
  for (Function &F : P.Functions)
    F.Body = rewrite(F.Body, Rewrite);
}

} // namespace setlan::opt
