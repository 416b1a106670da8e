// Moves a value out of a field or an element that is about to get a new one.
//
//   before:  t[i] = f(t[i])          row = r.cells;  row[0] = 1;  r.cells = row
//   after:   t[i] = f(take t[i])     row = take r.cells;  row[0] = 1;  r.cells = row
//
// The value then has one owner, and is changed in place. This is right if nothing can look at
// the old part before the assignment: no other read, no function, and no jump.
#include "Analysis/Effects.h"
#include "Opt/Passes.h"

#include <map>

namespace setlan::opt {

using namespace core;

namespace {

/// A field or an index. Two indexes with the same `Number` have the same value.
struct Step {
  bool IsField;
  unsigned Number;
  /// The members of a union replace each other.
  bool IsMember = false;
  bool operator==(const Step &) const = default;
};

struct Access {
  Node **Place;
  Variable *Root;
  SmallVector<Step> Path;
  bool OnlyAsksSize = false;
  /// Whether its value gets a second owner there, whenever the statement runs.
  bool IsKept = false;

  /// Whether it could tell that `Taken` has been emptied. An array that is taken leaves its size.
  bool sees(const Access &Taken) const {
    auto Differ = [](const auto &Steps) {
      auto [Mine, Theirs] = Steps;
      return Mine.IsField && Mine != Theirs && !Mine.IsMember;
    };
    bool SeesOnlyOuterSize = OnlyAsksSize && Path.size() <= Taken.Path.size();
    return Root == Taken.Root && llvm::none_of(llvm::zip(Path, Taken.Path), Differ) &&
           !SeesOnlyOuterSize;
  }
};

class PartMover {
public:
  PartMover(Program &P, const Options &Opts) : B(P), Opts(Opts), Analysis(P) {}

  /// `N` starts a stretch of statements that run one after the other.
  void run(Node *&N) {
    Waiting.clear();
    Numbers.clear();
    SmallVector<Node **> Nested;
    follow(N, Nested);
    for (Node **Statement : Nested)
      for (Node *&Operand : (*Statement)->Operands)
        run(Operand);
  }

private:
  /// Equal for two expressions that surely have the same value.
  unsigned numberOf(const Node *N) {
    if (N->is(Op::Read)) {
      auto [Known, IsNew] = Numbers.try_emplace(N->Var->Id, Count);
      Count += IsNew;
      return Known->second;
    }
    if (N->is(Op::Guard))
      return numberOf(N->whole());
    if (!N->is(Op::Int) && !N->isArithmetic() && !N->is(Op::Convert) && !N->is(Op::Size) &&
        !N->whole())
      return Count++;
    std::vector<int64_t> Parts = {static_cast<int64_t>(N->Code), N->Integer, N->FieldIndex};
    for (const Node *Operand : N->Operands)
      Parts.push_back(numberOf(Operand));
    auto [Known, IsNew] = Expressions.try_emplace(Parts, Count);
    Count += IsNew;
    return Known->second;
  }

  Access describe(Node *&Place) {
    Access Result = {&Place, Place->root(), {}};
    for (const Node *Part = Place; Part->whole(); Part = Part->whole())
      if (!Part->is(Op::Guard))
        Result.Path.insert(Result.Path.begin(), Part->is(Op::Field)
                                                    ? Step{true, Part->FieldIndex,
                                                           Part->whole()->Ty->is(TypeKind::Union)}
                                                    : Step{false, numberOf(PartOp(Part).index())});
    return Result;
  }

  void collectInIndexes(Node *Place, bool AlwaysRuns, SmallVector<Access> &Found) {
    for (; Place->whole(); Place = Place->whole())
      if (Place->is(Op::Index))
        collect(PartOp(Place).index(), Place, AlwaysRuns, Found);
  }

  void collect(Node *&N, const Node *User, bool AlwaysRuns, SmallVector<Access> &Found) {
    if (N->root()) {
      Access &New = Found.emplace_back(describe(N));
      New.OnlyAsksSize = User->is(Op::Size) && N->Ty->is(TypeKind::Array);
      New.IsKept = AlwaysRuns && N->Ty->IsManaged && !New.Path.empty() &&
                   !New.Root->IsLoopVariable &&
                   (User->isCall() || User->is(Op::Assign) || User->is(Op::Concat) ||
                    User->is(Op::RecordOf));
      return collectInIndexes(N, AlwaysRuns, Found);
    }
    bool RunsAllOnce = N->isCall() || N->is(Op::Concat) || N->is(Op::RecordOf);
    for (Node *&Operand : N->Operands)
      collect(Operand, N, AlwaysRuns && RunsAllOnce, Found);
  }

