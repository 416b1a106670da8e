// Builds a very long literal from short ones.
//
//   before:  (set-of e1 ... e128)
//   after:   (union (set-of e1 ... e64) (set-of e65 ... e128))
//
// Thousands of computed elements would all be alive at once, which takes LLVM's register
// allocator quadratic time.
#include "Opt/Passes.h"

namespace setlan::opt {

using namespace core;

constexpr size_t LongestLiteral = 64;

static Node *join(Builder &B, const Node *Literal, ArrayRef<Node *> Elements) {
  if (Elements.size() <= LongestLiteral)
    return B.make(Literal->Code, Literal->Ty, Elements);
  size_t Half = Elements.size() / 2;
  return B.apply(
      Literal->is(Op::SetOf) ? Op::Union : Op::Concat,
      {join(B, Literal, Elements.take_front(Half)), join(B, Literal, Elements.drop_front(Half))});
}

void splitLongLiterals(Program &P, const Options &Opts) {
  Builder B(P);
  auto Rewrite = [&](Node *N) {
    auto IsComputed = [](const Node *Element) { return !Element->isLiteral(); };
    if (!(N->is(Op::SetOf) || N->is(Op::ArrayOf)) || N->Operands.size() <= LongestLiteral)
      return N;
    // The constants of a set go in one table, however many there are.
    size_t Computed = llvm::count_if(N->Operands, IsComputed);
    if (Computed <= (N->is(Op::SetOf) ? LongestLiteral : 0))
      return N;
    remark(Opts, N->Loc, tr("this long literal is built in pieces"));
    return join(B.at(N->Loc), N, N->Operands);
  };
  for (Function &F : P.Functions)
    F.Body = rewrite(F.Body, Rewrite);
}

} // namespace setlan::opt
