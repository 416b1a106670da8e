// What a front end is: a table for the lexer, and a function for each stage.
#pragma once

#include "Syntax/Lexer.h"
#include "Syntax/Scopes.h"

namespace setlan::syntax {

struct Unit;

struct Language {
  StringRef Name;
  StringRef Extension;
  const LexicalRules &(*Rules)();
  /// From tokens to a tree.
  Node *(*Parse)(Unit &, std::vector<Token> Tokens);
  /// Resolves the names in `Unit::Root` and gives each expression its type.
  void (*Check)(Unit &);
  /// From a tree without errors to `Unit::Core`.
  void (*Lower)(Unit &);
  /// A type as this language writes it.
  std::string (*SpellType)(const core::Type *);
  /// What a variable holds before any assignment; null if that is never seen.
  StringRef (*SpellDefault)(const core::Type *) = nullptr;
};

/// One program on its way through a front end.
struct Unit {
  explicit Unit(const Language &Lang) : Lang(Lang) {}

  const Language &Lang;
  SourceManager Sources;
  Diagnostics Diags;

  std::vector<Token> Tokens;
  Node *Root = nullptr;
  /// Whether a parser skipped text, so that checking would find false errors.
  bool HasGaps = false;
  /// The trees of imported files, each before those that import it.
  std::vector<Node *> Imported;

  /// Where declarations may come in any order: the others that each one names.
  llvm::DenseMap<const Symbol *, std::vector<const Symbol *>> Uses;

  /// The `Variable` node of each field, by its record and its number.
  llvm::DenseMap<std::pair<const core::Type *, int64_t>, const Node *> FieldDeclarations;

  /// The first is the outermost.
  std::deque<Scope> Scopes{1};
  core::Program Core;

  llvm::BumpPtrAllocator Arena;
  llvm::StringSaver Strings{Arena};
};

void dumpSymbols(const Unit &U, raw_ostream &Out);

} // namespace setlan::syntax
