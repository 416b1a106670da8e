#include "Sema/Statements.h"

#include "Syntax/Views.h"

namespace setlan::syntax {

static bool standsAsStatement(Node *N, Node *Parent) {
  switch (Parent->Kind) {
  case NodeKind::Program:
  case NodeKind::Main:
  case NodeKind::Block:
  case NodeKind::Repeat: // Its test is far from its start, and so gets a place of its own.
    return true;
  case NodeKind::Function:
    return N == FunctionDecl(Parent).body();
  case NodeKind::If:
    return N != IfStmt(Parent).condition();
  case NodeKind::While:
    return N == WhileLoop(Parent).body();
  case NodeKind::For:
    return N == ForLoop(Parent).body();
  case NodeKind::When:
    return N == CaseArm(Parent).body();
  case NodeKind::TypeAlias: // The fields of a record, whose values are computed.
  case NodeKind::RecordType:
    return N->is(NodeKind::Declaration);
  default:
    return false;
  }
}

static void collect(Node *Parent, std::vector<SourceRange> &Found) {
  for (Node *N : Parent->Children) {
    if (!N->is(NodeKind::Block) && standsAsStatement(N, Parent))
      Found.push_back(N->Range);
    collect(N, Found);
  }
}

std::vector<SourceRange> statementsOf(const Unit &U) {
  std::vector<SourceRange> Found;
  for (Node *File : U.Imported)
    collect(File, Found);
  collect(U.Root, Found);
  return Found;
}

} // namespace setlan::syntax
