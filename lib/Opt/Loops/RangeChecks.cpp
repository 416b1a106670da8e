// Range check elimination by loop versioning: takes the tests of indexes, and of whether an array
// is shared, out of the innermost loops. Compare LLVM's InductiveRangeCheckElimination.cpp.
//
//   before:  for j in 0..m do c[i][j] += x * b[j]
//   after:   if (0 <= i < size c and m < size c[i] and m < size b) {
//              unshare c[i];
//              for j in 0..m do c[i][j] += x * b[j]     with no test at all
//            } else
//              the loop as it was
//
// Sums that cannot overflow in so many rounds lose their checks too, and elements that are the same
// in every round go into variables. With no way out of its rounds, LLVM can then vectorise it.
#include "Analysis/Places.h"
#include "Analysis/Ranges.h"
#include "Analysis/Uniqueness.h"
#include "Analysis/Values.h"
#include "Basic/Thresholds.h"
#include "Opt/Loops/Promotion.h"
#include "Opt/Loops/Rounds.h"

namespace setlan::opt {

/// In nodes. This bounds the time that the pass takes, and the code that it copies.
constexpr size_t LargestLoop = 400;

/// For fewer rounds, the tests inside the loop are quicker than those before it.
static int64_t fewestRounds() { return static_cast<int64_t>(threshold(4, 2)); }

namespace {

class LoopVersioner {
public:
  LoopVersioner(Builder &B, const EffectAnalysis &Analysis, const RangeAnalysis &Ranges, Node *Loop)
      : B(B), Analysis(Analysis), Ranges(Ranges), Loop(Loop), Induction(B, Loop, Analysis),
        Tests(B, Induction), Round(Loop, Induction, Analysis) {}

  /// Null if the loop stays as it is.
  Node *run() {
    findSums();
    auto HasMovingIndex = [&](const Reached &Each) {
      std::optional<Affine> Position = positionOf(Each);
      return Position && !Position->isInvariant() && !isGuardedOffset(Each);
    };
    IsMeasured = !Sums.empty() || llvm::any_of(Round.Nodes, HasMovingIndex);
    for (const Node *Head : AnyLoop(Loop).head())
      Heads.push_back(Tests.temporary(Head->Ty));
    if (IsMeasured) {
      measure();
      coverIndexes();
      coverArithmetic();
      coverSums();
    }
    coverWrites();
    if (!IsMeasured && Unshared.empty())
      return nullptr;
    readInvariants();
    promoteElements();
    return finish();
  }

private:
  void measure() {
    if (Loop->is(Op::ForEach)) {
      Tests.assign(Tests.Count, B.apply(Op::Size, B.read(Heads.front())));
      Tests.require(B.read(Tests.Count), Op::GreaterEqual, fewestRounds());
      Tests.require(B.read(Tests.Count), Op::LessEqual, INT32_MAX);
    } else if (Round.Bound) {
      measureCounter(Tests, *Round.Bound, fewestRounds());
    } else {
      Heads.front() = Tests.declare(Induction.First);
      measureRange(Tests, Heads.back(), fewestRounds());
    }
  }

  /// The value of a node, if tests before the loop can tell about it.
  std::optional<Affine> valueOf(const Reached &Where, const Node *N) const {
    std::optional<Affine> Value = Induction.valueOf(N);
    bool HasEnds = Where.IsCounted && !Loop->is(Op::ForEach);
    return Value && (HasEnds || Value->isInvariant()) ? Value : std::nullopt;
  }

  /// The same for the index of an Index that still has its test.
  std::optional<Affine> positionOf(const Reached &Each) const {
    if (!Each.N->is(Op::Index) || Each.N->CannotFail || !Induction.isFixed(Each.N->whole()))
      return std::nullopt;
    return valueOf(Each, PartOp(Each.N).index());
  }

  /// To require of `if (i > 0) a[i - 1]` that it is always in range would lose the fast version.
  bool isGuardedOffset(const Reached &Each) const {
    std::optional<Affine> Position = positionOf(Each);
    return Each.When == Reach::Guarded && Position && !Position->isInvariant() &&
           !PartOp(Each.N).index()->is(Op::Read);
  }

  /// Whether the tests so far already show that `N` cannot fail.
  bool isCovered(const Node *N) const {
    Preconditions Trial = Tests;
    Trial.requireNoFailure(N);
    return Trial.stepCount() == Tests.stepCount();
  }

  void coverIndexes() {
    for (const Reached &Each : Round.Nodes)
      if (positionOf(Each) && !isGuardedOffset(Each))
        Tests.requireInRange(Each.N);
    for (const Reached &Each : Round.Nodes)
      if (positionOf(Each) && isCovered(Each.N))
        Unchecked.push_back(Each.N);
  }

