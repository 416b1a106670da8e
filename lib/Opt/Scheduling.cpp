// Scheduling for update in place: computes the operands that need a set's old value before the
// set is changed. Compare MLIR's "One-Shot Bufferize", which decides the same for tensors.
//
//   before:  s = s \ {<? s} ++ {>? s + 1}
//   after:   a = <? s;  b = >? s + 1;  s = s \ {a} ++ {b}
//
// Before, `>? s` comes after the difference, which so may not change `s`, and must copy it.
// Set algebra cannot fail, so doing it later changes no error.
#include "Opt/Passes.h"

namespace setlan::opt {

static Node *schedule(Builder &B, Node *N, const Options &Opts) {
  SmallVector<Node *> Chain;
  for (Node *Link = N; Link->isSetAlgebra(); Link = BinaryOp(Link).left())
    Chain.push_back(Link);
  if (Chain.empty()) {
    for (Node *&Operand : N->Operands)
      Operand = schedule(B, Operand, Opts);
    return N;
  }
  std::ranges::reverse(Chain); // Now in the order of evaluation.
  Node *&Set = BinaryOp(Chain.front()).left();
  Set = schedule(B, Set, Opts);
  for (BinaryOp Link : Chain)
    Link.right() = schedule(B, Link.right(), Opts);
  if (!Set->is(Op::Read) || N->HasCall)
    return N;

  // The first operand comes before any change anyway, and those after the last use can wait.
  while (!Chain.empty() && !mentions(BinaryOp(Chain.back()).right(), Set->Var))
    Chain.pop_back();
  if (Chain.size() < 2)
    return N;
  remark(Opts, N->Loc,
         tr("the operands are computed first, so that {0} can change in place",
            quote(Set->Var->Name)));
  Sequence Steps(B.at(N->Loc));
  for (BinaryOp Link : Chain) {
    Node *&Right = Link.right();
    // A literal stays in its place, to become an insert or an erase.
    for (Node *&Value : Right->is(Op::SetOf) ? Right->Operands : MutableArrayRef(Right))
      Value = Steps.stabilize(Value);
  }
  return Steps.finish(N);
}

void scheduleUpdates(Program &P, const Options &Opts) {
  Builder B(P);
  for (Function &F : P.Functions)
    F.Body = schedule(B, F.Body, Opts);
}

} // namespace setlan::opt
