#include "Opt/Invariance.h"

#include "Opt/Inspect.h"

namespace setlan::opt {

using namespace core;

static Variable *assignedBy(const Node *N) {
  return N->is(Op::Assign) && AssignOp(N).place()->is(Op::Read) ? AssignOp(N).place()->Var
                                                                : nullptr;
}

/// Goes through the statements that the main program runs once. `Seen` is what they have used so
/// far.
void LoopNest::findConstants(const Node *Statement, VariableSet &Seen) {
  if (Statement->is(Op::Block)) {
    for (const Node *Item : Statement->Operands)
      findConstants(Item, Seen);
    return;
  }
  const Variable *Var = assignedBy(Statement);
  Effects Of = Analysis.of(Var ? AssignOp(Statement).value() : Statement);
  Seen |= Of.Reads | Of.Writes;
  Constants.intersectWithComplement(Of.Writes);
  if (Var && Var->IsGlobal && Seen.test_and_set(Var->Id))
    Constants.set(Var->Id);
  else if (Var)
    Constants.reset(Var->Id);
}

LoopNest::LoopNest(const Program &P, const EffectAnalysis &Analysis) : Analysis(Analysis) {
  VariableSet Seen;
  findConstants(P.Entry->Body, Seen);
}

void LoopNest::enter(Node *Loop) {
  VariableSet All = Analysis.of(Loop).Writes;
  for (const auto &[Var, Count] : countAssignments(Loop))
    All.set(Var->Id);
  Changed.push_back(std::move(All));
}

void LoopNest::noteTemporaries(const Node *Block) {
  constexpr size_t LongestBlock = 16; // Each temporary costs a walk through the block.
  if (Block->Locals.empty() || Block->Operands.size() > LongestBlock)
    return;
  for (const Node *Item : Block->Operands) {
    const Variable *Var = assignedBy(Item);
    if (!Var || !llvm::is_contained(Block->Locals, Var))
      return;
    auto Uses = [&](const Node *Other) { return mentions(Other, Var); };
    auto Writes = [&](Node *Other) { return countAssignments(Other).contains(Var); };
    Node **Place = llvm::find(Block->Operands, Item);
    Effects Of = Analysis.of(AssignOp(Item).value());
    if (Var->Name.empty() && Of.isPure() && !Of.Reads.test(Var->Id) &&
        std::none_of(Block->Operands.begin(), Place, Uses) &&
        std::none_of(Place + 1, Block->Operands.end(), Writes))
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

} // namespace setlan::opt
