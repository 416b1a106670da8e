// A forward data-flow analysis. A fact says that two parts of variables may hold the very same
// block of memory. An assignment, a move or a drop ends the facts about its variable. A change
// copies the block if there is a fact about it; its elements are then shared in its place.
//
// A function is summarised: the caller stands in as a second owner of each parameter and global.
// A change that meets that owner is a copy only at those calls where there really is one.
#include "Analysis/Sharing.h"

#include "Analysis/Effects.h"
#include "Analysis/Places.h"

#include "llvm/Support/SaveAndRestore.h"

#include <map>
#include <set>

namespace setlan::analysis {

using namespace core;
using Path = Part::Path;

/// These bound the time. Past them, some copies are not found.
constexpr size_t MostFactsPerVariable = 12;
constexpr unsigned MostWalks = 16;

static Path join(Path Front, ArrayRef<int> Back) {
  llvm::append_range(Front, Back);
  return Front;
}

static bool startsWith(ArrayRef<int> Steps, ArrayRef<int> Front) {
  return Steps.take_front(Front.size()) == Front;
}

static Part partOf(Node *Place) {
  Part Found = {Place->root(), {}};
  for (const Node *Step : stepsTo(Place))
    Found.Steps.push_back(Step->is(Op::Index) ? Part::Element : static_cast<int>(Step->FieldIndex));
  return Found;
}

/// The operand that `N` changes in place, and copies first if it has another owner; or null.
/// Algebra on two whole sets copies neither, but builds its result.
static Node *changedOperand(const Node *N) {
  if (N->is(Op::Concat)) // An array grows at its front too.
    return BinaryOp(N).left()->is(Op::ArrayOf) ? BinaryOp(N).right() : BinaryOp(N).left();
  if (N->is(Op::Union) && BinaryOp(N).left()->is(Op::SetOf))
    return BinaryOp(N).right();
  if ((N->is(Op::Union) || N->is(Op::Difference)) && BinaryOp(N).right()->is(Op::SetOf))
    return BinaryOp(N).left();
  return UpdateOp::fits(N) ? UpdateOp(N).set() : nullptr;
}

namespace {

struct Owner {
  enum class Kind : uint8_t {
    Variable,
    /// Whatever else held, at the call, the value that this parameter or global had then.
    Caller,
    /// The loop that has this variable holds its collection.
    Loop,
    /// The other elements of a `repeat`.
    Element,
  };

  Kind Is;
  Part Where;

  Owner part(ArrayRef<int> Steps) const { return {Is, {Where.Var, join(Where.Steps, Steps)}}; }
  auto operator<=>(const Owner &) const = default;
};

/// Says of a value that the part at `Steps` may also belong to `Other`.
struct Share {
  Path Steps;
  Owner Other;
  /// One of the reasons; null for a caller.
  const Node *Since;

  bool operator<(const Share &That) const {
    return std::tie(Steps, Other) < std::tie(That.Steps, That.Other);
  }
};

using Shares = std::set<Share>;

/// The facts, by variable. One between two variables is listed under both.
struct State {
  std::map<const Variable *, Shares> Of;

  /// These return whether this grew.
  bool add(const Variable *Var, const Share &Fact) {
    return Of[Var].size() < MostFactsPerVariable && Of[Var].insert(Fact).second;
  }
  bool add(const State &Other) {
    bool HasGrown = false;
    for (const auto &[Var, Facts] : Other.Of)
      for (const Share &Fact : Facts)
        HasGrown |= add(Var, Fact);
    return HasGrown;
  }
};

/// A change in a function that copies if its callers share `Given`.
struct Change {
  Part Given;
  const Node *At;
  Part Copied;

  auto operator<=>(const Change &) const = default;
};

struct Summary {
  std::set<Change> Changes;
  Shares Result;
};

} // namespace

/// What is shared of the part at `Steps` of a value.
static Shares select(const Shares &Whole, ArrayRef<int> Steps) {
  Shares Found;
  for (const auto &[Shared, Other, Since] : Whole) {
    if (startsWith(Shared, Steps))
      Found.insert({ArrayRef(Shared).drop_front(Steps.size()).vec(), Other, Since});
    else if (startsWith(Steps, Shared))
      Found.insert({{}, Other.part(Steps.drop_front(Shared.size())), Since});
  }
  return Found;
}

/// Adds what is shared of a value that becomes the part at `Steps` of another.
static void embed(const Shares &Inner, const Path &Steps, Shares &Outer) {
  for (const auto &[Shared, Other, Since] : Inner)
    Outer.insert({join(Steps, Shared), Other, Since});
}

namespace {

class SharingAnalysis {
public:
  explicit SharingAnalysis(const Program &P) : P(P), Effects(P) {}

