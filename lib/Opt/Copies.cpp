#include "Opt/Copies.h"

#include "Core/Views.h"

namespace setlan::opt {

using namespace core;

/// Whether `N` gives a value that a variable still holds.
static bool isStillHeld(const Node *N) { return N->root() && !N->base()->IsLastUse; }

/// The operand that `N` would change in place if it had no other owner; or null.
static const Node *changedOperand(const Node *N) {
  switch (N->Code) {
  case Op::Union:
  case Op::Intersection: // These can change either one.
    if (const Node *Right = BinaryOp(N).right(); Right->is(Op::SetOf) || isStillHeld(Right))
      return BinaryOp(N).left();
    return nullptr;
  case Op::Difference:
  case Op::Concat:
    return BinaryOp(N).left();
  case Op::Insert:
  case Op::Erase:
    return UpdateOp(N).set();
  case Op::Map:
    return MapOp(N).set();
  case Op::WithRange:
    return N->Applied == Op::Intersection ? nullptr : WithRangeOp(N).set();
  case Op::UniteShifted:
    return UniteShiftedOp(N).set();
  default:
    return nullptr;
  }
}

/// The operands that `N` gives a second owner.
static ArrayRef<Node *> keptOperands(const Node *N) {
  if (N->is(Op::Assign))
    return AssignOp(N).value();
  if (N->isCall() || N->is(Op::RecordOf) || N->is(Op::ArrayOf))
    return N->Operands;
  return {};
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
