#include "Opt/Loops/Vectorize.h"

#include "Opt/Loops/Masks.h"
#include "Opt/Loops/Sums.h"

#include "llvm/ADT/SmallPtrSet.h"

namespace setlan::opt {

using namespace core;

namespace {

class Vectorizer {
public:
  Vectorizer(Builder &B, Node *Original, bool OnlyTest)
      : B(B), Loop(B, Original), Masks(Loop), Totals(Loop, Masks), OnlyTest(OnlyTest) {}

  Node *run() {
    Mask All = Masks.everyRound();
    bool IsUnderstood = Loop.Source
                            ? visit(AnyLoop(Loop.Loop).body(), All)
                            : Loop.findCounter() && visit(LoopOp(Loop.Loop).beforeTest(), All) &&
                                  Loop.countRounds() && visit(LoopOp(Loop.Loop).body(), All);
    bool Pays = OnlyTest ? HasSeenTest
                         : ChangesSet || Masks.LooksUp ||
                               (Loop.Source && (SparesWork || Totals.SparesWork));
    if (!IsUnderstood || !Pays || !Masks.roundsAreIndependent())
      return nullptr;
    Totals.requireNoOverflow();
    return Loop.finish(Masks.Effects);
  }

private:
  bool visit(Node *N, Mask M) {
    B.at(N->Loc);
    if (N->is(Op::Block)) {
      for (Variable *Local : N->Locals) {
        if (Local->Ty != B.Types.Int32)
          return false;
        Loop.Values[Local] = {};
        Temporaries.insert(Local);
      }
      return llvm::all_of(N->Operands, [&](Node *Item) { return visit(Item, M); });
    }
    if (N->is(Op::If))
      return OnlyTest ? visitOnlyTest(N, M) : visitIf(N, M);
    if (!N->is(Op::Assign) || !AssignOp(N).place()->is(Op::Read))
      return false;
    Variable *Var = AssignOp(N).place()->Var;
    Node *Value = AssignOp(N).value();
    if (Var->Ty->isIntSet())
      return !OnlyTest && visitSetUpdate(Var, Value, M);
    if (Loop.Values.contains(Var) || !mentions(Value, Var))
      return visitAssign(Var, Value, M);
    return !OnlyTest && !Temporaries.contains(Var) && Totals.add(Var, Value, M);
  }

  /// `Value` is `Set` with literals added and removed.
  bool visitSetUpdate(Variable *Set, Node *Value, Mask M) {
    if (Value->is(Op::Read))
      return Value->Var == Set;
    if (!Value->is(Op::Union) && !Value->is(Op::Difference))
      return false;
    Node *Rest = BinaryOp(Value).left();
    Node *Literal = BinaryOp(Value).right();
    if (Value->is(Op::Union) && Rest->is(Op::SetOf))
      std::swap(Rest, Literal);
    if (!Literal->is(Op::SetOf) || !visitSetUpdate(Set, Rest, M))
      return false;
    for (Node *Element : Literal->Operands) {
      std::optional<Linear> Index = Loop.evaluate(Element);
      Node *Changed = Index ? Masks.combine(Value->Code, B.read(Set), M, *Index) : nullptr;
      if (!Index || !Changed)
        return false;
      Masks.noteAccess(Set, Value->Code, *Index);
      Masks.Effects.push_back(B.assign(Set, Changed));
      ChangesSet = true;
    }
    return true;
  }

  Node *goesUp() {
    if (std::optional<int64_t> Step = Loop.Step.constant())
      return B.boolean(*Step > 0);
    return B.apply(Op::Greater, {Loop.Step.emit(B), B.integer(B.Types.Int64, 0)});
  }

  /// A value that does not come from an earlier round. After the loop, the last one is left.
  bool visitAssign(Variable *Var, Node *Value, Mask M) {
    std::optional<Linear> New = Loop.evaluate(Value);
    if (New)
      Loop.Values[Var] = *New;
    if (Temporaries.contains(Var) || Loop.Counters.contains(Var))
      return New.has_value();
    if ((!New && !Value->is(Op::Int)) || Loop.Assignments.lookup(Var) != 1)
      return false;
    Masks.Effects.push_back(Masks.withEnd(M, goesUp(), [&](Variable *Last) {
      return B.assign(Var, New ? Loop.narrow(New->at(Last)) : B.clone(Value));
    }));
    SparesWork = true;
    return true;
  }

  /// `if (value > best) best = value`, or the like. Only one round can matter.
  bool visitRecord(Node *Condition, Node *Then, Mask M) {
    if (!isOrdering(Condition->Code) || !Then->is(Op::Assign) ||
        !AssignOp(Then).place()->is(Op::Read))
      return false;
    Variable *Best = AssignOp(Then).place()->Var;
    BinaryOp Sides = Condition;
    auto IsBest = [&](const Node *Side) { return Side->is(Op::Read) && Side->Var == Best; };
    if (IsBest(Sides.left()) == IsBest(Sides.right()) || Loop.Assignments.lookup(Best) != 1)
      return false;
    Op Test = IsBest(Sides.right()) ? Condition->Code : mirrored(Condition->Code);
    std::optional<Linear> Value =
        Loop.evaluate(IsBest(Sides.right()) ? Sides.left() : Sides.right());
    std::optional<int64_t> Scale = Value ? Value->Scale.constant() : std::nullopt;
    if (!Value || !Scale || Value != Loop.evaluate(AssignOp(Then).value()))
      return false;
    bool WantsGreatest = (Test == Op::Greater || Test == Op::GreaterEqual) == (*Scale > 0);
    Masks.Effects.push_back(Masks.withEnd(M, B.boolean(WantsGreatest), [&](Variable *End) {
      return B.ifThen(B.apply(Test, {Loop.narrow(Value->at(End)), B.read(Best)}),
                      B.assign(Best, Loop.narrow(Value->at(End))));
    }));
    return true;
  }

