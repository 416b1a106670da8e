#include "Syntax/Tree.h"

#include "llvm/Support/raw_ostream.h"

namespace setlan::syntax {

Node *Node::placeRoot() {
  Node *Part = this;
  while (Part->is(NodeKind::Index) || Part->is(NodeKind::Member))
    Part = Part->child(0);
  return Part->is(NodeKind::Name) ? Part : nullptr;
}

static bool breaksOut(const Node *N) {
  return N->is(NodeKind::Break) ||
         (!N->is(NodeKind::While) && !N->is(NodeKind::For) && llvm::any_of(N->Children, breaksOut));
}

bool canFinish(const Node *Statement) {
  ArrayRef<Node *> Parts = Statement->Children;
  switch (Statement->Kind) {
  case NodeKind::Return:
    return false;
  case NodeKind::Block:
    return llvm::all_of(Parts, canFinish);
  case NodeKind::If:
    return Parts.size() < 3 || llvm::any_of(Parts.drop_front(), canFinish);
  case NodeKind::Case:
    return !Parts.back()->is(NodeKind::Block) || llvm::any_of(Parts.drop_front(), canFinish);
  case NodeKind::When:
    return canFinish(Parts.back());
  case NodeKind::While:
    return !Statement->isEndlessLoop() || breaksOut(Parts[1]);
  default:
    return true;
  }
}

static void dump(const Node *N, unsigned Depth, raw_ostream &Out) {
  constexpr const char *Labels[] = {
#define NODE(Name, Label) Label,
#include "Syntax/NodeKinds.def"
  };
  constexpr unsigned DeepestIndent = 200;
  Out.indent(2 * std::min(Depth, DeepestIndent)) << Labels[static_cast<int>(N->Kind)];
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
  for (const Node *Child : N->Children)
    dump(Child, Depth + 1, Out);
}

void dumpTree(const Node *Root, raw_ostream &Out) { dump(Root, 0, Out); }

} // namespace setlan::syntax
