// Last-use analysis: finds the reads after which a variable's value is never needed again.
// Compare `lastReadOf`, in the rewrite rules of Nim's manual on destructors.
//
//   before:  (assign s (insert s x))
//   after:   (assign s (insert move:s x))
//
// A read that is moved leaves the value with one owner, so `insert` changes it in place.
// A value that dies without being read gets a `drop`, or it would force its other owners
// to copy.
//
// This is liveness analysis. It walks backward, from the end of a function, and keeps the
// set of variables that are "live": those whose present value may still be read.
#include "Opt/Copies.h"
#include "Opt/Passes.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::opt {

static bool isTracked(const Variable *Var) {
  return Var && Var->Ty->IsManaged && !Var->isReadOnly();
}

/// The calls in `Result` that may give back a changed argument, as `sort` does in `return sort(a)`.
static SmallVector<CallOp> callsIn(Node *Result) {
  SmallVector<CallOp> Calls;
  forEachNode(Result, [&](Node *N) {
    if (N->isCall() && N->Ty->IsManaged)
      Calls.push_back(N);
  });
  return Calls;
}

/// Whether the function that is called changes this argument, or returns a call that does.
static bool mayChange(CallOp Call, size_t Index, llvm::DenseSet<const Variable *> &Seen) {
  if (!Call->is(Op::Call))
    return true;
  const Variable *Parameter = Call->Callee->Parameters[Index];
  if (!Seen.insert(Parameter).second)
    return false;
  bool IsChanged = false;
  forEachNode(Call->Callee->Body, [&](Node *N) {
    IsChanged |= N->changed() == Parameter;
    if (N->is(Op::Return))
      for (CallOp Next : callsIn(N))
        for (auto [Position, Argument] : llvm::enumerate(Next.arguments()))
          IsChanged = IsChanged || (Argument->is(Op::Read) && Argument->Var == Parameter &&
                                    mayChange(Next, Position, Seen));
  });
  return IsChanged;
}

namespace {

struct LiveSet {
  VariableSet Ids;
  /// Where each is next needed. Kept only for remarks.
  llvm::DenseMap<unsigned, SourceLoc> NextUses;

  bool has(const Variable *Var) const { return Ids.test(Var->Id); }

  void remove(const Variable *Var) {
    Ids.reset(Var->Id);
    NextUses.erase(Var->Id);
  }

  void add(const LiveSet &Other) {
    Ids |= Other.Ids;
    NextUses.insert(Other.NextUses.begin(), Other.NextUses.end());
  }
};

class Liveness {
public:
  Liveness(Program &P, const Options &Opts)
      : B(P), Analysis(P), KeepVariables(Opts.KeepVariables), Remarks(Opts.Remarks),
        ById(P.VariableCount) {
    for (const Variable *Var : P.Globals)
      if (isTracked(Var))
        Globals.set(Var->Id);
  }

  void run(Function &F) {
    // Code that runs once would be spared at most one copy, which is not worth a drop.
    DropsPay = &F != B.P.Entry;
    AtReturn.Ids = DropsPay || KeepVariables ? Globals : VariableSet();
    keepForDebugger(F.Parameters, AtReturn);
    LiveSet Live = AtReturn;
    visit(F.Body, Live);
  }

  const LaterUses &laterUses() const { return Later; }

private:
  void use(Variable *Var, LiveSet &Live) {
    if (isTracked(Var)) {
      ById[Var->Id] = Var;
      Live.Ids.set(Var->Id);
    }
  }

  void useAt(SourceLoc Loc, Variable *Var, LiveSet &Live) {
    use(Var, Live);
    if (Remarks && isTracked(Var))
      Live.NextUses[Var->Id] = Loc;
  }

  void visitRead(Node *N, LiveSet &Live) {
    N->IsLastUse = isTracked(N->Var) && !Live.has(N->Var);
    if (auto Next = Live.NextUses.find(N->Var->Id); Next != Live.NextUses.end())
      Later[N] = Next->second;
    useAt(N->Loc, N->Var, Live);
  }

  void visitCall(const Node *N, LiveSet &Live) {
    VariableSet Used = (Analysis.ofCallee(N).Reads | Analysis.ofCallee(N).Writes) & Globals;
    Live.Ids |= Used;
    if (Remarks)
      for (unsigned Id : Used)
        Live.NextUses[Id] = N->Loc;
  }

  void keepForDebugger(ArrayRef<Variable *> Variables, LiveSet &Live) {
    for (Variable *Var : Variables)
      if (KeepVariables && !Var->Name.empty())
        use(Var, Live);
  }

