// Loop idiom recognition: turns loops over single elements into operations on whole sets.
// Compare LLVM's LoopIdiomRecognize.cpp, which turns loops into `memset` and `memcpy`.
//
//   before:  for e min a do if (e @ b) both = both ++ {e + k} else n = n + 1
//   after:   hits = a >< b;  both = both ++ k <+> hits;  n = n + $? (a \ hits)
//
// Vectorize.h does each statement for all rounds at once, with a mask (Masks.h) for each `if`.
// Drain.h and Skip.h are for two kinds of loop that cannot be done so. The new code runs only after
// tests have shown that no round can fail (Preconditions.h).
#include "Opt/Loops/Drain.h"
#include "Opt/Loops/Skip.h"
#include "Opt/Loops/Vectorize.h"

namespace setlan::opt {

/// In nodes. This bounds the time that the pass takes, and the code that it copies.
constexpr size_t LargestLoop = 300;

namespace {

class IdiomRecognizer {
public:
  IdiomRecognizer(Program &P, const Options &Opts) : B(P), Opts(Opts), Analysis(P) {}

  /// Inner loops go first. Returns about how many nodes `N` has now.
  size_t visit(Node *&N) {
    size_t Size = 1;
    for (Node *&Operand : N->Operands)
      Size += visit(Operand);
    if (Size > LargestLoop || (!N->is(Op::Loop) && !N->is(Op::ForEach)))
      return Size;
    bool HasSets = false;
    forEachNode(N, [&](const Node *Part) { HasSets |= Part->Ty->isIntSet(); });
    if (!HasSets)
      return Size;
    improve(N);
    return countNodes(N);
  }

private:
  void improve(Node *&Loop) {
    Origin Loc = Loop->Loc;
    if (Node **ForEach = rewriteDrain(B.at(Loc), Analysis, Loop)) {
      remark(Opts, Loc, tr("this loop reads the set in order, instead of removing each element"));
      improve(*ForEach);
    } else if (vectorize(B.at(Loc), Analysis, Loop)) {
      remark(Opts, Loc, vectorizedRemark());
    } else if (skipIdleRounds(B.at(Loc), Analysis, Loop)) {
      remark(Opts, Loc, tr("this loop jumps over the rounds that fail its test"));
    }
  }

  Builder B;
  const Options &Opts;
  EffectAnalysis Analysis;
};

} // namespace

void recognizeLoopIdioms(Program &P, const Options &Opts) {
  IdiomRecognizer Pass(P, Opts);
  for (Function &F : P.Functions)
    Pass.visit(F.Body);
}

} // namespace setlan::opt