  /// The variables that the functions which `N` calls use.
  VariableSet usedByCalls(Node *N) const {
    VariableSet Used;
    forEachNode(N, [&](const Node *Part) {
      if (Part->isCall())
        Used |= Analysis.ofCallee(Part).Reads | Analysis.ofCallee(Part).Writes;
    });
    return Used;
  }

  void follow(Node *&N, SmallVector<Node **> &Nested) {
    if (N->is(Op::Block)) {
      for (Node *&Item : N->Operands)
        follow(Item, Nested);
      return;
    }
    Effects Of = Analysis.of(N);
    VariableSet Unseen = usedByCalls(N);
    bool IsAssign = N->is(Op::Assign);
    SmallVector<Access> Found;
    if (IsAssign) {
      collectInIndexes(AssignOp(N).place(), false, Found);
      collect(AssignOp(N).value(), N, true, Found);
    } else {
      collect(N, N, false, Found);
      if (N->is(Op::If) || N->isLoop() || N->is(Op::Outline))
        Nested.push_back(&N);
    }

    // A call might change a variable between two uses of it as an index.
    Effects OfValue = IsAssign ? Analysis.of(AssignOp(N).value()) : Of;
    for (const Access &New : Found)
      if (New.IsKept && !OfValue.Writes.intersects(Analysis.of(*New.Place).Reads) &&
          !(*New.Place)->HasCall)
        Waiting.push_back(New);
    llvm::erase_if(Waiting, [&](const Access &Taken) {
      return Of.Returns || Of.LeavesLoop || Unseen.test(Taken.Root->Id) ||
             llvm::any_of(Found, [&](const Access &Other) {
               return Other.Place != Taken.Place && Other.sees(Taken);
             });
    });
    constexpr size_t MostWaiting = 16;
    if (Waiting.size() > MostWaiting)
      Waiting.erase(Waiting.begin(), Waiting.end() - MostWaiting);

    unsigned Value = IsAssign ? numberOf(AssignOp(N).value()) : 0;
    if (IsAssign)
      finishAssignment(AssignOp(N).place());
    for (unsigned Id : Of.Writes)
      Numbers.erase(Id);
    if (IsAssign && AssignOp(N).place()->is(Op::Read) && !N->HasCall)
      Numbers[AssignOp(N).place()->Var->Id] = Value;
  }

  void finishAssignment(Node *&Place) {
    Access Target = describe(Place);
    for (const Access &Taken : Waiting) {
      if (Taken.Root != Target.Root || Taken.Path != Target.Path || Place->HasCall)
        continue;
      remark(Opts, (*Taken.Place)->Loc,
             tr("this is moved out of its place, which gets a new value before it is read again"));
      *Taken.Place = B.at((*Taken.Place)->Loc).apply(Op::Take, *Taken.Place);
    }
    llvm::erase_if(Waiting, [&](const Access &Taken) { return Target.sees(Taken); });
  }

  Builder B;
  const Options &Opts;
  EffectAnalysis Analysis;
  /// The parts that have been read, and that nothing has looked at since.
  SmallVector<Access> Waiting;
  /// The numbers of what variables hold now, by their `Id`, and of expressions.
  llvm::DenseMap<unsigned, unsigned> Numbers;
  std::map<std::vector<int64_t>, unsigned> Expressions;
  unsigned Count = 0;
};

} // namespace

void takeParts(Program &P, const Options &Opts) {
  PartMover Pass(P, Opts);
  for (Function &F : P.Functions) {
    bool AssignsPart = false;
    forEachNode(F.Body, [&](const Node *N) {
      AssignsPart |=
          N->is(Op::Assign) && AssignOp(N).place()->whole() && AssignOp(N).place()->Ty->IsManaged;
    });
    if (AssignsPart)
      Pass.run(F.Body);
  }
}

} // namespace setlan::opt
