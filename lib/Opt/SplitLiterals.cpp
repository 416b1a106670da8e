// A literal of thousands of computed elements would keep them all alive at once,
// which takes LLVM quadratic time. It becomes a tree of joins of short literals.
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

void splitLongLiterals(Program &P, const Options &) {
  Builder B(P);
  auto Rewrite = [&](Node *N) {
    auto IsComputed = [](const Node *Element) { return !Element->isLiteral(); };
    if (!(N->is(Op::SetOf) || N->is(Op::ArrayOf)) || N->Operands.size() <= LongestLiteral)
      return N;
    // The constants of a set go in one table, however many there are.
    size_t Computed = llvm::count_if(N->Operands, IsComputed);
    return Computed > (N->is(Op::SetOf) ? LongestLiteral : 0) ? join(B.at(N->Loc), N, N->Operands)
                                                              : N;
  };
  for (Function &F : P.Functions)
    F.Body = rewrite(F.Body, Rewrite);
}

} // namespace setlan::opt
