#include "Analysis/Invariance.h"

#include "Core/Match.h"

namespace setlan::analysis {

using namespace core;
using namespace patterns;

/// Goes through the statements that the main program runs once. `Seen` is what they have used so
/// far.
static void findConstants(Node *Statement, const EffectAnalysis &Analysis, VariableSet &Seen,
                          VariableSet &Constants) {
  if (Statement->is(Op::Block)) {
    for (Node *Item : Statement->Operands)
      findConstants(Item, Analysis, Seen, Constants);
    return;
  }
  Variable *Var = nullptr;
  Node *Value = nullptr;
  bool Assigns = match(Statement, assignment(variable(Var), bind(Value))) && Var->IsGlobal;
  Effects Of = Analysis.of(Assigns ? Value : Statement);
  Seen |= Of.Reads;
  Seen |= Of.Writes;
  Constants.intersectWithComplement(Of.Writes);
  if (!Assigns)
    return;
  if (Seen.test(Var->Id))
    Constants.reset(Var->Id);
  else
    Constants.set(Var->Id);
  Seen.set(Var->Id);
}

VariableSet findConstantGlobals(const Program &P, const EffectAnalysis &Analysis) {
  VariableSet Seen;
  VariableSet Constants;
  if (!P.Globals.empty())
    findConstants(P.Entry->Body, Analysis, Seen, Constants);
  return Constants;
}

VariableSet findChanged(Node *N, const EffectAnalysis &Analysis) {
  VariableSet Changed = Analysis.ofCallsIn(N).Writes;
  forEachNode(N, [&](const Node *Part) {
    if (const Variable *Var = Part->changed())
      Changed.set(Var->Id);
    for (const Variable *Own : Part->declared())
      Changed.set(Own->Id);
  });
  return Changed;
}

void LoopNest::noteTemporaries(const Node *Block) {
  constexpr size_t LongestBlock = 16; // Each temporary costs a walk through the block.
  if (Block->Locals.empty() || Block->Operands.size() > LongestBlock)
    return;
  for (auto [Position, Item] : llvm::enumerate(Block->Operands)) {
    Variable *Var = nullptr;
    Node *Value = nullptr;
    if (!match(Item, assignment(variable(Var), bind(Value))) ||
        !llvm::is_contained(Block->Locals, Var))
      return;
    auto Uses = [&](const Node *Other) { return mentions(Other, Var); };
    auto Changes = [&](Node *Other) { return findChanged(Other, Analysis).test(Var->Id); };
    Effects Of = Analysis.of(Value);
    if (Var->Name.empty() && Of.isPure() && !Uses(Value) &&
        llvm::none_of(Block->Operands.take_front(Position), Uses) &&
        llvm::none_of(Block->Operands.drop_front(Position + 1), Changes))
      Temporaries[Var->Id] = outermostFor(Of.Reads);
  }
}

int LoopNest::outermostFor(unsigned Id) const {
  int Loop = depth();
  while (Loop > 0 && !Changed[Loop - 1].test(Id))
    --Loop;
  return Loop == 0 && Constants.test(Id) ? 0 : Loop + 1;
}

int LoopNest::outermostOutside(const VariableSet &Variables) const {
  int Outermost = 0;
  for (unsigned Id : Variables)
    Outermost = std::max(Outermost, outermostFor(Id));
  return Outermost;
}

int LoopNest::outermostFor(const VariableSet &Variables) const {
  int Outermost = 0;
  for (unsigned Id : Variables) {
    auto Known = Temporaries.find(Id);
    Outermost = std::max(Outermost, Known != Temporaries.end() ? Known->second : outermostFor(Id));
  }
  return Outermost;
}

} // namespace setlan::analysis
