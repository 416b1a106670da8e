#include "Analysis/Places.h"

namespace setlan::analysis {

using namespace core;

SmallVector<Node *> stepsTo(Node *Place) {
  SmallVector<Node *> Steps;
  for (Node *Part = Place; Part->whole(); Part = Part->whole())
    if (!Part->is(Op::Guard))
      Steps.push_back(Part);
  std::ranges::reverse(Steps);
  return Steps;
}

static bool isMember(const Node *Step) { return Step->whole()->Ty->is(TypeKind::Union); }

bool mayOverlap(Node *A, Node *B) {
  if (A->root() != B->root())
    return false;
  // The members of a union replace each other.
  for (auto [Mine, Theirs] : llvm::zip(stepsTo(A), stepsTo(B)))
    if (Mine->is(Op::Field) && Mine->FieldIndex != Theirs->FieldIndex)
      return isMember(Mine);
  return true;
}

bool mayReplace(Node *Assigned, Node *Place) {
  SmallVector<Node *> Steps = stepsTo(Place);
  return mayOverlap(Assigned, Place) &&
         (stepsTo(Assigned).size() <= Steps.size() || llvm::any_of(Steps, isMember));
}

} // namespace setlan::analysis
