#include "Core/Program.h"

#include "Core/Views.h"

namespace setlan::core {

bool isArithmetic(Op Code) {
  return llvm::is_contained({Op::Add, Op::Sub, Op::Mul, Op::FloorDiv, Op::FloorMod, Op::TruncDiv,
                             Op::TruncMod, Op::FloatDiv, Op::Power, Op::Negate},
                            Code);
}

bool isOrdering(Op Code) {
  return llvm::is_contained({Op::Less, Op::LessEqual, Op::Greater, Op::GreaterEqual}, Code);
}

bool isSetAlgebra(Op Code) {
  return llvm::is_contained({Op::Union, Op::Intersection, Op::Difference}, Code);
}

Node *Node::whole() const {
  return is(Op::Field) || is(Op::Index) || is(Op::Guard) ? PartOp(this).whole() : nullptr;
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
