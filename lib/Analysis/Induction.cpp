#include "Analysis/Induction.h"

#include "Analysis/Invariance.h"
#include "Analysis/Places.h"
#include "Core/Match.h"

namespace setlan::analysis {

using namespace core;
using namespace patterns;

static bool isWord(const Type *Ty) { return Ty->is(TypeKind::Int32) || Ty->is(TypeKind::Int64); }

Affine slackOf(Op Ordering, const Affine &Difference) {
  bool WantsPositive = Ordering == Op::Greater || Ordering == Op::GreaterEqual;
  bool IsStrict = Ordering == Op::Greater || Ordering == Op::Less;
  return (WantsPositive ? Difference : -Difference) - Affine{0, IsStrict ? 1 : 0};
}

InductionAnalysis::InductionAnalysis(Builder &B, Node *Loop, const EffectAnalysis &Analysis)
    : B(B), Changed(findChanged(Loop, Analysis)), ChangedByCalls(Analysis.ofCallsIn(Loop).Writes) {
  bool MaySkipSteps = false;
  NeverFixed = ChangedByCalls;
  forEachNode(Loop, [&](Node *N) {
    MaySkipSteps |= N->is(Op::Continue);
    if (PlaceOp::fits(N))
      AssignedPlaces.push_back(PlaceOp(N).place());
    else if (N->changed())
      NeverFixed.set(N->changed()->Id);
    for (const Variable *Own : N->declared())
      NeverFixed.set(Own->Id);
  });
  if (!MaySkipSteps && !Loop->is(Op::ForEach))
    for (Node *Part : AnyLoop(Loop).round())
      findCounters(Part);
  chooseElement(Loop);
  for (Node *Part : AnyLoop(Loop).round())
    visit(Part);
}

unsigned InductionAnalysis::timesAssigned(const Variable *Var) const {
  return llvm::count_if(AssignedPlaces, [&](const Node *Place) { return Place->root() == Var; });
}

/// Finds the basic induction variables: their only assignment runs in every round, and adds an
/// invariant.
void InductionAnalysis::findCounters(Node *Statement) {
  if (Statement->is(Op::Block))
    for (Node *Item : Statement->Operands)
      findCounters(Item);
  Variable *Var = nullptr;
  Node *Value = nullptr;
  if (!match(Statement, assignment(variable(Var), bind(Value))) || NeverFixed.test(Var->Id) ||
      timesAssigned(Var) != 1)
    return;
  // For a moment, the variable itself is taken for the element.
  Now = {{Var, {1, 0}}};
  visit(Value);
  if (std::optional<Affine> New = valueOf(Value); New && New->Scale == 1)
    Counters[Var] = New->Offset;
  Now.clear();
  Found.clear();
}

void InductionAnalysis::chooseElement(Node *Loop) {
  if (Loop->Var) {
    Now[Loop->Var] = {1, 0};
    Step = Loop->IsDownward ? -1 : 1;
    First = Loop->is(Op::ForRange) ? B.variable("", Loop->Var->Ty) : nullptr;
  } else {
    for (const auto &[Var, Amount] : llvm::reverse(Counters))
      if (mentions(LoopOp(Loop).condition(), Var))
        std::tie(First, Step) = std::pair(Var, Amount);
  }
  // If the element goes by 1 or -1, the number of rounds so far is `Step * (element - first)`.
  bool HasUnitStep = First && (Step == 1 || Step == -1);
  Counters.remove_if([&](const auto &Each) { return Each.first != First && !HasUnitStep; });
  for (const auto &[Var, Amount] : Counters) {
    Polynomial Scale = Var == First ? 1 : Amount * Step;
    Now[Var] = {Scale, Polynomial::of(Var) - Scale * Polynomial::of(First)};
  }
}

/// Goes through a round in the order of evaluation.
void InductionAnalysis::visit(Node *N) {
  for (const Variable *Var : N->Locals)
    if (isWord(Var->Ty) && !Var->Ty->Subrange)
      Now[Var] = {};
  if (N->is(Op::If) || N->isLoop()) {
    // What an arm or an inner loop assigns is not known after it, nor in its next round.
    auto ForgetChanges = [&] {
      forEachNode(N, [&](const Node *Part) { Now.erase(Part->changed()); });
    };
    if (N->isLoop())
      ForgetChanges();
    Values Before = Now;
    for (Node *Operand : N->Operands) {
      visit(Operand);
      Now = Before;
    }
    ForgetChanges();
    return;
  }
  for (Node *Operand : N->Operands)
    visit(Operand);
  if (std::optional<Affine> Value = compute(N); Value && Value->isSmall())
    Found[N] = *Value;
  if (const Variable *Var = N->changed()) {
    Now.erase(Var);
    bool AssignsWhole = N->is(Op::Assign) && AssignOp(N).place()->is(Op::Read);
    if (AssignsWhole && !ChangedByCalls.test(Var->Id))
      if (std::optional<Affine> Value = valueOf(AssignOp(N).value()))
        Now[Var] = *Value;
  }
}

std::optional<Affine> InductionAnalysis::compute(Node *N) {
  if (!isWord(N->Ty))
    return std::nullopt;
  if (N->is(Op::Read) && isChanged(N->Var)) {
    auto Known = Now.find(N->Var);
    return Known != Now.end() ? std::optional(Known->second) : std::nullopt;
  }
  std::optional<Affine> Value = computeArithmetic(N);
  if (!Value && canBeSymbol(N)) {
    Invariants.insert(N);
    return Affine{0, Polynomial::of(symbolFor(N))};
  }
  auto IsInvariant = [&](const Node *Operand) { return Invariants.contains(Operand); };
  if (Value && Value->isSmall() && llvm::all_of(N->Operands, IsInvariant))
    Invariants.insert(N);
  return Value;
}

std::optional<Affine> InductionAnalysis::computeArithmetic(Node *N) const {
  if (N->is(Op::Int))
    return Affine{0, N->Integer};
  if (N->is(Op::Read))
    return Affine{0, Polynomial::of(N->Var)};
  if (N->is(Op::Convert) || N->is(Op::Negate)) {
    std::optional<Affine> Operand = valueOf(UnaryOp(N).operand());
    return Operand && N->is(Op::Negate) ? -*Operand : Operand;
  }
  if (!N->is(Op::Add) && !N->is(Op::Sub) && !N->is(Op::Mul))
    return std::nullopt;
  std::optional<Affine> Left = valueOf(BinaryOp(N).left());
  std::optional<Affine> Right = valueOf(BinaryOp(N).right());
  if (!Left || !Right)
    return std::nullopt;
  if (!N->is(Op::Mul))
    return N->is(Op::Add) ? *Left + *Right : *Left - *Right;
  if (!Left->isInvariant() && !Right->isInvariant())
    return std::nullopt;
  return Affine{Left->Scale * Right->Offset + Left->Offset * Right->Scale,
                Left->Offset * Right->Offset};
}

bool InductionAnalysis::canBeSymbol(Node *N) const {
  if (isDivision(N->Code))
    return !promisesSigns(N) && Invariants.contains(BinaryOp(N).left()) &&
           Invariants.contains(BinaryOp(N).right());
  if (N->is(Op::Size) || N->is(Op::Min) || N->is(Op::Max))
    return isFixed(UnaryOp(N).operand());
  return isInvariantPart(N);
}

bool InductionAnalysis::isInvariantPart(Node *N) const {
  auto Overlaps = [&](Node *Assigned) { return mayOverlap(Assigned, N); };
  return N->whole() && isFixed(N) && llvm::none_of(AssignedPlaces, Overlaps);
}

bool InductionAnalysis::isSameInEveryRound(const Node *Place) const {
  if (!Place->root() || NeverFixed.test(Place->root()->Id))
    return false;
  for (const Node *Part = Place; Part->whole(); Part = Part->whole()) {
    bool Moves = Part->is(Op::Index) && !Invariants.contains(PartOp(Part).index());
    bool MayBeMissing =
        Part->is(Op::Guard) ? isChanged(Part->Var) : Part->whole()->Ty->is(TypeKind::Union);
    if (Moves || MayBeMissing)
      return false;
  }
  return true;
}

bool InductionAnalysis::isFixed(Node *Place) const {
  auto Replaces = [&](Node *Assigned) { return mayReplace(Assigned, Place); };
  return isSameInEveryRound(Place) && llvm::none_of(AssignedPlaces, Replaces);
}

Variable *InductionAnalysis::symbolFor(const Node *N) {
  Variable *&Symbol = SymbolsByNumber[Numbers.numberOf(N)];
  if (!Symbol) {
    Symbol = B.variable("", N->Ty);
    Symbols[Symbol] = N;
  }
  return Symbol;
}

Variable *InductionAnalysis::sizeOf(Node *Place) {
  assert(isFixed(Place));
  return symbolFor(B.apply(Op::Size, Place));
}

std::optional<Affine> InductionAnalysis::valueOf(const Node *N) const {
  auto Known = Found.find(N);
  return Known != Found.end() ? std::optional(Known->second) : std::nullopt;
}

std::optional<Limit> InductionAnalysis::limitOf(const Node *Test) const {
  if (!First || !Test->isComparison() || Test->is(Op::Equal))
    return std::nullopt;
  std::optional<Affine> Left = valueOf(BinaryOp(Test).left());
  std::optional<Affine> Right = valueOf(BinaryOp(Test).right());
  if (!Left || !Right)
    return std::nullopt;
  Affine Difference = *Left - *Right;
  Op Ordering = Test->Code;
  // Two sides differ at least for as long as they draw nearer.
  if (Test->is(Op::NotEqual))
    Ordering = (Difference.Scale * Step).constant().value_or(1) > 0 ? Op::Less : Op::Greater;
  Affine Slack = slackOf(Ordering, Difference);
  Limit Result = {Slack.at(First), -Slack.Scale * Step, /*IsExact=*/true};
  Result.IsExact = !Test->is(Op::NotEqual) || Result.Loss == 1;
  bool CanShrink = Result.Loss.constant().value_or(1) > 0;
  if (!CanShrink || !Result.Slack.isSmall() || !Result.Loss.isSmall() || !Step.isSmall())
    return std::nullopt;
  return Result;
}

} // namespace setlan::analysis
