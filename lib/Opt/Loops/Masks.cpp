#include "Opt/Loops/Masks.h"

namespace setlan::opt {

Node *MaskAlgebra::withRange(Op Algebra, Node *Set, Node *First, Node *Last, Node *Step) {
  return B.apply(Op::WithRange, Algebra, {Set, First, Last, Step});
}

Node *MaskAlgebra::number(const Polynomial &Value) {
  Tests.requireFits(Value);
  return Tests.toInt32(Value);
}

Node *MaskAlgebra::elements(Mask M) {
  BuildsSets |= !M.Set;
  return M.Set ? B.clone(M.Set) : combine(Op::Union, B.apply(Op::SetOf, {}), M, {1, 0});
}

Node *MaskAlgebra::size(Mask M) {
  return M.Set ? B.apply(Op::Size, elements(M)) : B.read(Tests.Count);
}

Mask MaskAlgebra::fix(Mask M) {
  if (!M.Set || M.Set->is(Op::Read))
    return M;
  Variable *Kept = Tests.temporary(B.Types.IntSet);
  Statements.push_back(B.assign(Kept, elements(M)));
  return {B.read(Kept)};
}

Mask MaskAlgebra::without(Mask M, Mask Part) {
  return {B.apply(Op::Difference, {elements(M), elements(Part)})};
}

Mask MaskAlgebra::either(Mask One, Mask Other) {
  return {B.apply(Op::Union, {elements(One), elements(Other)})};
}

Mask MaskAlgebra::allOrNothing(Mask M, Node *Condition) {
  return {B.ifValue(Condition, elements(M), B.apply(Op::SetOf, {}))};
}

Node *MaskAlgebra::withEnd(Mask M, Node *WantsGreatest,
                           llvm::function_ref<Node *(Variable *)> Use) {
  M = fix(M);
  Node *Greatest = M.Set ? B.apply(Op::Max, elements(M)) : B.read(Tests.High);
  Node *Least = M.Set ? B.apply(Op::Min, elements(M)) : B.read(Tests.Low);
  Variable *End = Tests.temporary(B.Types.Int32);
  Node *Both = B.block({B.assign(End, B.ifValue(WantsGreatest, Greatest, Least)), Use(End)});
  return M.Set ? B.ifThen(B.apply(Op::NotEqual, {elements(M), B.apply(Op::SetOf, {})}), Both)
               : Both;
}

Node *MaskAlgebra::image(Node *Set, const Affine &Index) {
  if (Index.Scale == -1)
    return B.apply(Op::Map, Op::Sub, {number(Index.Offset), Set});
  if (Index.Scale != 1) {
    Tests.require(Affine{Index.Scale, 0}, B.Types.Int32->bounds());
    Set = B.apply(Op::Map, Op::Mul, {number(Index.Scale), Set});
  }
  return Index.Offset == 0 ? Set : B.apply(Op::Map, Op::Add, {number(Index.Offset), Set});
}

Node *MaskAlgebra::combine(Op Algebra, Node *Set, Mask M, const Affine &Index) {
  if (M.Set)
    return B.apply(Algebra, {Set, image(elements(M), Index)});
  Polynomial Gap = Index.Scale * Tests.Induction.Step;
  Tests.require(Gap, {-INT32_MAX, INT32_MAX});
  Node *First = Tests.emit(Index.at(Tests.Low));
  Node *Last = Tests.emit(Index.at(Tests.High));
  if (int Sign = Tests.signOf(Index.Scale); Sign == 0)
    std::tie(First, Last) =
        std::pair(Tests.lesser(B.clone(First), B.clone(Last)), Tests.greater(First, Last));
  else if (Sign < 0)
    std::swap(First, Last);
  return withRange(Algebra, Set, Tests.toInt32(First), Tests.toInt32(Last),
                   Tests.toInt32(Tests.magnitude(Gap)));
}

/// A union of large sets is not built for the sake of a few rounds: the mask meets each in turn.
std::optional<Mask> MaskAlgebra::filterByMembership(Mask M, const Affine &Index, Node *Set,
                                                    bool Holds) {
  if (Set->isSetAlgebra()) {
    bool NeedsBoth = Set->is(Op::Union) != Holds;
    bool RightHolds = Set->is(Op::Difference) != Holds;
    M = fix(M);
    std::optional<Mask> Left = filterByMembership(M, Index, BinaryOp(Set).left(), Holds);
    if (!Left)
      return std::nullopt;
    std::optional<Mask> Right =
        filterByMembership(NeedsBoth ? *Left : M, Index, BinaryOp(Set).right(), RightHolds);
    return Right && !NeedsBoth ? either(*Left, *Right) : Right;
  }
  if (!Set->is(Op::Read) && !(Set->is(Op::SetOf) && llvm::all_of(Set->Operands, any(Op::Int))))
    return std::nullopt;
  if (Set->is(Op::Read) && Tests.Induction.isChanged(Set->Var))
    noteAccess(Set->Var, Op::Contains, Index);
  if (Index.isInvariant()) {
    Node *IsIn = B.apply(Op::Contains, {Tests.toInt32(Index.Offset), B.clone(Set)});
    return allOrNothing(M, Holds ? IsIn : B.apply(Op::Not, IsIn));
  }
  if (!Index.hasUnitScale())
    return std::nullopt;
  LooksUp = true;
  // The mask is moved to the set, and back, so that the cost follows the number of rounds.
  Node *Hits = nullptr;
  if (!M.Set && Holds)
    Hits = combine(Op::Intersection, B.clone(Set), M, Index);
  else
    Hits = B.apply(Holds ? Op::Intersection : Op::Difference,
                   {image(elements(M), Index), B.clone(Set)});
  return Mask{image(Hits, Index.Scale == 1 ? Affine{1, -Index.Offset} : Index)};
}

/// `(element + offset) % divisor == remainder` holds for every divisor-th integer.
std::optional<Mask> MaskAlgebra::filterByRemainder(Mask M, BinaryOp Division, Node *Remainder,
                                                   bool IsEqual) {
  std::optional<Affine> Dividend = Tests.evaluate(Division.left());
  std::optional<Polynomial> Divisor = Tests.evaluateInvariant(Division.right());
  std::optional<Polynomial> Wanted = Tests.evaluateInvariant(Remainder);
  if (!Dividend || !Dividend->hasUnitScale() || !Divisor || !Wanted)
    return std::nullopt;
  Polynomial Low = Polynomial::of(Tests.Low);
  Polynomial Distance = Dividend->Scale * (*Wanted - Dividend->Offset) - Low;
  Tests.require(*Wanted, {0, INT64_MAX});
  Tests.require(*Divisor - *Wanted, {1, INT64_MAX});
  Tests.requireFits(Polynomial::of(Tests.High) + *Divisor);
  Node *First = B.unchecked(Op::Add, Tests.emit(Low),
                            B.apply(Op::FloorMod, {Tests.emit(Distance), Tests.emit(*Divisor)}));
  return Mask{withRange(IsEqual ? Op::Intersection : Op::Difference, elements(M),
                        Tests.toInt32(First), B.read(Tests.High), Tests.toInt32(*Divisor))};
}

std::optional<Mask> MaskAlgebra::filterByComparison(Mask M, BinaryOp Sides) {
  Op Test = Sides->Code;
  if (Sides.left()->Ty != B.Types.Int32)
    return std::nullopt;
  for (auto [One, Other] : {std::pair(Sides.left(), Sides.right()), {Sides.right(), Sides.left()}})
    if (One->is(Op::FloorMod) && !isOrdering(Test) && !Tests.Induction.valueOf(One))
      return filterByRemainder(M, One, Other, Test == Op::Equal);

  std::optional<Affine> Left = Tests.evaluate(Sides.left());
  std::optional<Affine> Right = Tests.evaluate(Sides.right());
  if (!Left || !Right)
    return std::nullopt;
  Affine Difference = *Left - *Right;
  if (Difference.isInvariant())
    return allOrNothing(M, B.apply(Test, {Tests.emit(Difference.Offset), Tests.emit(0)}));
  if (!Difference.hasUnitScale())
    return std::nullopt;

  Affine Slack = isOrdering(Test) ? slackOf(Test, Difference) : Difference;
  Node *Edge = number(-Slack.Scale * Slack.Offset); // The element with no slack.
  Node *First = isOrdering(Test) && Slack.Scale == -1 ? B.read(Tests.Low) : B.clone(Edge);
  Node *Last = isOrdering(Test) && Slack.Scale == 1 ? B.read(Tests.High) : Edge;
  return Mask{withRange(Test == Op::NotEqual ? Op::Difference : Op::Intersection, elements(M),
                        First, Last, B.integer(B.Types.Int32, 1))};
}

/// The simplifier has moved each `not` onto a membership or a variable.
std::optional<Mask> MaskAlgebra::filter(Mask M, Node *Condition) {
  BuildsSets = true;
  if (Condition->is(Op::And)) {
    std::optional<Mask> Left = filter(M, BinaryOp(Condition).left());
    return Left ? filter(*Left, BinaryOp(Condition).right()) : std::nullopt;
  }
  if (Condition->is(Op::Or)) {
    M = fix(M);
    std::optional<Mask> Left = filter(M, BinaryOp(Condition).left());
    std::optional<Mask> Right = filter(M, BinaryOp(Condition).right());
    return Left && Right ? std::optional(either(*Left, *Right)) : std::nullopt;
  }
  if (Condition->isComparison())
    return filterByComparison(M, Condition);
  bool Holds = !Condition->is(Op::Not);
  Node *Fact = Holds ? Condition : UnaryOp(Condition).operand();
  if (Fact->is(Op::Read) && !Tests.Induction.isChanged(Fact->Var))
    return allOrNothing(M, B.clone(Condition));
  if (!Fact->is(Op::Contains) || !ContainsOp(Fact).set()->Ty->isIntSet())
    return std::nullopt;
  std::optional<Affine> Index = Tests.evaluate(ContainsOp(Fact).element());
  return Index ? filterByMembership(M, *Index, ContainsOp(Fact).set(), Holds) : std::nullopt;
}

bool MaskAlgebra::roundsAreIndependent() {
  for (const auto &[Set, All] : Accesses) {
    const Access &First = All.front();
    // Whatever else changes the set has not been seen here.
    if (llvm::all_of(All, [](const Access &Each) { return Each.How == Op::Contains; }))
      return false;
    // Inserts alone, or erases alone, give the same set in any order.
    if (llvm::all_of(All, [&](const Access &Each) { return Each.How == First.How; }))
      continue;
    // What one statement adds for all rounds, the next may be about to remove.
    BuildsSets = true;
    if (First.Index.isInvariant() ||
        llvm::any_of(All, [&](const Access &Each) { return Each.Index != First.Index; }))
      return false;
    if (!First.Index.Scale.constant())
      Tests.require(Tests.emit(First.Index.Scale), Op::NotEqual, 0);
  }
  return true;
}

} // namespace setlan::opt