  /// Only where that sets no new limit to a variable, which might well be a large one.
  void coverArithmetic() {
    for (const Reached &Each : Round.Nodes) {
      Node *N = Each.N;
      std::optional<Affine> Value = valueOf(Each, N);
      if (!Value || !mayFail(N) || isDivision(N->Code) ||
          (!N->isArithmetic() && !N->is(Op::Convert)))
        continue;
      if (Each.When != Reach::Guarded && Tests.isReady(*Value))
        Tests.requireNoFailure(N);
      if (isCovered(N))
        Unchecked.push_back(N);
    }
  }

  /// Finds the variables to which the loop only adds terms of a known size.
  void findSums() {
    constexpr int64_t LargestTerm = 1 << 30; // So that 2^32 of them fit in 64 bits.
    for (const Reached &Each : Round.Nodes) {
      Variable *Total = nullptr;
      Node *Term = nullptr;
      auto Sum = oneOf(commuted(Op::Add, readOf(Total), bind(Term)),
                       op(Op::Sub, readOf(Total), bind(Term)));
      if (!Each.IsCounted || !match(Each.N, assignment(variable(Total), Sum)) ||
          (sortOf(Total->Ty) & (IsI32 | IsI64)) == 0 || Induction.Counters.contains(Total) ||
          !Induction.isOnlyAssigned(Total) || Induction.timesAssigned(Total) != 1)
        continue;
      Interval Range = Ranges.of(Term);
      Interval::Bound Most = std::max(-Range.Low, Range.High);
      if (Most <= LargestTerm && mayFail(AssignOp(Each.N).value()))
        Sums.emplace_back(Each.N, static_cast<int64_t>(Most));
    }
  }

  void coverSums() {
    const Type *Wide = B.Types.Int64;
    for (auto [Assignment, Most] : Sums) {
      Variable *Total = Assignment->changed();
      Bounds Limits = Total->Ty->bounds();
      auto Room = [&, Most = Most](Op Inward, int64_t Limit) {
        Node *Growth = B.unchecked(Op::Mul, B.read(Tests.Count), B.integer(Wide, Most));
        return B.unchecked(Inward, B.integer(Wide, Limit), Growth);
      };
      Tests.require(
          B.apply(Op::LessEqual, {B.convert(B.read(Total), Wide), Room(Op::Sub, Limits.High)}));
      Tests.require(
          B.apply(Op::GreaterEqual, {B.convert(B.read(Total), Wide), Room(Op::Add, Limits.Low)}));
      Unchecked.push_back(AssignOp(Assignment).value());
    }
  }

  /// LLVM cannot tell that a write to one array leaves another alone.
  void readInvariants() {
    for (const Reached &Each : Round.Nodes) {
      Node *N = Each.N;
      if (N->Ty->IsManaged || N->Ty->isAggregate() || !Induction.isInvariantPart(N))
        continue;
      Replaced.emplace_back(N, readBefore(N));
    }
  }

  Variable *readBefore(const Node *Place) {
    Tests.requireNoFailure(Place);
    Variable *Value = Tests.temporary(Place->Ty);
    Tests.assign(Value, B.clone(Place));
    return Value;
  }

  /// Only where the arrays will have one owner: if no round writes, the store must copy nothing.
  void promoteElements() {
    for (const Mentions &Nodes : findPromotable(Loop, Round, Induction, Analysis)) {
      if (llvm::none_of(Nodes, [&](Node *Place) { return isMadeUnique(Place); }))
        continue;
      for (const Node *Place : Nodes)
        Tests.requireNoFailure(Place);
      Variable *Value = readBefore(Nodes.front());
      StoresAfter.push_back(B.assign(B.clone(Nodes.front()), B.read(Value)));
      for (Node *Place : Nodes)
        Replaced.emplace_back(Place, Value);
    }
  }

  /// Whether `Place` lies in an array, and `coverWrites` has seen to each array on the way.
  bool isMadeUnique(Node *Place) const {
    SmallVector<Node *> Indexes = stepsTo(Place);
    llvm::erase_if(Indexes, [](const Node *Step) { return !Step->is(Op::Index); });
    return !Indexes.empty() && llvm::is_contained(Unshared, Indexes.back());
  }

