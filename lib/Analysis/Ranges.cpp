// This is abstract interpretation: the program is run on intervals in place of numbers.
//
// What flows backward (from the end of a round to the next, from a call to the parameters, from
// an assignment to all readers of a global) goes into a summary. The whole program is swept again
// until no summary grows. One that keeps growing is widened, or `i = i + 1` would take a sweep
// for each value of `i`.
//
// The interval of an array or a set covers all the numbers inside it.
#include "Analysis/Ranges.h"

#include "Analysis/Invariance.h"
#include "Analysis/Places.h"

#include "llvm/Support/SaveAndRestore.h"

namespace setlan::analysis {

using namespace core;

constexpr unsigned SweepsBeforeWidening = 2;
/// A last sweep after these takes every summary to be unknown.
constexpr unsigned MostSweeps = 14;
/// A result climbs one call in each sweep, so results are given up first.
constexpr unsigned MostSweepsForResults = 9;
/// Each branch copies what is known, so knowing more would take quadratic time.
constexpr unsigned MostKnownVariables = 48;

namespace {

/// What is known at one point of the program.
struct State {
  bool IsReached = false;
  llvm::SmallDenseMap<const Variable *, Interval, 4> Known;

  static State start() {
    State Start;
    Start.IsReached = true;
    return Start;
  }

  void set(const Variable *Var, Interval Value) {
    if (Known.size() >= MostKnownVariables && !Known.contains(Var))
      Known.clear();
    Known[Var] = Value;
  }

  /// Where two paths come together.
  void join(const State &Other) {
    if (!Other.IsReached)
      return;
    if (!IsReached) {
      *this = Other;
      return;
    }
    State Both = State::start();
    for (const auto &[Var, Value] : Known)
      if (auto Theirs = Other.Known.find(Var); Theirs != Other.Known.end())
        Both.Known[Var] = Value.join(Theirs->second);
    *this = std::move(Both);
  }
};

class Interpreter {
public:
  Interpreter(const Program &P, bool UsesConditions, llvm::DenseMap<const Node *, Interval> &Found)
      : P(P), Analysis(P), UsesConditions(UsesConditions), Found(Found) {}

  void run() {
    VariableSet Constants = findConstantGlobals(P, Analysis);
    for (const Variable *Var : P.Globals)
      if (!Constants.test(Var->Id))
        grow({Var, nullptr}, zeroOf(Var->Ty), Var->Ty);
    do {
      HasGrown = false;
      // Callers mostly stand below their callees.
      sweep(*P.Entry);
      for (const Function &F : llvm::reverse(P.Functions))
        if (&F != P.Entry)
          sweep(F);
    } while (HasGrown && ++Sweeps <= MostSweeps);
  }

private:
  /// A global or a parameter; a function, for its result; or a loop with one of its variables.
  using Key = std::pair<const void *, const Variable *>;

  /// The type of the numbers in a value of type `Ty`, if they are all of one; else null.
  const Type *numbersIn(const Type *Ty) const {
    if (isCounted(Ty))
      return Ty;
    if (auto Known = NumberTypes.find(Ty); Known != NumberTypes.end())
      return Known->second;
    SmallVector<const Type *> OfParts;
    if (Ty->is(TypeKind::Array) || Ty->is(TypeKind::Set))
      OfParts.push_back(numbersIn(Ty->Element));
    else if (Ty->is(TypeKind::Record))
      for (const Field &Part : Ty->Fields)
        OfParts.push_back(numbersIn(Part.Ty));
    bool HasOne = !OfParts.empty() && llvm::all_equal(OfParts) && OfParts.front() &&
                  (sortOf(OfParts.front()) & IsWhole) != 0;
    return NumberTypes[Ty] = HasOne ? OfParts.front() : nullptr;
  }

  Interval anyOf(const Type *Ty) const {
    return numbersIn(Ty) ? Interval::of(numbersIn(Ty)) : Interval();
  }

  /// An empty collection holds no number.
  static Interval zeroOf(const Type *Ty) {
    if (Ty->is(TypeKind::Array) || Ty->is(TypeKind::Set))
      return {};
    return Interval::exactly(Ty->startingValue());
  }

  Interval summary(Key Of, const Type *Ty) const {
    return Sweeps < MostSweeps ? Summaries.lookup(Of) : anyOf(Ty);
  }

  /// Moves each bound that has grown on to the next that is usual in programs.
  static Interval widen(Interval Old, Interval New) {
    if (New.Low < Old.Low)
      New.Low = New.Low >= 0 ? 0 : New.Low >= INT32_MIN ? INT32_MIN : -Interval::Infinity;
    if (New.High > Old.High)
      New.High = New.High <= INT32_MAX ? INT32_MAX : Interval::Infinity;
    return New;
  }

