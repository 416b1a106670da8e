// Update in place, for joining: extends an array that lies in a field or an element, instead of
// copying it. See "Use inplace mutation instead of object-reassignment" in Swift's "Writing
// High-Performance Swift Code".
//
//   before:  (assign (field text r) (concat (field text r) more))
//   after:   (append (field text r) more)
//
// The concat would share the old text with `r`, and so would have to copy all of it. The same
// goes for a whole global, if a function that is called for `more` reads it.
#include "Analysis/Values.h"
#include "Opt/Passes.h"

namespace setlan::opt {

/// What the assignment does before it gets to the new elements, for the errors that may give:
/// the indexes of the place, its guard, and then looking up the old value.
static void startAsBefore(Builder &B, Node *Place, Node *Old, Sequence &Steps) {
  Steps.stabilizePlace(Place);
  for (const Node *Part = Place; Part->whole(); Part = Part->whole())
    if (Part->is(Op::Guard))
      Steps.add(B.statement(B.clone(Part)));
  Steps.add(B.statement(B.apply(Op::Size, Old)));
}

void appendInPlace(Program &P, const Options &Opts) {
  Builder B(P);
  EffectAnalysis Analysis(P);
  rewriteAll(P, [&](Node *N) {
    Node *Place = nullptr;
    if (!match(N, assignment(bind(Place), any(Op::Concat))))
      return N;
    // In `old + a + b`, the old value is the left operand of the innermost concat.
    Node **Innermost = &AssignOp(N).value();
    while (BinaryOp(*Innermost).left()->is(Op::Concat))
      Innermost = &BinaryOp(*Innermost).left();
    Node *Old = BinaryOp(*Innermost).left();
    bool LastUseMovesIt = Old->is(Op::Read) && !(Old->Var->IsGlobal && N->HasCall);
    if (LastUseMovesIt || !haveSameValue(Place, Old) ||
        Analysis.ofCallsIn(N).Writes.test(N->changed()->Id))
      return N;
    remark(Opts, N->Loc, tr("this array is extended where it lies"));
    *Innermost = BinaryOp(*Innermost).right();
    Sequence Steps(B.at(N->Loc));
    startAsBefore(B, Place, Old, Steps);
    Steps.add(B.apply(Op::Append, {Place, AssignOp(N).value()}));
    return Steps.finish();
  });
}

} // namespace setlan::opt