  /// What an arm assigns is not known after it.
  bool visitArm(Node *Arm, Mask M) {
    llvm::MapVector<Variable *, Linear> Before = Loop.Values;
    if (!visit(Arm, M))
      return false;
    Loop.Values.remove_if([&](const auto &Now) {
      return !Before.contains(Now.first) || Before[Now.first] != Now.second;
    });
    return true;
  }

  static bool onlyCounts(Node *Arm) {
    Arm = soleStatement(Arm);
    return Arm->is(Op::Assign) && !AssignOp(Arm).place()->Ty->isIntSet();
  }

  bool visitWhere(Node *Condition, Node *Then, Mask M) {
    if (visitRecord(Condition, soleStatement(Then), M))
      return true;
    if (Condition->is(Op::And)) {
      std::optional<Mask> Left = Masks.filter(M, BinaryOp(Condition).left(), true);
      return Left && visitWhere(BinaryOp(Condition).right(), Then, Masks.fix(*Left));
    }
    std::optional<Mask> Passed = Masks.filter(M, Condition, true);
    // A mask that is only counted need never be built.
    return Passed && visitArm(Then, onlyCounts(Then) ? *Passed : Masks.fix(*Passed));
  }

  bool visitIf(IfOp If, Mask M) {
    SparesWork = true;
    if (If.elseArm()->isNothing())
      return visitWhere(If.condition(), If.thenArm(), M);
    std::optional<Mask> Passed = Masks.filter(M, If.condition(), true);
    if (!Passed)
      return false;
    Mask Then = Masks.fix(*Passed);
    Mask Else = Masks.without(M, Then);
    return visitArm(If.thenArm(), Then) &&
           visitArm(If.elseArm(), onlyCounts(If.elseArm()) ? Else : Masks.fix(Else));
  }

  /// Narrows `M` by as many of the first tests of `Condition` as can be done on whole sets.
  bool filterByPrefix(Node *Condition, Mask &M) {
    if (Condition->is(Op::And))
      return filterByPrefix(BinaryOp(Condition).left(), M) &&
             filterByPrefix(BinaryOp(Condition).right(), M);
    std::optional<Mask> Passed = Masks.filter(M, Condition, true);
    M = Passed.value_or(M);
    return Passed.has_value();
  }

  /// Whether `Kept` takes from the rest of the round only values that are known, and gives it none.
  bool standsAlone(Node *Kept) {
    llvm::DenseMap<const Variable *, unsigned> Inside = countAssignments(Kept);
    bool IsAlone = true;
    forEachNode(Kept, [&](const Node *N) {
      if (N->Var)
        IsAlone &= Inside.lookup(N->Var) ==
                   (Loop.Values.contains(N->Var) ? 0 : Loop.Assignments.lookup(N->Var));
    });
    return IsAlone;
  }

  bool visitOnlyTest(Node *N, Mask M) {
    IfOp If = N;
    if (std::exchange(HasSeenTest, true) || !If.elseArm()->isNothing())
      return false;
    Node *Kept = filterByPrefix(If.condition(), M) ? If.thenArm() : N;
    if (!Masks.LooksUp || !standsAlone(Kept))
      return false;
    std::optional<int64_t> Step = Loop.Step.constant();
    if (!Step)
      Loop.Early.require(goesUp());

    Variable *Element = B.variable("", B.Types.Int32);
    Sequence Round(B);
    Builder::Renaming Copies;
    for (const auto &[Var, Value] : Loop.Values)
      if (mentions(Kept, Var))
        Copies[Var] = Round.bind(Loop.narrow(Value.at(Element)));
    Round.add(B.clone(Kept, Copies));
    Masks.Effects.push_back(
        B.forEach(Element, Masks.elements(M), Round.finish(), Step.value_or(1) < 0));
    return true;
  }

  Builder &B;
  Rounds Loop;
  MaskAlgebra Masks;
  Sums Totals;
  bool OnlyTest;
  /// The variables that are declared inside the loop.
  llvm::SmallPtrSet<const Variable *, 4> Temporaries;
  bool HasSeenTest = false;
  bool ChangesSet = false;
  bool SparesWork = false;
};

} // namespace

Node *vectorizeWhole(Builder &B, Node *Loop) {
  return Vectorizer(B, Loop, /*OnlyTest=*/false).run();
}
Node *vectorizeTest(Builder &B, Node *Loop) { return Vectorizer(B, Loop, /*OnlyTest=*/true).run(); }

} // namespace setlan::opt