  void grow(Key Of, Interval Value, const Type *Ty) {
    Interval Old = summary(Of, Ty);
    if (!numbersIn(Ty) || Old.covers(Value))
      return;
    Interval New = Old.join(Value);
    // What goes into a collection often follows a counter, which must settle first.
    if (Sweeps >= SweepsBeforeWidening * (isCounted(Ty) ? 1 : 2) && !Old.isEmpty())
      New = widen(Old, New).meet(anyOf(Ty));
    Summaries[Of] = New;
    HasGrown = true;
  }

  Interval valueOf(const Variable *Var, const State &At) const {
    if (auto Known = At.Known.find(Var); Known != At.Known.end())
      return Known->second;
    return Var->IsGlobal ? summary({Var, nullptr}, Var->Ty) : anyOf(Var->Ty);
  }

  void assign(const Variable *Var, Interval Value) {
    if (!numbersIn(Var->Ty))
      return;
    Now.set(Var, Value);
    if (Var->IsGlobal)
      grow({Var, nullptr}, Value, Var->Ty);
  }

  void sweep(const Function &F) {
    Current = &F;
    Now = State::start();
    for (const Variable *Parameter : F.Parameters)
      assign(Parameter, summary({Parameter, nullptr}, Parameter->Ty));
    Interval Result = visit(F.Body);
    const Type *Ty = F.Ty->Element;
    if (Now.IsReached)
      grow({&F, nullptr}, F.Body->Ty == Ty ? Result : anyOf(Ty), Ty);
  }

  /// Takes `Now` from before `N` to after it. The result means nothing unless it has `numbersIn`.
  Interval visit(const Node *N) {
    if (!Now.IsReached)
      return {};
    Interval Value = interpret(N);
    if (!isCounted(N->Ty))
      return Value;
    Value = Value.meet(anyOf(N->Ty));
    if (!N->is(Op::Int))
      Found[N] = Value;
    return Value;
  }

  Interval visitOperands(const Node *N) {
    for (const Node *Operand : N->Operands)
      visit(Operand);
    return anyOf(N->Ty);
  }

  Interval interpret(const Node *N) {
    switch (N->role()) {
    case Role::Computes:
      return N->is(Op::Not) || N->isComparison() ? visitTest(N) : compute(N);
    case Role::ShortCircuits:
      return visitTest(N);
    case Role::ReadsVariable:
      return valueOf(N->Var, Now);
    case Role::ChangesVariable:
      return visitChange(N);
    case Role::ChangesPlace:
      return AssignOp::fits(N) ? visitAssignment(N) : visitOperands(N);
    case Role::SelectsPart:
      return visitPart(N);
    case Role::InputOutput:
      return visitOperands(N);
    case Role::Declares:
      return visitBlock(N);
    case Role::Chooses:
      return visitIf(N);
    case Role::Repeats:
      visitLoop(N);
      return {};
    case Role::Jumps:
      visitJump(N);
      return {};
    case Role::Calls:
      return visitCall(N);
    }
    llvm_unreachable("unknown role");
  }

  /// For a variable that gets some new numbers, and may keep the others.
  void addTo(const Variable *Var, Interval Value) { assign(Var, valueOf(Var, Now).join(Value)); }

  Interval visitChange(const Node *N) {
    if (N->is(Op::Gather)) {
      addTo(N->Var, visit(UnaryOp(N).operand()));
    } else if (!N->is(Op::Seal)) {
      visitOperands(N);
      assign(N->Var, anyOf(N->Var->Ty));
    }
    return anyOf(N->Ty);
  }

  Interval visitAssignment(AssignOp N) {
    visit(N.place());
    Interval Value = visit(N.value());
    if (N->is(Op::Assign) && stepsTo(N.place()).empty())
      assign(N->changed(), Value);
    else
      addTo(N->changed(), Value);
    return {};
  }

  /// The numbers in `Part`, of a value of type `Whole` that has `Numbers`.
  Interval within(const Type *Whole, Interval Numbers, const Type *Part) const {
    return numbersIn(Whole) ? Numbers : anyOf(Part);
  }

  Interval visitPart(PartOp Part) {
    Interval Whole = visit(Part.whole());
    if (Part->is(Op::Index))
      visit(Part.index());
    // A variable is looked into after all its indexes, and a call in any of them may change it.
    const Variable *Root = Part->root();
    if (Root && Root->IsGlobal && Part->HasCall && numbersIn(Root->Ty))
      Whole = summary({Root, nullptr}, Root->Ty);
    return within(Part.whole()->Ty, Whole, Part->Ty);
  }

  /// Whether all the numbers in the result of `N` come from its operands, or lie between such.
  static bool onlyMovesNumbers(const Node *N) {
    return N->isSetAlgebra() ||
           llvm::is_contained({Op::ArrayOf, Op::Concat, Op::RecordOf, Op::SetOf, Op::Insert,
                               Op::Erase, Op::Range, Op::Product, Op::Matching, Op::WithRange,
                               Op::Min, Op::Max, Op::Once},
                              N->Code);
  }

