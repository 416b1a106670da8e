// Turns loops over single elements into operations on whole sets.
//
//   before:  for e min a do if (e @ b) both = both ++ {e + k} else n = n + 1
//   after:   hits = a >< b;  both = both ++ k <+> hits;  n = n + $? (a \ hits)
//
// Rounds.h puts a loop into one form, however it is written. Vectorize.cpp then does each
// statement for all rounds at once, with a mask (Masks.h) for each `if`. The new code runs only
// after tests have shown that no round can fail. Otherwise the loop runs as it was written, and so
// fails at the same place, after the same output.
#include "Opt/Loops/Drain.h"
#include "Opt/Loops/Skip.h"
#include "Opt/Loops/Vectorize.h"
#include "Opt/Passes.h"

namespace setlan::opt {

using namespace core;

/// In nodes. This bounds the time that the pass takes, and the code that it copies.
constexpr size_t LargestLoop = 300;

static Node *vectorize(Builder &B, Node *Loop, const Options &Opts) {
  if (Node *Whole = vectorizeWhole(B.at(Loop->Loc), Loop)) {
    remark(Opts, Loop->Loc, tr("this loop is done by operations on whole sets"));
    return Whole;
  }
  if (Node *Filtered = vectorizeTest(B.at(Loop->Loc), Loop)) {
    remark(Opts, Loop->Loc, tr("this loop visits only the elements that pass its test"));
    return Filtered;
  }
  if (Node *Skipping = skipIdleRounds(B.at(Loop->Loc), Loop)) {
    remark(Opts, Loop->Loc, tr("this loop jumps over the rounds that fail its test"));
    return Skipping;
  }
  return Loop;
}

static Node *improveLoop(Builder &B, Node *Loop, const Options &Opts) {
  bool Jumps = false;
  bool HasSets = false;
  forEachNode(Loop, [&](const Node *N) {
    Jumps |= N->is(Op::Break) || N->is(Op::Continue) || N->is(Op::Return);
    HasSets |= N->Ty->isIntSet();
  });
  if (Jumps || !HasSets || Loop->HasCall)
    return Loop;
  if (Loop->is(Op::ForEach))
    return ForEachOp(Loop).collection()->Ty->isIntSet() ? vectorize(B, Loop, Opts) : Loop;
  if (Node *Drained = rewriteDrain(B, Loop, [&](Node *New) { return vectorize(B, New, Opts); })) {
    remark(Opts, Loop->Loc,
           tr("this loop reads the set in order, instead of removing each element"));
    return Drained;
  }
  return vectorize(B, Loop, Opts);
}

/// Inner loops go first. Returns about how many nodes `N` has now.
static size_t improve(Builder &B, Node *&N, const Options &Opts) {
  size_t Size = 1;
  for (Node *&Operand : N->Operands)
    Size += improve(B, Operand, Opts);
  if (Size > LargestLoop || (!N->is(Op::Loop) && !N->is(Op::ForEach)))
    return Size;
  Node *Old = N;
  N = improveLoop(B, N, Opts);
  return N == Old ? Size : 3 * Size;
}

void turnLoopsIntoAlgebra(Program &P, const Options &Opts) {
  Builder B(P);
  for (Function &F : P.Functions)
    improve(B, F.Body, Opts);
}

} // namespace setlan::opt
