#include "Syntax/Tree.h"

#include "Syntax/Views.h"

#include "llvm/Support/raw_ostream.h"

namespace setlan::syntax {

Node *Node::placeRoot() {
  Node *Part = this;
  while (Part->isPart())
    Part = PartExpr(Part).whole();
  return Part->is(NodeKind::Name) ? Part : nullptr;
}

static bool breaksOut(Node *N) {
  return N->is(NodeKind::Break) ||
         (!N->is(NodeKind::While) && !N->is(NodeKind::For) && llvm::any_of(N->Children, breaksOut));
}

bool canFinish(Node *Statement) {
  switch (Statement->Kind) {
  case NodeKind::Return:
    return false;
  case NodeKind::Block:
    return llvm::all_of(Statement->Children, canFinish);
  case NodeKind::If: {
    IfStmt If(Statement);
    return !If.elsePart() || canFinish(If.thenPart()) || canFinish(If.elsePart());
  }
  case NodeKind::Case: {
    CaseStmt Case(Statement);
    return !Case.elsePart() || llvm::any_of(Case.arms(), canFinish) || canFinish(Case.elsePart());
  }
  case NodeKind::When:
    return canFinish(CaseArm(Statement).body());
  case NodeKind::While:
    return !WhileLoop(Statement).isEndless() || breaksOut(WhileLoop(Statement).body());
  default:
    return true;
  }
}

StringRef spell(NodeKind Kind) {
  switch (Kind) {
#define NODE(Name, Label)                                                                          \
  case NodeKind::Name:                                                                             \
    return Label;
#include "Syntax/NodeKinds.def"
  }
  llvm_unreachable("unknown kind of node");
}

static void dump(Node *N, unsigned Depth, raw_ostream &Out) {
  constexpr unsigned DeepestIndent = 200;
  Out.indent(2 * std::min(Depth, DeepestIndent)) << spell(N->Kind);
  if (N->is(NodeKind::String) || N->is(NodeKind::Character)) {
    Out << " \"";
    for (const char &Byte : N->Text) {
      if (static_cast<unsigned char>(Byte) < 0x80)
        Out.write_escaped({&Byte, 1});
      else
        Out << Byte;
    }
    Out << '"';
  } else if (!N->Text.empty()) {
    Out << " " << N->Text;
  }
  Out << "\n";
  for (Node *Child : N->Children)
    dump(Child, Depth + 1, Out);
}

void dumpTree(Node *Root, raw_ostream &Out) { dump(Root, 0, Out); }

} // namespace setlan::syntax
