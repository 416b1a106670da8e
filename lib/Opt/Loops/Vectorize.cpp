#include "Opt/Loops/Vectorize.h"

#include "Opt/Loops/Reductions.h"
#include "Opt/Loops/Rounds.h"
#include "Opt/Loops/Strips.h"

namespace setlan::opt {

namespace {

class Vectorizer {
public:
  Vectorizer(Builder &B, const EffectAnalysis &Analysis, Node *Loop)
      : B(B), Loop(Loop), Induction(B, Loop, Analysis), Tests(B, Induction),
        Source(Loop->is(Op::ForEach) ? Tests.temporary(B.Types.IntSet) : nullptr),
        Masks(Tests, Source), Totals(Tests, Masks) {}

  /// Null if the loop stays as it is.
  Node *run() {
    if (Source)
      measureSet(Tests, Source, fewestRoundsForSets());
    else if (!measureSureRounds(Tests, Loop, fewestRoundsForSets()))
      return nullptr;
    Mask All = Masks.everyRound();
    if ((!Source && !visit(LoopOp(Loop).beforeTest(), All)) || !visit(AnyLoop(Loop).body(), All))
      return nullptr;
    bool Pays = ChangesSet || Masks.LooksUp || (Source && (SparesWork || Totals.SparesWork));
    if (!Pays || !Masks.roundsAreIndependent())
      return nullptr;
    Totals.requireNoOverflow();
    return finish();
  }

private:
  /// The loop stays, and finds that there is nothing left to do, or only its last test.
  Node *finish() {
    B.at(Loop->Loc);
    Node *Work = B.block(Masks.Statements);
    SmallVector<Node *> Fast = {Masks.BuildsSets ? stripMine(Tests, Source, Work) : Work};
    for (const auto &[Var, Amount] : Induction.Counters) {
      Node *Added = B.unchecked(Op::Mul, B.read(Tests.Count), Tests.emit(Amount));
      Node *Sum = B.unchecked(Op::Add, Tests.emit(Polynomial::of(Var)), Added);
      Fast.push_back(B.assign(Var, Tests.toInt32(Sum)));
    }
    if (!Source)
      return Tests.enclose({Tests.guard(B.block(Fast)), Loop});
    Fast.push_back(B.assign(Source, B.apply(Op::SetOf, {})));
    Node *Set = std::exchange(ForEachOp(Loop).collection(), B.read(Source));
    return Tests.enclose({B.assign(Source, Set), Tests.guard(B.block(Fast)), Loop});
  }

  bool visit(Node *N, Mask M) {
    B.at(N->Loc);
    if (N->is(Op::Block)) {
      Temporaries.insert(N->Locals.begin(), N->Locals.end());
      return llvm::all_of(N->Operands, [&](Node *Item) { return visit(Item, M); });
    }
    if (N->is(Op::If))
      return visitIf(N, M);
    Variable *Var = nullptr;
    Node *Value = nullptr;
    if (!match(N, assignment(variable(Var), bind(Value))))
      return false;
    if (Temporaries.contains(Var) || Induction.Counters.contains(Var))
      return Var->Ty == B.Types.Int32 && Tests.evaluate(Value);
    if (Var->Ty->isIntSet())
      return visitSetUpdate(Var, Value, M);
    return mentions(Value, Var) ? Totals.add(Var, Value, M) : visitLastValue(Var, Value, M);
  }

  /// `Value` is `Set` with literals added and removed.
  bool visitSetUpdate(Variable *Set, Node *Value, Mask M) {
    if (match(Value, readOf(Set)))
      return true;
    Node *Rest = nullptr;
    Node *Literal = nullptr;
    auto Elements = bind(Literal, any(Op::SetOf));
    if (!match(Value, oneOf(commuted(Op::Union, bind(Rest), Elements),
                            differenceOf(bind(Rest), Elements))) ||
        !visitSetUpdate(Set, Rest, M))
      return false;
    for (Node *Element : Literal->Operands) {
      std::optional<Affine> Index = Tests.evaluate(Element);
      if (!Index)
        return false;
      Masks.noteAccess(Set, Value->Code, *Index);
      Masks.Statements.push_back(B.assign(Set, Masks.combine(Value->Code, B.read(Set), M, *Index)));
      ChangesSet = true;
    }
    return true;
  }