  /// No address space holds more elements, unless they take no room.
  static Interval sizeOf(const Type *Collection) {
    const Type *Element = Collection->Element;
    bool MayTakeNoRoom = Element->is(TypeKind::Unit) || Element->isAggregate();
    return {0, Collection->is(TypeKind::Array) && MayTakeNoRoom ? INT64_MAX : int64_t{1} << 48};
  }

  Interval compute(const Node *N) {
    if (N->is(Op::Int))
      return Interval::exactly(N->Integer);
    if (N->is(Op::Zero))
      return zeroOf(N->Ty);
    if (N->is(Op::Check)) {
      split(UnaryOp(N).operand()); // The program ends where it is false.
      return {};
    }
    if (N->is(Op::FunctionRef)) // Its callers are never seen.
      for (const Variable *Parameter : N->Callee->Parameters)
        grow({Parameter, nullptr}, anyOf(Parameter->Ty), Parameter->Ty);
    if (N->is(Op::Convert) && isCounted(UnaryOp(N).operand()->Ty))
      return visit(UnaryOp(N).operand());
    if (N->isArithmetic() && isCounted(N->Ty)) {
      Interval Left = visit(N->is(Op::Negate) ? UnaryOp(N).operand() : BinaryOp(N).left());
      Interval Right = N->is(Op::Negate) ? Left : visit(BinaryOp(N).right());
      return applyArithmetic(N->Code, Left, Right);
    }
    if (N->is(Op::Repeat)) {
      visit(RepeatOp(N).count());
      return visit(RepeatOp(N).value());
    }
    // The operand of a `once` may be skipped, but it can assign only by calls, which only forget.
    if (onlyMovesNumbers(N)) {
      Interval All;
      for (const Node *Operand : N->Operands)
        All = All.join(visit(Operand));
      return All;
    }
    Interval Any = visitOperands(N);
    return N->is(Op::Size) ? sizeOf(UnaryOp(N).operand()->Ty) : Any;
  }

  /// Adds to `At` that `Side` lies in `Value`.
  void learn(State &At, const Node *Side, Interval Value, const Node *Test) const {
    if (Value.isEmpty())
      At.IsReached = false;
    else if (Side->is(Op::Read) && !(Side->Var->IsGlobal && Test->HasCall))
      At.set(Side->Var, Value);
  }

  /// Leaves in `Now` the state in which `Test` is true, and returns that in which it is false.
  State split(const Node *Test) {
    if (!Now.IsReached)
      return Now;
    State Otherwise = splitByKind(Test);
    Found[Test] = {Otherwise.IsReached ? 0 : 1, Now.IsReached ? 1 : 0};
    return Otherwise;
  }

  /// The same, with true and false the other way round.
  State splitOpposite(const Node *Test) {
    State Other = split(Test);
    std::swap(Now, Other);
    return Other;
  }

  State splitByKind(const Node *Test) {
    if (Test->is(Op::Not))
      return splitOpposite(UnaryOp(Test).operand());
    if (Test->is(Op::And)) {
      State Otherwise = split(BinaryOp(Test).left());
      Otherwise.join(split(BinaryOp(Test).right()));
      return Otherwise;
    }
    if (Test->is(Op::Or)) {
      State LeftHolds = splitOpposite(BinaryOp(Test).left());
      State Otherwise = split(BinaryOp(Test).right());
      Now.join(LeftHolds);
      return Otherwise;
    }
    if (Test->isComparison())
      return splitComparison(Test);
    Interval Value = visit(Test);
    State Otherwise = Now;
    if (UsesConditions && !Value.isEmpty()) {
      learn(Now, Test, Value.meet(Interval::exactly(1)), Test);
      learn(Otherwise, Test, Value.meet(Interval::exactly(0)), Test);
    }
    return Otherwise;
  }

  State splitComparison(BinaryOp Sides) {
    Interval Left = visit(Sides.left());
    Interval Right = visit(Sides.right());
    State Otherwise = Now;
    if (!UsesConditions || !isCounted(Sides.left()->Ty) || Left.isEmpty() || Right.isEmpty())
      return Otherwise;
    for (auto [At, Holds] : {std::pair(&Now, Sides->Code), {&Otherwise, opposite(Sides->Code)}}) {
      learn(*At, Sides.left(), Left.where(Holds, Right), Sides.node());
      learn(*At, Sides.right(), Right.where(mirrored(Holds), Left), Sides.node());
    }
    return Otherwise;
  }

  Interval visitTest(const Node *Test) {
    State Otherwise = split(Test);
    Now.join(Otherwise);
    return Found[Test];
  }

