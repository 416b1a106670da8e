#include "Sapphire/Text.h"

#include "Sapphire/Sapphire.h"

namespace setlan::sapphire {

using namespace core;

static bool hasParts(const Type *Ty) {
  return Ty->isAggregate() || Ty->is(TypeKind::Enum) ||
         (Ty->is(TypeKind::Array) && !Ty->isString());
}

Node *TextLowering::print(Node *Value) {
  return B.print(hasParts(Value->Ty) ? toString(Value) : Value);
}

Node *TextLowering::toString(Node *Value) {
  if (hasParts(Value->Ty))
    return B.call(converterFor(Value->Ty), Value);
  Value = B.convert(Value, baseOf(B.Types, Value->Ty));
  switch (Value->Ty->Kind) {
  case TypeKind::Array:
    return Value;
  case TypeKind::Char:
    return B.make(Op::ArrayOf, B.Types.String, Value);
  case TypeKind::Bool:
    return B.ifValue(Value, B.string("true"), B.string("false"));
  case TypeKind::Unit:
    return B.string("()");
  default:
    return B.apply(Op::ToString, Value);
  }
}

Node *TextLowering::append(Variable *Text, Node *Value) {
  return B.assign(Text, B.apply(Op::Concat, {B.read(Text), toString(Value)}));
}

void TextLowering::appendParts(Variable *Text, Variable *Value, Sequence &Steps) {
  const Type *Ty = Value->Ty;
  auto Write = [&](const Twine &Literal) { return append(Text, B.string(Literal.str())); };
  auto WriteField = [&](unsigned Index) { return append(Text, B.field(B.read(Value), Index)); };
  if (Ty->is(TypeKind::Enum)) {
    SmallVector<Node *> Names;
    for (const Field &Name : Ty->Fields)
      Names.push_back(B.string(Name.Name));
    Node *Table = B.make(Op::ArrayOf, B.Types.arrayOf(B.Types.String), Names);
    return Steps.add(
        append(Text, B.apply(Op::Index, {Table, B.convert(B.read(Value), B.Types.Int64)})));
  }
  if (isRange(Ty))
    return Steps.add(B.block({WriteField(0), Write(".."), WriteField(1)}));
  if (Ty->is(TypeKind::Array)) {
    Variable *Element = B.variable("", Ty->Element);
    Variable *HasBegun = Steps.temporary(B.Types.Bool);
    Node *Separator = B.ifThen(B.read(HasBegun), Write(", "), B.assign(HasBegun, B.boolean(true)));
    return Steps.add(B.block(
        {Write("["),
         B.forEach(Element, B.read(Value), B.block({Separator, append(Text, B.read(Element))})),
         Write("]")}));
  }
  Steps.add(Write("{"));
  for (auto [Index, Part] : llvm::enumerate(Ty->Fields)) {
    bool IsUnion = Ty->is(TypeKind::Union);
    Node *Both = B.block(
        {Write((Index == 0 || IsUnion ? "" : ", ") + Part.Name + " = "), WriteField(Index)});
    Steps.add(IsUnion ? B.ifThen(B.isLive(B.read(Value), Index), Both) : Both);
  }
  Steps.add(Write("}"));
}

Function *TextLowering::converterFor(const Type *Ty) {
  if (Function *Known = Converters.lookup(Ty))
    return Known;
  Function *F = Converters[Ty] = B.function("toString", B.Types.function(Ty, B.Types.String));
  F->IsGenerated = true;
  F->Parameters = {B.variable("value", Ty)};
  Sequence Steps(B);
  Variable *Text = Steps.temporary(B.Types.String);
  appendParts(Text, F->Parameters.front(), Steps);
  F->Body = Steps.finish(B.read(Text));
  return F;
}

} // namespace setlan::sapphire
