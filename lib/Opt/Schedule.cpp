// In `s \ {<? s} ++ {>? s + 1}`, the second element still needs the old `s`, so
// the erase would have to copy it. Set algebra cannot fail, so this pass moves it
// after all its right-hand operands, and the whole chain updates `s` in place.
#include "Opt/Passes.h"

namespace setlan::opt {

using namespace core;

static bool mentions(Node *N, const Variable *Var) {
  bool Found = false;
  forEachNode(N, [&](const Node *Part) { Found |= Part->Var == Var; });
  return Found;
}

static Node *schedule(Builder &B, Node *N) {
  SmallVector<Node *> Chain; // Outermost first.
  for (Node *Link = N; Link->isSetAlgebra(); Link = Link->operand(0))
    Chain.push_back(Link);
  if (Chain.empty()) {
    for (Node *&Operand : N->Operands)
      Operand = schedule(B, Operand);
    return N;
  }
  Node *&First = Chain.back()->Operands[0];
  First = schedule(B, First);
  for (Node *Link : Chain)
    Link->Operands[1] = schedule(B, Link->operand(1));
  auto NeedsOldValue = [&](Node *Link) { return mentions(Link->operand(1), First->Var); };
  if (!First->is(Op::Read) || N->HasCall ||
      llvm::none_of(ArrayRef(Chain).drop_back(), NeedsOldValue))
    return N;

  Sequence Steps(B.at(N->Loc));
  for (Node *Link : llvm::reverse(Chain)) {
    Node *Right = Link->operand(1);
    // A literal stays in its place, to become an insert or an erase.
    for (Node *&Value : Right->is(Op::SetOf) ? Right->Operands : Link->Operands.take_back())
      Value = Steps.stabilize(Value);
  }
  return Steps.finish(N);
}

void scheduleUpdates(Program &P, const Options &) {
  Builder B(P);
  for (Function &F : P.Functions)
    F.Body = schedule(B, F.Body);
}

} // namespace setlan::opt
