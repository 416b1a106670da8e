// A set made of constants alone, in code that may run many times, is built when
// it is first reached and then kept. If building it fails, it fails there.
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
static bool share(Builder &B, Node *N, bool Repeats) {
  SmallVector<Node **> Sets;
  bool IsConstant = dependsOnOperandsAlone(N);
  for (Node *&Operand : N->Operands) {
    bool OperandRepeats =
        Repeats || N->is(Op::Loop) || (N->isLoop() && Operand == N->Operands.back());
    if (!share(B, Operand, OperandRepeats))
      IsConstant = false;
    else if (OperandRepeats && Operand->Ty->is(TypeKind::Set) && !Operand->isWordSet())
      Sets.push_back(&Operand);
  }
  if (!IsConstant)
    for (Node **Set : Sets)
      *Set = B.at((*Set)->Loc).apply(Op::Once, {*Set});
  return IsConstant;
}

void shareConstantSets(Program &P, const Options &) {
  Builder B(P);
  for (Function &F : P.Functions)
    share(B, F.Body, &F != P.Entry);
}

} // namespace setlan::opt
