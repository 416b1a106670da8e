// If-conversion: counts without a branch, where the elements that are looked up are no set or
// range, and so `loops` cannot count them all at once. See "If Conversion" in LLVM's
// "Auto-Vectorization in LLVM".
//
//   before:  if (x @ s) hits = hits + 1 else misses = misses + 1
//   after:   found = x @ s;  hits = hits + (if found 1 0);  misses = misses + (if found 0 1)
//
// The CPU guesses the outcome of a branch, and guesses a lookup's badly. With no branch,
// it can work on many lookups at once. Adding 0 cannot overflow, so no error changes.
#include "Opt/Passes.h"

namespace setlan::opt {

constexpr size_t MostCounts = 4;

static bool looksUp(const Node *N) {
  return N->is(Op::Contains) || llvm::any_of(N->Operands, looksUp);
}

/// If `N` adds a variable or a constant to an i32 variable, or subtracts it: where that is.
static Node **amountOf(Node *N) {
  Variable *Counter = nullptr;
  Node *Sum = nullptr;
  if (!match(N, assignment(variable(Counter), bind(Sum))) || !Counter->Ty->is(TypeKind::Int32))
    return nullptr;
  auto Amount = oneOf(any(Op::Int), any(Op::Read));
  if (match(Sum, oneOf(op(Op::Add, readOf(Counter), Amount), op(Op::Sub, readOf(Counter), Amount))))
    return &BinaryOp(Sum).right();
  return match(Sum, op(Op::Add, Amount, readOf(Counter))) ? &BinaryOp(Sum).left() : nullptr;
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
  rewriteAll(P, [&](Node *N) {
    Node *Better = N->is(Op::If) ? withoutBranch(B, N) : nullptr;
    if (Better)
      remark(Opts, N->Loc, tr("this counts without a branch"));
    return Better ? Better : N;
  });
}

} // namespace setlan::opt
