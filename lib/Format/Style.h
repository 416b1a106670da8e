// The rules of layout that the languages share. Each adds its own, beside its parser.
#pragma once

#include "Format/Layout.h"
#include "Syntax/Views.h"

namespace setlan::syntax {

class Style {
public:
  Style(const Style &) = delete;
  Style &operator=(const Style &) = delete;
  virtual ~Style() = default;

  Layout layOut(Node *Root);

protected:
  /// `Terminator` is the sign that ends a statement.
  Style(std::vector<Token> Tokens, StringRef Terminator);

  /// Sets the gaps between the parts of `N`. Those inside the parts are set already.
  virtual void arrange(Node *N);

  /// Each starts a line.
  void lines(ArrayRef<Node *> Items);
  /// Statements between braces.
  void braces(Node *Block);
  /// Items between brackets. If they do not fit, the brackets get lines of their own.
  void list(TokenNumber Open, TokenNumber Close, ArrayRef<Node *> Items);
  void list(Node *N) { list(L.at(N->Range.Begin), L.before(N->Range.End), N->Children); }
  /// Items with commas, but no brackets.
  void sequence(ArrayRef<Node *> Items);
  /// What follows `=`.
  void value(Node *Value);
  /// Indents the further lines of a heading, so that they do not look like its body.
  void heading(Node *Condition) { L.indent(L.first(Condition), L.last(Condition)); }
  /// The one statement that another controls. `Head` is on the line that opens it.
  void body(TokenNumber Head, Node *Statement);
  /// What `Head` opens ends before `Next`, where no `}` or `end` need say so.
  void endBranch(TokenNumber Head, TokenNumber Next);
  void ifStatement(IfStmt If);
  bool hasBraces(Node *Statement) const;

  Layout L;

private:
  void visit(Node *N);
  void infix(BinaryExpr N);

  StringRef Terminator;
};

} // namespace setlan::syntax