  /// An array that every round writes is copied before the loop, if it must be. One that might
  /// never be written must have one owner already: copying it could do harm.
  void coverWrites() {
    UniquenessAnalysis Owners(Loop, Analysis);
    for (const Reached &Each : Round.Nodes) {
      if (!AssignOp::fits(Each.N))
        continue;
      SmallVector<Node *> Arrays;
      for (Node *Step : stepsTo(AssignOp(Each.N).place())) {
        if (!Induction.isFixed(Step->whole()) || Owners.mayShare(Step->whole()))
          break;
        if (Step->is(Op::Index) && !Step->IsUnshared) {
          Arrays.push_back(Step->whole());
          Unshared.push_back(Step);
        }
      }
      if (!Arrays.empty())
        makeUnique(Arrays, IsMeasured && Round.surelyWrites(Arrays.back()));
    }
  }

  /// Each of `Arrays` is a part of the one before it.
  void makeUnique(ArrayRef<Node *> Arrays, bool MayCopy) {
    Node *Innermost = Arrays.back();
    if (llvm::any_of(Unique, [&](const Node *Known) { return haveSameValue(Known, Innermost); }))
      return;
    Unique.push_back(Innermost);
    Tests.requireNoFailure(Innermost);
    if (MayCopy)
      Copies.push_back(B.apply(Op::Unshare, B.clone(Innermost)));
    else
      for (const Node *Array : Arrays)
        Tests.require(B.apply(Op::IsUnshared, B.clone(Array)));
  }

  Node *finish() {
    SmallVector<Node *> Statements;
    // The tests come after the head, which is still evaluated only once.
    for (auto [Head, Var] : llvm::zip(AnyLoop(Loop).head(), Heads))
      Statements.push_back(B.assign(Var, std::exchange(Head, B.read(Var))));
    Node *AsWritten = B.clone(Loop);
    for (Node *N : Unchecked)
      N->CannotFail = true;
    for (Node *Index : Unshared)
      Index->IsUnshared = true;
    for (auto [Part, Value] : Replaced)
      *Part = *B.read(Value);
    Node *Fast = StoresAfter.empty() ? Loop : B.block({Loop, B.block(StoresAfter)});
    Variable *IsSafe = Tests.temporary(B.Types.Bool);
    Copies.push_back(B.assign(IsSafe, B.boolean(true)));
    Statements.append({Tests.guard(B.block(Copies)), B.ifThen(B.read(IsSafe), Fast, AsWritten)});
    return Tests.enclose(Statements);
  }

  Builder &B;
  const EffectAnalysis &Analysis;
  const RangeAnalysis &Ranges;
  Node *Loop;
  InductionAnalysis Induction;
  Preconditions Tests;
  RoundReach Round;
  /// Whether the tests work out the number of rounds.
  bool IsMeasured = false;
  /// What holds the loop's collection, or its two ends.
  SmallVector<Variable *> Heads;
  /// Each assignment of a sum, with the most that its term can be.
  SmallVector<std::pair<Node *, int64_t>> Sums;
  /// The nodes that the fast version marks, and those that it replaces by variables.
  SmallVector<Node *> Unchecked, Unshared;
  SmallVector<std::pair<Node *, Variable *>> Replaced;
  /// These put the promoted elements back.
  SmallVector<Node *> StoresAfter;
  /// The arrays that will have one owner, and the statements that see to that.
  SmallVector<Node *> Unique, Copies;
};

} // namespace

static bool worksOnArrays(Node *Loop) {
  if (Loop->is(Op::ForEach))
    return ForEachOp(Loop).collection()->Ty->is(TypeKind::Array);
  bool HasIndex = false;
  forEachNode(Loop, [&](const Node *N) { HasIndex |= N->is(Op::Index); });
  return HasIndex && !(Loop->Var && Loop->Var->Ty->IsManaged);
}

/// Returns whether `N` holds a loop.
static bool findInnermost(Node *&N, SmallVector<Node **> &Found) {
  bool HoldsLoop = false;
  for (Node *&Operand : N->Operands)
    HoldsLoop |= findInnermost(Operand, Found);
  if (!HoldsLoop && N->isLoop() && worksOnArrays(N) && countNodes(N) <= LargestLoop)
    Found.push_back(&N);
  return HoldsLoop || N->isLoop();
}

void eliminateRangeChecks(Program &P, const Options &Opts) {
  SmallVector<Node **> Loops;
  for (Function &F : P.Functions)
    findInnermost(F.Body, Loops);
  if (Loops.empty())
    return;
  Builder B(P);
  EffectAnalysis Analysis(P);
  RangeAnalysis Ranges(P, RangeAnalysis::Conditions::Used);
  for (Node **Loop : Loops) {
    Origin Loc = (*Loop)->Loc;
    if (Analysis.of(*Loop).Remembers)
      continue;
    if (Node *Versions = LoopVersioner(B.at(Loc), Analysis, Ranges, *Loop).run()) {
      remark(Opts, Loc, tr("the checks of this loop are made once, before it starts"));
      *Loop = Versions;
    }
  }
}

} // namespace setlan::opt
