#include "Opt/Loops/Promotion.h"

#include "Analysis/Places.h"
#include "Analysis/Values.h"

namespace setlan::opt {

/// Finds the places whose contents `N` reads or changes. To ask for a size looks at no contents.
static void collectPlaces(Node *N, SmallVector<Node *> &Places) {
  Node *Place = N->is(Op::Size) ? UnaryOp(N).operand() : N;
  if (!Place->root()) {
    for (Node *Operand : N->Operands)
      collectPlaces(Operand, Places);
    return;
  }
  if (Place == N)
    Places.push_back(Place);
  for (PartOp Step : stepsTo(Place))
    if (Step->is(Op::Index))
      collectPlaces(Step.index(), Places);
}

SmallVector<Mentions> findPromotable(Node *Loop, const RoundReach &Round,
                                     const InductionAnalysis &Induction,
                                     const EffectAnalysis &Analysis) {
  // The element is stored after the loop, which a `return` would pass by.
  if (Analysis.of(Loop).Returns)
    return {};
  Effects Calls = Analysis.ofCallsIn(Loop);
  SmallVector<Node *> Places;
  for (Node *Part : AnyLoop(Loop).round())
    collectPlaces(Part, Places);

  SmallVector<Mentions> Found;
  for (const Reached &Each : Round.Nodes) {
    if (!Each.N->is(Op::Assign))
      continue;
    Node *Place = AssignOp(Each.N).place();
    auto IsSame = [&](const Node *Other) {
      return haveSameValue(Place, Other) && Induction.isSameInEveryRound(Other);
    };
    if (Place->Ty->IsManaged || Place->Ty->isAggregate() || !Place->whole() ||
        !Induction.isFixed(Place->whole()) || Calls.Reads.test(Place->root()->Id) ||
        llvm::any_of(Found, [&](const Mentions &Known) { return IsSame(Known.front()); }))
      continue;
    Mentions Overlapping;
    llvm::copy_if(Places, std::back_inserter(Overlapping),
                  [&](Node *Other) { return mayOverlap(Place, Other); });
    if (llvm::all_of(Overlapping, IsSame))
      Found.push_back(Overlapping);
  }
  return Found;
}

} // namespace setlan::opt
