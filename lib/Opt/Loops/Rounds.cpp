#include "Opt/Loops/Rounds.h"

#include "Basic/Thresholds.h"
#include "Opt/Conjuncts.h"

namespace setlan::opt {

int64_t fewestRoundsForSets() { return static_cast<int64_t>(threshold(16, 2)); }

void measureSet(Preconditions &Tests, Variable *Source, int64_t Fewest) {
  Builder &B = Tests.B;
  Tests.assign(Tests.Count, B.apply(Op::Size, B.read(Source)));
  Tests.require(B.read(Tests.Count), Op::GreaterEqual, Fewest);
  Tests.assign(Tests.Low, B.apply(Op::Min, B.read(Source)));
  Tests.assign(Tests.High, B.apply(Op::Max, B.read(Source)));
}

void measureRange(Preconditions &Tests, Variable *Last, int64_t Fewest) {
  Polynomial First = Polynomial::of(Tests.Induction.First);
  Tests.assign(Tests.Count, Tests.emit(Polynomial::of(Last) - First + 1));
  Tests.require(Tests.B.read(Tests.Count), Op::GreaterEqual, Fewest);
  Tests.assign(Tests.Low, Tests.toInt32(First));
  Tests.assign(Tests.High, Tests.toInt32(Polynomial::of(Last)));
}

Node *lastElement(Preconditions &Tests, Node *First) {
  Builder &B = Tests.B;
  Node *Steps = B.unchecked(Op::Sub, B.read(Tests.Count), B.integer(B.Types.Int64, 1));
  return B.unchecked(Op::Add, First, B.unchecked(Op::Mul, Steps, Tests.emit(Tests.Induction.Step)));
}

SmallVector<Node *> setEnds(Preconditions &Tests, Node *First, Node *Last) {
  Builder &B = Tests.B;
  auto [Least, Greatest] = std::pair(First, Last);
  if (int Direction = Tests.signOf(Tests.Induction.Step); Direction == 0) {
    Least = Tests.lesser(B.clone(First), B.clone(Last));
    Greatest = Tests.greater(First, Last);
  } else if (Direction < 0) {
    std::swap(Least, Greatest);
  }
  return {B.assign(Tests.Low, Tests.toInt32(Least)), B.assign(Tests.High, Tests.toInt32(Greatest))};
}

void measureCounter(Preconditions &Tests, ArrayRef<Limit> Limits, int64_t Fewest) {
  // With a negative slack, the division below gives less than two rounds.
  assert(Fewest > 1 && !Limits.empty());
  Builder &B = Tests.B;
  for (const Limit &Next : Limits) {
    Tests.require(Next.Loss, {1, INT64_MAX});
    Node *Room = Tests.emit(Next.Slack + Next.Loss);
    Node *Rounds = B.unchecked(Op::TruncDiv, Room, Tests.emit(Next.Loss));
    Tests.assign(Tests.Count,
                 &Next == Limits.begin() ? Rounds : Tests.lesser(Rounds, B.read(Tests.Count)));
  }
  Tests.require(B.read(Tests.Count), Op::GreaterEqual, Fewest);
  Node *First = Tests.emit(Polynomial::of(Tests.Induction.First));
  Variable *Last = Tests.temporary(B.Types.Int64);
  Tests.assign(Last, lastElement(Tests, B.clone(First)));
  int Direction = Tests.signOf(Tests.Induction.Step);
  if (Direction >= 0)
    Tests.require(B.read(Last), Op::LessEqual, INT32_MAX);
  if (Direction <= 0)
    Tests.require(B.read(Last), Op::GreaterEqual, INT32_MIN);
  for (AssignOp End : setEnds(Tests, First, B.read(Last)))
    Tests.assign(End->changed(), End.value());
}

bool measureSureRounds(Preconditions &Tests, LoopOp Loop, int64_t Fewest) {
  SmallVector<Limit> Limits;
  for (Node **Test : conjunctsOf(Loop.condition())) {
    std::optional<Limit> Found = Tests.Induction.limitOf(*Test);
    if (!Found)
      return false;
    Limits.push_back(*Found);
  }
  measureCounter(Tests, Limits, Fewest);
  for (Node **Test : conjunctsOf(Loop.condition()))
    for (const Node *Side : (*Test)->Operands)
      Tests.requireNoFailure(Side);
  return true;
}

} // namespace setlan::opt