  Interval visitBlock(const Node *Block) {
    for (const Variable *Var : Block->Locals)
      assign(Var, zeroOf(Var->Ty));
    Interval Last;
    for (const Node *Item : Block->Operands)
      Last = visit(Item);
    for (const Variable *Var : Block->Locals)
      Now.Known.erase(Var);
    return Last;
  }

  Interval visitIf(IfOp If) {
    State Other = split(If.condition());
    Interval Then = visit(If.thenArm());
    std::swap(Now, Other);
    Interval Else = visit(If.elseArm());
    Now.join(Other);
    return Then.join(Else);
  }

  void visitJump(const Node *Jump) {
    if (Jump->is(Op::Return))
      grow({Current, nullptr}, visit(UnaryOp(Jump).operand()), Current->Ty->Element);
    else
      (Jump->is(Op::Break) ? AtExit : AtNextRound)->join(Now);
    Now.IsReached = false;
  }

  Interval visitCall(CallOp Call) {
    if (Call->is(Op::CallValue))
      visitOperands(Call.node());
    else
      for (auto [Parameter, Value] : llvm::zip_equal(Call->Callee->Parameters, Call.arguments()))
        grow({Parameter, nullptr}, visit(Value), Parameter->Ty);
    const VariableSet &Written = Analysis.ofCallee(Call.node()).Writes;
    for (const auto &[Var, Value] : State(Now).Known)
      if (Written.test(Var->Id))
        Now.Known.erase(Var);
    bool IsKnown = Call->Callee && Sweeps < MostSweepsForResults;
    return IsKnown ? summary({Call->Callee, nullptr}, Call->Ty) : anyOf(Call->Ty);
  }

  /// Evaluates the head of `Loop`, and returns the values of its variable.
  Interval visitHead(const Node *Loop) {
    if (Loop->is(Op::ForEach)) {
      const Node *Collection = ForEachOp(Loop).collection();
      return within(Collection->Ty, visit(Collection), Loop->Var->Ty);
    }
    Interval First = visit(ForRangeOp(Loop).first());
    Interval Last = visit(ForRangeOp(Loop).last());
    if (First.isEmpty() || Last.isEmpty())
      return {};
    return {First.Low, std::max(First.Low, Last.High)};
  }

  void visitLoop(const Node *Loop) {
    Interval Element = Loop->Var ? visitHead(Loop) : Interval();
    for (auto &[Var, Value] : Now.Known)
      Value = Value.join(summary({Loop, Var}, Var->Ty));
    State Start = Now;
    State Exit;
    State NextRound;
    llvm::SaveAndRestore Break(AtExit, &Exit);
    llvm::SaveAndRestore Continue(AtNextRound, &NextRound);
    if (Loop->Var) {
      Exit = Start;
      assign(Loop->Var, Element);
    } else {
      visit(LoopOp(Loop).beforeTest());
      Exit.join(split(LoopOp(Loop).condition()));
    }
    visit(AnyLoop(Loop).body());
    NextRound.join(Now);
    if (NextRound.IsReached)
      for (const auto &[Var, Value] : Start.Known)
        if (Interval Next = valueOf(Var, NextRound); !Value.covers(Next))
          grow({Loop, Var}, Next, Var->Ty);
    Now = std::move(Exit);
  }

  const Program &P;
  EffectAnalysis Analysis;
  bool UsesConditions;
  llvm::DenseMap<const Node *, Interval> &Found;
  llvm::DenseMap<Key, Interval> Summaries;
  mutable llvm::DenseMap<const Type *, const Type *> NumberTypes;
  unsigned Sweeps = 0;
  bool HasGrown = false;

  const Function *Current = nullptr;
  State Now;
  /// Where the jumps of the innermost loop arrive.
  State *AtExit = nullptr;
  State *AtNextRound = nullptr;
};

} // namespace

RangeAnalysis::RangeAnalysis(const Program &P, Conditions Tests) {
  assert(!P.HasLastUses && "a move changes its variable");
  Interpreter(P, Tests == Conditions::Used, Found).run();
}

Interval RangeAnalysis::of(const Node *N) const {
  Interval Value = N->is(Op::Int) ? Interval::exactly(N->Integer) : Found.lookup(N);
  return Value.isEmpty() ? Interval::of(N->Ty) : Value;
}

bool RangeAnalysis::cannotFail(const Node *N) const {
  if (N->is(Op::Convert) || N->is(Op::Negate))
    return alwaysSucceeds(N, of(UnaryOp(N).operand()), of(UnaryOp(N).operand()));
  return N->isArithmetic() && alwaysSucceeds(N, of(BinaryOp(N).left()), of(BinaryOp(N).right()));
}

bool RangeAnalysis::fitsWord(const Node *N) const {
  return N->Ty->is(TypeKind::BigInt) && Interval::from(WordSizedBig).covers(of(N));
}

} // namespace setlan::analysis
