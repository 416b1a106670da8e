// Computes what is the same in every round of a loop only once, when it is first needed.
//
//   before:  (for-each [x: big] s (... (contains x (call squares n))))
//   after:   (block [c] (for-each [x: big] s (... (contains x (cached c (call squares n))))))
//
// The value is not computed before the loop, so one that is never reached cannot fail or run
// long. In a function, what depends on constants alone is computed once for the whole program.
#include "Opt/Invariance.h"
#include "Opt/Passes.h"

namespace setlan::opt {

using namespace core;

namespace {

class Hoister {
public:
  Hoister(Program &P, const Options &Opts) : B(P), Opts(Opts), Analysis(P), Nest(P, Analysis) {}

  void run(Function &F) {
    IsInFunction = &F != B.P.Entry;
    visit(F.Body);
  }

private:
  /// The outermost loop throughout which a value with these effects can be kept, if any.
  std::optional<int> keptThroughout(const Node *N, const Effects &Of) const {
    if (N->Ty == B.Types.Unit || !Of.isPure() || !Of.IsCostly || N->whole())
      return std::nullopt;
    int Loop = std::max(Nest.outermostFor(Of.Reads), IsInFunction ? 0 : 1);
    return Loop <= Nest.depth() ? std::optional(Loop) : std::nullopt;
  }

  void keep(Node *&N, int Loop) {
    remark(Opts, N->Loc,
           tr("this does not change, so it is computed only when it is first needed"));
    B.at(N->Loc);
    if (Loop == 0) {
      N = B.apply(Op::Once, N);
      return;
    }
    Variable *Cache = B.variable("", B.Types.pairOf(B.Types.Bool, N->Ty));
    Caches[Loop - 1].push_back(Cache);
    N = B.onVariable(Op::Cached, Cache, N);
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
    MutableArrayRef<Node *> Head = AnyLoop(N).head();
    llvm::for_each(Head, VisitPart);
    Nest.enter(N);
    Caches.emplace_back();
    llvm::for_each(N->Operands.drop_front(Head.size()), VisitPart);
    Nest.leave();
    Analysis.finish(N, All);
    if (!Caches.back().empty())
      N = B.at(N->Loc).block(N, Caches.back());
    Caches.pop_back();
    return All;
  }

  Builder B;
  const Options &Opts;
  EffectAnalysis Analysis;
  LoopNest Nest;
  bool IsInFunction = false;
  /// For each loop around the present node, the variables to declare outside it.
  std::vector<SmallVector<Variable *>> Caches;
};

} // namespace

void hoistInvariants(Program &P, const Options &Opts) {
  Hoister Pass(P, Opts);
  for (Function &F : P.Functions)
    Pass.run(F);
}

} // namespace setlan::opt
