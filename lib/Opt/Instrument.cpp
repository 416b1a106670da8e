// Instrumentation: puts probes where each statement of the source starts and ends.
// Compare LLVM's PGOInstrumentation.cpp.
//
//   before:    (assign n (add i32 n 1))
//   profile:   (step) (assign n (add i32 n 1))
//   trace:     (step) (assign n (add i32 n 1)) (trace-value 0 "n" n) (trace-line 1)
//
// Core does not know the statements of the source: one may have become several nodes, or a part of
// another's. But each node has its place, and so a statement starts wherever the places cross from
// one statement's text into another's.
//
// A `step` has no effect that the later passes respect. They may move it, or drop it, with the code
// around it, and so a profile shows the program as it is really run. The trace is output.
#include "Opt/Instrument.h"

#include "Opt/Passes.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::opt {

namespace {

/// A statement goes by the place where it starts.
using Statement = std::optional<SourceLoc>;

class StatementMap {
public:
  explicit StatementMap(ArrayRef<SourceRange> Statements) {
    for (SourceRange Next : Statements) {
      Statement Around = From.empty() ? std::nullopt : at(Next.End);
      From[Next.End] = Around;
      From[Next.Begin] = Next.Begin;
    }
  }

  /// The innermost one.
  Statement at(SourceLoc Loc) const {
    if (From.empty())
      return Loc;
    auto After = From.upper_bound(Loc);
    return After == From.begin() ? std::nullopt : std::prev(After)->second;
  }

private:
  /// Each entry holds up to the next.
  std::map<SourceLoc, Statement> From;
};

/// Nodes of one statement that run one after the other.
struct Stretch {
  Statement Of;
  /// Where the first node stands, if the statement starts there.
  Node **Start = nullptr;
  size_t InScopeAtStart = 0;
  llvm::SetVector<Variable *> Changed;
  Node **LastChange = nullptr;
};

class Instrumenter {
public:
  Instrumenter(Program &P, ArrayRef<SourceRange> Ranges)
      : B(P), Wanted(P.Carries), Statements(Ranges) {}

  void run(Function &F) {
    Scope.clear();
    Open = {};
    visit(declare(F.Parameters, F.Body, /*AreZero=*/false));
    close();
  }

private:
  /// The trace for a program to read has a statement's place before it runs, and every value. That
  /// for a person has one line for a statement, after it if that has something to show.
  bool tracesAsJson() const { return Wanted.Traces && Wanted.WritesJson; }

  /// Returns where `N` now stands.
  Node *&putBefore(Node *&N, SmallVector<Node *> Probes) {
    if (Probes.empty())
      return N;
    Probes.push_back(N);
    N = B.at(N->Loc).blockValue(Probes);
    return BlockOp(N).last();
  }

  Node *traceLine(size_t InScope) {
    Node *Line = B.apply(Op::TraceLine, {});
    Line->Integer = static_cast<int64_t>(InScope);
    return Line;
  }

  Node *traceValue(Variable *Var, Node *Value) {
    Node *Shown = B.apply(Op::TraceValue, Value);
    Shown->Text = Var->Name;
    Shown->Integer = Var->IsGlobal ? -1 : llvm::find(Scope, Var) - Scope.begin();
    return Shown;
  }

  SmallVector<Node *> startOfStatement(SourceLoc At, size_t InScope, bool ShowsValues) {
    SmallVector<Node *> Probes = {B.at(At).apply(Op::Step, {})};
    if (tracesAsJson() || (Wanted.Traces && !ShowsValues))
      Probes.push_back(traceLine(InScope));
    return Probes;
  }

  /// Brings variables into scope, from `N` on. Returns where `N` now stands.
  Node *&declare(ArrayRef<Variable *> Variables, Node *&N, bool AreZero) {
    SmallVector<Node *> Probes;
    for (Variable *Var : Variables) {
      if (Var->Name.empty())
        continue;
      Scope.push_back(Var);
      // A declaration that has something to run shows the value itself.
      if (!tracesAsJson() || (AreZero && isDeclaredBy(Var, N)))
        continue;
      B.at(Var->Loc);
      Probes.push_back(traceValue(Var, AreZero ? B.zero(Var->Ty) : B.read(Var)));
    }
    return N->is(Op::Seal) ? N : putBefore(N, Probes);
  }

  bool isDeclaredBy(const Variable *Var, const Node *N) const {
    return Statements.at(Var->Loc) == Statements.at(N->Loc);
  }

  /// Puts in the probes of the open stretch. What follows may go on with the same statement.
  void close() {
    Stretch Done = std::exchange(Open, {.Of = Open.Of});
    if (!Done.Of)
      return;
    if (Done.LastChange) {
      SmallVector<Node *> Items = {*Done.LastChange};
      B.at(*Done.Of);
      for (Variable *Var : Done.Changed)
        Items.push_back(traceValue(Var, B.read(Var)));
      if (!tracesAsJson())
        Items.push_back(traceLine(Scope.size()));
      *Done.LastChange = B.block(Items);
    }
    if (Done.Start)
      putBefore(*Done.Start,
                startOfStatement(*Done.Of, Done.InScopeAtStart, Done.LastChange != nullptr));
  }

