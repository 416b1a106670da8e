// What the names in a file stand for. The tree knows that of the text that could be parsed;
// for the rest, such as the statement that is being typed, the tokens and the scopes must do.
#pragma once

#include "Sema/Language.h"

namespace setlan::server {

class Names {
public:
  explicit Names(const syntax::Unit &U) : U(U), Tokens(ArrayRef(U.Tokens).drop_back()) {}

  /// How many tokens end at or before `Loc`. That is also the number of the next.
  size_t tokensBefore(SourceLoc Loc) const;
  /// The name or keyword that the cursor is in or beside.
  std::optional<size_t> wordAt(SourceLoc Cursor) const;
  bool isField(size_t Number) const;

  /// What can be named in the place of this token.
  llvm::MapVector<StringRef, const syntax::Symbol *> visibleAt(size_t Number) const;
  /// The type of the operand whose last token this is, such as `a[i].f`; or null.
  const core::Type *typeEndingAt(size_t Last) const;
  /// The innermost bracket that is still open before this token.
  std::optional<size_t> openerBefore(size_t Number) const;

  /// The node that declares this name, or null.
  const syntax::Node *declarationOf(size_t Number);

  const syntax::Unit &U;
  const ArrayRef<syntax::Token> Tokens;

private:
  bool holds(const syntax::Scope &S, size_t Number) const;
  const core::Type *typeInParentheses(size_t Open, size_t Close) const;
  void findDeclarations(syntax::Node *N);

  /// By the place of each name that the tree has.
  llvm::DenseMap<SourceLoc, const syntax::Node *> Declarations;
};

} // namespace setlan::server
