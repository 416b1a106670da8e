// The front end of Sapphire and SUPERCOOL: two syntaxes, with one tree, one
// checker and one lowering. See docs/sapphire.md.
#pragma once

#include "Sema/Language.h"

namespace setlan::sapphire {

extern const syntax::Language Sapphire;
extern const syntax::Language Supercool;

syntax::Node *parseSapphire(syntax::Unit &U, std::vector<syntax::Token> Tokens);
syntax::Node *parseSupercool(syntax::Unit &U, std::vector<syntax::Token> Tokens);
const syntax::Habits &sapphireHabits();
const syntax::Habits &supercoolHabits();
syntax::Layout layOutSapphire(const syntax::Unit &U);
syntax::Layout layOutSupercool(const syntax::Unit &U);
void check(syntax::Unit &U);

/// Reports reads that no assignment can reach. Where only some can, sets
/// `NeedsValueCheck` in the `Name` node and `MayLackValue` in its symbol.
void checkInitialization(syntax::Unit &U);

void lower(syntax::Unit &U);

std::string spellType(const core::Type *Ty);

/// `Range` is a record of `low` and `high` that programs cannot look into.
inline bool isRange(const core::Type *Ty) { return Ty->Name == "Range"; }

/// If `N` is `[a..b]`, the `a..b` inside; else null. The brackets make an array only
/// where a range cannot stand.
syntax::Node *bracketedRange(syntax::Node *N);

/// `Int` or `Char` for a subrange of one; otherwise `Ty` itself.
const core::Type *baseOf(const core::TypeTable &Types, const core::Type *Ty);

/// In `Int a, b = e`, with no other value, both variables get `e`. Returns it, or null.
syntax::Node *sharedValue(syntax::Declaration Declared);

} // namespace setlan::sapphire
