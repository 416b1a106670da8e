#include "Analysis/Uniqueness.h"

#include "Analysis/Places.h"

namespace setlan::analysis {

using namespace core;

UniquenessAnalysis::UniquenessAnalysis(Node *Code, const EffectAnalysis &Analysis) {
  Effects Calls = Analysis.ofCallsIn(Code);
  UsedByCalls = Calls.Reads | Calls.Writes;
  visit(Code);
}

void UniquenessAnalysis::visitIndexes(Node *Place) {
  for (PartOp Step : stepsTo(Place))
    if (Step->is(Op::Index))
      visit(Step.index());
}

void UniquenessAnalysis::visit(Node *N) {
  if (N->root()) {
    if (N->Ty->IsManaged)
      Used.push_back(N);
    visitIndexes(N);
  } else if (N->is(Op::Size) && UnaryOp(N).operand()->root()) {
    visitIndexes(UnaryOp(N).operand());
  } else if (AssignOp::fits(N)) {
    visitIndexes(AssignOp(N).place());
    visit(AssignOp(N).value());
  } else {
    for (Node *Operand : N->Operands)
      visit(Operand);
  }
}

bool UniquenessAnalysis::mayShare(Node *Place) const {
  return UsedByCalls.test(Place->root()->Id) ||
         llvm::any_of(Used, [&](Node *Whole) { return mayReplace(Whole, Place); });
}

} // namespace setlan::analysis
