#include "Format/Style.h"

namespace setlan::syntax {

Style::Style(std::vector<Token> Tokens, StringRef Terminator)
    : L(std::move(Tokens)), Terminator(Terminator) {
  for (TokenNumber Next = 1; Next < L.Tokens.size(); ++Next)
    if (L[Next - 1].isOneOf({"(", "[", "{"}) || L[Next].isOneOf({")", "]", "}", ",", Terminator}))
      L.join(Next);
}

Layout Style::layOut(Node *Root) {
  visit(Root);
  L.newLine(0);
  L.newLine(L.Tokens.size() - 1);
  return std::move(L);
}

void Style::visit(Node *N) {
  for (Node *Child : N->Children)
    visit(Child);
  arrange(N);
}

void Style::lines(ArrayRef<Node *> Items) {
  for (Node *Item : Items)
    L.newLine(L.first(Item));
}

void Style::braces(Node *Block) {
  TokenNumber Open = L.first(Block);
  TokenNumber Close = L.last(Block);
  L.sameLine(Open);
  lines(Block->Children);
  L.indent(Open + 1, Close - 1);
  L.breakAt(Close, Block->Children.empty() ? Break::Together : Break::Always, Open + 1);
}

void Style::list(TokenNumber Open, TokenNumber Close, ArrayRef<Node *> Items) {
  if (Items.empty())
    return;
  L.breakAt(Open + 1, Break::UnlessFits, Close);
  for (Node *Item : Items.drop_front())
    L.breakAt(L.first(Item), Break::UnlessFits, L.last(Item));
  L.breakAt(Close, Break::Together, Open + 1);
  L.indent(Open + 1, Close - 1);
}

void Style::sequence(ArrayRef<Node *> Items) {
  for (size_t I = 1; I < Items.size(); ++I)
    L.wrap(L.first(Items[I]), L.last(Items[I]));
}

void Style::value(Node *Value) {
  L.breakAt(L.first(Value), Break::IfItHelps, L.last(Value));
  L.indent(L.first(Value), L.first(Value));
}

/// A parser may have wrapped a lone statement in a block, which then starts where that does.
bool Style::hasBraces(Node *Statement) const {
  if (!Statement->is(NodeKind::Block) || !L[L.first(Statement)].is("{"))
    return false;
  ArrayRef<Node *> Inner = BlockStmt(Statement).statements();
  return Inner.empty() || Inner.front()->loc() != Statement->loc();
}

void Style::endBranch(TokenNumber Head, TokenNumber Next) {
  while (L[Next].is(Terminator))
    ++Next;
  L.Gaps[Next].EndedBranches.push_back(Head);
}

void Style::body(TokenNumber Head, Node *Statement) {
  if (hasBraces(Statement) || Statement->Range.Begin == Statement->Range.End)
    return;
  Node *Inner =
      Statement->is(NodeKind::Block) ? BlockStmt(Statement).statements().front() : Statement;
  L.wrap(L.first(Inner), L.last(Inner));
  endBranch(Head, L.last(Inner) + 1);
  if (llvm::is_contained({NodeKind::If, NodeKind::While, NodeKind::For, NodeKind::Repeat},
                         Inner->Kind))
    L.newLine(L.first(Inner));
}

void Style::ifStatement(IfStmt If) {
  heading(If.condition());
  body(L.first(If.node()), If.thenPart());
  if (!If.elsePart())
    return;
  TokenNumber Else = L.first(If.elsePart()) - 1;
  if (hasBraces(If.thenPart()))
    L.sameLine(Else);
  else
    L.newLine(Else);
  if (If.elsePart()->is(NodeKind::If))
    L.sameLine(Else + 1);
  else
    body(Else, If.elsePart());
}

void Style::infix(BinaryExpr N) {
  TokenNumber Operator = L.at(N->TextRange.Begin);
  auto IsOneTerm = [](Node *Side) {
    return !Side->is(NodeKind::Binary) || Side->isParenthesized();
  };
  if (N->Text == ".." && IsOneTerm(N.left()) && IsOneTerm(N.right())) {
    L.join(Operator);
    L.join(Operator + 1);
  } else {
    L.wrap(Operator + 1, L.last(N.right()));
  }
}

void Style::arrange(Node *N) {
  TokenNumber First = L.at(N->Range.Begin);
  switch (N->Kind) {
  case NodeKind::Program:
    return lines(N->Children);
  case NodeKind::Block:
    if (hasBraces(N))
      braces(N);
    return;
  case NodeKind::Unary:
    // `- -x` would turn into a comment.
    if (llvm::is_contained({"-", "~", "#", "¬"}, N->Text) && !L[First + 1].is("-"))
      L.join(First + 1);
    return;
  case NodeKind::Binary:
    return infix(N);
  case NodeKind::Call: {
    TokenNumber Open = L.last(CallExpr(N).callee()) + 1;
    L.join(Open);
    return list(Open, L.before(N->Range.End), CallExpr(N).arguments());
  }
  case NodeKind::Member:
    L.join(L.at(N->TextRange.Begin) - 1);
    return L.join(L.at(N->TextRange.Begin));
  case NodeKind::Set:
  case NodeKind::Array:
  case NodeKind::Pair:
  case NodeKind::Repetition:
  case NodeKind::Comprehension:
  case NodeKind::Parameters:
  case NodeKind::Arguments:
  case NodeKind::EnumType:
    return list(N);
  case NodeKind::Declaration:
    return sequence(Declaration(N).variables());
  case NodeKind::Variable:
    if (Node *Value = VariableDecl(N).value(); Value && L[First + 1].isOneOf({"=", ":="}))
      value(Value);
    return;
  case NodeKind::Assign:
    return value(AssignStmt(N).value());
  case NodeKind::Print:
  case NodeKind::Scan:
    return sequence(N->Children);
  case NodeKind::If:
    return ifStatement(N);
  case NodeKind::While:
    heading(WhileLoop(N).condition());
    return body(First, WhileLoop(N).body());
  case NodeKind::For:
    heading(ForLoop(N).collection());
    return body(First, ForLoop(N).body());
  default:
    return;
  }
}

} // namespace setlan::syntax
