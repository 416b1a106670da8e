#include "LanguageServer/Names.h"

namespace setlan::server {

using namespace syntax;
using core::TypeKind;

size_t Names::tokensBefore(SourceLoc Loc) const {
  return llvm::partition_point(Tokens, [&](const Token &T) { return T.Range.End <= Loc; }) -
         Tokens.begin();
}

std::optional<size_t> Names::wordAt(SourceLoc Cursor) const {
  size_t Next = tokensBefore(Cursor);
  for (size_t Number : {Next, Next - 1})
    if (Number < Tokens.size() && Tokens[Number].Range.Begin <= Cursor &&
        Cursor <= Tokens[Number].Range.End &&
        (Tokens[Number].is(TokenKind::Identifier) || Tokens[Number].is(TokenKind::Keyword)))
      return Number;
  return std::nullopt;
}

bool Names::isField(size_t Number) const {
  return Number >= 2 && Tokens[Number - 1].is(U.Lang.Rules().FieldSign);
}

/// The token before decides, since a scope that is not closed yet ends with it.
bool Names::holds(const Scope &S, size_t Number) const {
  if (!S.Owner || S.Owner == U.Root)
    return true;
  if (Number == 0)
    return false;
  const Token &Before = Tokens[Number - 1];
  SourceRange Range = S.Owner->Range;
  bool ClosesScope = Before.Range.End == Range.End && Before.isOneOf({"}", "end"});
  return Range.Begin <= Before.Range.Begin && Before.Range.End <= Range.End && !ClosesScope;
}

llvm::MapVector<StringRef, const Symbol *> Names::visibleAt(size_t Number) const {
  SourceLoc Here = U.Tokens[Number].Range.Begin;
  llvm::MapVector<StringRef, const Symbol *> Visible;
  // A scope comes after those around it, whose names it hides.
  for (const Scope &S : U.Scopes) {
    if (!holds(S, Number))
      continue;
    for (auto [Name, Sym] : S.Symbols)
      if (Sym->Declaration ? Sym->IsHoisted || Sym->Declaration->TextRange.End <= Here
                           : Sym->Ty != nullptr)
        Visible[Name] = Sym;
  }
  return Visible;
}

std::optional<size_t> Names::openerBefore(size_t Number) const {
  for (int Depth = 0; Number-- > 0;) {
    Depth += Tokens[Number].isOneOf({")", "]", "}"}) - Tokens[Number].isOneOf({"(", "[", "{"});
    if (Depth < 0)
      return Number;
  }
  return std::nullopt;
}

static const core::Type *elementOf(const core::Type *Whole, TypeKind Kind) {
  return Whole && Whole->is(Kind) ? Whole->Element : nullptr;
}

/// PLen indexes with an operator, as in `(rows ! i ! j)`.
const core::Type *Names::typeInParentheses(size_t Open, size_t Close) const {
  for (size_t Next = Close - 1; Next > Open; --Next) {
    if (Tokens[Next].is("!"))
      return elementOf(typeInParentheses(Open, Next), TypeKind::Array);
    if (Tokens[Next].isOneOf({")", "]"}))
      Next = openerBefore(Next).value_or(Next);
  }
  return typeEndingAt(Close - 1);
}

const core::Type *Names::typeEndingAt(size_t Last) const {
  const Token &T = Tokens[Last];
  if (T.is(TokenKind::Identifier) && isField(Last)) {
    const core::Type *Whole = typeEndingAt(Last - 2);
    std::optional<unsigned> Index = Whole ? Whole->findField(T.Text) : std::nullopt;
    return Index ? Whole->Fields[*Index].Ty : nullptr;
  }
  if (T.is(TokenKind::Identifier)) {
    const Symbol *Sym = visibleAt(Last).lookup(T.Text);
    return Sym ? Sym->Ty : nullptr;
  }
  std::optional<size_t> Open = T.isOneOf({")", "]"}) ? openerBefore(Last) : std::nullopt;
  if (!Open)
    return nullptr;
  const core::Type *Before = *Open == 0 ? nullptr : typeEndingAt(*Open - 1);
  if (T.is("]"))
    return elementOf(Before, TypeKind::Array);
  const core::Type *Result = elementOf(Before, TypeKind::Function);
  return Result ? Result : typeInParentheses(*Open, Last);
}

void Names::findDeclarations(Node *N) {
  if (N->Sym && !N->Text.empty())
    Declarations[N->TextRange.Begin] = N->Sym->Declaration;
  else if (N->FieldDeclaration)
    Declarations[N->TextRange.Begin] = N->FieldDeclaration;
  else if (N->is(NodeKind::Variable)) // A field has no symbol.
    Declarations[N->TextRange.Begin] = N;
  else if (N->is(NodeKind::Import) && ImportDecl(N).file())
    Declarations[ImportDecl(N).file()->loc()] = nullptr; // A file is declared nowhere.
  for (Node *Child : N->Children)
    findDeclarations(Child);
}

const Node *Names::declarationOf(size_t Number) {
  if (Declarations.empty() && U.Root)
    findDeclarations(U.Root);
  const Token &Name = Tokens[Number];
  if (auto Known = Declarations.find(Name.Range.Begin); Known != Declarations.end())
    return Known->second;
  if (!Name.is(TokenKind::Identifier))
    return nullptr;
  if (!isField(Number)) {
    const Symbol *Sym = visibleAt(Number).lookup(Name.Text);
    return Sym ? Sym->Declaration : nullptr;
  }
  const core::Type *Whole = typeEndingAt(Number - 2);
  std::optional<unsigned> Index = Whole ? Whole->findField(Name.Text) : std::nullopt;
  return Index ? U.FieldDeclarations.lookup({Whole, *Index}) : nullptr;
}

} // namespace setlan::server
