// Computes the operands that need a set's old value before the set is changed.
//
//   before:  s = s \ {<? s} ++ {>? s + 1}
//   after:   a = <? s;  b = >? s + 1;  s = s \ {a} ++ {b}
//
// Before, `>? s` comes after the difference, which so may not change `s`, and must copy it.
// Set algebra cannot fail, so doing it later changes no error.
#include "Opt/Passes.h"

namespace setlan::opt {

using namespace core;

static Node *schedule(Builder &B, Node *N, const Options &Opts) {
  SmallVector<Node *> Chain; // Outermost first.
  for (Node *Link = N; Link->isSetAlgebra(); Link = BinaryOp(Link).left())
    Chain.push_back(Link);
  if (Chain.empty()) {
    for (Node *&Operand : N->Operands)
      Operand = schedule(B, Operand, Opts);
    return N;
  }
  Node *&First = BinaryOp(Chain.back()).left();
  First = schedule(B, First, Opts);
  for (BinaryOp Link : Chain)
    Link.right() = schedule(B, Link.right(), Opts);
  auto NeedsOldValue = [&](BinaryOp Link) { return mentions(Link.right(), First->Var); };
  if (!First->is(Op::Read) || N->HasCall ||
      llvm::none_of(ArrayRef(Chain).drop_back(), NeedsOldValue))
    return N;

  remark(Opts, N->Loc,
         tr("the operands are computed first, so that {0} can change in place",
            quote(First->Var->Name)));
  Sequence Steps(B.at(N->Loc));
  for (BinaryOp Link : llvm::reverse(Chain)) {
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
