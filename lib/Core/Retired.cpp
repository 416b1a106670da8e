#include "Core/Retired.h"

namespace setlan::core {

static bool haveTypes(ArrayRef<Node *> Values, ArrayRef<const Type *> Types) {
  return llvm::equal(Values, Types,
                     [](const Node *Value, const Type *Ty) { return Value->Ty == Ty; });
}

/// `take` was only ever a quicker way to read.
static Node *expandTake(Builder &, std::optional<Op>, ArrayRef<Node *> Given) {
  return Given.size() == 1 ? Given.front() : nullptr;
}

template <Op End>
static Node *expandEndOf(Builder &B, std::optional<Op> Algebra, ArrayRef<Node *> Sets) {
  if (!Algebra || !isSetAlgebra(*Algebra) || !haveTypes(Sets, {B.Types.IntSet, B.Types.IntSet}))
    return nullptr;
  return B.apply(End, B.apply(*Algebra, Sets));
}

static Node *expandCheckMap(Builder &B, std::optional<Op> Arithmetic, ArrayRef<Node *> Given) {
  if (!Arithmetic || !haveTypes(Given, {B.Types.Int32, B.Types.IntSet}))
    return nullptr;
  return B.statement(B.apply(Op::Map, *Arithmetic, Given));
}

/// Whether the first number minus the second is in the set.
static Node *expandHasShifted(Builder &B, std::optional<Op>, ArrayRef<Node *> Given) {
  const Type *Narrow = B.Types.Int32;
  const Type *Wide = B.Types.Int64;
  if (!haveTypes(Given, {Narrow, Narrow, B.Types.IntSet}))
    return nullptr;
  Sequence Steps(B);
  Variable *Element =
      Steps.bind(B.apply(Op::Sub, {B.convert(Given[0], Wide), B.convert(Given[1], Wide)}));
  Variable *Set = Steps.bind(Given[2]);
  Node *Fits =
      B.apply(Op::And, {B.apply(Op::GreaterEqual, {B.read(Element), B.integer(Wide, INT32_MIN)}),
                        B.apply(Op::LessEqual, {B.read(Element), B.integer(Wide, INT32_MAX)})});
  Node *IsIn = B.apply(Op::Contains, {B.convert(B.read(Element), Narrow), B.read(Set)});
  return Steps.finish(B.apply(Op::And, {Fits, IsIn}));
}

const RetiredOp *retiredOperationNamed(StringRef Spelling) {
  static constexpr RetiredOp All[] = {
      {"take", false, expandTake},
      {"min-of", true, expandEndOf<Op::Min>},
      {"max-of", true, expandEndOf<Op::Max>},
      {"check-map", true, expandCheckMap},
      {"has-shifted", false, expandHasShifted},
  };
  const RetiredOp *Found =
      llvm::find_if(All, [&](const RetiredOp &Old) { return Old.Spelling == Spelling; });
  return Found == std::end(All) ? nullptr : Found;
}

} // namespace setlan::core
