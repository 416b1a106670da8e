// A view gives names to the children of one kind of node, so that a checker can say
// `Loop.body()`. This is the only file that knows their order, which the parsers follow.
#pragma once

#include "Syntax/Tree.h"

namespace setlan::syntax {

class View {
public:
  View(Node *N) : N(N) {}

  /// The node itself, for what every kind has: a range, a text, a type.
  Node *node() const { return N; }
  Node *operator->() const { return N; }

protected:
  ArrayRef<Node *> children() const { return N->Children; }
  Node *child(size_t Index) const { return N->Children[Index]; }
  Node *childOrNull(size_t Index) const {
    return Index < children().size() ? child(Index) : nullptr;
  }

private:
  Node *N;
};

// Expressions.

struct UnaryExpr : View {
  using View::View;
  Node *operand() const { return child(0); }
};

struct BinaryExpr : View {
  using View::View;
  Node *left() const { return child(0); }
  Node *right() const { return child(1); }
};

struct CallExpr : View {
  using View::View;
  Node *callee() const { return child(0); }
  ArrayRef<Node *> arguments() const { return children().drop_front(); }
  /// Of a call that is known to have exactly one.
  Node *argument() const { return child(1); }
};

/// An element or a field of something.
struct PartExpr : View {
  using View::View;
  Node *whole() const { return child(0); }
  /// Null for a field, whose name is the node's text.
  Node *index() const { return childOrNull(1); }
};

/// A set or an array, written out.
struct ListExpr : View {
  using View::View;
  ArrayRef<Node *> elements() const { return children(); }
  /// Null unless there is exactly one.
  Node *onlyElement() const { return children().size() == 1 ? child(0) : nullptr; }
};

/// A pair of values, or of types.
struct Pair : View {
  using View::View;
  Node *first() const { return child(0); }
  Node *second() const { return child(1); }
};

struct RepetitionExpr : View {
  using View::View;
  Node *count() const { return child(0); }
  Node *value() const { return child(1); }
};

struct SizesExpr : View {
  using View::View;
  /// One for each dimension, outermost first.
  ArrayRef<Node *> lengths() const { return children(); }
};

/// Its name is the node's text.
struct Iterator : View {
  using View::View;
  Node *set() const { return child(0); }
};

/// A comprehension or a quantifier.
struct Iteration : View {
  using View::View;
  ArrayRef<Node *> iterators() const {
    return children().take_while([](Node *Part) { return Part->is(NodeKind::Iterator); });
  }
  /// Null if there is none. A quantifier never has one.
  Node *filter() const {
    size_t Next = iterators().size();
    return Next + 1 < children().size() ? child(Next) : nullptr;
  }
  /// The element of a comprehension, or the condition of a quantifier.
  Node *body() const { return children().back(); }
};

// Types.

/// The type of a set or of an array.
struct CollectionType : View {
  using View::View;
  Node *element() const { return child(0); }
};

struct FunctionType : View {
  using View::View;
  ArrayRef<Node *> parameters() const { return children().drop_back(); }
  Node *result() const { return children().back(); }
};

/// The type of a record or of a union.
struct RecordType : View {
  using View::View;
  ArrayRef<Node *> fields() const { return children(); }
};

struct SubrangeType : View {
  using View::View;
  Node *low() const { return child(0); }
  Node *high() const { return child(1); }
};

// Declarations.

/// Declares variables, or a constant.
struct Declaration : View {
  using View::View;
  Node *type() const { return child(0); }
  ArrayRef<Node *> variables() const { return children().drop_front(); }
  /// In a language that declares one at a time.
  Node *variable() const { return child(1); }
};

/// One name of a declaration.
struct VariableDecl : View {
  using View::View;
  /// Null if it is declared without one.
  Node *value() const { return childOrNull(0); }
};

struct ParameterDecl : View {
  using View::View;
  /// Null in a language that gives the types in a signature.
  Node *type() const { return node()->is(NodeKind::Variable) ? nullptr : child(0); }
  Node *variable() const { return type() ? child(1) : node(); }
};

struct FunctionDecl : View {
  using View::View;
  Node *parameterList() const { return child(0); }
  ArrayRef<Node *> parameters() const { return parameterList()->Children; }
  /// In a language whose functions have exactly one.
  ParameterDecl parameter() const { return parameters().front(); }
  Node *body() const { return child(1); }
  /// The type of its result or its whole signature, as the language has it; or null.
  Node *writtenType() const { return childOrNull(2); }
};

/// Announces a function that is defined elsewhere.
struct SignatureDecl : View {
  using View::View;
  Node *type() const { return child(0); }
};

struct TypeDecl : View {
  using View::View;
  Node *type() const { return child(0); }
  /// Of a record that is made from arguments.
  ArrayRef<Node *> parameters() const { return child(1)->Children; }
  ArrayRef<Node *> fields() const { return type()->Children; }
};

struct ImportDecl : View {
  using View::View;
  /// Null after a syntax error.
  Node *file() const { return childOrNull(0); }
};

/// A `Main`, or a `Program` that is one statement.
struct MainDecl : View {
  using View::View;
  Node *body() const { return child(0); }
};

// Statements.

struct BlockStmt : View {
  using View::View;
  ArrayRef<Node *> statements() const { return children(); }
};

struct AssignStmt : View {
  using View::View;
  Node *place() const { return child(0); }
  Node *value() const { return child(1); }
  /// Whether it applies an operator to the old value. That is the node's text.
  bool isUpdate() const { return !node()->Text.empty(); }
};

struct ScanStmt : View {
  using View::View;
  ArrayRef<Node *> places() const { return children(); }
  /// In a language that reads one at a time.
  Node *place() const { return child(0); }
};

struct IfStmt : View {
  using View::View;
  Node *condition() const { return child(0); }
  Node *thenPart() const { return child(1); }
  Node *elsePart() const { return childOrNull(2); }
};

struct WhileLoop : View {
  using View::View;
  Node *condition() const { return child(0); }
  Node *body() const { return child(1); }
  bool isEndless() const { return !node()->IsNegated && condition()->IsTrue; }
};

struct RepeatLoop : View {
  using View::View;
  Node *beforeTest() const { return child(0); }
  Node *condition() const { return child(1); }
  Node *afterTest() const { return childOrNull(2); }
};

struct ForLoop : View {
  using View::View;
  Node *variable() const { return child(0); }
  Node *collection() const { return child(1); }
  Node *body() const { return child(2); }
};

struct CaseStmt : View {
  using View::View;
  Node *subject() const { return child(0); }
  ArrayRef<Node *> arms() const { return children().drop_front().drop_back(elsePart() ? 1 : 0); }
  Node *elsePart() const {
    return children().back()->is(NodeKind::Block) ? children().back() : nullptr;
  }
};

struct CaseArm : View {
  using View::View;
  ArrayRef<Node *> patterns() const { return children().drop_back(); }
  Node *body() const { return children().back(); }
};

struct ReturnStmt : View {
  using View::View;
  Node *value() const { return childOrNull(0); }
};

} // namespace setlan::syntax
