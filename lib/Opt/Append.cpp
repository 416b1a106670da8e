// Extends an array that lies in a field or an element, instead of copying it.
//
//   before:  (assign (field text r) (concat (field text r) more))
//   after:   (append (field text r) more)
//
// A value can be moved out of a variable, but not out of a part of one. So the concat
// would share the old text with `r`, and would have to copy all of it. The same goes for a
// global, if a function that is called for `more` reads it.
#include "Analysis/Effects.h"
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
  return IsPure && A->Code == B->Code && A->Integer == B->Integer &&
         A->FieldIndex == B->FieldIndex && A->Var == B->Var &&
         llvm::equal(A->Operands, B->Operands, isSame);
}

static bool mayChange(Node *N, const Variable *Var, const EffectAnalysis &Analysis) {
  bool May = false;
  forEachNode(N, [&](const Node *Part) {
    May |= Part->isCall() && Analysis.ofCallee(Part).Writes.test(Var->Id);
  });
  return May;
}

void appendInPlace(Program &P, const Options &Opts) {
  Builder B(P);
  EffectAnalysis Analysis(P);
  auto Rewrite = [&](Node *N) {
    if (!N->is(Op::Assign) || !AssignOp(N).value()->is(Op::Concat))
      return N;
    // In `old + a + b`, the old value is the left operand of the innermost concat.
    Node **Innermost = &AssignOp(N).value();
    while (BinaryOp(*Innermost).left()->is(Op::Concat))
      Innermost = &BinaryOp(*Innermost).left();
    Node *Place = AssignOp(N).place();
    Node *Old = BinaryOp(*Innermost).left();
    // A whole variable is moved by the last-use pass.
    bool IsMoved = Old->is(Op::Read) && !(Old->Var->IsGlobal && N->HasCall);
    if (IsMoved || !isSame(Place, Old) || mayChange(N, Place->root(), Analysis))
      return N;
    *Innermost = BinaryOp(*Innermost).right();
    remark(Opts, N->Loc, tr("this array is extended where it lies"));
    // The old value is still looked up first, for the errors that may give.
    B.at(N->Loc);
    return B.block({B.apply(Op::Size, {Old}), B.apply(Op::Append, N->Operands)});
  };
  for (Function &F : P.Functions)
    F.Body = rewrite(F.Body, Rewrite);
}

} // namespace setlan::opt
