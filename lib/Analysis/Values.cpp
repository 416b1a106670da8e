#include "Analysis/Values.h"

namespace setlan::analysis {

using namespace core;

void ValueNumbering::startStatement(VariableSet Changing) {
  Unstable = std::move(Changing);
  for (unsigned Id : Unstable)
    Variables.erase(Id);
}

/// Whether the value of `N` follows from its operands, its type and the details of `keyOf`.
static bool isNumbered(const Node *N) {
  return N->isArithmetic() ||
         llvm::is_contained(
             {Op::Int, Op::Convert, Op::Field, Op::Index, Op::Size, Op::Min, Op::Max}, N->Code);
}

static std::vector<int64_t> keyOf(const Node *N) {
  return {static_cast<int64_t>(N->Code), reinterpret_cast<intptr_t>(N->Ty), N->Integer,
          N->FieldIndex};
}

unsigned ValueNumbering::numberOf(const Node *N) {
  unsigned New = Count++;
  if (N->is(Op::Guard))
    return numberOf(N->whole());
  if (N->is(Op::Read))
    return Unstable.test(N->Var->Id) ? New : Variables.try_emplace(N->Var->Id, New).first->second;
  if (!isNumbered(N))
    return New;
  std::vector<int64_t> Key = keyOf(N);
  for (const Node *Operand : N->Operands)
    Key.push_back(numberOf(Operand));
  return Expressions.try_emplace(std::move(Key), New).first->second;
}

bool haveSameValue(const Node *A, const Node *B) {
  // Whatever could change a variable between them, such as a call, is equal to nothing.
  ValueNumbering Values;
  return Values.numberOf(A) == Values.numberOf(B);
}

} // namespace setlan::analysis