  std::vector<Copy> run() {
    for (unsigned Walk = 0; Walk < MostWalks && std::exchange(HasGrown, false); ++Walk)
      for (const Function &F : P.Functions)
        visitFunction(F);
    std::vector<Copy> All;
    All.reserve(Copies.size());
    for (const auto &[At, Copied, SharedAt] : Copies)
      All.push_back({At, Copied, SharedAt});
    return All;
  }

private:
  void visitFunction(const Function &F) {
    Current = &Summaries[&F];
    Now = {};
    if (&F != P.Entry)
      for (ArrayRef<Variable *> Given : {ArrayRef(F.Parameters), ArrayRef(P.Globals)})
        for (const Variable *Var : Given)
          if (Var->Ty->IsManaged)
            Now.Of[Var].insert({{}, {Owner::Kind::Caller, {Var, {}}}, nullptr});
    noteResult(visit(F.Body));
  }

  /// A function's own variables let go when it returns.
  void noteResult(const Shares &Result) {
    for (const Share &Fact : Result)
      if (Fact.Other.Is == Owner::Kind::Caller || Fact.Other.Is == Owner::Kind::Element ||
          Fact.Other.Where.Var->IsGlobal)
        HasGrown |= Current->Result.insert(Fact).second;
  }

  void store(const Part &Place, const Shares &Value) {
    for (const auto &[Steps, Other, Since] : Value) {
      Part Here = {Place.Var, join(Place.Steps, Steps)};
      Now.add(Place.Var, {Here.Steps, Other, Since});
      if (Other.Is == Owner::Kind::Variable)
        Now.add(Other.Where.Var, {Other.Where.Steps, {Owner::Kind::Variable, Here}, Since});
    }
  }

  void forgetOwner(Owner::Kind Is, const Part &Place, Shares &Facts) {
    std::erase_if(Facts, [&](const Share &Fact) {
      return Fact.Other.Is == Is && Fact.Other.Where.Var == Place.Var &&
             startsWith(Fact.Other.Where.Steps, Place.Steps);
    });
  }

  /// `Place` lets go of its value. To change one element says nothing about the others.
  void clear(const Part &Place) {
    if (llvm::is_contained(Place.Steps, Part::Element) || !Now.Of.contains(Place.Var))
      return;
    splitDownTo(Place);
    std::erase_if(Now.Of[Place.Var],
                  [&](const Share &Fact) { return startsWith(Fact.Steps, Place.Steps); });
    for (auto &[Var, Facts] : Now.Of)
      forgetOwner(Owner::Kind::Variable, Place, Facts);
    std::erase_if(Now.Of, [](const auto &Entry) { return Entry.second.empty(); });
  }

  /// Turns each fact about a record that holds `Place` into facts about its fields.
  void splitDownTo(const Part &Place) {
    Part Whole = {Place.Var, {}};
    const Type *Ty = Place.Var->Ty;
    for (int Step : Place.Steps) {
      split(Whole, Ty);
      Whole.Steps.push_back(Step);
      Ty = Ty->Fields[Step].Ty;
    }
  }

  /// Turns each fact about `Whole` itself into facts about its fields or its elements.
  void split(const Part &Whole, const Type *Ty) {
    Shares Inner;
    for (const Share &Fact : Shares(Now.Of[Whole.Var])) {
      if (Fact.Steps != Whole.Steps)
        continue;
      Now.Of[Whole.Var].erase(Fact);
      if (Fact.Other.Is == Owner::Kind::Variable)
        Now.Of[Fact.Other.Where.Var].erase(
            {Fact.Other.Where.Steps, {Owner::Kind::Variable, Whole}, Fact.Since});
      addInnerShares({{}, Fact.Other, Fact.Since}, Ty, Inner);
    }
    store(Whole, Inner);
  }

  static void addInnerShares(const Share &Fact, const Type *Ty, Shares &Inner) {
    auto Add = [&](int Step, const Type *Of) {
      if (Of->IsManaged)
        Inner.insert({{Step}, Fact.Other.part(Step), Fact.Since});
    };
    if (Ty->is(TypeKind::Array))
      Add(Part::Element, Ty->Element);
    for (auto [Number, Each] : llvm::enumerate(Ty->Fields))
      Add(static_cast<int>(Number), Each.Ty);
  }

  /// `At` changes a value of which `Value` is known.
  void noteChange(const Shares &Value, const Node *At, const Part &Copied) {
    for (const auto &[Steps, Other, Since] : Value) {
      if (!Steps.empty())
        continue;
      if (Other.Is == Owner::Kind::Caller)
        HasGrown |= Current->Changes.insert({Other.Where, At, Copied}).second;
      // The first change to the rows of a new grid mostly reaches them all.
      else if (Other.Is != Owner::Kind::Element || ChangedGrids.insert(Since).second)
        Copies.emplace(At, Copied, Since);
    }
  }

