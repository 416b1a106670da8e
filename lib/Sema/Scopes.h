// What names stand for, and where they are visible.
#pragma once

#include "Syntax/Views.h"

#include "llvm/ADT/MapVector.h"

namespace setlan::syntax {

enum class SymbolKind : uint8_t {
  Variable,
  Constant,
  LoopVariable,
  Parameter,
  Function,
  Type,
  EnumValue
};

/// As `--dump-symbols` writes it.
StringRef spell(SymbolKind Kind);

struct Symbol {
  SymbolKind Kind;
  StringRef Name;
  /// Null for what the language itself declares.
  Node *Declaration;
  const core::Type *Ty;

  /// Whether a function other than the one that declares it uses it.
  bool IsGlobal = false;
  bool IsAssigned = false;
  /// Whether to declare it is to print its value.
  bool IsPrinted = false;
  /// Whether it can be used above its declaration.
  bool IsHoisted = false;
  /// Whether some read of it needs a check that it has been given a value.
  bool MayLackValue = false;
  /// Of an enum's value: its position, from 0.
  int64_t EnumNumber = 0;

  /// What lowering made of it.
  core::Variable *Var = nullptr;
  core::Function *Fn = nullptr;
};

struct Scope {
  Scope *Parent = nullptr;
  /// The construct that opens it; null for the outermost.
  const Node *Owner = nullptr;
  llvm::MapVector<StringRef, Symbol *> Symbols;
  std::vector<const Scope *> Children;

  /// For the declarations that a checker takes before all else.
  void hoistSymbols() {
    for (auto [Name, Sym] : Symbols)
      Sym->IsHoisted = true;
  }

  Symbol *lookUp(StringRef Name) const {
    for (const Scope *S = this; S; S = S->Parent)
      if (Symbol *Found = S->Symbols.lookup(Name))
        return Found;
    return nullptr;
  }
};

} // namespace setlan::syntax
