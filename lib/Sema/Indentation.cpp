// One margin counts as deeper than another only if it starts with the same blanks, so
// the width of a tab never matters.
#include "Sema/Indentation.h"

namespace setlan::syntax {

namespace {

class IndentationChecker {
public:
  explicit IndentationChecker(Unit &U) : U(U) {}

  void visit(Node *N) {
    if (N->is(NodeKind::Block) || N->is(NodeKind::Program))
      for (size_t I = 1; I < N->Children.size(); ++I)
        checkAfter(N->Children[I - 1], N->Children[I]);
    if (Node *Body = lastBodyOf(N))
      checkInside(N, Body);
    if (N->is(NodeKind::If) && !IfStmt(N).elsePart())
      checkElseInside(N);
    for (Node *Child : N->Children)
      visit(Child);
  }

private:
  /// The part that ends a loop or an `if`; null for any other node.
  static Node *lastBodyOf(Node *N) {
    switch (N->Kind) {
    case NodeKind::If:
      return IfStmt(N).elsePart() ? IfStmt(N).elsePart() : IfStmt(N).thenPart();
    case NodeKind::While:
      return WhileLoop(N).body();
    case NodeKind::For:
      return ForLoop(N).body();
    case NodeKind::Repeat:
      return RepeatLoop(N).afterTest();
    default:
      return nullptr;
    }
  }

  const Token &tokenAt(SourceLoc Loc) const {
    return *llvm::partition_point(ArrayRef(U.Tokens).drop_back(),
                                  [&](const Token &T) { return T.Range.End <= Loc; });
  }
  const Token &firstToken(Node *N) const { return tokenAt(N->Outer.Begin); }
  bool isClosed(Node *N) const { return tokenAt(N->Range.End - 1).isOneOf({"}", "end"}); }
  bool isBracketedBlock(Node *N) const {
    return N->is(NodeKind::Block) && N->Range.Begin < N->Range.End && isClosed(N);
  }
  StringRef marginOf(const Token &T) const { return marginAt(U.Sources, T.Range.Begin); }

  bool isDeeper(const Token &Inner, const Token &Outer) const {
    return Inner.StartsLine && Outer.StartsLine && marginOf(Inner) != marginOf(Outer) &&
           marginOf(Inner).starts_with(marginOf(Outer));
  }
  bool isLevel(const Token &One, const Token &Other) const {
    return One.StartsLine && Other.StartsLine && marginOf(One) == marginOf(Other);
  }

  void warn(const Token &At, const Sentence &Message, const Token &Keyword) {
    U.Diags.warning(Warning::MisleadingIndentation, At.Range, Message.with(quote(Keyword.Text)))
        .note(Keyword.Range, tr("the {0} is here", quote(Keyword.Text)));
  }

  /// `Next` comes after `Statement`, and must not look like a part of it.
  void checkAfter(Node *Statement, Node *Next) {
    Node *Body = lastBodyOf(Statement);
    if (!Body)
      return;
    const Token &Keyword = firstToken(Statement);
    const Token &First = firstToken(Next);
    while (lastBodyOf(Body))
      Body = lastBodyOf(Body);
    if (isBracketedBlock(Body) || (Body->is(NodeKind::Block) && isClosed(Statement)))
      return;
    bool IsEmpty = Body->is(NodeKind::Block) && Body->Children.empty();
    if (IsEmpty && (First.is("{") || isDeeper(First, Keyword)))
      warn(firstToken(Body), tr("this ';' ends the {0}, so what follows is not its body"), Keyword);
    else if (isDeeper(First, Keyword))
      warn(First, tr("this is indented as if it were inside the {0}, whose body is one statement"),
           Keyword);
  }

  /// In a body that is indented, no statement may look as if it came after it.
  void checkInside(Node *Statement, Node *Body) {
    if (!Body->is(NodeKind::Block))
      return;
    const Token &Keyword = firstToken(Statement);
    bool IsIndented = false;
    for (Node *Item : Body->Children) {
      if (IsIndented && isLevel(firstToken(Item), Keyword))
        return warn(firstToken(Item),
                    tr("this is indented as if it came after the {0}, but it is inside"), Keyword);
      IsIndented |= !Item->is(NodeKind::Declaration) && isDeeper(firstToken(Item), Keyword);
    }
  }

  /// An `else` belongs to the nearest `if`, even when it stands under an outer one.
  void checkElseInside(IfStmt Outer) {
    Node *Inner = Outer.thenPart();
    if (Inner->is(NodeKind::Block) && Inner->Children.size() == 1 &&
        ListExpr(Inner).onlyElement()->Range == Inner->Range)
      Inner = ListExpr(Inner).onlyElement();
    if (!Inner->is(NodeKind::If) || !IfStmt(Inner).elsePart())
      return;
    const Token &Else = *std::prev(&firstToken(IfStmt(Inner).elsePart()));
    const Token &Keyword = firstToken(Outer.node());
    if (Else.is("else") && isLevel(Else, Keyword) && isDeeper(firstToken(Inner), Keyword))
      warn(Else, tr("this 'else' belongs to the nearest {0}, not to the one that it stands under"),
           firstToken(Inner));
  }

  Unit &U;
};

} // namespace

void checkIndentation(Unit &U) { IndentationChecker(U).visit(U.Root); }

} // namespace setlan::syntax
