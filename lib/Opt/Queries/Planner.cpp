// Query planning: treats nested loops around a filter as a database treats a join.
// See "Nested-loop join" in IBM's Informix manual, which also builds an index where one pays.
//
//   before:  for a in x do for b in y do if (p(a) and f(b) = a) ...
//   after:   for a in x do if (p(a)) for b in (those of y with f(b) = a) do ...
//
// A test that does not depend on a loop goes outside it, if it is small and cannot fail. Any
// other such test stays where it is, and ends the loop as soon as it is false. An equality
// becomes a lookup (Lookup.h). Rounds are only ever skipped if they could not have failed.
#include "Opt/Conjuncts.h"
#include "Opt/Queries/Lookup.h"

namespace setlan::opt {

/// In nodes. This bounds the time that the pass takes, and the code that it copies.
constexpr size_t LargestLoop = 1000;

static bool isForLoop(const Node *N) { return N->is(Op::ForEach) || N->is(Op::ForRange); }

/// A quantifier ends all its loops by setting a flag, which each tests after the loop inside it.
static bool breaksOn(Variable *Flag, Node *Statement) {
  return Flag && match(Statement, ifThen(readOf(Flag), any(Op::Break)));
}

/// Whether `Flag` is false whenever a round starts, given that it is when the loop does.
static bool isFalseInEachRound(Variable *Flag, AnyLoop Loop) {
  Node *Body = Loop.body();
  bool Continues = false;
  forEachNode(Body, [&](const Node *N) { Continues |= N->is(Op::Continue); });
  return Body->is(Op::Block) && !Body->isNothing() && breaksOn(Flag, BlockOp(Body).last()) &&
         !Continues;
}

namespace {

/// One of the conditions that a round of a loop must meet in order to do anything.
struct Test {
  Node **Condition;
  /// The `if` that it is a part of.
  Node *If;
  /// Whether no other loop lies between the one that is planned and the `if`.
  bool IsDirect;
};

class Planner {
public:
  Planner(Program &P, const Options &Opts)
      : B(P), Opts(Opts), Ranges(P, RangeAnalysis::Conditions::Ignored), Analysis(P, &Ranges),
        Nest(B, Analysis) {}

  void run(Function &F) {
    IsInFunction = &F != B.P.Entry;
    visit(F.Body, nullptr);
  }

private:
  /// `Flag` is a variable that is false when `N` starts, or null.
  void visit(Node *&N, Variable *Flag) {
    if (N->isLoop())
      return visitLoop(N, Flag);
    Nest.noteTemporaries(N);
    for (Variable *Local : N->Locals)
      if (Local->Ty == B.Types.Bool)
        Flag = Local;
    for (Node *&Operand : N->Operands) {
      visit(Operand, Flag);
      if (Flag && N->is(Op::Block) && mentions(Operand, Flag))
        Flag = nullptr;
    }
  }

  /// Inner loops go first. A test that leaves one is then a test of the loop around it.
  void visitLoop(Node *&N, Variable *Flag) {
    for (Node *&Head : AnyLoop(N).head())
      visit(Head, nullptr);
    if (!Flag || !isForLoop(N) || !isFalseInEachRound(Flag, N))
      Flag = nullptr;
    Nest.enter(N);
    for (Node *&Part : AnyLoop(N).round())
      visit(Part, Flag);
    if (isForLoop(N) && countNodes(N) <= LargestLoop) {
      // Planning the loops inside may have declared new variables.
      Nest.leave();
      Nest.enter(N);
      plan(N, Flag);
    }
    Nest.leaveAndDeclare(N);
  }

  bool isSafe(const Node *N) const { return Analysis.of(N).isSafe(); }
  bool hasSafeHead(AnyLoop Loop) const {
    return llvm::all_of(Loop.head(), [&](const Node *Head) { return isSafe(Head); });
  }

  void plan(Node *&N, Variable *Flag) {
    SmallVector<Test> Tests;
    collectTests(AnyLoop(N).body(), /*IsDirect=*/true, Flag, Tests);
    SmallVector<Node *> Outside;
    SmallVector<Test> Inside;
    std::optional<Test> Stop;
    for (const Test &Next : Tests) {
      Node *&Condition = *Next.Condition;
      if (match(Condition, constant(1)))
        continue;
      Effects Of = Analysis.of(Condition);
      bool IsInvariant = Of.isPure() && Nest.outermostOutside(Of.Reads) <= Nest.depth();
      if (IsInvariant && Of.isSafe() && Of.Takes == Cost::Small && hasSafeHead(N)) {
        remark(Opts, Condition->Loc,
               tr("this is tested outside a loop that it does not depend on"));
        Outside.push_back(std::exchange(Condition, B.at(Condition->Loc).boolean(true)));
        continue;
      }
      Inside.push_back(Next);
      if (IsInvariant && Next.IsDirect && !Stop)
        Stop = Next;
    }
    if (!lookUp(N, Inside) && Stop)
      stopWhenFalse(*Stop);
    for (Node *Condition : llvm::reverse(Outside))
      N = B.at(N->Loc).ifThen(Condition, N);
  }

