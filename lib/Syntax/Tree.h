// The syntax tree. A parser builds it, a checker fills in types and symbols, and
// lowering turns it into Core. Views.h names the children of each kind of node.
#pragma once

#include "Core/Program.h"

namespace setlan::syntax {

enum class NodeKind : uint8_t {
#define NODE(Name, Label) Name,
#include "Syntax/NodeKinds.def"
};

struct Symbol;

struct Node {
  NodeKind Kind;
  /// The levels of nodes below it, which the parser limits.
  unsigned Height;
  SourceRange Range;
  /// With any parentheses around it.
  SourceRange Outer;
  /// A name, an operator or a literal, and where it stands.
  StringRef Text;
  SourceRange TextRange;
  ArrayRef<Node *> Children;

  // What the parser finds out about some kinds.
  bool IsTrue = false;            ///< A `Bool` that is true.
  bool IsNegativeLiteral = false; ///< A `Unary` minus directly before digits.
  bool IsNegated = false;         ///< An `If` or a `While` that runs when its condition fails.
  bool IsDownward = false;        ///< A `For` that starts from the largest element.

  // What the checker finds out.
  /// Null after an error in this node, so that no other error follows from it.
  const core::Type *Ty = nullptr;
  Symbol *Sym = nullptr;
  /// What an operator, or a call of a built-in function, does to these operands.
  std::optional<core::Op> Meaning = std::nullopt;
  /// Of an integer literal, with its minus.
  int64_t IntegerValue = 0;
  /// The field that this selects from a record, or the member of a union.
  unsigned FieldIndex = 0;
  Node *FieldDeclaration = nullptr;
  /// Of an `Import` whose file was read: its place in `Unit::Imported`.
  std::optional<unsigned> ImportedFile = std::nullopt;
  /// A `Name` whose variable may have no value when this reads it.
  bool NeedsValueCheck = false;

  bool is(NodeKind Other) const { return Kind == Other; }
  bool is(NodeKind Other, StringRef Spelling) const { return Kind == Other && Text == Spelling; }
  bool isPart() const { return is(NodeKind::Index) || is(NodeKind::Member); }
  bool isParenthesized() const { return Outer != Range; }
  /// Of a node that is known to have one.
  core::Op meaning() const { return *Meaning; } // NOLINT(bugprone-unchecked-optional-access)
  core::Origin loc() const { return Range; }

  /// The name that this is a part of, as `a` is of `a[i].f`; or null.
  Node *placeRoot();
};

/// As `--dump-ast` writes it.
StringRef spell(NodeKind Kind);

/// Whether running `Statement` may reach its end, going by its shape alone.
bool canFinish(Node *Statement);

void dumpTree(Node *Root, raw_ostream &Out);

} // namespace setlan::syntax
