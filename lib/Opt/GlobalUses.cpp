#include "Opt/GlobalUses.h"

#include "llvm/ADT/SetVector.h"

namespace setlan::opt {

using namespace core;

GlobalUses::GlobalUses(const Program &P) {
  for (const Variable *Var : P.Globals)
    if (Var->Ty->IsManaged)
      All.set(Var->Id);

  llvm::DenseMap<const Function *, SmallVector<const Function *>> Callers;
  llvm::SetVector<const Function *> Changed;
  for (const Function &F : llvm::reverse(P.Functions)) {
    VariableSet &Own = Uses[&F];
    forEachNode(F.Body, [&](const Node *N) {
      if (N->Var && N->Var->IsGlobal && N->Var->Ty->IsManaged)
        Own.set(N->Var->Id);
      else if (N->is(Op::CallValue))
        Own |= All;
      else if (N->is(Op::Call))
        Callers[N->Callee].push_back(&F);
    });
    Changed.insert(&F);
  }
  while (!Changed.empty()) {
    const Function *Callee = Changed.pop_back_val();
    for (const Function *Caller : Callers[Callee])
      if (bool Grew = Uses[Caller] |= Uses[Callee]; Grew)
        Changed.insert(Caller);
  }
}

} // namespace setlan::opt