  /// `if (a and b and c) x` becomes `if (a) { if (b) { if (c) x } else break }`.
  void stopWhenFalse(const Test &Stop) {
    remark(Opts, (*Stop.Condition)->Loc,
           tr("a loop that this does not depend on ends as soon as it is false"));
    IfOp If = Stop.If;
    SmallVector<Node **> Conjuncts = conjunctsOf(If.condition());
    Node *Nested = If.thenArm();
    for (Node **Next : llvm::reverse(Conjuncts))
      Nested = B.at(If->Loc).ifThen(*Next, Nested,
                                    Next == Stop.Condition ? B.apply(Op::Break, {}) : nullptr);
    *Stop.If = *Nested;
  }

  /// Replaces `Loop` if one of the tests allows it, and returns whether.
  bool lookUp(Node *&Loop, ArrayRef<Test> Tests) {
    for (const Test &Next : Tests) {
      Node *Condition = *Next.Condition;
      Effects Of = Analysis.of(Condition);
      // A lookup evaluates both sides where the program might not have. Only for the first test
      // of a round is it sure that the program would.
      bool IsFirst = &Next == Tests.begin() && Next.IsDirect;
      if (!Condition->is(Op::Equal) || !Of.isSafe() ||
          Of.Takes > (IsFirst ? Cost::Unbounded : Cost::Linear))
        continue;
      BinaryOp Sides = Condition;
      for (auto [Key, Wanted] :
           {std::pair(Sides.left(), Sides.right()), {Sides.right(), Sides.left()}}) {
        VariableSet Others = Analysis.of(Key).Reads;
        Others.reset(Loop->Var->Id);
        if (!mentions(Key, Loop->Var) ||
            Nest.outermostOutside(Others | Analysis.of(Wanted).Reads) > Nest.depth())
          continue;
        bool IsRepeated = IsInFunction || Nest.depth() > 1;
        if (Node *Lookup = turnIntoLookup(
                {B.at(Loop->Loc), Analysis, Ranges, Nest, Loop, Key, Wanted, IsRepeated})) {
          remark(Opts, Loop->Loc, tr("this loop looks up the elements that pass its test"));
          Loop = Lookup;
          return true;
        }
      }
    }
    return false;
  }

  /// Stops at the first thing that must not be skipped. `Flag` is false when the round starts.
  void collectTests(Node *N, bool IsDirect, Variable *Flag, SmallVector<Test> &Tests) {
    if (match(N, ifThen(anything(), anything()))) {
      for (Node **Next : conjunctsOf(IfOp(N).condition())) {
        Tests.push_back({Next, N, IsDirect});
        if (!isSafe(*Next))
          return;
      }
      collectTests(IfOp(N).thenArm(), IsDirect, Flag, Tests);
    } else if (isForLoop(N) && hasSafeHead(N)) {
      collectTests(AnyLoop(N).body(), /*IsDirect=*/false, Flag, Tests);
    } else if (N->is(Op::Block) && !N->isNothing()) {
      ArrayRef<Node *> Items = N->Operands;
      if (Items.size() > 1 && breaksOn(Flag, Items.back()))
        Items = Items.drop_back();
      auto OnlySetsLocal = [&](Node *Item) {
        Variable *Var = nullptr;
        return match(Item, assignment(variable(Var), anything())) &&
               llvm::is_contained(N->Locals, Var) && isSafe(AssignOp(Item).value());
      };
      if (llvm::all_of(Items.drop_back(), OnlySetsLocal))
        collectTests(Items.back(), IsDirect, Flag, Tests);
    }
  }

  Builder B;
  const Options &Opts;
  RangeAnalysis Ranges;
  EffectAnalysis Analysis;
  LoopScopes Nest;
  bool IsInFunction = false;
};

} // namespace

void planQueries(Program &P, const Options &Opts) {
  // The analyses are most of the work, and are of no use without a loop.
  bool HasForLoop = false;
  for (Function &F : P.Functions)
    forEachNode(F.Body, [&](const Node *N) { HasForLoop |= isForLoop(N); });
  if (!HasForLoop)
    return;
  Planner Pass(P, Opts);
  for (Function &F : P.Functions)
    Pass.run(F);
}

} // namespace setlan::opt
