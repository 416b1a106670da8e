// Makes data of a long literal where it can, and else builds it from short ones.
// The aim is that of live-range splitting; compare LLVM's SplitKit.h.
//
//   before:  (set-of e1 ... e128)
//   after:   (union (set-of e1 ... e64) (set-of e65 ... e128))
//
// Thousands of computed elements would all be alive at once, which takes LLVM's register
// allocator quadratic time. Elements such as `-1.5` and `60 * 60` are folded first, at every
// level, since a table of constants needs no code at all.
#include "Basic/Thresholds.h"
#include "Opt/Fold.h"
#include "Opt/Passes.h"

namespace setlan::opt {

static size_t longestLiteral() { return threshold(64, 2); }

static Node *join(Builder &B, const Node *Literal, ArrayRef<Node *> Elements) {
  if (Elements.size() <= longestLiteral())
    return B.make(Literal->Code, Literal->Ty, Elements);
  size_t Half = Elements.size() / 2;
  return B.apply(
      Literal->is(Op::SetOf) ? Op::Union : Op::Concat,
      {join(B, Literal, Elements.take_front(Half)), join(B, Literal, Elements.drop_front(Half))});
}

/// Folds what holds nothing but constants, such as a row of a table.
static Node *foldElement(Builder &B, Node *N) {
  if (!N->isArithmetic() && !N->is(Op::Convert) && !N->is(Op::ArrayOf) && !N->is(Op::RecordOf))
    return N;
  for (Node *&Operand : N->Operands)
    Operand = foldElement(B, Operand);
  return llvm::all_of(N->Operands, std::mem_fn(&Node::isLiteral)) ? fold(B, N) : N;
}

void splitLongLiterals(Program &P, const Options &Opts) {
  Builder B(P);
  rewriteAll(P, [&](Node *N) {
    if (!N->is(Op::SetOf) && !N->is(Op::ArrayOf))
      return N;
    if (countNodes(N) > longestLiteral())
      for (Node *&Element : N->Operands)
        Element = foldElement(B, Element);
    size_t Computed =
        N->Operands.size() - llvm::count_if(N->Operands, std::mem_fn(&Node::isLiteral));
    // The constants of a set go in one table, however many there are.
    bool NeedsCode = N->is(Op::SetOf) ? Computed > longestLiteral() : Computed > 0;
    if (N->Operands.size() <= longestLiteral() || !NeedsCode)
      return N;
    remark(Opts, N->Loc, tr("this long literal is built in pieces"));
    return join(B.at(N->Loc), N, N->Operands);
  });
}

} // namespace setlan::opt
