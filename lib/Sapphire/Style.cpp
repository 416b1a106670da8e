// The layout of both dialects: first what they share, and then the blocks of each.
#include "Format/Style.h"
#include "Sapphire/Sapphire.h"

namespace setlan::sapphire {

using namespace syntax;

namespace {

class CommonStyle : public Style {
protected:
  explicit CommonStyle(std::vector<Token> Tokens) : Style(std::move(Tokens), ";") {}

  void arrange(Node *N) override {
    switch (N->Kind) {
    case NodeKind::Index:
      return L.join(L.last(PartExpr(N).whole()) + 1);
    case NodeKind::Sizes: // `<- [2]*[3]`
      for (TokenNumber Next = L.first(N) + 1; Next <= L.last(N); ++Next)
        if (L[Next].is("*") && L[Next - 1].is("]") && L[Next + 1].is("["))
          joinAround(Next);
      return L.join(L.first(N) - 1);
    case NodeKind::SubrangeType:
      return joinAround(L.last(SubrangeType(N).low()) + 1);
    case NodeKind::FunctionType:
      return signature(N);
    case NodeKind::RecordType:
    case NodeKind::UnionType:
      return fields(N);
    case NodeKind::Print:
    case NodeKind::Scan:
      return inputOutput(N);
    case NodeKind::Parameters:
      L.join(L.first(N));
      break;
    case NodeKind::Assign:
      if (llvm::is_contained({"and", "or"}, N->Text)) // `and=` is two tokens.
        L.join(L.at(N->TextRange.End));
      break;
    case NodeKind::When:
      sequence(CaseArm(N).patterns());
      break;
    default:
      break;
    }
    Style::arrange(N);
  }

  void caseArms(CaseStmt Case, TokenNumber Else) {
    TokenNumber End = L.last(Case.node());
    heading(Case.subject());
    lines(Case.arms());
    if (Case.elsePart())
      L.newLine(Else);
    L.indent(L.last(Case.subject()) + 1, End - 1);
    L.newLine(End);
  }

private:
  void joinAround(TokenNumber Sign) {
    L.join(Sign);
    L.join(Sign + 1);
  }

  void signature(Node *N) {
    if (L[L.first(N)].is("def") && L[L.first(N) + 1].is("("))
      L.join(L.first(N) + 1);
    for (Node *Part : N->Children)
      if (!Part->is(NodeKind::Nothing) && L[L.first(Part) - 1].isOneOf({",", "->"}))
        L.wrap(L.first(Part), L.last(Part));
  }

  /// `{ x :: Int, y :: Int }`, or else one on each line.
  void fields(Node *N) {
    ArrayRef<Node *> Fields = RecordType(N).fields();
    if (Fields.empty())
      return;
    TokenNumber First = L.first(Fields.front());
    list(First - 1, L.last(N), Fields);
    for (Node *Field : Fields.drop_front())
      L.breakAt(L.first(Field), Break::Together, First);
    L.space(First);
    L.space(L.last(N));
  }

  /// `write(a, b)` is laid out as a call; in `write (a + b) * 2` the brackets only group.
  void inputOutput(Node *N) {
    TokenNumber Open = L.first(N) + 1;
    ArrayRef<Node *> Items = N->Children;
    bool IsOneInBrackets = Items.size() == 1 && Items.front()->isParenthesized();
    if (Items.empty() || IsOneInBrackets || L.first(Items.front()) > Open)
      L.join(Open);
    if (!Items.empty() && L.first(Items.front()) > Open)
      list(Open, L.last(N), Items);
    else
      sequence(Items);
  }
};

class SupercoolStyle : public CommonStyle {
public:
  explicit SupercoolStyle(const Unit &U) : CommonStyle(U.Tokens) {}

private:
  void arrange(Node *N) override {
    CommonStyle::arrange(N);
    if (N->is(NodeKind::When))
      body(L.first(N), CaseArm(N).body());
    if (!N->is(NodeKind::Case))
      return;
    TokenNumber Else = 0;
    if (Node *Otherwise = CaseStmt(N).elsePart()) {
      TokenNumber Before = L.first(Otherwise) - 1;
      Else = L[Before].is("->") ? Before - 1 : Before;
      body(Else, Otherwise);
    }
    caseArms(N, Else);
  }
};

/// Every statement gets a line of its own, indented as it is nested. That is right for both of the
/// parser's readings, and leaves nothing for a `;` to do.
class SapphireStyle : public CommonStyle {
public:
  explicit SapphireStyle(const Unit &U) : CommonStyle(withoutSemicolons(U.Tokens)) {
    for (TokenNumber Next = 0; Next < L.Tokens.size(); ++Next) {
      if (L[Next].isOneOf({"end", "else"}))
        L.newLine(Next);
      else if (L[Next].is("begin") || (L[Next].is("if") && Next > 0 && L[Next - 1].is("else")))
        L.sameLine(Next);
    }
  }

private:
  static std::vector<Token> withoutSemicolons(std::vector<Token> Tokens) {
    llvm::erase_if(Tokens, [](const Token &T) { return T.is(";"); });
    return Tokens;
  }

  /// The node of a block starts after its `begin`.
  TokenNumber startOf(Node *Statement) const {
    return L.first(Statement) - (Statement->is(NodeKind::Block) ? 1 : 0);
  }

  void block(Node *N) {
    ArrayRef<Node *> Statements = BlockStmt(N).statements();
    for (Node *Statement : Statements)
      L.newLine(startOf(Statement));
    if (N->is(NodeKind::Block) && !Statements.empty())
      L.indent(startOf(Statements.front()), L.last(Statements.back()));
  }

  /// Each block that is a part of `N` is a branch. One after `else` is opened by that.
  void branches(Node *N) {
    for (Node *Part : N->Children) {
      if (!Part->is(NodeKind::Block))
        continue;
      ArrayRef<Node *> Statements = BlockStmt(Part).statements();
      TokenNumber First = L.first(Part);
      endBranch(L[First - 1].is("else") ? First - 1 : L.first(N),
                Statements.empty() ? First : L.last(Statements.back()) + 1);
    }
  }

  void arrange(Node *N) override {
    if (!N->is(NodeKind::Program) && !N->is(NodeKind::Block))
      branches(N);
    switch (N->Kind) {
    case NodeKind::Program:
    case NodeKind::Block:
      return block(N);
    case NodeKind::If:
      return heading(IfStmt(N).condition());
    case NodeKind::While:
      return heading(WhileLoop(N).condition());
    case NodeKind::For:
      return heading(ForLoop(N).collection());
    case NodeKind::Case: {
      Node *Otherwise = CaseStmt(N).elsePart();
      return caseArms(N, Otherwise ? L.first(Otherwise) - 1 : 0);
    }
    default:
      return CommonStyle::arrange(N);
    }
  }
};

} // namespace

Layout layOutSapphire(const Unit &U) { return SapphireStyle(U).layOut(U.Root); }

Layout layOutSupercool(const Unit &U) { return SupercoolStyle(U).layOut(U.Root); }

} // namespace setlan::sapphire
