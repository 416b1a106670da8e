#include "Core/Program.h"

namespace setlan::core {

StringRef spell(Op Code) {
  constexpr const char *Spellings[] = {
#define OP(Name, Spelling, Arity) Spelling,
#include "Core/Ops.def"
  };
  return Spellings[static_cast<int>(Code)];
}

Node *Node::whole() const {
  if (is(Op::Guard))
    return operand(1);
  return is(Op::Field) || is(Op::Index) ? operand(0) : nullptr;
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
    Low = std::min(Low, Element->Value);
    High = std::max(High, Element->Value);
  }
  return is(Op::SetOf) && High - Low < 64;
}

} // namespace setlan::core
