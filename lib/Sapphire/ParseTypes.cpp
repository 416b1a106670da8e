#include "Sapphire/Parser.h"

#include "llvm/ADT/StringExtras.h"

namespace setlan::sapphire {

using namespace syntax;

static NodeKind kindOfFields(const Token &Keyword) {
  return Keyword.isOneOf({"Union", "union"}) ? NodeKind::UnionType : NodeKind::RecordType;
}

bool CommonParser::atType() const {
  if (at(TokenKind::Identifier))
    return llvm::isUpper(peek().Text.front());
  // A brace opens a type if no statement could start as its contents do.
  if (at("{"))
    return peek(1).is(TokenKind::Integer) || peek(1).is(TokenKind::Character) || peek(1).is("-") ||
           (peek(1).is(TokenKind::Identifier) && peek(2).is(","));
  return atOneOf({"[", "Record", "Struct", "Union", "union"}) || (at("def") && peek(1).is("("));
}

// type = Name | "[" type "]" | "def" "(" [ types ] ")" [ "::" type ]
//      | braces | ( "Record" | "Struct" | "Union" ) fields
Node *CommonParser::parseType() {
  return nested([&] {
    SourceLoc Begin = here();
    SmallVector<Node *> Parts;
    if (at(TokenKind::Identifier))
      return leaf(NodeKind::TypeName, take());
    if (at("{"))
      return parseTypeInBraces();
    if (atOneOf({"Record", "Struct", "Union", "union"}))
      return parseFields(kindOfFields(take()), Begin);
    if (at("[")) {
      parseBracketed("]", [&] { Parts.push_back(parseType()); });
      return node(NodeKind::ArrayType, Begin, Parts);
    }
    if (!at("def") || !peek(1).is("("))
      return expected(tr("expected a type"));
    take();
    Parts = parseList(")", [&] { return parseType(); });
    Parts.push_back(accept("::") ? parseType() : node(NodeKind::Nothing, here()));
    return node(NodeKind::FunctionType, Begin, Parts);
  });
}

// braces = "{" ( bound ".." bound | name { "," name } ) "}"
Node *CommonParser::parseTypeInBraces() {
  SourceLoc Begin = here();
  if (!at("{"))
    return expected(tr("expected '{'"));
  if (peek(1).is(TokenKind::Identifier) && !peek(2).is(".."))
    return node(NodeKind::EnumType, Begin, parseList("}", [&] {
                  return leaf(NodeKind::Variable, expectName(NameOf::Value));
                }));
  SmallVector<Node *> Bounds;
  parseBracketed("}", [&] {
    Bounds.push_back(parseExpression(levelAbove("..")));
    expect("..", tr("expected '..' between the bounds of a subrange"));
    Bounds.push_back(parseExpression(levelAbove("..")));
  });
  return node(NodeKind::SubrangeType, Begin, Bounds);
}

// fields = "{" [ field { "," field } ] "}"
// field = name { "," name } "::" type
Node *CommonParser::parseFields(NodeKind Kind, SourceLoc Begin) {
  if (!at("{"))
    return expected(tr("expected '{' and the fields"));
  return node(Kind, Begin, parseList("}", [&] {
                SourceLoc Start = here();
                SmallVector<Node *> Parts;
                do
                  Parts.push_back(leaf(NodeKind::Variable, expectName(NameOf::Field)));
                while (accept(","));
                expect("::",
                       tr("expected '::' and a type after the field's name, as in 'x :: Int'"));
                Parts.insert(Parts.begin(), parseType());
                return node(NodeKind::Declaration, Start, Parts);
              }));
}

// signature = group { "->" group }
// group = type { "," type } | "(" [ signature { "," signature } ] ")"
//
// The last of several groups is the result; one group alone is the parameters.
Node *CommonParser::parseSignature(bool IsNested) {
  SourceLoc Begin = here();
  SmallVector<Node *> Parts;
  size_t LastGroup = 0;
  bool HasArrow = false;
  do {
    LastGroup = Parts.size();
    if (at("("))
      llvm::append_range(
          Parts, parseList(")", [&] { return nested([&] { return parseSignature(true); }); }));
    else if (!at("->"))
      do
        Parts.push_back(parseType());
      while (!IsNested && accept(","));
    HasArrow |= at("->");
  } while (accept("->"));
  if (IsNested && !HasArrow && Parts.size() == 1)
    return Parts.front();
  if (HasArrow && Parts.size() > LastGroup + 1)
    return getLost(Parts.back()->Range, tr("a function has one result; for more, return a record"));
  if (!HasArrow || Parts.size() == LastGroup)
    Parts.push_back(node(NodeKind::Nothing, here()));
  return node(NodeKind::FunctionType, Begin, Parts);
}

// type-declaration = ( "Record" | "Struct" | "Union" ) Name "=" fields
//                  | "Enum" Name "=" braces
Node *CommonParser::parseTypeDeclaration() {
  const Token &Keyword = take();
  const Token &Name = expectName(NameOf::Type);
  expect("=", tr("expected '=' after the type's name"));
  Node *Type =
      Keyword.is("Enum") ? parseTypeInBraces() : parseFields(kindOfFields(Keyword), here());
  return node(NodeKind::TypeAlias, Keyword.Range.Begin, Name, Type);
}

} // namespace setlan::sapphire