  /// In `return sort(a)`, to keep `a` for a debugger would cost a copy in every call.
  void letGoOfArguments(Node *Result, LiveSet &Live) {
    for (CallOp Call : callsIn(Result)) {
      for (auto [Index, Argument] : llvm::enumerate(Call.arguments())) {
        llvm::DenseSet<const Variable *> Seen;
        if (Argument->is(Op::Read) && isTracked(Argument->Var) && !Argument->Var->IsGlobal &&
            mayChange(Call, Index, Seen))
          Live.remove(Argument->Var);
      }
    }
  }

  /// Drops for what is in `Before` and not in `After`.
  SmallVector<Node *> drops(const LiveSet &Before, const LiveSet &After) {
    // A long `else if` over many sets would get a drop for each in every arm.
    constexpr unsigned MostDrops = 16;
    SmallVector<Node *> Drops;
    if (!IsMarking || !DropsPay || KeepVariables)
      return Drops;
    VariableSet Dying = Before.Ids - After.Ids;
    if (Dying.count() <= MostDrops)
      for (unsigned Id : Dying)
        if (ById[Id] && !ById[Id]->Ty->is(TypeKind::BigInt))
          Drops.push_back(B.onVariable(Op::Drop, ById[Id]));
    return Drops;
  }

  void dropBefore(Node *&N, const LiveSet &Before, const LiveSet &After) {
    B.at(N->Loc);
    SmallVector<Node *> Items = drops(Before, After);
    if (Items.empty())
      return;
    if (N->is(Op::Block) && N->Locals.empty())
      llvm::append_range(Items, N->Operands);
    else
      Items.push_back(N);
    N = B.blockValue(Items);
  }

  void dropAfter(Node *&Statement, const LiveSet &Before, const LiveSet &After) {
    B.at(Statement->Loc);
    SmallVector<Node *> Items = drops(Before, After);
    if (Items.empty())
      return;
    Items.insert(Items.begin(), Statement);
    Statement = B.block(Items);
  }

  /// Turns `Live` from what is live after `N` into what is live before it.
  void visit(Node *&N, LiveSet &Live) {
    switch (N->role()) {
    case Role::ReadsVariable:
      return visitRead(N, Live);
    case Role::SelectsPart:
      return visitPart(N, Live);
    case Role::ChangesPlace:
      return visitChange(N, Live);
    case Role::Declares:
      return visitBlock(N, Live);
    case Role::Chooses:
      return visitIf(N, Live);
    case Role::ShortCircuits:
      return visitShortCircuit(N, Live);
    case Role::Repeats:
      return visitLoop(N, Live);
    case Role::Jumps:
      Live = N->is(Op::Return) ? AtReturn : N->is(Op::Break) ? *AtBreak : *AtContinue;
      if (KeepVariables && N->is(Op::Return))
        letGoOfArguments(UnaryOp(N).operand(), Live);
      break;
    case Role::Calls:
      visitCall(N, Live);
      break;
    case Role::ChangesVariable:
      use(N->Var, Live);
      break;
    case Role::Computes:
    case Role::InputOutput:
      break;
    }
    visitOperands(N, N->Operands, Live);
  }

  void visitOperands(const Node *N, MutableArrayRef<Node *> Operands, LiveSet &Live) {
    // A part borrowed from a variable must outlast the other operands.
    for (const Node *Operand : Operands)
      if (Operands.size() > 1 && Operand->whole() && Operand->Ty->IsManaged)
        useAt(Operand->Loc, Operand->root(), Live);
    for (bool Late : {true, false})
      for (Node *&Operand : llvm::reverse(Operands))
        if (N->readsLate(Operand) == Late)
          visit(Operand, Live);
  }

  void visitIndexes(Node *Place, LiveSet &Live) {
    for (; Place->whole(); Place = Place->whole())
      if (Place->is(Op::Index))
        visit(PartOp(Place).index(), Live);
  }

  /// A variable is read after the indexes into it; any other whole, before them.
  void visitPart(Node *N, LiveSet &Live) {
    Node **Base = &N;
    while ((*Base)->whole())
      Base = &PartOp(*Base).whole();
    bool IsVariable = (*Base)->is(Op::Read);
    if (IsVariable)
      visit(*Base, Live);
    visitIndexes(N, Live);
    if (!IsVariable)
      visit(*Base, Live);
  }

  void visitChange(Node *&N, LiveSet &Live) {
    PlaceOp Change = N;
    Variable *Var = N->changed();
    LiveSet Stored;
    use(Var, Stored);
    if (!Live.has(Var) && AssignOp::fits(N))
      dropAfter(N, Stored, LiveSet());
    // Changing a part of a variable needs the rest of its value.
    if (Change.place()->is(Op::Read) && Change->is(Op::Assign))
      Live.remove(Var);
    else
      useAt(Change->Loc, Var, Live);
    for (Node *&Value : Change.others())
      visit(Value, Live);
    visitIndexes(Change.place(), Live);
    keepForDebugger(Var, Live);
  }

