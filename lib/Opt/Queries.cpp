// Plans nested loops around a filter as a database plans a query.
//
//   before:  for a in x do for b in y do if (p(a) and f(b) = a) ...
//   after:   for a in x do if (p(a)) for b in (those of y with f(b) = a) do ...
//
// A test that does not depend on a loop goes outside it, if it is cheap and cannot fail. Any
// other such test stays where it is, and ends the loop as soon as it is false. An equality
// becomes a lookup (Lookup.h). Rounds are only ever skipped if they could not have failed.
#include "Opt/Lookup.h"
#include "Opt/Passes.h"

namespace setlan::opt {

using namespace core;

/// In nodes. This bounds the time that the pass takes, and the code that it copies.
constexpr size_t LargestLoop = 1000;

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
  Planner(Program &P, const Options &Opts) : B(P), Opts(Opts), Analysis(P), Nest(P, Analysis) {}

  void run(Function &F) {
    IsInFunction = &F != B.P.Entry;
    visit(F.Body);
  }

private:
  /// Inner loops go first. A test that leaves one is then a test of the loop around it.
  void visit(Node *&N) {
    Nest.noteTemporaries(N);
    bool IsLoop = N->isLoop();
    if (IsLoop)
      Nest.enter(N);
    for (Node *&Operand : N->Operands)
      visit(Operand);
    if (N->is(Op::ForEach) || N->is(Op::ForRange))
      plan(N);
    if (IsLoop)
      Nest.leave();
  }

  void plan(Node *&N) {
    size_t Size = 0;
    forEachNode(N, [&](const Node *) { ++Size; });
    if (Size > LargestLoop)
      return;
    // Planning the loops inside may have declared new variables.
    Nest.leave();
    Nest.enter(N);
    SmallVector<Test> Tests;
    collectTests(AnyLoop(N).body(), /*IsDirect=*/true, Tests);
    bool HasSafeHead = llvm::all_of(AnyLoop(N).head(),
                                    [&](const Node *Head) { return Analysis.of(Head).isSafe(); });

    SmallVector<Node *> Outside;
    const Test *Stop = nullptr;
    for (const Test &Next : Tests) {
      Effects Of = Analysis.of(*Next.Condition);
      if ((*Next.Condition)->is(Op::Int) || !Of.isPure() ||
          Nest.outermostOutside(Of.Reads) > Nest.depth())
        continue;
      B.at((*Next.Condition)->Loc);
      if (HasSafeHead && Of.isSafe() && !Of.IsCostly) {
        remark(Opts, (*Next.Condition)->Loc,
               tr("this is tested outside a loop that it does not depend on"));
        Outside.push_back(std::exchange(*Next.Condition, B.boolean(true)));
      } else if (!Stop && Next.IsDirect) {
        Stop = &Next;
      }
    }
    Node *Lookup = nullptr;
    for (const Test &Next : Tests)
      Lookup = Lookup ? Lookup : lookUp(N, Next);
    if (Lookup)
      N = Lookup;
    else if (Stop)
      stopWhenFalse(*Stop);
    for (Node *Condition : llvm::reverse(Outside))
      N = B.at(N->Loc).ifThen(Condition, N);
  }

  static void collectConjuncts(Node *&Condition, SmallVector<Node **> &Conjuncts) {
    if (!Condition->is(Op::And))
      return Conjuncts.push_back(&Condition);
    collectConjuncts(BinaryOp(Condition).left(), Conjuncts);
    collectConjuncts(BinaryOp(Condition).right(), Conjuncts);
  }

  /// `if (a and b and c) x` becomes `if (a) { if (b) { if (c) x } else break }`.
  void stopWhenFalse(const Test &Stop) {
    remark(Opts, (*Stop.Condition)->Loc,
           tr("a loop that this does not depend on ends as soon as it is false"));
    IfOp If = Stop.If;
    SmallVector<Node **> Conjuncts;
    collectConjuncts(If.condition(), Conjuncts);
    Node *Nested = If.thenArm();
    for (Node **Next : llvm::reverse(Conjuncts))
      Nested = B.at(If->Loc).ifThen(*Next, Nested,
                                    Next == Stop.Condition ? B.apply(Op::Break, {}) : nullptr);
    *Stop.If = *Nested;
  }

  Node *lookUp(Node *Loop, const Test &Next) {
    BinaryOp Sides = *Next.Condition;
    Effects Of = Analysis.of(Sides.node());
    if (!Sides->is(Op::Equal) || !Of.isSafe() || Of.IsCostly)
      return nullptr;
    for (auto [Key, Wanted] :
         {std::pair(Sides.left(), Sides.right()), {Sides.right(), Sides.left()}}) {
      VariableSet Others = Analysis.of(Key).Reads;
      Others.reset(Loop->Var->Id);
      if (!mentions(Key, Loop->Var) ||
          Nest.outermostOutside(Others | Analysis.of(Wanted).Reads) > Nest.depth())
        continue;
      if (Node *Lookup = turnIntoLookup(B.at(Loop->Loc), Analysis, Nest, Loop, Key, Wanted,
                                        IsInFunction || Nest.depth() > 1)) {
        remark(Opts, Sides->Loc, tr("the elements that meet this are looked up, not searched for"));
        return Lookup;
      }
    }
    return nullptr;
  }

  /// `if (flag) break`, as follows a quantifier's inner loops. Only a round that passes the tests
  /// sets such a flag, which has no name.
  static bool onlyPassesOnBreak(Node *N) {
    return N->is(Op::If) && IfOp(N).condition()->is(Op::Read) &&
           IfOp(N).condition()->Var->Name.empty() && IfOp(N).thenArm()->is(Op::Break) &&
           IfOp(N).elseArm()->isNothing();
  }

  /// Stops at the first thing that must not be skipped.
  void collectTests(Node *N, bool IsDirect, SmallVector<Test> &Tests) {
    auto IsSafe = [&](const Node *Value) { return Analysis.of(Value).isSafe(); };
    if (N->is(Op::If) && IfOp(N).elseArm()->isNothing()) {
      SmallVector<Node **> Conjuncts;
      collectConjuncts(IfOp(N).condition(), Conjuncts);
      for (Node **Next : Conjuncts) {
        Tests.push_back({Next, N, IsDirect});
        if (!IsSafe(*Next))
          return;
      }
      collectTests(IfOp(N).thenArm(), IsDirect, Tests);
    } else if ((N->is(Op::ForEach) || N->is(Op::ForRange)) &&
               llvm::all_of(AnyLoop(N).head(), IsSafe)) {
      collectTests(AnyLoop(N).body(), /*IsDirect=*/false, Tests);
    } else if (N->is(Op::Block) && !N->isNothing()) {
      ArrayRef<Node *> Items = N->Operands;
      if (Items.size() > 1 && onlyPassesOnBreak(Items.back()))
        Items = Items.drop_back();
      auto OnlySetsLocal = [&](Node *Item) {
        return Item->is(Op::Assign) && llvm::is_contained(N->Locals, AssignOp(Item).place()->Var) &&
               IsSafe(AssignOp(Item).value());
      };
      if (llvm::all_of(Items.drop_back(), OnlySetsLocal))
        collectTests(Items.back(), IsDirect, Tests);
    }
  }

  Builder B;
  const Options &Opts;
  EffectAnalysis Analysis;
  LoopNest Nest;
  bool IsInFunction = false;
};

} // namespace

void planQueries(Program &P, const Options &Opts) {
  Planner Pass(P, Opts);
  for (Function &F : P.Functions)
    Pass.run(F);
}

} // namespace setlan::opt
