#include "Opt/Loops/Reductions.h"

namespace setlan::opt {

/// Whether `N` is `Total` itself, added once, plus and minus other terms.
bool Reductions::collectTerms(Node *N, const Variable *Total, bool IsAdded,
                              SmallVector<Affine> &Terms) {
  if (!mentions(N, Total)) {
    std::optional<Affine> Term = Tests.evaluate(N);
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

Node *Reductions::addUp(Variable *Wide, const Affine &Term, Mask M) {
  auto Add = [&](Node *Amount) {
    return B.assign(Wide, B.unchecked(Op::Add, B.read(Wide), Amount));
  };
  if (Term.isInvariant())
    return Add(B.unchecked(Op::Mul, Tests.emit(Term.Offset), Masks.size(M)));
  Variable *Element = B.variable("", B.Types.Int32);
  return B.forEach(Element, Masks.elements(M), Add(Tests.emit(Term.at(Element))));
}

bool Reductions::add(Variable *Total, Node *Value, Mask M) {
  std::optional<Polynomial> Modulus;
  if (Value->is(Op::FloorMod)) {
    Modulus = Tests.evaluateInvariant(BinaryOp(Value).right());
    if (!Modulus || Tests.Induction.timesAssigned(Total) != 1)
      return false;
    Value = BinaryOp(Value).left();
  }
  SmallVector<Affine> Terms;
  if (Total->Ty != B.Types.Int32 || !collectTerms(Value, Total, true, Terms))
    return false;

  Affine Added;
  Growth &Grows = Growths.insert({Total, {B.integer(B.Types.Int64, 0), Modulus}}).first->second;
  for (const Affine &Term : Terms) {
    Added = Added + Term;
    Node *Most = Tests.magnitude(Term.at(Tests.Low));
    if (!Term.isInvariant())
      Most = Tests.greater(Most, Tests.magnitude(Term.at(Tests.High)));
    Grows.PerRound = B.unchecked(Op::Add, Grows.PerRound, Most);
  }
  if (!Added.isSmall())
    return false;
  SparesWork |= Modulus || Added.isInvariant();

  if (Modulus)
    M = Masks.fix(M);
  Variable *Wide = Tests.temporary(B.Types.Int64);
  Masks.Statements.append(
      {B.assign(Wide, Tests.emit(Polynomial::of(Total))), addUp(Wide, Added, M)});
  if (!Modulus) {
    Masks.Statements.push_back(B.assign(Total, Tests.toInt32(B.read(Wide))));
    return true;
  }
  // One remainder at the end is the same as one after each step, if there is a step at all.
  Node *Reduced = B.apply(Op::FloorMod, {B.read(Wide), Tests.emit(*Modulus)});
  Masks.Statements.push_back(
      B.ifThen(B.apply(Op::Greater, {Masks.size(M), B.integer(B.Types.Int64, 0)}),
               B.assign(Total, Tests.toInt32(Reduced))));
  return true;
}

void Reductions::requireNoOverflow() {
  for (const auto &[Total, Grows] : Growths) {
    Node *Start = Tests.magnitude(Polynomial::of(Total));
    if (Grows.Modulus) {
      Tests.require(Tests.emit(*Grows.Modulus), Op::Greater, 0);
      Start = Tests.greater(Start, Tests.emit(*Grows.Modulus));
    }
    // With at most 2^32 rounds, the first test keeps the product of the second within 64 bits.
    Tests.require(B.clone(Grows.PerRound), Op::Less, INT32_MAX);
    Node *Rise =
        Grows.Modulus ? Grows.PerRound : B.unchecked(Op::Mul, Grows.PerRound, B.read(Tests.Count));
    Tests.require(B.unchecked(Op::Add, Start, Rise), Op::LessEqual, INT32_MAX);
  }
}

} // namespace setlan::opt