  void visitBlock(Node *N, LiveSet &Live) {
    keepForDebugger(N->Locals, Live);
    for (Node *&Item : llvm::reverse(N->Operands))
      visit(Item, Live);
    for (const Variable *Var : N->Locals)
      Live.remove(Var);
  }

  void visitIf(IfOp If, LiveSet &Live) {
    LiveSet Then = Live;
    visit(If.thenArm(), Then);
    LiveSet Else = std::move(Live);
    visit(If.elseArm(), Else);
    Live = Then;
    Live.add(Else);
    dropBefore(If.thenArm(), Live, Then);
    dropBefore(If.elseArm(), Live, Else);
    visit(If.condition(), Live);
  }

  void visitShortCircuit(Node *&N, LiveSet &Live) {
    BinaryOp Both = N;
    LiveSet Skipped = Live;
    visit(Both.right(), Live);
    Live.add(Skipped);
    Node *Constant = B.at(N->Loc).boolean(N->is(Op::Or));
    Node *ShortCut = Constant;
    dropBefore(ShortCut, Live, Skipped);
    visit(Both.left(), Live);
    // If the short cut needs drops, it needs an `if` to put them in.
    if (ShortCut != Constant)
      N = Both->is(Op::Or) ? B.at(Both->Loc).ifValue(Both.left(), ShortCut, Both.right())
                           : B.at(Both->Loc).ifValue(Both.left(), Both.right(), ShortCut);
  }

  /// Goes backward through one round of a loop. `Head` is what is live when the next round
  /// starts, and `Exit` what is live after the loop. Returns what is live when this round
  /// starts, and sets `AtTest` to what is live where the loop decides whether to go on.
  LiveSet visitTrip(AnyLoop Loop, const LiveSet &Head, const LiveSet &Exit, LiveSet &AtTest) {
    llvm::SaveAndRestore Break(AtBreak, &Exit);
    llvm::SaveAndRestore Continue(AtContinue, &Head);
    llvm::SaveAndRestore Drops(DropsPay, true);
    LiveSet Body = Head;
    visit(Loop.body(), Body);
    AtTest = Body;
    AtTest.add(Exit);
    dropBefore(Loop.body(), AtTest, Body);
    LiveSet Live = AtTest;
    if (Loop->is(Op::Loop)) {
      visit(LoopOp(Loop.node()).condition(), Live);
      visit(LoopOp(Loop.node()).beforeTest(), Live);
    }
    return Live;
  }

  void visitLoop(Node *&N, LiveSet &Live) {
    Node *Loop = N;
    LiveSet Exit = std::move(Live);
    LiveSet AtTest;
    {
      // A first walk finds what a round needs from the one before it. Only the second,
      // which knows that, can tell which reads are last.
      llvm::SaveAndRestore OnlyLook(IsMarking, false);
      Live = visitTrip(Loop, LiveSet(), Exit, AtTest);
    }
    if (IsMarking) {
      visitTrip(Loop, Live, Exit, AtTest);
      dropAfter(N, AtTest, Exit);
    }
    visitOperands(Loop, AnyLoop(Loop).head(), Live);
  }

  Builder B;
  EffectAnalysis Analysis;
  /// Those that hold reference counts.
  VariableSet Globals;
  bool KeepVariables;
  Diagnostics *Remarks;
  LaterUses Later;
  std::vector<Variable *> ById;
  bool IsMarking = true;
  bool DropsPay = false;
  LiveSet AtReturn;
  const LiveSet *AtBreak = nullptr;
  const LiveSet *AtContinue = nullptr;
};

} // namespace

void markLastUses(Program &P, const Options &Opts) {
  Liveness Pass(P, Opts);
  for (Function &F : P.Functions)
    Pass.run(F);
  P.HasLastUses = true;
  if (Opts.Remarks)
    explainCopies(P, Pass.laterUses(), *Opts.Remarks);
}

void forgetLastUses(Program &P) {
  Builder B(P);
  // To drop what is cached is right anywhere, and `hoist` does it to save memory.
  VariableSet Caches;
  for (Function &F : P.Functions)
    forEachNode(F.Body, [&](const Node *N) {
      if (N->is(Op::Cached))
        Caches.set(N->Var->Id);
    });
  rewriteAll(P, [&](Node *N) {
    N->IsLastUse = false;
    return N->is(Op::Drop) && !Caches.test(N->Var->Id) ? B.at(N->Loc).nothing() : N;
  });
  P.HasLastUses = false;
}

} // namespace setlan::opt
