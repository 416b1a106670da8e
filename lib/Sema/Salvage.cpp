#include "Sema/Salvage.h"

namespace setlan::syntax {

static bool isError(const Node *N) { return N->is(NodeKind::Error); }

static bool lacksName(const Node *N) {
  return N->Text.empty() &&
         llvm::is_contained({NodeKind::Name, NodeKind::Variable, NodeKind::Member,
                             NodeKind::Iterator, NodeKind::Function, NodeKind::Signature,
                             NodeKind::TypeAlias, NodeKind::Import},
                            N->Kind);
}

static bool hasUsableParts(Node *N) {
  switch (N->Kind) {
  case NodeKind::Function: {
    Node *Written = FunctionDecl(N).writtenType();
    return !isError(FunctionDecl(N).parameterList()) && !(Written && isError(Written));
  }
  case NodeKind::For:
    return N->Children.size() == 3 && !isError(ForLoop(N).variable());
  case NodeKind::Declaration:
  case NodeKind::Constant:
    return N->Children.size() > 1 && !isError(Declaration(N).type());
  case NodeKind::Parameters:
  case NodeKind::Signature:
  case NodeKind::TypeAlias:
  case NodeKind::Import:
  case NodeKind::SetType:
  case NodeKind::ArrayType:
  case NodeKind::PairType:
  case NodeKind::FunctionType:
  case NodeKind::SubrangeType:
    return llvm::none_of(N->Children, isError);
  default:
    return true;
  }
}

static void prune(Node *N, Unit &U) {
  for (Node *Child : N->Children)
    prune(Child, U);
  bool HasType = N->is(NodeKind::Declaration) || N->is(NodeKind::Constant);
  bool IsList = llvm::is_contained({NodeKind::Program, NodeKind::Block, NodeKind::RecordType,
                                    NodeKind::UnionType, NodeKind::EnumType},
                                   N->Kind);
  if (HasType || IsList) {
    SmallVector<Node *> Kept;
    for (Node *Child : N->Children)
      if (!isError(Child) || (HasType && Kept.empty()))
        Kept.push_back(Child);
    N->Children = ArrayRef(Kept).copy(U.Arena);
  }
  if (lacksName(N) || !hasUsableParts(N)) {
    N->Kind = NodeKind::Error;
    N->Children = {};
  }
}

bool prepareForChecking(Unit &U) {
  if (!U.Root || U.ExceedsLimit || (U.hasGaps() && !U.ToleratesGaps))
    return false;
  if (U.hasGaps()) {
    prune(U.Root, U);
    for (Node *Root : U.Imported)
      prune(Root, U);
  }
  return true;
}

} // namespace setlan::syntax