  /// Gives the array in `Array` one owner, for the sake of the change at `At`.
  void unshare(Node *Array, const Node *At) {
    Part Place = partOf(Array);
    noteChange(select(Now.Of[Place.Var], Place.Steps), At, Place);
    if (llvm::is_contained(Place.Steps, Part::Element))
      return;
    splitDownTo(Place);
    split(Place, Array->Ty);
  }

  void visitIndexes(Node *Place) {
    for (PartOp Step : stepsTo(Place))
      if (Step->is(Op::Index))
        visit(Step.index());
  }

  /// The `visit` functions bring `Now` past a node, and return what is shared of its value.
  Shares visitRead(Node *N) {
    visitIndexes(N);
    Part Place = partOf(N);
    if (!Place.Var)
      return select(visit(const_cast<Node *>(N->base())), Place.Steps);
    Shares Value;
    if (N->Ty->IsManaged && Now.Of.contains(Place.Var))
      Value = select(Now.Of[Place.Var], Place.Steps);
    if (N->base()->IsLastUse) {
      clear({Place.Var, {}});
      forgetOwner(Owner::Kind::Variable, {Place.Var, {}}, Value);
    } else if (N->Ty->IsManaged) {
      Value.insert({{}, {Owner::Kind::Variable, Place}, N});
    }
    return Value;
  }

  Shares visitChange(PlaceOp N) {
    visitIndexes(N.place());
    Shares Value = AssignOp::fits(N.node()) ? visit(AssignOp(N.node()).value()) : Shares();
    for (PartOp Step : stepsTo(N.place()))
      if (Step->is(Op::Index) && !Step->IsUnshared)
        unshare(Step.whole(), N.place());
    Part Place = partOf(N.place());
    if (N->is(Op::Append) || N->is(Op::Unshare)) {
      unshare(N.place(), N.place());
      store(Place, elementsOf(Value, N.place()->Ty));
      return {};
    }
    if (!N.place()->Ty->IsManaged)
      return {};
    Shares Old = select(Now.Of[Place.Var], Place.Steps);
    clear(Place);
    if (!llvm::is_contained(Place.Steps, Part::Element))
      forgetOwner(Owner::Kind::Variable, Place, Value);
    store(Place, Value);
    return N->is(Op::Take) ? Old : Shares();
  }

  /// What is shared of a new array with the elements of another.
  static Shares elementsOf(const Shares &Array, const Type *Ty) {
    Shares Elements;
    if (Ty->Element->IsManaged)
      embed(select(Array, Part::Element), {Part::Element}, Elements);
    return Elements;
  }

  /// In the order in which they run. An operand that is moved no longer owns those before it.
  SmallVector<Shares> visitOperands(const Node *N) {
    SmallVector<Shares> Values(N->Operands.size());
    for (bool Late : {false, true})
      for (auto [Value, Operand] : llvm::zip_equal(Values, N->Operands))
        if (N->readsLate(Operand) == Late)
          Value = visit(Operand);
    return Values;
  }

  Shares visitComputation(Node *N) {
    SmallVector<Shares> Values = visitOperands(N);
    Shares Result;
    for (auto [Number, Operand, Value] : llvm::enumerate(N->Operands, Values)) {
      if (Operand == changedOperand(N))
        noteChange(Value, Operand,
                   partOf(Operand->is(Op::Take) ? PlaceOp(Operand).place() : Operand));
      if (N->is(Op::Concat))
        Result.merge(elementsOf(Value, N->Ty));
      else if (N->is(Op::ArrayOf) || N->is(Op::Repeat))
        embed(Value, {Part::Element}, Result);
      else if (N->is(Op::RecordOf))
        embed(Value, {static_cast<int>(Number)}, Result);
      else if (N->is(Op::Outline))
        Result = Value;
    }
    if (N->is(Op::Repeat) && N->Ty->Element->IsManaged && !isEmpty(RepeatOp(N).value()))
      Result.insert({{Part::Element}, {Owner::Kind::Element, {}}, N});
    return Result;
  }

  /// Whether `N` evidently holds no memory.
  static bool isEmpty(const Node *N) {
    if (N->is(Op::Repeat))
      return RepeatOp(N).count()->is(Op::Int) && RepeatOp(N).count()->Integer == 0;
    return !N->Ty->IsManaged || N->is(Op::Zero) || (N->is(Op::String) && N->Text.empty()) ||
           (N->is(Op::RecordOf) && llvm::all_of(N->Operands, isEmpty));
  }

