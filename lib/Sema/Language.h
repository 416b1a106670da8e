// What a front end is: a table for the lexer, and a function for each stage.
#pragma once

#include "Sema/Scopes.h"
#include "Syntax/Lexer.h"
#include "Syntax/ParsedUnit.h"

namespace setlan::syntax {

class Layout;
struct Habits;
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
  /// For Recovery. Without a table, it still finds misspelt and missing words.
  const Habits &(*ForeignHabits)() = nullptr;
  /// For the formatter, from a tree without syntax errors.
  Layout (*LayOut)(const Unit &) = nullptr;
  /// For the values in a trace.
  core::BoolWords Booleans = {};
};

/// One program on its way through a front end.
struct Unit : ParsedUnit {
  explicit Unit(const Language &Lang) : Lang(Lang) {}

  const Language &Lang;
  /// The last stage that was asked for.
  Stage LastStage = Stage::Lex;
  /// Whether to check a tree that has gaps, and put up with false errors (Salvage.h).
  bool ToleratesGaps = false;
  /// How many bytes of mended copies may be tried in explaining the errors (Recovery/Explain.h).
  size_t GuessingBudget = size_t{16} << 20;
  /// The trees of imported files, each before those that import it.
  std::vector<Node *> Imported;

  /// Where declarations may come in any order: the others that each one names.
  llvm::DenseMap<const Symbol *, std::vector<const Symbol *>> Uses;

  /// The `Variable` node of each field, by its record and its number.
  llvm::DenseMap<std::pair<const core::Type *, int64_t>, Node *> FieldDeclarations;

  /// The first is the outermost.
  std::deque<Scope> Scopes{1};
  core::Program Core;
};

/// The stages, in order. Each reports to `U.Diags`, and does nothing if those before
/// it have left it nothing to work on. `File` is the first of the sources of `U`.
void lex(Unit &U, const SourceFile &File);
void parse(Unit &U);
void check(Unit &U);

void dumpSymbols(const Unit &U, raw_ostream &Out);

/// The languages that a command knows. The first is its default.
using LanguageList = ArrayRef<const Language *>;

/// Null if there is none of that name.
const Language *languageNamed(LanguageList Known, StringRef Name);

/// By its extension, in any letter case.
const Language &languageOfFile(LanguageList Known, StringRef Path);

} // namespace setlan::syntax
