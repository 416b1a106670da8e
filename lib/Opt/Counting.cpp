// Counts without a branch, where the elements that are looked up are no set or range, and so the
// `loops` pass cannot count them all at once.
//
//   before:  if (x @ s) hits = hits + 1 else misses = misses + 1
//   after:   found = x @ s;  hits = hits + (if found 1 0);  misses = misses + (if found 0 1)
//
// The CPU guesses the outcome of a branch, and guesses a lookup's badly. With no branch,
// it can work on many lookups at once. Adding 0 cannot overflow, so no error changes.
#include "Opt/Passes.h"

namespace setlan::opt {

using namespace core;

static bool looksUp(const Node *N) {
  return N->is(Op::Contains) || N->is(Op::HasShifted) || llvm::any_of(N->Operands, looksUp);
}

/// If `N` adds a variable or a constant to an i32 variable, or subtracts it: where that is.
static Node **amountOf(Node *N) {
  if (!N->is(Op::Assign))
    return nullptr;
  const Node *Counter = AssignOp(N).place();
  BinaryOp Sum = AssignOp(N).value();
  if (!Counter->is(Op::Read) || !Counter->Ty->is(TypeKind::Int32) ||
      !(Sum->is(Op::Add) || Sum->is(Op::Sub)))
    return nullptr;
  auto IsCounter = [&](const Node *Side) {
    return Side->is(Op::Read) && Side->Var == Counter->Var;
  };
  auto IsPlain = [](const Node *Side) { return Side->is(Op::Int) || Side->is(Op::Read); };
  if (IsCounter(Sum.left()) && IsPlain(Sum.right()))
    return &Sum.right();
  return Sum->is(Op::Add) && IsCounter(Sum.right()) && IsPlain(Sum.left()) ? &Sum.left() : nullptr;
}

/// Returns whether `Arm` does nothing but count.
static bool collectCounts(Node *Arm, SmallVector<Node *> &Counts) {
  if (Arm->is(Op::Block))
    return Arm->Locals.empty() &&
           llvm::all_of(Arm->Operands, [&](Node *Item) { return collectCounts(Item, Counts); });
  Counts.push_back(Arm);
  return amountOf(Arm) != nullptr;
}

static Node *withoutBranch(Builder &B, IfOp If) {
  constexpr size_t MostCounts = 4;
  SmallVector<Node *> Then;
  SmallVector<Node *> Else;
  if (If->HasCall || !collectCounts(If.thenArm(), Then) || !collectCounts(If.elseArm(), Else) ||
      Then.empty() || Then.size() + Else.size() > MostCounts || !looksUp(If.condition()))
    return nullptr;
  Sequence Steps(B.at(If->Loc));
  Variable *Found = Steps.bind(If.condition());
  for (Node *Count : llvm::concat<Node *>(Then, Else)) {
    Node *&Amount = *amountOf(Count);
    Node *None = B.integer(Amount->Ty, 0);
    Amount = llvm::is_contained(Then, Count) ? B.ifValue(B.read(Found), Amount, None)
                                             : B.ifValue(B.read(Found), None, Amount);
    Steps.add(Count);
  }
  return Steps.finish();
}

void countWithoutBranches(Program &P, const Options &Opts) {
  Builder B(P);
  auto Rewrite = [&](Node *N) {
    Node *Better = N->is(Op::If) ? withoutBranch(B, N) : nullptr;
    if (Better)
      remark(Opts, N->Loc, tr("this counts without a branch"));
    return Better ? Better : N;
  };
  for (Function &F : P.Functions)
    F.Body = rewrite(F.Body, Rewrite);
}

} // namespace setlan::opt