  /// A value that does not come from an earlier round. After the loop, the last one is left.
  bool visitLastValue(Variable *Var, Node *Value, Mask M) {
    std::optional<Affine> New = Var->Ty == B.Types.Int32 ? Tests.evaluate(Value) : std::nullopt;
    if ((!New && !Value->is(Op::Int)) || Induction.timesAssigned(Var) != 1)
      return false;
    Node *GoesUp = B.apply(Op::Greater, {Tests.emit(Induction.Step), B.integer(B.Types.Int64, 0)});
    Masks.Statements.push_back(Masks.withEnd(M, GoesUp, [&](Variable *Last) {
      return B.assign(Var, New ? Tests.toInt32(New->at(Last)) : B.clone(Value));
    }));
    SparesWork = true;
    return true;
  }

  /// `if (value > best) best = value`, or the like. Only one round can matter.
  bool visitExtreme(Node *Condition, Node *Then, Mask M) {
    Variable *Best = nullptr;
    Node *Assigned = nullptr;
    Node *Tested = nullptr;
    if (!isOrdering(Condition->Code) || !match(Then, assignment(variable(Best), bind(Assigned))) ||
        !match(Condition, commuted(Condition->Code, bind(Tested), readOf(Best))) ||
        Best->Ty != B.Types.Int32 || Induction.timesAssigned(Best) != 1 ||
        Temporaries.contains(Best))
      return false;
    std::optional<Affine> Value = Tests.evaluate(Tested);
    std::optional<int64_t> Scale = Value ? Value->Scale.constant() : std::nullopt;
    if (!Value || !Scale || Value != Tests.evaluate(Assigned))
      return false;
    Op Test = Tested == BinaryOp(Condition).left() ? Condition->Code : mirrored(Condition->Code);
    bool WantsGreatest = (Test == Op::Greater || Test == Op::GreaterEqual) == (*Scale > 0);
    Masks.Statements.push_back(Masks.withEnd(M, B.boolean(WantsGreatest), [&](Variable *End) {
      return B.ifThen(B.apply(Test, {Tests.toInt32(Value->at(End)), B.read(Best)}),
                      B.assign(Best, Tests.toInt32(Value->at(End))));
    }));
    return true;
  }

  /// A mask that is only counted need never be built.
  bool visitArm(Node *Arm, Mask M) {
    bool OnlyCounts = Arm->is(Op::Assign) && !AssignOp(Arm).place()->Ty->isIntSet();
    return visit(Arm, OnlyCounts ? M : Masks.fix(M));
  }

  bool visitWhere(Node *Condition, Node *Then, Mask M) {
    if (visitExtreme(Condition, Then, M))
      return true;
    if (Condition->is(Op::And)) {
      std::optional<Mask> Left = Masks.filter(M, BinaryOp(Condition).left());
      return Left && visitWhere(BinaryOp(Condition).right(), Then, Masks.fix(*Left));
    }
    std::optional<Mask> Passed = Masks.filter(M, Condition);
    return Passed && visitArm(Then, *Passed);
  }

  bool visitIf(IfOp If, Mask M) {
    SparesWork = true;
    if (If.elseArm()->isNothing())
      return visitWhere(If.condition(), If.thenArm(), M);
    std::optional<Mask> Passed = Masks.filter(M, If.condition());
    if (!Passed)
      return false;
    Mask Then = Masks.fix(*Passed);
    return visit(If.thenArm(), Then) && visitArm(If.elseArm(), Masks.without(M, Then));
  }

  Builder &B;
  Node *Loop;
  InductionAnalysis Induction;
  Preconditions Tests;
  /// The set of a ForEach; null for a Loop.
  Variable *Source;
  MaskAlgebra Masks;
  Reductions Totals;
  /// The variables that are declared inside the loop.
  llvm::SmallPtrSet<const Variable *, 4> Temporaries;
  bool ChangesSet = false;
  bool SparesWork = false;
};

} // namespace

bool vectorize(Builder &B, const EffectAnalysis &Analysis, Node *&Loop) {
  if (Loop->is(Op::ForEach) && !ForEachOp(Loop).collection()->Ty->isIntSet())
    return false;
  Node *Whole = Vectorizer(B, Analysis, Loop).run();
  if (Whole)
    Loop = Whole;
  return Whole != nullptr;
}

} // namespace setlan::opt
