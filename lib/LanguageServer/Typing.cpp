#include "Basic/Encoding.h"
#include "Format/Format.h"
#include "LanguageServer/Answers.h"
#include "LanguageServer/Names.h"

namespace setlan::server {

using namespace syntax;
using Kind = lsp::CompletionItemKind;

static Kind kindOf(const Symbol &Sym) {
  switch (Sym.Kind) {
  case SymbolKind::Function:
    return Kind::Function;
  case SymbolKind::Type:
    return Kind::Struct;
  case SymbolKind::EnumValue:
    return Kind::EnumMember;
  case SymbolKind::Constant:
    return Kind::Constant;
  default:
    return Kind::Variable;
  }
}

static bool isInCommentOrLiteral(const Names &Known, SourceLoc Cursor) {
  size_t Next = Known.tokensBefore(Cursor);
  if (Next < Known.Tokens.size() && Known.Tokens[Next].Range.Begin < Cursor)
    return !Known.wordAt(Cursor);
  SourceLoc Gap = Next == 0 ? 0 : Known.Tokens[Next - 1].Range.End;
  if (Next > 0 && Gap == Cursor && !Known.wordAt(Cursor - 1))
    return !Known.Tokens[Next - 1].isFixed(); // A number, or a string that is not closed.
  StringRef Skipped = Known.U.Sources.text({Gap, Cursor});
  return Skipped.substr(Skipped.rfind('\n') + 1).contains(Known.U.Lang.Rules().Comment);
}

json::Value completion(const Document &Doc, SourceLoc Cursor, bool OnlyFields) {
  Names Known(Doc.U);
  json::Array Items;
  auto Offer = [&](StringRef Label, Kind Sort, const core::Type *Ty) {
    json::Object Item{{"label", Label.str()}, {"kind", Doc.Client.nearest(Sort)}};
    if (Ty)
      Item["detail"] = Doc.U.Lang.SpellType(Ty);
    Items.push_back(std::move(Item));
  };
  if (isInCommentOrLiteral(Known, Cursor))
    return Items;
  size_t Place = Known.wordAt(Cursor).value_or(Known.tokensBefore(Cursor));
  if (Known.isField(Place)) {
    if (const core::Type *Whole = Known.typeEndingAt(Place - 2); Whole && Whole->isAggregate())
      for (auto [Index, Field] : llvm::enumerate(Whole->Fields))
        if (Doc.U.FieldDeclarations.contains({Whole, Index}))
          Offer(Field.Name, Kind::Field, Field.Ty);
    return Items;
  }
  if (OnlyFields)
    return Items;
  for (auto [Name, Sym] : Known.visibleAt(Place))
    Offer(Name, kindOf(*Sym), Sym->Declaration ? Sym->Ty : nullptr);
  for (StringRef Keyword : Doc.U.Lang.Rules().Keywords)
    Offer(Keyword, Kind::Keyword, nullptr);
  return Items;
}

/// The names of the parameters, if the function has a definition to take them from.
static SmallVector<StringRef> parameterNames(const Unit &U, const Node *Declaration) {
  SmallVector<StringRef> Found;
  if (!Declaration || !Declaration->Sym || Declaration->Sym->Kind != SymbolKind::Function)
    return Found;
  Node *Definition = Declaration->Sym->Declaration;
  for (Node *Item : U.Root->Children) // A signature may have come first.
    if (Item->is(NodeKind::Function) && Item->Sym == Declaration->Sym)
      Definition = Item;
  if (Definition->is(NodeKind::Function))
    for (ParameterDecl Parameter : FunctionDecl(Definition).parameters())
      Found.push_back(Parameter.variable()->Text);
  return Found;
}

static json::Value describeCall(Names &Known, size_t Callee, const core::Type &Ty,
                                const Capabilities &Client) {
  const Unit &U = Known.U;
  SmallVector<StringRef> ParameterNames = parameterNames(U, Known.declarationOf(Callee));
  const Token &Last = Known.Tokens[Callee];
  std::string Label = (Last.is(TokenKind::Identifier) ? Last.Text.str() : "") + "(";
  json::Array Parameters;
  for (auto [Index, Parameter] : llvm::enumerate(Ty.Fields)) {
    Label += Index > 0 ? ", " : "";
    size_t Start = Label.size();
    Label += Index < ParameterNames.size() ? ParameterNames[Index].str() + " : " : "";
    Label += U.Lang.SpellType(Parameter.Ty);
    // Offsets tell apart two parameters that read the same. Names are ASCII, so bytes will do.
    if (Client.TakesLabelOffsets)
      Parameters.push_back(json::Object{{"label", json::Array{Start, Label.size()}}});
    else
      Parameters.push_back(json::Object{{"label", Label.substr(Start)}});
  }
  Label += ")";
  if (!Ty.Element->is(core::TypeKind::Unit))
    Label += " : " + U.Lang.SpellType(Ty.Element);
  return json::Object{{"label", Label}, {"parameters", std::move(Parameters)}};
}

static int commasBetween(ArrayRef<Token> Tokens) {
  int Commas = 0;
  int Depth = 0;
  for (const Token &T : Tokens) {
    Depth += T.isOneOf({"(", "[", "{"}) - T.isOneOf({")", "]", "}"});
    Commas += Depth == 0 && T.is(",");
  }
  return Commas;
}

json::Value signatureHelp(const Document &Doc, SourceLoc Cursor) {
  Names Known(Doc.U);
  size_t Next = Known.tokensBefore(Cursor);
  for (auto Open = Known.openerBefore(Next); Open && *Open > 0; Open = Known.openerBefore(*Open)) {
    const core::Type *Ty = Known.Tokens[*Open].is("(") ? Known.typeEndingAt(*Open - 1) : nullptr;
    if (Ty && Ty->is(core::TypeKind::Function))
      return json::Object{
          {"signatures", json::Array{describeCall(Known, *Open - 1, *Ty, Doc.Client)}},
          {"activeSignature", 0},
          {"activeParameter", commasBetween(Known.Tokens.take_front(Next).drop_front(*Open + 1))}};
  }
  return nullptr;
}

json::Array formatting(const Document &Doc, StringRef Text) {
  Unit U(Doc.U.Lang);
  const std::string &Old = Doc.file().Text;
  lex(U, U.Sources.addDecoded("", Old));
  parse(U);
  std::optional<std::string> New = U.Diags.hasErrors() ? std::nullopt : format(U);
  if (!New || *New == Old)
    return {};
  lsp::Range Everything = {lsp::Position(0, 0), Doc.convert(static_cast<SourceLoc>(Old.size()))};
  return json::Array{lsp::TextEdit{Everything, encodeLike(Text, *New)}};
}

} // namespace setlan::server
