// Loop-invariant code motion, done lazily: what is the same in every round of a loop is computed
// when it is first needed, and kept. Compare `licm` in "LLVM's Analysis and Transform Passes".
//
//   before:  (for-each [x: big] s (... (contains x (call squares n))))
//   after:   (block [c] (for-each [x: big] s (... (contains x (cached c (call squares n))))))
//
// The value is not computed before the loop, so one that is never reached cannot fail or run
// long. In a function, what depends on constants alone is kept for the whole program.
//
// Keeping takes memory, which the program would have given back at once. One value at a time can
// at most double it. Any other is kept only after it has been computed several times.
#include "Basic/Thresholds.h"
#include "Opt/LoopScopes.h"
#include "Opt/Passes.h"

namespace setlan::opt {

/// How often a value is computed before it is worth its memory.
static int64_t patience() { return static_cast<int64_t>(threshold(8, 2)); }

/// Each operand of a long chain looks at all the variables before it, which must be bounded.
constexpr unsigned MostVariables = 100;

/// A set that is written out takes no more memory than its text.
static bool isWrittenOut(const Node *N) {
  return N->is(Op::SetOf) && llvm::all_of(N->Operands, any(Op::Int));
}

namespace {

class Hoister {
public:
  Hoister(Program &P, const Options &Opts) : B(P), Opts(Opts), Analysis(P), Nest(B, Analysis) {
    for (Function &F : P.Functions)
      forEachNode(F.Body, [&](const Node *N) {
        if (N->is(Op::Assign) && AssignOp(N).place()->whole())
          ChangedInPart.set(N->changed()->Id);
      });
  }

  void run(Function &F) {
    IsInFunction = &F != B.P.Entry;
    visit(F.Body);
  }

private:
  /// The outermost loop throughout which a value with these effects can be kept, if any.
  std::optional<int> keptThroughout(const Node *N, const Effects &Of) const {
    bool IsCostly = Of.Takes == Cost::Large || (isWrittenOut(N) && !N->isWordSet());
    if (N->Ty == B.Types.Unit || !Of.isPure() || !IsCostly || N->whole() || N->is(Op::Once))
      return std::nullopt;
    if (Of.Reads.count() > MostVariables)
      return std::nullopt;
    int Loop = std::max(Nest.outermostFor(Of.Reads), IsInFunction ? 0 : 1);
    return Loop <= Nest.depth() ? std::optional(Loop) : std::nullopt;
  }

  void keep(Node *&N, int Loop) {
    remark(Opts, N->Loc,
           tr("this does not change, so it is computed only when it is first needed"));
    B.at(N->Loc);
    if (isWrittenOut(N)) {
      N = B.apply(Op::Once, N);
      return;
    }
    Variable *Cache = Nest.declareOutside(Loop, B.Types.pairOf(B.Types.Bool, N->Ty));
    N = B.onVariable(Op::Cached, Cache, N);
    if (!N->Ty->IsManaged)
      return;
    if (Loop > 0 && MayKeepAtOnce) {
      MayKeepAtOnce = false;
      return;
    }
    Sequence Steps(B);
    Variable *Value = Steps.bind(N);
    Variable *Uses = Nest.declareOutside(Loop, B.Types.Int64);
    Node *UsesSoFar = B.onVariable(Op::Tally, Uses, B.integer(B.Types.Int64, 1));
    Steps.add(B.ifThen(B.apply(Op::Less, {UsesSoFar, B.integer(B.Types.Int64, patience())}),
                       B.onVariable(Op::Drop, Cache)));
    N = Steps.finish(B.read(Value));
  }

  /// An operand is kept unless all of `N` can be kept for as long.
  Effects visit(Node *&N) {
    if (N->is(Op::Once) || N->is(Op::Cached))
      return Analysis.of(N);
    if (N->isLoop())
      return visitLoop(N);
    Nest.noteTemporaries(N);
    Effects All;
    SmallVector<std::optional<int>> Kept;
    for (Node *&Operand : N->Operands) {
      Effects Of = visit(Operand);
      Kept.push_back(keptThroughout(Operand, Of));
      All.add(Of);
    }
    Analysis.finish(N, All);
    // A value that is about to be changed would have to be copied first.
    if (N->is(Op::Assign) && N->changed()->Ty == AssignOp(N).value()->Ty &&
        N->changed()->Ty->IsManaged && ChangedInPart.test(N->changed()->Id))
      return All;
    std::optional<int> Whole = keptThroughout(N, All);
    for (auto [Operand, Loop] : llvm::zip_equal(N->Operands, Kept))
      if (Loop && Loop != Whole)
        keep(Operand, *Loop);
    return All;
  }

  Effects visitLoop(Node *&N) {
    Effects All;
    auto VisitPart = [&](Node *&Operand) {
      Effects Of = visit(Operand);
      if (std::optional<int> Loop = keptThroughout(Operand, Of))
        keep(Operand, *Loop);
      All.add(Of);
    };
    llvm::for_each(AnyLoop(N).head(), VisitPart);
    // In a recursion, each call in progress would keep a value of its own.
    if (Nest.depth() == 0)
      MayKeepAtOnce = !IsInFunction || !Analysis.ofCallsIn(N).MayRecurse;
    Nest.enter(N);
    llvm::for_each(AnyLoop(N).round(), VisitPart);
    Analysis.finish(N, All);
    Nest.leaveAndDeclare(N);
    return All;
  }

  Builder B;
  const Options &Opts;
  EffectAnalysis Analysis;
  LoopScopes Nest;
  VariableSet ChangedInPart;
  bool IsInFunction = false;
  /// Whether the present nest of loops may still keep a value that takes memory without waiting.
  bool MayKeepAtOnce = false;
};

} // namespace

void hoistInvariants(Program &P, const Options &Opts) {
  Hoister Pass(P, Opts);
  for (Function &F : P.Functions)
    Pass.run(F);
}

} // namespace setlan::opt
