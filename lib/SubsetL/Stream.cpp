#include "SubsetL/Stream.h"

namespace setlan::subl {

using namespace core;

Stream Stream::built(Builder &B, const Node *Set) {
  Stream S(B, Set->Ty->Element);
  S.First = Set;
  return S;
}

Stream Stream::range(Builder &B, const Node *Low, const Node *High) {
  Stream S(B, Low->Ty);
  S.First = Low;
  S.Last = High;
  return S;
}

Stream Stream::product(Builder &B, Stream Left, Stream Right) {
  Stream S(B, B.Types.pairOf(Left.Element, Right.Element));
  S.Factors = {std::move(Left), std::move(Right)};
  return S;
}

SmallVector<Node *> Stream::parts() const {
  SmallVector<Node *> Parts;
  for (const Node *Own : {First, Last})
    if (Own)
      Parts.push_back(B->clone(Own));
  for (const Stream &Factor : Factors)
    Parts.append(Factor.parts());
  return Parts;
}

Stream Stream::withParts(ArrayRef<Node *> Parts) const {
  if (First)
    return Last ? range(*B, Parts.front(), Parts.back()) : built(*B, Parts.front());
  size_t OnLeft = Factors[0].parts().size();
  return product(*B, Factors[0].withParts(Parts.take_front(OnLeft)),
                 Factors[1].withParts(Parts.drop_front(OnLeft)));
}

std::string Stream::shape() const {
  if (First)
    return Last ? "range" : "set";
  return "(" + Factors[0].shape() + " x " + Factors[1].shape() + ")";
}

Node *Stream::build() const {
  if (First)
    return Last ? B->apply(Op::Range, {B->clone(First), B->clone(Last)}) : B->clone(First);
  // With one side empty, the other may be too large to build.
  Node *IsEmpty = B->apply(Op::Equal, {size(), B->integer(B->Types.BigInt, 0)});
  return B->ifValue(IsEmpty, B->zero(B->Types.setOf(Element)),
                    B->apply(Op::Product, {Factors[0].build(), Factors[1].build()}));
}

Node *Stream::size() const {
  const Type *Int = B->Types.BigInt;
  if (!First)
    return B->apply(Op::Mul, {Factors[0].size(), Factors[1].size()});
  if (!Last)
    return B->convert(B->apply(Op::Size, B->clone(First)), Int);
  Node *Count =
      B->apply(Op::Add, {B->apply(Op::Sub, {B->clone(Last), B->clone(First)}), B->integer(Int, 1)});
  return B->ifValue(B->apply(Op::Less, {B->clone(Last), B->clone(First)}), B->integer(Int, 0),
                    Count);
}

Node *Stream::contains(const Node *Value) const {
  if (!First)
    return B->apply(Op::And, {Factors[0].contains(B->field(B->clone(Value), 0)),
                              Factors[1].contains(B->field(B->clone(Value), 1))});
  if (!Last)
    return B->apply(Op::Contains, {B->clone(Value), B->clone(First)});
  return B->apply(Op::And, {B->apply(Op::LessEqual, {B->clone(First), B->clone(Value)}),
                            B->apply(Op::LessEqual, {B->clone(Value), B->clone(Last)})});
}

Node *thenBreakIf(Builder &B, Node *Loop, Variable *Stop) {
  return Stop ? B.block({Loop, B.ifThen(B.read(Stop), B.apply(Op::Break, {}))}) : Loop;
}

Node *Stream::forEach(Variable *Var, Node *Body, Variable *Stop) const {
  if (First)
    return Last ? B->forRange(Var, B->clone(First), B->clone(Last), Body)
                : B->forEach(Var, B->clone(First), Body);
  Variable *Left = B->variable("", Factors[0].Element);
  Variable *Right = B->variable("", Factors[1].Element);
  Node *Pair = B->make(Op::RecordOf, Element, {B->read(Left), B->read(Right)});
  Node *Inner = Factors[1].forEach(Right, B->block({B->assign(Var, Pair), Body}, Var), Stop);
  Node *Outer = Factors[0].forEach(Left, thenBreakIf(*B, Inner, Stop), Stop);
  return B->ifThen(B->apply(Op::NotEqual, {Factors[1].size(), B->integer(B->Types.BigInt, 0)}),
                   Outer);
}

} // namespace setlan::subl
