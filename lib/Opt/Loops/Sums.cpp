#include "Opt/Loops/Sums.h"

namespace setlan::opt {

using namespace core;

/// Whether `N` is `Total` itself, added once, plus and minus other terms.
bool Sums::collectTerms(Node *N, const Variable *Total, bool IsAdded, SmallVector<Linear> &Terms) {
  if (!mentions(N, Total)) {
    std::optional<Linear> Term = Loop.evaluate(N);
    if (Term)
      Terms.push_back(IsAdded ? *Term : -*Term);
    return Term.has_value();
  }
  if (!N->is(Op::Add) && !N->is(Op::Sub))
    return N->is(Op::Read) && IsAdded;
  BinaryOp Sides = N;
  return mentions(Sides.left(), Total) != mentions(Sides.right(), Total) &&
         collectTerms(Sides.left(), Total, IsAdded, Terms) &&
         collectTerms(Sides.right(), Total, IsAdded == N->is(Op::Add), Terms);
}

Node *Sums::addUp(Variable *Wide, const Linear &Term, Mask M) {
  auto Add = [&](Node *Amount) {
    return B.assign(Wide, B.unchecked(Op::Add, B.read(Wide), Amount));
  };
  if (Term.isInvariant())
    return Add(B.unchecked(Op::Mul, Term.Offset.emit(B), Masks.size(M)));
  Variable *Element = B.variable("", B.Types.Int32);
  return B.forEach(Element, Masks.elements(M), Add(Term.at(Element).emit(B)));
}

bool Sums::add(Variable *Total, Node *Value, Mask M) {
  std::optional<Polynomial> Modulus;
  if (Value->is(Op::FloorMod)) {
    Modulus = Loop.evaluateInvariant(BinaryOp(Value).right());
    if (!Modulus || Loop.Assignments.lookup(Total) != 1)
      return false;
    Value = BinaryOp(Value).left();
  }
  SmallVector<Linear> Terms;
  if (Total->Ty != B.Types.Int32 || !collectTerms(Value, Total, true, Terms))
    return false;

  Linear Added;
  Growth &Grows = Growths.insert({Total, {B.integer(B.Types.Int64, 0), Modulus}}).first->second;
  for (const Linear &Term : Terms) {
    Added = Added + Term;
    Node *Most = Loop.magnitude(Term.at(Loop.Low).emit(B));
    if (!Term.isInvariant())
      Most = Loop.greater(Most, Loop.magnitude(Term.at(Loop.High).emit(B)));
    Grows.PerRound = B.unchecked(Op::Add, Grows.PerRound, Most);
  }
  if (!Added.at(Loop.Low).isSmall())
    return false;
  SparesWork |= Modulus || Added.isInvariant();

  if (Modulus)
    M = Masks.fix(M);
  Variable *Wide = Loop.temporary(B.Types.Int64);
  Masks.Effects.append({B.assign(Wide, Polynomial::of(Total).emit(B)), addUp(Wide, Added, M)});
  if (!Modulus) {
    Masks.Effects.push_back(B.assign(Total, Loop.narrow(B.read(Wide))));
    return true;
  }
  // One remainder at the end is the same as one after each step, if there is a step at all.
  Node *Reduced = B.apply(Op::FloorMod, {B.read(Wide), Modulus->emit(B)});
  Masks.Effects.push_back(
      B.ifThen(B.apply(Op::Greater, {Masks.size(M), B.integer(B.Types.Int64, 0)}),
               B.assign(Total, Loop.narrow(Reduced))));
  return true;
}

void Sums::requireNoOverflow() {
  for (const auto &[Total, Grows] : Growths) {
    Node *Start = Loop.magnitude(Polynomial::of(Total).emit(B));
    if (Grows.Modulus) {
      Loop.Late.require(Grows.Modulus->emit(B), Op::Greater, 0);
      Start = Loop.greater(Start, Grows.Modulus->emit(B));
    }
    // With at most 2^32 rounds, the first test keeps the product of the second within 64 bits.
    Loop.Late.require(B.clone(Grows.PerRound), Op::Less, INT32_MAX);
    Node *Rise =
        Grows.Modulus ? Grows.PerRound : B.unchecked(Op::Mul, Grows.PerRound, B.read(Loop.Count));
    Loop.Late.require(B.unchecked(Op::Add, Start, Rise), Op::LessEqual, INT32_MAX);
  }
}

} // namespace setlan::opt
