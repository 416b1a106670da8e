#include "Sema/Language.h"

#include "llvm/Support/raw_ostream.h"

namespace setlan::syntax {

StringRef spell(SymbolKind Kind) {
  switch (Kind) {
  case SymbolKind::Variable:
  case SymbolKind::LoopVariable:
    return "variable";
  case SymbolKind::Constant:
  case SymbolKind::EnumValue:
    return "constant";
  case SymbolKind::Parameter:
    return "parameter";
  case SymbolKind::Function:
    return "function";
  case SymbolKind::Type:
    return "type";
  }
  llvm_unreachable("unknown kind of symbol");
}

static void dump(const Scope &S, const Language &Lang, unsigned Depth, raw_ostream &Out) {
  auto IsDeclared = [](const Symbol *Sym) { return Sym->Declaration != nullptr; };
  auto Declared = llvm::make_filter_range(llvm::make_second_range(S.Symbols), IsDeclared);
  bool IsShown = !Declared.empty();
  if (IsShown)
    Out.indent(4 * Depth) << "SCOPE\n";
  for (const Symbol *Sym : Declared) {
    Out.indent(4 * Depth + 4) << spell(Sym->Kind) << ": " << Sym->Name
                              << " | type: " << Lang.SpellType(Sym->Ty);
    if (Lang.SpellDefault)
      Out << " | value: " << Lang.SpellDefault(Sym->Ty);
    Out << "\n";
  }
  for (const Scope *Child : S.Children)
    dump(*Child, Lang, Depth + IsShown, Out);
  if (IsShown)
    Out.indent(4 * Depth) << "END_SCOPE\n";
}

void dumpSymbols(const Unit &U, raw_ostream &Out) { dump(U.Scopes.front(), U.Lang, 0, Out); }

} // namespace setlan::syntax