  Shares visitCall(Node *N) {
    SmallVector<Shares> Values = visitOperands(N);
    if (!N->Callee)
      return {};
    auto SharesOf = [&](const Part &Given) {
      const auto *Parameter = llvm::find(N->Callee->Parameters, Given.Var);
      return select(Given.Var->IsGlobal ? Now.Of[Given.Var]
                                        : Values[Parameter - N->Callee->Parameters.begin()],
                    Given.Steps);
    };
    Summary Callee = Summaries[N->Callee]; // A copy, since a recursive call adds to it.
    for (const auto &[Given, At, Copied] : Callee.Changes)
      noteChange(SharesOf(Given), At, Copied);
    Shares Result;
    for (const Share &Fact : Callee.Result) {
      if (Fact.Other.Is == Owner::Kind::Caller)
        embed(SharesOf(Fact.Other.Where), Fact.Steps, Result);
      else
        Result.insert(Fact);
    }
    // What the call may have replaced is no longer known to be shared.
    for (const Variable *Global : P.Globals)
      if (Effects.ofCallee(N).Writes.test(Global->Id))
        clear({Global, {}});
    return Result;
  }

  Shares visitBlock(Node *N) {
    Shares Last;
    for (Node *Item : N->Operands)
      Last = visit(Item);
    for (const Variable *Var : N->Locals) {
      clear({Var, {}});
      forgetOwner(Owner::Kind::Variable, {Var, {}}, Last);
    }
    return Last;
  }

  /// For an `if`, and for `and` and `or`, whose other arm is to do nothing.
  Shares visitChoice(Node *N) {
    visit(N->is(Op::If) ? IfOp(N).condition() : BinaryOp(N).left());
    State Other = Now;
    Shares Value = visit(N->is(Op::If) ? IfOp(N).thenArm() : BinaryOp(N).right());
    std::swap(Now, Other);
    if (N->is(Op::If))
      Value.merge(visit(IfOp(N).elseArm()));
    Now.add(Other);
    return Value;
  }

  /// What one round leaves to the next is taken from the walk before this one.
  void visitLoop(Node *N) {
    Shares Collection;
    for (Node *Head : AnyLoop(N).head())
      Collection = visit(Head);
    Owner Holder = {Owner::Kind::Loop, {N->Var, {}}};
    for (const auto &[Steps, Other, Since] : Collection)
      if (Other.Is == Owner::Kind::Variable)
        store(Other.Where, {{{}, Holder.part(Steps), Since}});

    State AtExit;
    llvm::SaveAndRestore Break(AtBreak, &AtExit);
    llvm::SaveAndRestore Continue(AtContinue, &AtRepeats[N]);
    Now.add(*AtContinue);
    for (Node *Step : AnyLoop(N).round().drop_back())
      visit(Step);
    AtExit.add(Now);
    visit(AnyLoop(N).body());
    HasGrown |= AtContinue->add(Now);
    Now = std::move(AtExit);
    for (auto &[Var, Facts] : Now.Of)
      forgetOwner(Holder.Is, Holder.Where, Facts);
  }

  void visitJump(Node *N) {
    if (N->is(Op::Return))
      noteResult(visit(UnaryOp(N).operand()));
    else if (N->is(Op::Break))
      AtBreak->add(Now);
    else
      HasGrown |= AtContinue->add(Now);
    Now = {};
  }

  Shares visit(Node *N) {
    switch (N->role()) {
    case Role::ReadsVariable:
    case Role::SelectsPart:
      return visitRead(N);
    case Role::ChangesPlace:
      return visitChange(N);
    case Role::ChangesVariable:
      visitOperands(N);
      clear({N->Var, {}});
      return {};
    case Role::Declares:
      return visitBlock(N);
    case Role::Chooses:
    case Role::ShortCircuits:
      return visitChoice(N);
    case Role::Repeats:
      visitLoop(N);
      return {};
    case Role::Jumps:
      visitJump(N);
      return {};
    case Role::Calls:
      return visitCall(N);
    case Role::Computes:
    case Role::InputOutput:
      return visitComputation(N);
    }
    llvm_unreachable("unknown role");
  }

  const Program &P;
  EffectAnalysis Effects;
  State Now;
  Summary *Current = nullptr;
  State *AtBreak = nullptr;
  State *AtContinue = nullptr;

  // These only grow from one walk to the next, until they reach a fixed point.
  std::map<const Function *, Summary> Summaries;
  std::map<const Node *, State> AtRepeats;
  std::set<std::tuple<const Node *, Part, const Node *>> Copies;
  std::set<const Node *> ChangedGrids;
  bool HasGrown = true;
};

} // namespace

std::vector<Copy> findCopies(const Program &P) { return SharingAnalysis(P).run(); }

} // namespace setlan::analysis
