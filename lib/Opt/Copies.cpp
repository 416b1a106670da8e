#include "Opt/Copies.h"

#include "Core/Views.h"

namespace setlan::opt {

using namespace core;

/// Whether `N` gives a value that a variable still holds.
static bool isStillHeld(const Node *N) { return N->root() && !N->base()->IsLastUse; }

/// The operand that `N` would change in place if it had no other owner; or null.
static const Node *changedOperand(const Node *N) {
  if (N->is(Op::Union) || N->is(Op::Intersection)) { // These can change either one.
    const Node *Right = BinaryOp(N).right();
    return Right->is(Op::SetOf) || isStillHeld(Right) ? BinaryOp(N).left() : nullptr;
  }
  if (N->is(Op::Difference) || N->is(Op::Concat))
    return BinaryOp(N).left();
  if (UpdateOp::fits(N))
    return UpdateOp(N).set();
  if (N->is(Op::Map))
    return MapOp(N).set();
  if (N->is(Op::WithRange) && N->Applied != Op::Intersection)
    return WithRangeOp(N).set();
  return N->is(Op::UniteShifted) ? UniteShiftedOp(N).set() : nullptr;
}

/// The operands that `N` gives a second owner.
static SmallVector<Node *> keptOperands(const Node *N) {
  if (N->is(Op::Assign))
    return {AssignOp(N).value()};
  if (N->is(Op::CallValue) || N->is(Op::RecordOf) || N->is(Op::ArrayOf))
    return SmallVector<Node *>(N->Operands);
  SmallVector<Node *> Kept;
  if (N->is(Op::Call))
    for (auto [Parameter, Argument] : llvm::zip_equal(N->Callee->Parameters, N->Operands))
      if (!Parameter->IsBorrowed)
        Kept.push_back(Argument);
  return Kept;
}

void explainCopies(const Function &F, const LaterUses &Later, Diagnostics &Remarks) {
  auto Explain = [&](const Node *Value, const Sentence &What) {
    if (!Value || !isStillHeld(Value) || !Value->Ty->IsManaged || Value->Ty->is(TypeKind::BigInt) ||
        Value->root()->Name.empty())
      return;
    std::string Name = quote(Value->root()->Name);
    Diagnostic &Remark = Remarks.remark(SourceRange::at(Value->Loc), What.with(Name));
    if (auto Use = Later.find(Value->base()); Use != Later.end())
      Remark.note(SourceRange::at(Use->second), tr("{0} is used again here", Name));
  };
  forEachNode(F.Body, [&](const Node *N) {
    Explain(changedOperand(N), tr("{0} is copied here, because its value is needed later"));
    for (const Node *Kept : keptOperands(N))
      Explain(Kept, tr("{0} is shared here, because its value is needed later; the first change to "
                       "either owner copies it"));
  });
}

} // namespace setlan::opt