  void visitBlock(Node *Block) {
    size_t Outer = Scope.size();
    SmallVector<Variable *> Undeclared(Block->Locals);
    llvm::erase_if(Undeclared, [&](Variable *Var) { return !Wanted.Traces || Var->Name.empty(); });
    for (Node *&Item : Block->Operands) {
      // A variable comes into scope where the source declares it, or at its first use.
      auto IsDue = [&](Variable *Var) { return Var->Loc <= Item->Loc || Item->changed() == Var; };
      SmallVector<Variable *> Due(llvm::make_filter_range(Undeclared, IsDue));
      llvm::erase_if(Undeclared, IsDue);
      visit(declare(Due, Item, /*AreZero=*/true));
    }
    if (Scope.size() > Outer)
      close();
    Scope.resize(Outer);
  }

  /// `Part` belongs to the open statement, but does not simply follow what came before it.
  void visitApart(Node *&Part) {
    llvm::SaveAndRestore Outer(Open, {.Of = Open.Of});
    visit(Part);
    close();
  }

  /// Each test of the condition counts as a run of its statement.
  void visitLoop(LoopOp Loop) {
    visitApart(Loop.beforeTest());
    visitApart(Loop.body());
    if (Statement Test = Statements.at(Loop.condition()->Loc)) {
      SmallVector<Node *> Items = startOfStatement(*Test, Scope.size(), /*ShowsValues=*/false);
      Items.insert(Items.begin(), Loop.beforeTest());
      Loop.beforeTest() = B.block(Items);
    }
  }

  void visitFor(AnyLoop Loop) {
    for (Node *Operand : Loop.head())
      visitExpression(Operand);
    Variable *Var = Loop->Var;
    if (!Wanted.Traces || Var->Name.empty())
      return visitApart(Loop.body());
    Scope.push_back(Var);
    visitApart(Loop.body());
    B.at(Loop->Loc);
    SmallVector<Node *> Probes = {traceValue(Var, B.read(Var)), traceLine(Scope.size() - 1)};
    if (tracesAsJson())
      std::ranges::reverse(Probes);
    putBefore(Loop.body(), Probes);
    Scope.pop_back();
  }

  /// No statement starts in an expression, but a trace shows the rounds of its loops.
  void visitExpression(Node *N) {
    if (!Wanted.Traces)
      return;
    if (N->is(Op::Block)) {
      llvm::SaveAndRestore Inside(IsInExpression, true);
      return visitApart(N);
    }
    for (Node *Operand : N->Operands)
      visitExpression(Operand);
  }

  /// Starts a new stretch, if `N` belongs to another statement than what came before it.
  void enter(Node *&N) {
    Statement Own = Statements.at(N->Loc);
    if (Own == Open.Of || IsInExpression || N->is(Op::Seal))
      return;
    close();
    size_t InScope = Scope.size();
    while (InScope > 0 && isDeclaredBy(Scope[InScope - 1], N))
      --InScope;
    Open = {.Of = Own, .Start = N->is(Op::Loop) ? nullptr : &N, .InScopeAtStart = InScope};
  }

  void visit(Node *&Place) {
    Node *N = Place;
    if (N->is(Op::Block))
      return visitBlock(N);
    enter(Place);
    if (N->isLoop() || N->is(Op::If))
      close();
    if (N->is(Op::Loop))
      return visitLoop(N);
    if (N->isLoop())
      return visitFor(N);
    if (N->is(Op::If)) {
      visitExpression(IfOp(N).condition());
      visitApart(IfOp(N).thenArm());
      return visitApart(IfOp(N).elseArm());
    }
    visitExpression(N);
    if (Wanted.Traces && AssignOp::fits(N) && isVisible(N->changed())) {
      Open.Changed.insert(N->changed());
      Open.LastChange = &Place;
    }
  }

  bool isVisible(Variable *Var) const {
    return Var->IsGlobal ? !Var->Name.empty() : llvm::is_contained(Scope, Var);
  }

  Builder B;
  const Instruments &Wanted;
  StatementMap Statements;
  /// The function's variables that have names, and are in scope.
  std::vector<Variable *> Scope;
  Stretch Open;
  bool IsInExpression = false;
};

} // namespace

size_t passesBeforeInstrumenting(ArrayRef<StringRef> Passes, const Instruments &Wanted) {
  // The passes up to `loops` match whole loops, and would be put off by any probe. A trace must
  // see each statement as it is written.
  const auto *Loops = llvm::find(Passes, "loops");
  return Wanted.Traces || Loops == Passes.end() ? 0 : Loops - Passes.begin() + 1;
}

void instrument(Program &P, const Instruments &Wanted, ArrayRef<SourceRange> Statements) {
  if (P.HasLastUses)
    forgetLastUses(P);
  if (P.HasTakes)
    forgetTakes(P);
  P.Carries = Wanted;
  Instrumenter Pass(P, Statements);
  for (Function &F : P.Functions)
    if (!F.IsGenerated)
      Pass.run(F);
}

} // namespace setlan::opt
