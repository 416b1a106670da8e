// Move optimisation for parts: takes a value out of a field or an element that is about to get a
// new one. It is what Rust's `std::mem::take` is for; see its page in the standard library.
//
//   before:  t[i] = f(t[i])          row = r.cells;  row[0] = 1;  r.cells = row
//   after:   t[i] = f(take t[i])     row = take r.cells;  row[0] = 1;  r.cells = row
//
// The value then has one owner, and is changed in place. This is right if nothing can look at
// the old part before the assignment: no other read, no function, and no jump. Only its size may
// be asked for, which is then noted before it is taken.
#include "Analysis/Places.h"
#include "Analysis/Values.h"
#include "Opt/Passes.h"

namespace setlan::opt {

/// Each statement is compared with all that wait, so their number must be bounded.
constexpr size_t MostWaiting = 16;

/// Whether `N` evaluates each operand once, and becomes an owner of it.
static bool keepsOperands(const Node *N) {
  return N->isCall() || N->is(Op::Concat) || N->is(Op::RecordOf);
}

/// Whether nothing that can be noticed happens in `N` before `Part` is evaluated.
static bool startsWith(const Node *N, const Node *Part) {
  if (N == Part || !keepsOperands(N))
    return N == Part;
  auto *First = llvm::find_if_not(N->Operands, canBeDropped);
  return llvm::is_contained(ArrayRef(N->Operands.begin(), First), Part) ||
         (First != N->Operands.end() && startsWith(*First, Part));
}

namespace {

/// A use of a variable, or of a part of one.
struct Access {
  Node **Place;
  /// For each step to it: the field, or the value number of the index.
  SmallVector<unsigned> Path;
  /// Where the Size stands, if that is all that is asked.
  Node **SizeQuestion = nullptr;
  /// Whether its value gets a second owner there, whenever the statement runs.
  bool IsKept = false;

  bool isSamePlace(const Access &Other) const {
    return (*Place)->root() == (*Other.Place)->root() && Path == Other.Path;
  }
};

/// A part that has been read, and that nothing has looked at since.
struct Candidate {
  Access Read;
  /// The statement that reads it, and the whole stretch that this is in.
  Node **Statement;
  Node **Stretch;
  SmallVector<Node **> SizeQuestions;
  /// What answers those.
  Variable *Size = nullptr;
};

class PartMover {
public:
  PartMover(Program &P, const Options &Opts) : B(P), Opts(Opts), Analysis(P) {}

  /// `N` is a stretch of statements that run one after the other.
  void search(Node *&N) {
    Stretch = &N;
    Waiting.clear();
    Values.forgetAll();
    SmallVector<Node *> Nested;
    follow(N, Nested);
    for (Node *Statement : Nested)
      for (Node *&Operand : Statement->Operands)
        search(Operand);
  }

  /// Comes last, as it changes what the search points into.
  void takeAll() {
    // A place is copied only after the questions inside it have been replaced.
    for (Candidate &Taken : Chosen) {
      Taken.Size = Taken.SizeQuestions.empty() ? nullptr : B.variable("", B.Types.Int64);
      for (Node **Question : Taken.SizeQuestions)
        *Question = B.at((*Question)->Loc).read(Taken.Size);
    }
    for (const Candidate &Taken : Chosen) {
      Node *&Place = *Taken.Read.Place;
      remark(Opts, Place->Loc,
             tr("this is moved out of its place, which gets a new value before it is read again"));
      B.at(Place->Loc);
      if (Taken.Size) {
        Node *Note = B.assign(Taken.Size, B.apply(Op::Size, B.clone(Place)));
        *Taken.Statement = B.block({Note, *Taken.Statement});
        *Taken.Stretch = B.blockValue(*Taken.Stretch, Taken.Size);
      }
      Place = B.apply(Op::Take, Place);
    }
  }

private:
  Access describe(Node *&Place) {
    Access Result = {.Place = &Place};
    for (PartOp Step : stepsTo(Place))
      Result.Path.push_back(Step->is(Op::Field) ? Step->FieldIndex : Values.numberOf(Step.index()));
    return Result;
  }

  void collectInIndexes(Node *Place, SmallVector<Access> &Found) {
    for (PartOp Step : stepsTo(Place))
      if (Step->is(Op::Index))
        collect(Step.index(), /*IsKept=*/false, Found);
  }

