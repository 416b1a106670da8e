// `r.text = r.text + more` cannot move the old text out of `r`, so it would copy
// it. This pass makes it an Append, which extends the array where it lies.
#include "Opt/GlobalUses.h"
#include "Opt/Passes.h"

namespace setlan::opt {

using namespace core;

static const Node *withoutGuards(const Node *N) {
  return N->is(Op::Guard) ? withoutGuards(N->whole()) : N;
}

/// Whether two expressions without calls, evaluated in turn, name the same thing.
static bool isSame(const Node *A, const Node *B) {
  A = withoutGuards(A);
  B = withoutGuards(B);
  bool IsPure = A->is(Op::Int) || A->is(Op::Read) || A->is(Op::Size) || A->whole() ||
                A->isArithmetic() || A->is(Op::Convert);
  return IsPure && A->Code == B->Code && A->Value == B->Value && A->Var == B->Var &&
         llvm::equal(A->Operands, B->Operands, isSame);
}

static bool mayChange(Node *N, const Variable *Var, const GlobalUses &Globals) {
  bool May = false;
  forEachNode(N, [&](const Node *Part) {
    May |= (Part->is(Op::Call) || Part->is(Op::CallValue)) && Globals.of(Part).test(Var->Id);
  });
  return May;
}

void appendInPlace(Program &P, const Options &) {
  Builder B(P);
  GlobalUses Globals(P);
  auto Rewrite = [&](Node *N) {
    if (!N->is(Op::Assign) || !N->operand(1)->is(Op::Concat))
      return N;
    Node **Innermost = &N->Operands[1];
    while ((*Innermost)->operand(0)->is(Op::Concat))
      Innermost = &(*Innermost)->Operands[0];
    Node *Place = N->operand(0);
    Node *Old = (*Innermost)->operand(0);
    // A whole variable is moved by the last-use pass.
    if (Old->is(Op::Read) || !isSame(Place, Old) || mayChange(N, Place->root(), Globals))
      return N;
    *Innermost = (*Innermost)->operand(1);
    // The old value is still looked up first, for the errors that may give.
    B.at(N->Loc);
    return B.block({B.apply(Op::Size, {Old}), B.apply(Op::Append, N->Operands)});
  };
  for (Function &F : P.Functions)
    F.Body = rewrite(F.Body, Rewrite);
}

} // namespace setlan::opt
