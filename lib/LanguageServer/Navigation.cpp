#include "LanguageServer/Answers.h"
#include "LanguageServer/Names.h"
#include "LanguageServer/Operators.h"

namespace setlan::server {

using syntax::Node;
using syntax::NodeKind;

/// The innermost node at `Loc` that has a type or a symbol, or null.
static Node *findInnermost(Node *N, SourceLoc Loc) {
  auto Holds = [&](SourceRange Range) { return Range.Begin <= Loc && Loc <= Range.End; };
  if (!Holds(N->Outer))
    return nullptr;
  // Between two nodes, the cursor is on the later one.
  for (Node *Child : llvm::reverse(N->Children))
    if (Node *Found = findInnermost(Child, Loc))
      return Found;
  return (N->Sym ? Holds(N->TextRange) : N->Ty != nullptr) ? N : nullptr;
}

static json::Value makeHover(const Document &Doc, SourceRange Range, std::string Code,
                             const core::Type *Ty, StringRef Prose = "") {
  if (Ty)
    Code += (Code.empty() ? "" : " : ") + Doc.U.Lang.SpellType(Ty);
  bool IsMarkdown = Doc.Client.PrefersMarkdown;
  std::string Text = IsMarkdown ? ("```" + Doc.U.Lang.Name + "\n" + Code + "\n```").str() : Code;
  if (!Prose.empty())
    Text += "\n\n" + Prose.str();
  lsp::Hover Result(Doc.convert(Range));
  Result.contents = {IsMarkdown ? lsp::MarkupKind::Markdown : lsp::MarkupKind::PlainText, Text};
  return Result;
}

json::Value hover(const Document &Doc, SourceLoc Cursor) {
  if (!Doc.U.Root || Doc.U.ExceedsLimit)
    return nullptr;
  if (Node *N = findOperator(Doc.U.Root, Cursor))
    if (std::optional<OperatorHelp> Help = explainOperator(N, Doc.U.Lang.Name))
      return makeHover(Doc, N->TextRange, Help->Usage, N->Ty, Help->Meaning);
  Node *N = findInnermost(Doc.U.Root, Cursor);
  if (!N || (N->Sym && !N->Sym->Ty))
    return nullptr;
  return N->Sym ? makeHover(Doc, N->TextRange, N->Sym->Name.str(), N->Sym->Ty)
                : makeHover(Doc, N->Range, "", N->Ty);
}

json::Value definition(const Document &Doc, SourceLoc Cursor) {
  Names Known(Doc.U);
  std::optional<size_t> Word = Known.wordAt(Cursor);
  const Node *Declaration = Word ? Known.declarationOf(*Word) : nullptr;
  return Declaration ? json::Array{Doc.locate(Declaration->TextRange)} : json::Array();
}

/// Nothing for a node that is left out of the outline.
static std::optional<lsp::SymbolKind> outlineKind(const Node *N, bool IsInType) {
  if (N->is(NodeKind::Function) || N->is(NodeKind::Main))
    return lsp::SymbolKind::Function;
  if (N->is(NodeKind::TypeAlias))
    return lsp::SymbolKind::Struct;
  if (!N->is(NodeKind::Variable))
    return std::nullopt;
  if (N->Sym && N->Sym->Kind == syntax::SymbolKind::EnumValue)
    return lsp::SymbolKind::EnumMember;
  if (IsInType)
    return lsp::SymbolKind::Field;
  return N->Sym && N->Sym->Kind == syntax::SymbolKind::Constant ? lsp::SymbolKind::Constant
                                                                : lsp::SymbolKind::Variable;
}

namespace {

struct OutlineEntry {
  const Node *Declared;
  lsp::SymbolKind Kind;
  std::vector<OutlineEntry> Inside;
};

} // namespace

static void addToOutline(const Node *N, bool IsInType, std::vector<OutlineEntry> &Outline) {
  std::optional<lsp::SymbolKind> Kind = outlineKind(N, IsInType);
  std::vector<OutlineEntry> Inside;
  for (const Node *Child : N->Children)
    if (!Child->is(NodeKind::Parameters))
      addToOutline(Child, IsInType || N->is(NodeKind::TypeAlias), Kind ? Inside : Outline);
  if (Kind)
    Outline.push_back({N, *Kind, std::move(Inside)});
}

static json::Array nestedSymbols(const Document &Doc, ArrayRef<OutlineEntry> Outline) {
  json::Array Symbols;
  for (const auto &[N, Kind, Inside] : Outline) {
    const core::Type *Ty = N->Sym ? N->Sym->Ty : N->Ty;
    Symbols.push_back(json::Object{{"name", N->Text.str()},
                                   {"kind", Doc.Client.nearest(Kind)},
                                   {"detail", Ty ? Doc.U.Lang.SpellType(Ty) : ""},
                                   {"range", Doc.convert(N->Range)},
                                   {"selectionRange", Doc.convert(N->TextRange)},
                                   {"children", nestedSymbols(Doc, Inside)}});
  }
  return Symbols;
}

static void addFlatSymbols(const Document &Doc, ArrayRef<OutlineEntry> Outline, StringRef Container,
                           json::Array &Symbols) {
  for (const auto &[N, Kind, Inside] : Outline) {
    Symbols.push_back(json::Object{{"name", N->Text.str()},
                                   {"kind", Doc.Client.nearest(Kind)},
                                   {"location", Doc.locate(N->Range)},
                                   {"containerName", Container.str()}});
    addFlatSymbols(Doc, Inside, N->Text, Symbols);
  }
}

json::Array documentSymbols(const Document &Doc) {
  std::vector<OutlineEntry> Outline;
  if (Doc.U.Root && !Doc.U.ExceedsLimit)
    addToOutline(Doc.U.Root, /*IsInType=*/false, Outline);
  if (Doc.Client.TakesNestedSymbols)
    return nestedSymbols(Doc, Outline);
  json::Array Symbols;
  addFlatSymbols(Doc, Outline, "", Symbols);
  return Symbols;
}

} // namespace setlan::server
