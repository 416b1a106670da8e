#include "Opt/Inspect.h"

namespace setlan::opt {

using namespace core;

bool mentions(const Node *N, const Variable *Var) {
  return N->Var == Var ||
         llvm::any_of(N->Operands, [&](Node *Part) { return mentions(Part, Var); });
}

Node *soleStatement(Node *N) {
  bool OnlyWraps = N->is(Op::Block) && N->Locals.empty() && N->Operands.size() == 1;
  return OnlyWraps ? soleStatement(BlockOp(N).last()) : N;
}

llvm::DenseMap<const Variable *, unsigned> countAssignments(Node *Within) {
  llvm::DenseMap<const Variable *, unsigned> Counts;
  forEachNode(Within, [&](const Node *N) {
    if (N->is(Op::Assign) || N->is(Op::Append))
      ++Counts[AssignOp(N).place()->root()];
    else if (N->Var && !N->is(Op::Read))
      ++Counts[N->Var];
    for (const Variable *Local : N->Locals)
      ++Counts[Local];
  });
  return Counts;
}

} // namespace setlan::opt
