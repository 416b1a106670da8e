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
// With no way out of its rounds, LLVM can then vectorise the loop.
#include "Analysis/Places.h"
#include "Analysis/Uniqueness.h"
#include "Analysis/Values.h"
#include "Basic/Thresholds.h"
#include "Opt/Loops/Rounds.h"

namespace setlan::opt {

/// In nodes. This bounds the time that the pass takes, and the code that it copies.
constexpr size_t LargestLoop = 400;

/// For fewer rounds, the tests inside the loop are quicker than those before it.
static int64_t fewestRounds() { return static_cast<int64_t>(threshold(4, 2)); }

namespace {

/// Whether a part of a round runs whenever the round starts.
enum class Reach : uint8_t {
  Always,
  Sometimes,
  /// Behind a test of the counter, such as `i > 0`, which may be what keeps an index in range.
  Guarded,
};

class LoopVersioner {
public:
  LoopVersioner(Builder &B, const EffectAnalysis &Analysis, Node *Loop)
      : B(B), Analysis(Analysis), Loop(Loop), Induction(B, Loop, Analysis), Tests(B, Induction) {}

  /// Null if the loop stays as it is.
  Node *run() {
    Reach Now = Reach::Always;
    for (Node *Part : Loop->is(Op::Loop) ? measureLoop() : measureForRange())
      collect(Part, Now);
    if (!coverIndexes())
      return nullptr;
    coverArithmetic();
    coverWrites();
    return finish();
  }

private:
  /// These two return the parts of a round in which the element lies from `Low` to `High`.
  SmallVector<Node *> measureForRange() {
    Last = Tests.temporary(Tests.declare(Induction.First)->Ty);
    measureRange(Tests, Last, fewestRounds());
    return {ForRangeOp(Loop).body()};
  }

  SmallVector<Node *> measureLoop() {
    SmallVector<Node *> Parts = conjunctsOf(LoopOp(Loop).condition());
    while (!Parts.empty()) {
      std::optional<Limit> Found = Induction.limitOf(Parts.front());
      Parts.erase(Parts.begin());
      if (Found && Found->IsExact) {
        measureCounter(Tests, *Found, fewestRounds());
        Parts.push_back(LoopOp(Loop).body());
        break;
      }
    }
    return Parts;
  }

  bool testsCounter(const Node *Condition) const {
    auto HasValue = [&](const Node *Side) { return Induction.valueOf(Side).has_value(); };
    auto IsSuchTest = [&](const Node *Operand) { return testsCounter(Operand); };
    return (Condition->isComparison() && llvm::all_of(Condition->Operands, HasValue)) ||
           llvm::any_of(Condition->Operands, IsSuchTest);
  }

  /// Lists the nodes of `N`, operands first. `Now` becomes the reach of what follows it.
  void collect(Node *N, Reach &Now) {
    if (N->is(Op::Once) || N->is(Op::Cached))
      return;
    if (N->role() != Role::Chooses && N->role() != Role::ShortCircuits) {
      for (Node *Operand : N->Operands)
        collect(Operand, Now);
      Nodes.emplace_back(N, Now);
      return;
    }
    Node *Condition = N->is(Op::If) ? IfOp(N).condition() : BinaryOp(N).left();
    collect(Condition, Now);
    Reach Behind = std::max(Now, testsCounter(Condition) ? Reach::Guarded : Reach::Sometimes);
    Reach After = Behind;
    for (Node *Arm : N->Operands.drop_front()) {
      Reach InArm = Behind;
      collect(Arm, InArm);
      After = std::max(After, InArm);
    }
    if (Effects Of = Analysis.of(N); Of.LeavesLoop || Of.Returns)
      Now = After;
  }

  /// Whether the tests so far already show that `N` cannot fail.
  bool isCovered(const Node *N) const {
    Preconditions Trial = Tests;
    Trial.requireNoFailure(N);
    return Trial.stepCount() == Tests.stepCount();
  }

  /// Returns whether an index that changes with the round has lost its test.
  bool coverIndexes() {
    bool Pays = false;
    SmallVector<Node *> Doubtful;
    for (auto [N, When] : Nodes) {
      if (!N->is(Op::Index) || N->CannotFail || !Induction.isFixed(N->whole()))
        continue;
      std::optional<Affine> Position = Induction.valueOf(PartOp(N).index());
      if (!Position)
        continue;
      // To require too much of `if (i > 0) a[i - 1]` would lose the fast version altogether.
      if (When == Reach::Guarded && !Position->isInvariant() && !PartOp(N).index()->is(Op::Read)) {
        Doubtful.push_back(N);
        continue;
      }
      Tests.requireInRange(N);
      Unchecked.push_back(N);
      Pays |= !Position->isInvariant();
    }
    llvm::copy_if(Doubtful, std::back_inserter(Unchecked), [&](Node *N) { return isCovered(N); });
    return Pays;
  }

