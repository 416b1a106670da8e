#include "Opt/Loops/Masks.h"

namespace setlan::opt {

using namespace core;

Node *MaskAlgebra::withRange(Op Algebra, Node *Set, Node *First, Node *Last, Node *Step) {
  return B.apply(Op::WithRange, Algebra, {Set, First, Last, Step});
}

Node *MaskAlgebra::elements(Mask M) {
  return M.Set ? B.clone(M.Set) : combine(Op::Union, B.apply(Op::SetOf, {}), M, {1, 0});
}

Node *MaskAlgebra::size(Mask M) {
  return M.Set ? B.apply(Op::Size, elements(M)) : B.read(Loop.Count);
}

Mask MaskAlgebra::fix(Mask M) {
  if (!M.Set || M.Set->is(Op::Read))
    return M;
  Variable *Kept = Loop.temporary(B.Types.IntSet);
  Effects.push_back(B.assign(Kept, elements(M)));
  return {B.read(Kept)};
}

Mask MaskAlgebra::without(Mask M, Mask Part) {
  return {B.apply(Op::Difference, {elements(M), elements(Part)})};
}

Mask MaskAlgebra::allOrNothing(Mask M, Node *Condition) {
  return {B.ifValue(Condition, elements(M), B.apply(Op::SetOf, {}))};
}

Node *MaskAlgebra::withEnd(Mask M, Node *WantsGreatest,
                           llvm::function_ref<Node *(Variable *)> Use) {
  auto EndOf = [&](bool Greatest) {
    if (!M.Set)
      return B.read(Greatest ? Loop.High : Loop.Low);
    return B.apply(Greatest ? Op::Max : Op::Min, elements(M));
  };
  Variable *End = Loop.temporary(B.Types.Int32);
  Node *Chosen = WantsGreatest->is(Op::Int) ? EndOf(WantsGreatest->Integer != 0)
                                            : B.ifValue(WantsGreatest, EndOf(true), EndOf(false));
  Node *Both = B.block({B.assign(End, Chosen), Use(End)});
  return M.Set ? B.ifThen(B.apply(Op::NotEqual, {elements(M), B.apply(Op::SetOf, {})}), Both)
               : Both;
}

Node *MaskAlgebra::image(Node *Set, const Linear &Index) {
  if (Index.Scale == -1)
    return B.apply(Op::Map, Op::Sub, {Loop.narrowChecked(Index.Offset), Set});
  if (Index.Scale != 1) {
    if (!Loop.requireFits({Index.Scale, 0}))
      return nullptr;
    Set = B.apply(Op::Map, Op::Mul, {Loop.narrowChecked(Index.Scale), Set});
  }
  return Index.Offset == 0 ? Set
                           : B.apply(Op::Map, Op::Add, {Loop.narrowChecked(Index.Offset), Set});
}

Node *MaskAlgebra::combine(Op Algebra, Node *Set, Mask M, const Linear &Index) {
  if (M.Set) {
    Node *Images = image(elements(M), Index);
    return Images ? B.apply(Algebra, {Set, Images}) : nullptr;
  }
  Polynomial Gap = Index.Scale * Loop.Step;
  Loop.Early.requireFits(Gap);
  Loop.Early.requireFits(-Gap);
  Node *First = Index.at(Loop.Low).emit(B);
  Node *Last = Index.at(Loop.High).emit(B);
  if (std::optional<int64_t> Scale = Index.Scale.constant(); !Scale)
    std::tie(First, Last) =
        std::pair(Loop.lesser(B.clone(First), B.clone(Last)), Loop.greater(First, Last));
  else if (*Scale < 0)
    std::swap(First, Last);
  return withRange(Algebra, Set, Loop.narrow(First), Loop.narrow(Last),
                   Loop.narrow(Loop.magnitude(Gap.emit(B))));
}

std::optional<Mask> MaskAlgebra::filterByMembership(Mask M, ContainsOp Test, bool Holds) {
  std::optional<Linear> Index = Loop.evaluate(Test.element());
  Node *Set = Test.set();
  if (!Index || (!Set->is(Op::Read) && !Loop.isInvariantSet(Set)))
    return std::nullopt;
  if (Set->is(Op::Read) && Loop.isChanged(Set->Var))
    noteAccess(Set->Var, Op::Contains, *Index);
  if (Index->isInvariant()) {
    Node *IsIn = B.apply(Op::Contains, {Loop.narrow(Index->Offset), B.clone(Set)});
    return allOrNothing(M, Holds ? IsIn : B.apply(Op::Not, IsIn));
  }
  if (!Index->hasUnitScale())
    return std::nullopt;
  LooksUp = true;
  // The mask is moved to the set, and back, so that the cost follows the number of rounds.
  Node *Hits = nullptr;
  if (!M.Set && Holds)
    Hits = combine(Op::Intersection, B.clone(Set), M, *Index);
  else
    Hits = B.apply(Holds ? Op::Intersection : Op::Difference,
                   {image(elements(M), *Index), B.clone(Set)});
  return Mask{image(Hits, Index->Scale == 1 ? Linear{1, -Index->Offset} : *Index)};
}

/// `(element + offset) % divisor == remainder` holds for every divisor-th integer.
std::optional<Mask> MaskAlgebra::filterByRemainder(Mask M, BinaryOp Division, Node *Remainder,
                                                   bool IsEqual) {
  std::optional<Linear> Dividend = Loop.evaluate(Division.left());
  std::optional<Polynomial> Divisor = Loop.evaluateInvariant(Division.right());
  std::optional<Polynomial> Wanted = Loop.evaluateInvariant(Remainder);
  if (!Dividend || !Dividend->hasUnitScale() || !Divisor || !Wanted)
    return std::nullopt;
  Polynomial Distance = Dividend->Scale * (*Wanted - Dividend->Offset) - Polynomial::of(Loop.Low);
  if (!Distance.isSmall())
    return std::nullopt;
  Loop.Early.require(Wanted->emit(B), Op::GreaterEqual, 0);
  Loop.Early.require(B.apply(Op::Less, {Wanted->emit(B), Divisor->emit(B)}));
  Loop.Late.requireFits(Polynomial::of(Loop.Low) + *Divisor);
  Node *First = B.unchecked(Op::Add, Polynomial::of(Loop.Low).emit(B),
                            B.apply(Op::FloorMod, {Distance.emit(B), Divisor->emit(B)}));
  return Mask{withRange(IsEqual ? Op::Intersection : Op::Difference, elements(M),
                        Loop.narrow(First), B.read(Loop.High), Loop.narrow(*Divisor))};
}

std::optional<Mask> MaskAlgebra::filterByComparison(Mask M, BinaryOp Sides, Op Test) {
  for (auto [One, Other] : {std::pair(Sides.left(), Sides.right()), {Sides.right(), Sides.left()}})
    if (One->is(Op::FloorMod) && !isOrdering(Test))
      if (std::optional<Mask> Part = filterByRemainder(M, One, Other, Test == Op::Equal))
        return Part;

  std::optional<Linear> Left = Loop.evaluate(Sides.left());
  std::optional<Linear> Right = Loop.evaluate(Sides.right());
  if (!Left || !Right)
    return std::nullopt;
  Linear Difference = *Left - *Right;
  if (Difference.isInvariant() && Difference.Offset.isSmall())
    return allOrNothing(M, B.apply(Test, {Difference.Offset.emit(B), B.integer(B.Types.Int64, 0)}));
  if (!Difference.hasUnitScale())
    return std::nullopt;

  Linear Slack = isOrdering(Test) ? slackOf(Test, Difference) : Difference;
  Node *Edge = Loop.narrowChecked(-Slack.Scale * Slack.Offset); // The element with no slack.
  Node *First = isOrdering(Test) && Slack.Scale == -1 ? B.read(Loop.Low) : B.clone(Edge);
  Node *Last = isOrdering(Test) && Slack.Scale == 1 ? B.read(Loop.High) : Edge;
  return Mask{withRange(Test == Op::NotEqual ? Op::Difference : Op::Intersection, elements(M),
                        First, Last, B.integer(B.Types.Int32, 1))};
}

std::optional<Mask> MaskAlgebra::filter(Mask M, Node *Condition, bool Holds) {
  BinaryOp Sides = Condition;
  if (Condition->is(Op::Not))
    return filter(M, UnaryOp(Condition).operand(), !Holds);
  if (Condition->is(Op::Contains))
    return filterByMembership(M, Condition, Holds);
  if (Condition->is(Holds ? Op::And : Op::Or)) {
    std::optional<Mask> Left = filter(M, Sides.left(), Holds);
    return Left ? filter(*Left, Sides.right(), Holds) : std::nullopt;
  }
  if (Condition->is(Op::And) || Condition->is(Op::Or)) {
    M = fix(M);
    std::optional<Mask> Left = filter(M, Sides.left(), Holds);
    std::optional<Mask> Right = filter(M, Sides.right(), Holds);
    if (!Left || !Right)
      return std::nullopt;
    return Mask{B.apply(Op::Union, {elements(*Left), elements(*Right)})};
  }
  if (Condition->is(Op::Int) || (Condition->is(Op::Read) && !Loop.isChanged(Condition->Var)))
    return allOrNothing(M, Holds ? B.clone(Condition) : B.apply(Op::Not, B.clone(Condition)));
  if (!Condition->isComparison())
    return std::nullopt;
  Op Test = Holds ? Condition->Code : opposite(Condition->Code);
  if (Sides.left()->Ty == B.Types.Bool && Sides.right()->is(Op::Int)) // `e @ s == false`
    return filter(M, Sides.left(), (Sides.right()->Integer != 0) == (Test == Op::Equal));
  return filterByComparison(M, Sides, Test);
}

bool MaskAlgebra::roundsAreIndependent() {
  for (const auto &[Set, All] : Accesses) {
    const Access &First = All.front();
    // Whatever else changes the set has not been seen here.
    size_t Changes =
        llvm::count_if(All, [](const Access &Each) { return Each.How != Op::Contains; });
    if (Changes == 0)
      return false;
    // Inserts alone, or erases alone, give the same set in any order.
    if (llvm::all_of(All, [&](const Access &Each) { return Each.How == First.How; }))
      continue;
    if (First.Index.isInvariant() ||
        llvm::any_of(All, [&](const Access &Each) { return Each.Index != First.Index; }))
      return false;
    if (!First.Index.Scale.constant())
      Loop.Early.require(First.Index.Scale.emit(B), Op::NotEqual, 0);
  }
  return true;
}

} // namespace setlan::opt
