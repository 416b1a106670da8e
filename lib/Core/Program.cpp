#include "Core/Program.h"

#include "Core/Views.h"

namespace setlan::core {

bool isArithmetic(Op Code) {
  return llvm::is_contained({Op::Add, Op::Sub, Op::Mul, Op::FloorDiv, Op::FloorMod, Op::TruncDiv,
                             Op::TruncMod, Op::FloatDiv, Op::Power, Op::Negate},
                            Code);
}

bool isDivision(Op Code) {
  return llvm::is_contained({Op::FloorDiv, Op::FloorMod, Op::TruncDiv, Op::TruncMod}, Code);
}

bool isOrdering(Op Code) {
  return llvm::is_contained({Op::Less, Op::LessEqual, Op::Greater, Op::GreaterEqual}, Code);
}

bool isSetAlgebra(Op Code) {
  return llvm::is_contained({Op::Union, Op::Intersection, Op::Difference}, Code);
}

Op opposite(Op Comparison) {
  for (auto [One, Other] : {std::pair(Op::Less, Op::GreaterEqual),
                            {Op::Greater, Op::LessEqual},
                            {Op::Equal, Op::NotEqual}})
    if (Comparison == One || Comparison == Other)
      return Comparison == One ? Other : One;
  llvm_unreachable("not a comparison");
}

Op mirrored(Op Comparison) {
  for (auto [One, Other] : {std::pair(Op::Less, Op::Greater), {Op::LessEqual, Op::GreaterEqual}})
    if (Comparison == One || Comparison == Other)
      return Comparison == One ? Other : One;
  return Comparison;
}

size_t countNodes(const Node *N) {
  size_t Count = 1;
  for (const Node *Operand : N->Operands)
    Count += countNodes(Operand);
  return Count;
}

bool mentions(const Node *N, const Variable *Var) {
  return N->Var == Var ||
         llvm::any_of(N->Operands, [&](const Node *Operand) { return mentions(Operand, Var); });
}

Node *Node::whole() const { return PartOp::fits(this) ? PartOp(this).whole() : nullptr; }

Variable *Node::changed() const {
  if (PlaceOp::fits(this))
    return PlaceOp(this).place()->root();
  return role() == Role::ChangesVariable ? Var : nullptr;
}

Variable *Node::root() const { return base()->is(Op::Read) ? base()->Var : nullptr; }

bool Node::isLiteral() const {
  if (is(Op::RecordOf) || is(Op::ArrayOf))
    return !Operands.empty() &&
           llvm::all_of(Operands, [](const Node *Part) { return Part->isLiteral(); });
  return is(Op::Int) || is(Op::Float) || is(Op::String) || is(Op::Zero) || is(Op::FunctionRef);
}

bool Node::isWordSet() const {
  int64_t Low = INT32_MAX;
  int64_t High = INT32_MIN;
  for (const Node *Element : Operands) {
    if (!Element->is(Op::Int))
      return false;
    Low = std::min(Low, Element->Integer);
    High = std::max(High, Element->Integer);
  }
  return is(Op::SetOf) && High - Low < 64;
}

} // namespace setlan::core
