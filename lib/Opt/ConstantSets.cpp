// Builds a constant set once, in code that may run many times.
//
//   before:  (for-each [i: i32] s (... (contains i (set-of 1 2 4000))))
//   after:   (for-each [i: i32] s (... (contains i (once (set-of 1 2 4000)))))
//
// The set is built when it is first reached, not before the loop. If building it fails,
// it then fails at the same moment as without this pass.
#include "Opt/Passes.h"

namespace setlan::opt {

using namespace core;

static bool dependsOnOperandsAlone(const Node *N) {
  return N->isArithmetic() || N->is(Op::Convert) || N->isSetAlgebra() ||
         llvm::is_contained({Op::Int, Op::BigLiteral, Op::SetOf, Op::Map, Op::Range, Op::Product,
                             Op::Insert, Op::Erase, Op::UniteShifted},
                            N->Code);
}

/// Returns whether `N` is constant. If not, wraps its largest constant sets.
static bool share(Builder &B, Node *N, bool Repeats, const Options &Opts) {
  if (N->is(Op::Once))
    return false;
  SmallVector<Node **> Sets;
  bool IsConstant = dependsOnOperandsAlone(N);
  for (Node *&Operand : N->Operands) {
    bool OperandRepeats =
        Repeats || N->is(Op::Loop) || (N->isLoop() && Operand == AnyLoop(N).body());
    if (!share(B, Operand, OperandRepeats, Opts))
      IsConstant = false;
    else if (OperandRepeats && Operand->Ty->is(TypeKind::Set) && !Operand->isWordSet())
      Sets.push_back(&Operand);
  }
  if (IsConstant)
    return true;
  for (Node **Set : Sets) {
    remark(Opts, (*Set)->Loc, tr("this constant set is built only once"));
    *Set = B.at((*Set)->Loc).apply(Op::Once, *Set);
  }
  return false;
}

void shareConstantSets(Program &P, const Options &Opts) {
  Builder B(P);
  for (Function &F : P.Functions)
    share(B, F.Body, &F != P.Entry, Opts);
}

} // namespace setlan::opt