  void collect(Node *&N, bool IsKept, SmallVector<Access> &Found) {
    bool AsksSize = N->is(Op::Size) && UnaryOp(N).operand()->root();
    if (Node *&Place = AsksSize ? UnaryOp(N).operand() : N; Place->root()) {
      Access &New = Found.emplace_back(describe(Place));
      New.SizeQuestion = AsksSize ? &N : nullptr;
      New.IsKept = IsKept && N->Ty->IsManaged && !New.Path.empty() && !N->HasCall &&
                   !N->root()->isReadOnly();
      return collectInIndexes(Place, Found);
    }
    for (Node *&Operand : N->Operands)
      collect(Operand, IsKept && keepsOperands(N), Found);
  }

  /// Whether `Taken` can still be taken, though `Use` may come after it.
  static bool survives(Candidate &Taken, const Access &Use) {
    if (Use.Place == Taken.Read.Place || !mayOverlap(*Use.Place, *Taken.Read.Place))
      return true;
    if (!Use.SizeQuestion || !Use.isSamePlace(Taken.Read))
      return Use.SizeQuestion && Use.Path.size() < Taken.Read.Path.size();
    Taken.SizeQuestions.push_back(Use.SizeQuestion);
    // Asked before the statement, the size must not fail sooner than something else would.
    AssignOp Statement = *Taken.Statement;
    return Statement.place()->is(Op::Read) && startsWith(Statement.value(), *Taken.Read.Place);
  }

  void follow(Node *&N, SmallVector<Node *> &Nested) {
    if (N->is(Op::Block)) {
      for (Node *&Item : N->Operands)
        follow(Item, Nested);
      return;
    }
    if (N->is(Op::If) || N->isLoop() || N->is(Op::Outline))
      Nested.push_back(N);
    if (N->is(Op::Assign))
      return followAssignment(N);
    // Walking every arm of a long `else if` here, and again as a stretch, would be quadratic.
    if (Waiting.empty())
      return Values.forgetAll();
    Effects Of = Analysis.of(N);
    Values.startStatement(Of.Writes);
    SmallVector<Access> Found;
    collect(N, /*IsKept=*/false, Found);
    if (Of.Returns || Of.LeavesLoop)
      Waiting.clear();
    forgetSeen(Found, Analysis.ofCallsIn(N));
  }

  void followAssignment(Node *&N) {
    AssignOp Assign = N;
    Effects Calls = Analysis.ofCallsIn(N);
    Values.startStatement(Calls.Writes);
    SmallVector<Access> Found;
    collectInIndexes(Assign.place(), Found);
    collect(Assign.value(), /*IsKept=*/true, Found);
    for (const Access &New : Found)
      if (New.IsKept && Waiting.size() < MostWaiting)
        Waiting.push_back({.Read = New, .Statement = &N, .Stretch = Stretch});
    forgetSeen(Found, Calls);

    Access Target = describe(Assign.place());
    for (const Candidate &Taken : Waiting)
      if (Target.isSamePlace(Taken.Read))
        Chosen.push_back(Taken);
    llvm::erase_if(Waiting, [&](const Candidate &Taken) {
      return mayOverlap(Assign.place(), *Taken.Read.Place);
    });
    if (Assign.place()->is(Op::Read))
      Values.assign(N->changed(), Values.numberOf(Assign.value()));
    else
      Values.forget(N->changed());
  }

  void forgetSeen(ArrayRef<Access> Uses, const Effects &Calls) {
    SmallVector<Candidate> Left;
    for (Candidate &Taken : Waiting) {
      unsigned Root = (*Taken.Read.Place)->root()->Id;
      if (!Calls.Reads.test(Root) && !Calls.Writes.test(Root) &&
          llvm::all_of(Uses, [&](const Access &Use) { return survives(Taken, Use); }))
        Left.push_back(Taken);
    }
    // The oldest is the least likely to be assigned soon.
    Waiting.assign(Left.begin() + (Left.size() == MostWaiting ? 1 : 0), Left.end());
  }

  Builder B;
  const Options &Opts;
  EffectAnalysis Analysis;
  ValueNumbering Values;
  Node **Stretch = nullptr;
  SmallVector<Candidate> Waiting;
  SmallVector<Candidate> Chosen;
};

} // namespace

void takeParts(Program &P, const Options &Opts) {
  if (Opts.KeepVariables)
    return;
  PartMover Pass(P, Opts);
  for (Function &F : P.Functions) {
    bool AssignsPart = false;
    forEachNode(F.Body, [&](const Node *N) {
      AssignsPart |=
          N->is(Op::Assign) && AssignOp(N).place()->whole() && AssignOp(N).place()->Ty->IsManaged;
    });
    if (AssignsPart)
      Pass.search(F.Body);
  }
  Pass.takeAll();
  P.HasTakes = true;
}

void forgetTakes(Program &P) {
  rewriteAll(P, [](Node *N) { return N->is(Op::Take) ? PlaceOp(N).place() : N; });
  P.HasTakes = false;
}

} // namespace setlan::opt
