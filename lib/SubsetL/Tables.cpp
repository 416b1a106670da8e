#include "SubsetL/Tables.h"

#include "Syntax/Views.h"

namespace setlan::subl {

using namespace core;
using syntax::NodeKind;

static bool isNegation(const syntax::Node *N) { return N->is(NodeKind::Unary, "~"); }

bool isWrittenOut(const syntax::Node *N) {
  if (N->is(NodeKind::Set) || N->is(NodeKind::Pair) || isNegation(N))
    return llvm::all_of(N->Children, isWrittenOut);
  return N->is(NodeKind::Bool) || (N->is(NodeKind::Integer) && N->Meaning != Op::BigLiteral);
}

/// `Ty`, with arrays for sets.
static const Type *dataType(TypeTable &Types, const Type *Ty) {
  if (Ty->is(TypeKind::Set))
    return Types.arrayOf(dataType(Types, Ty->Element));
  if (Ty->is(TypeKind::Record))
    return Types.pairOf(dataType(Types, Ty->Fields[0].Ty), dataType(Types, Ty->Fields[1].Ty));
  return Ty;
}

static Node *dataOf(Builder &B, const syntax::Node *N, const Type *Ty) {
  if (N->is(NodeKind::Bool))
    return B.boolean(N->IsTrue);
  if (N->is(NodeKind::Integer))
    return B.integer(Ty, N->IntegerValue);
  SmallVector<Node *> Parts;
  for (auto [Position, Child] : llvm::enumerate(N->Children)) {
    const Type *Inner = N->is(NodeKind::Pair) ? Ty->Fields[Position].Ty : Ty->Element;
    Parts.push_back(dataOf(B, Child, isNegation(N) ? Ty : Inner));
  }
  if (isNegation(N))
    return B.integer(Ty, -Parts.front()->Integer);
  if (N->is(NodeKind::Pair))
    return B.make(Op::RecordOf, Ty, Parts);
  return B.make(Parts.empty() ? Op::Zero : Op::ArrayOf, Ty, Parts);
}

Node *gather(Builder &B, const Type *Ty, llvm::function_ref<Node *(Variable *)> Fill) {
  Sequence Steps(B);
  Variable *Set = Steps.temporary(Ty);
  Steps.add(Fill(Set));
  Steps.add(B.onVariable(Op::Seal, Set));
  return Steps.finish(B.read(Set));
}

static Node *fromData(Builder &B, Node *Data, const Type *Ty) {
  if (Data->Ty == Ty)
    return Data;
  if (Ty->is(TypeKind::Record))
    return B.make(Op::RecordOf, Ty,
                  {fromData(B, B.field(B.clone(Data), 0), Ty->Fields[0].Ty),
                   fromData(B, B.field(Data, 1), Ty->Fields[1].Ty)});
  Variable *Element = B.variable("", Data->Ty->Element);
  return gather(B, Ty, [&](Variable *Set) {
    return B.forEach(Element, Data,
                     B.onVariable(Op::Gather, Set, fromData(B, B.read(Element), Ty->Element)));
  });
}

Node *lowerTable(Builder &B, const syntax::Node *N, const Type *Ty) {
  return B.apply(Op::Once, fromData(B, dataOf(B, N, dataType(B.Types, Ty)), Ty));
}

} // namespace setlan::subl
