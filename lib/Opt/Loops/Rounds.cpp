#include "Opt/Loops/Rounds.h"

namespace setlan::opt {

using namespace core;

/// For fewer rounds, the loop itself is quicker.
constexpr int64_t FewestRounds = 16;

Op opposite(Op Comparison) {
  for (auto [One, Other] : {std::pair(Op::Less, Op::GreaterEqual),
                            {Op::Greater, Op::LessEqual},
                            {Op::Equal, Op::NotEqual}})
    if (Comparison == One || Comparison == Other)
      return Comparison == One ? Other : One;
  llvm_unreachable("not a comparison");
}

Op mirrored(Op Comparison) {
  for (auto [One, Other] : {std::pair(Op::Less, Op::Greater), {Op::LessEqual, Op::GreaterEqual}})
    if (Comparison == One || Comparison == Other)
      return Comparison == One ? Other : One;
  return Comparison;
}

Linear slackOf(Op Ordering, const Linear &Difference) {
  Linear Slack = Ordering == Op::Greater || Ordering == Op::GreaterEqual ? Difference : -Difference;
  return Ordering == Op::Greater || Ordering == Op::Less ? Slack - Linear{0, 1} : Slack;
}

void Preconditions::require(Node *Left, Op Comparison, int64_t Right) {
  require(B.apply(Comparison, {Left, B.integer(Left->Ty, Right)}));
}

void Preconditions::requireFits(Node *Wide) {
  require(B.clone(Wide), Op::GreaterEqual, INT32_MIN);
  require(B.clone(Wide), Op::LessEqual, INT32_MAX);
}

void Preconditions::requireFits(const Polynomial &Value) {
  if (Value.surelyFits() || llvm::is_contained(KnownToFit, Value))
    return;
  KnownToFit.push_back(Value);
  if (Value.isSmall())
    requireFits(Value.emit(B));
  else
    require(B.boolean(false));
}

Node *Preconditions::guard(Node *Body) const {
  for (Node *Step : llvm::reverse(Steps)) {
    if (Step->Ty != B.Types.Bool)
      Body = B.block({Step, Body});
    else if (Body->is(Op::If))
      IfOp(Body).condition() = B.apply(Op::And, {Step, IfOp(Body).condition()});
    else
      Body = B.ifThen(Step, Body);
  }
  return Body;
}

Rounds::Rounds(Builder &B, Node *Loop) : B(B), Loop(Loop), Early(B), Late(B), Ends(B) {
  Low = temporary(B.Types.Int32);
  High = temporary(B.Types.Int32);
  Count = temporary(B.Types.Int64);
  Assignments = countAssignments(Loop);
  if (!Loop->is(Op::ForEach))
    return;
  Source = temporary(B.Types.IntSet);
  Step = Loop->IsDownward ? -1 : 1;
  Values[Loop->Var] = {1, 0};
  Early.assign(Count, B.apply(Op::Size, B.read(Source)));
  Early.require(B.read(Count), Op::GreaterEqual, FewestRounds);
  Ends.assign(Low, B.apply(Op::Min, B.read(Source)));
  Ends.assign(High, B.apply(Op::Max, B.read(Source)));
}

Node *Rounds::narrow(Node *Wide) {
  if (Wide->is(Op::Int))
    return B.integer(B.Types.Int32, static_cast<int32_t>(Wide->Integer));
  if (Wide->is(Op::Convert) && UnaryOp(Wide).operand()->Ty == B.Types.Int32)
    return UnaryOp(Wide).operand();
  Node *Result = B.convert(Wide, B.Types.Int32);
  Result->CannotFail = true;
  return Result;
}

Node *Rounds::narrowChecked(const Polynomial &Value) {
  Early.requireFits(Value);
  return narrow(Value);
}

Node *Rounds::lesser(Node *A, Node *Other) {
  return B.ifValue(B.apply(Op::Less, {B.clone(A), B.clone(Other)}), A, Other);
}

Node *Rounds::greater(Node *A, Node *Other) {
  return B.ifValue(B.apply(Op::Greater, {B.clone(A), B.clone(Other)}), A, Other);
}

Node *Rounds::magnitude(Node *Wide) {
  if (Wide->is(Op::Int))
    return B.integer(Wide->Ty, std::abs(Wide->Integer));
  return greater(Wide, B.unchecked(Op::Sub, B.integer(Wide->Ty, 0), B.clone(Wide)));
}

bool Rounds::requireFits(const Linear &Value) {
  if (!Value.at(Low).isSmall())
    return false;
  std::optional<int64_t> Shift = Value.Offset.constant();
  if (Value.isInvariant()) {
    Early.requireFits(Value.Offset);
  } else if (Value.Scale == 1 && Shift) { // Only one end can overflow.
    Late.requireFits(Value.at(*Shift > 0 ? High : Low));
  } else {
    Late.requireFits(Value.at(Low));
    Late.requireFits(Value.at(High));
  }
  return true;
}

bool Rounds::isInvariantSet(const Node *N) const {
  if (N->is(Op::Read))
    return !isChanged(N->Var);
  return (N->is(Op::Int) || N->is(Op::SetOf) || N->isSetAlgebra()) &&
         llvm::all_of(N->Operands, [&](const Node *Part) { return isInvariantSet(Part); });
}

std::optional<Polynomial> Rounds::evaluateInvariant(Node *N) {
  std::optional<Linear> Value = evaluate(N);
  return Value && Value->isInvariant() ? std::optional(Value->Offset) : std::nullopt;
}

/// What is the same in every round, and is no polynomial, goes into a variable beforehand.
std::optional<Linear> Rounds::evaluateOnce(Node *N) {
  Node *Value = nullptr;
  if (N->is(Op::FloorDiv) || N->is(Op::FloorMod)) {
    std::optional<Polynomial> Left = evaluateInvariant(BinaryOp(N).left());
    std::optional<Polynomial> Right = evaluateInvariant(BinaryOp(N).right());
    if (!Left || !Right)
      return std::nullopt;
    Early.require(Right->emit(B), Op::Greater, 0);
    Value = B.apply(N->Code, {narrow(*Left), narrow(*Right)});
  } else {
    Node *Question = N->is(Op::Convert) ? UnaryOp(N).operand() : N;
    if (!Question->is(Op::Size) && !Question->is(Op::Min) && !Question->is(Op::Max))
      return std::nullopt;
    Node *Set = UnaryOp(Question).operand();
    if (!Set->is(Op::Read) || !Set->Ty->isIntSet() || isChanged(Set->Var))
      return std::nullopt;
    Node *Size = B.apply(Op::Size, B.clone(Set));
    if (Question->is(Op::Size))
      Early.require(Size, Op::LessEqual, INT32_MAX);
    else
      Early.require(Size, Op::Greater, 0);
    Value = B.clone(N);
  }
  Variable *Result = temporary(B.Types.Int32);
  Early.assign(Result, Value);
  return Linear{0, Polynomial::of(Result)};
}

std::optional<Linear> Rounds::evaluateArithmetic(Node *N) {
  bool IsNegation = N->is(Op::Negate);
  std::optional<Linear> Left = IsNegation ? Linear() : evaluate(BinaryOp(N).left());
  std::optional<Linear> Right = evaluate(IsNegation ? UnaryOp(N).operand() : BinaryOp(N).right());
  if (!Left || !Right)
    return std::nullopt;
  Linear Result = N->is(Op::Add) ? *Left + *Right : *Left - *Right;
  if (N->is(Op::Mul)) {
    if (!Left->isInvariant() && !Right->isInvariant())
      return std::nullopt;
    Result = {Left->Scale * Right->Offset + Left->Offset * Right->Scale,
              Left->Offset * Right->Offset};
  }
  return requireFits(Result) ? std::optional(Result) : std::nullopt;
}

std::optional<Linear> Rounds::evaluate(Node *N) {
  if (N->Ty != B.Types.Int32)
    return std::nullopt;
  switch (N->Code) {
  case Op::Int:
    return Linear{0, N->Integer};
  case Op::Read:
    if (auto *Known = Values.find(N->Var); Known != Values.end())
      return Known->second;
    return isChanged(N->Var) ? std::nullopt : std::optional(Linear{0, Polynomial::of(N->Var)});
  case Op::Add:
  case Op::Sub:
  case Op::Mul:
  case Op::Negate:
    return evaluateArithmetic(N);
  default:
    return evaluateOnce(N);
  }
}

/// Finds the variables whose only assignment runs in every round, and adds an invariant.
void Rounds::findSteps(Node *Statement, llvm::MapVector<Variable *, Polynomial> &Steps) {
  if (Statement->is(Op::Block))
    for (Node *Item : Statement->Operands)
      findSteps(Item, Steps);
  if (!Statement->is(Op::Assign) || !AssignOp(Statement).place()->is(Op::Read))
    return;
  Variable *Var = AssignOp(Statement).place()->Var;
  Values[Var] = {1, 0};
  std::optional<Linear> New = evaluate(AssignOp(Statement).value());
  Late.clear(); // Those are about the wrong element.
  Values.clear();
  if (New && New->Scale == 1 && Assignments.lookup(Var) == 1)
    Steps[Var] = New->Offset;
}

bool Rounds::findCounter() {
  llvm::MapVector<Variable *, Polynomial> Steps;
  findSteps(LoopOp(Loop).beforeTest(), Steps);
  findSteps(LoopOp(Loop).body(), Steps);
  auto *Tested = llvm::find_if(
      Steps, [&](const auto &Each) { return mentions(LoopOp(Loop).condition(), Each.first); });
  if (Tested == Steps.end())
    return false;
  std::tie(Leader, Step) = *Tested;
  Early.requireFits(Step);
  for (const auto &[Var, Amount] : Steps) {
    // If the leader goes by 1 or -1, the number of rounds so far is `Step * (element - first)`.
    if (Var != Leader && Step != 1 && Step != -1)
      continue;
    Polynomial Scale = Var == Leader ? 1 : Amount * Step;
    Values[Var] = {Scale, Polynomial::of(Var) - Scale * Polynomial::of(Leader)};
    Counters[Var] = Amount;
  }
  return true;
}

/// An i64 that is no more than the number of rounds in which `Condition` is `Holds`; or null.
Node *Rounds::roundsWhile(Node *Condition, bool Holds) {
  if (Condition->is(Op::Not))
    return roundsWhile(UnaryOp(Condition).operand(), !Holds);
  BinaryOp Sides = Condition;
  if (Condition->is(Holds ? Op::And : Op::Or)) {
    Node *Left = roundsWhile(Sides.left(), Holds);
    Node *Right = Left ? roundsWhile(Sides.right(), Holds) : nullptr;
    if (!Right)
      return nullptr;
    Variable *Least = temporary(B.Types.Int64);
    Ends.assign(Least, lesser(Left, Right));
    return B.read(Least);
  }
  std::optional<Linear> Left = Condition->isComparison() ? evaluate(Sides.left()) : std::nullopt;
  std::optional<Linear> Right = Left ? evaluate(Sides.right()) : std::nullopt;
  if (!Left || !Right)
    return nullptr;
  Linear Difference = *Left - *Right;
  Op Test = Holds ? Condition->Code : opposite(Condition->Code);
  // The two sides differ at least for as long as they draw nearer.
  if (std::optional<int64_t> Drift = (Difference.Scale * Step).constant(); Test == Op::NotEqual)
    Test = Drift.value_or(1) > 0 ? Op::Less : Op::Greater;
  if (Test == Op::Equal || Difference.isInvariant())
    return nullptr;

  Linear Slack = slackOf(Test, Difference);
  Polynomial AtFirst = Slack.at(Leader);
  Polynomial Loss = -Slack.Scale * Step;
  if (!AtFirst.isSmall() || !Loss.isSmall())
    return nullptr;
  if (Loss == 1)
    return (AtFirst + 1).emit(B);
  Ends.require(Loss.emit(B), Op::Greater, 0);
  return B.unchecked(Op::Add, B.unchecked(Op::TruncDiv, AtFirst.emit(B), Loss.emit(B)),
                     B.integer(B.Types.Int64, 1));
}

bool Rounds::countRounds() {
  Node *Whole = roundsWhile(LoopOp(Loop).condition(), true);
  if (!Whole || !Step.isSmall())
    return false;
  Ends.assign(Count, Whole);
  Ends.require(B.read(Count), Op::GreaterEqual, FewestRounds);
  Node *First = Polynomial::of(Leader).emit(B);
  Node *Steps = B.unchecked(Op::Sub, B.read(Count), B.integer(B.Types.Int64, 1));
  Node *Last = B.unchecked(Op::Add, B.clone(First), B.unchecked(Op::Mul, Steps, Step.emit(B)));
  Ends.requireFits(Last);
  if (std::optional<int64_t> Known = Step.constant()) {
    Ends.assign(*Known > 0 ? Low : High, narrow(First));
    Ends.assign(*Known > 0 ? High : Low, narrow(Last));
  } else {
    Ends.assign(Low, narrow(lesser(B.clone(First), B.clone(Last))));
    Ends.assign(High, narrow(greater(First, Last)));
  }
  return true;
}

Node *Rounds::ifSafe(Node *Body) {
  Early.append(Ends);
  Early.append(Late);
  return Early.guard(Body);
}

Node *Rounds::finish(ArrayRef<Node *> Effects) {
  SmallVector<Node *> Body(Effects);
  SmallVector<Node *> Statements;
  // The loop stays, and finds that there is nothing left to do, or only its last test.
  if (Source) {
    Statements.push_back(
        B.assign(Source, std::exchange(ForEachOp(Loop).collection(), B.read(Source))));
    Body.push_back(B.assign(Source, B.apply(Op::SetOf, {})));
  }
  for (const auto &[Var, Amount] : Counters) {
    Node *Added = B.unchecked(Op::Mul, B.read(Count), Amount.emit(B));
    Body.push_back(B.assign(Var, narrow(B.unchecked(Op::Add, Polynomial::of(Var).emit(B), Added))));
  }
  Statements.append({ifSafe(B.block(Body)), Loop});
  return enclose(Statements);
}

} // namespace setlan::opt
