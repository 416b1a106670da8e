// The syntax tree. A parser builds it, a checker fills in types and symbols, and
// lowering turns it into Core.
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
  unsigned Height;
  SourceRange Range;
  /// With any parentheses around it.
  SourceRange Outer;
  /// A name, an operator or a literal, and where it stands.
  StringRef Text;
  SourceRange TextRange;
  ArrayRef<Node *> Children;

  /// Null after an error in this node, so that no other error follows from it.
  const core::Type *Ty = nullptr;
  Symbol *Sym = nullptr;
  /// What an operator does to these operands.
  core::Op Meaning = core::Op::Zero;
  /// The value of an integer or boolean literal, or the number of a field.
  int64_t Value = 0;

  /// Of an `If` or a `While`: the condition is negated. Of a `For`: it goes down.
  bool IsReversed = false;

  bool is(NodeKind Other) const { return Kind == Other; }
  bool is(NodeKind Other, StringRef Spelling) const { return Kind == Other && Text == Spelling; }
  bool isTrue() const { return is(NodeKind::Bool) && Value != 0; }
  bool isEndlessLoop() const { return is(NodeKind::While) && !IsReversed && child(0)->isTrue(); }
  bool isParenthesized() const { return Outer != Range; }
  SourceLoc loc() const { return Range.Begin; }
  Node *child(unsigned Index) const { return Children[Index]; }
  Node *optionalChild(unsigned Index) const {
    return Index < Children.size() ? Children[Index] : nullptr;
  }

  /// The name at the bottom of a chain of indexes and members, or null.
  Node *placeRoot();

  /// The variable of a parameter, which may or may not have a type beside it.
  Node *declaredVariable() const {
    return is(NodeKind::Variable) ? const_cast<Node *>(this) : Children.back();
  }
};

/// Whether running `Statement` may reach its end, going by its shape alone.
bool canFinish(const Node *Statement);

void dumpTree(const Node *Root, raw_ostream &Out);

} // namespace setlan::syntax