  /// Only where that sets no new limit to a variable, which might well be a large one.
  void coverArithmetic() {
    for (auto [N, When] : Nodes) {
      std::optional<Affine> Value = Induction.valueOf(N);
      if (!Value || !mayFail(N) || (!N->isArithmetic() && !N->is(Op::Convert)))
        continue;
      if (When != Reach::Guarded && Tests.isReady(*Value))
        Tests.requireNoFailure(N);
      if (isCovered(N))
        Unchecked.push_back(N);
    }
  }

  /// An array that every round writes is copied before the loop, if it must be. One that might
  /// never be written must have one owner already: copying it could do harm.
  void coverWrites() {
    UniquenessAnalysis Owners(Loop, Analysis);
    for (bool IsSure : {true, false}) {
      for (auto [N, When] : Nodes) {
        if (!AssignOp::fits(N) || (When == Reach::Always) != IsSure)
          continue;
        SmallVector<Node *> Arrays;
        for (Node *Step : stepsTo(AssignOp(N).place())) {
          if (!Induction.isFixed(Step->whole()) || Owners.mayShare(Step->whole()))
            break;
          if (Step->is(Op::Index)) {
            Arrays.push_back(Step->whole());
            Unshared.push_back(Step);
          }
        }
        if (!Arrays.empty())
          makeUnique(Arrays, IsSure);
      }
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
    if (Last) {
      ForRangeOp Range = Loop;
      Variable *First = Induction.First;
      Statements = {B.assign(First, std::exchange(Range.first(), B.read(First))),
                    B.assign(Last, std::exchange(Range.last(), B.read(Last)))};
    }
    Node *AsWritten = B.clone(Loop);
    for (Node *N : Unchecked)
      N->CannotFail = true;
    for (Node *Index : Unshared)
      Index->IsUnshared = true;
    Variable *IsSafe = Tests.temporary(B.Types.Bool);
    Copies.push_back(B.assign(IsSafe, B.boolean(true)));
    Statements.append({Tests.guard(B.block(Copies)), B.ifThen(B.read(IsSafe), Loop, AsWritten)});
    return Tests.enclose(Statements);
  }

  Builder &B;
  const EffectAnalysis &Analysis;
  Node *Loop;
  InductionAnalysis Induction;
  Preconditions Tests;
  /// The high end of a ForRange.
  Variable *Last = nullptr;
  SmallVector<std::pair<Node *, Reach>> Nodes;
  /// The nodes that the fast version marks.
  SmallVector<Node *> Unchecked, Unshared;
  /// The arrays that will have one owner, and the statements that see to that.
  SmallVector<Node *> Unique, Copies;
};

} // namespace

static bool isWorthTrying(Node *Loop, const EffectAnalysis &Analysis) {
  if (Loop->is(Op::ForEach) || (Loop->Var && Loop->Var->Ty->IsManaged))
    return false;
  bool HasIndex = false;
  forEachNode(Loop, [&](const Node *N) { HasIndex |= N->is(Op::Index); });
  return HasIndex && countNodes(Loop) <= LargestLoop && !Analysis.of(Loop).Remembers;
}

/// Returns whether `N` holds a loop.
static bool versionInnermost(Builder &B, Node *&N, const EffectAnalysis &Analysis,
                             const Options &Opts) {
  bool HoldsLoop = false;
  for (Node *&Operand : N->Operands)
    HoldsLoop |= versionInnermost(B, Operand, Analysis, Opts);
  if (HoldsLoop || !N->isLoop())
    return HoldsLoop;
  if (!isWorthTrying(N, Analysis))
    return true;
  if (Node *Versions = LoopVersioner(B.at(N->Loc), Analysis, N).run()) {
    remark(Opts, N->Loc, tr("the indexes of this loop are tested once, before it starts"));
    N = Versions;
  }
  return true;
}

void eliminateRangeChecks(Program &P, const Options &Opts) {
  Builder B(P);
  EffectAnalysis Analysis(P);
  for (Function &F : P.Functions)
    versionInnermost(B, F.Body, Analysis, Opts);
}

} // namespace setlan::opt
