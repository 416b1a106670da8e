#include "Core/Type.h"

#include "llvm/ADT/StringExtras.h"

namespace setlan::core {

std::optional<unsigned> Type::findField(StringRef FieldName) const {
  for (auto [Index, Candidate] : llvm::enumerate(Fields))
    if (Candidate.Name == FieldName)
      return Index;
  return std::nullopt;
}

Bounds Type::bounds() const {
  if (Subrange)
    return *Subrange;
  switch (Kind) {
  case TypeKind::Bool:
    return {0, 1};
  case TypeKind::Int32:
    return {INT32_MIN, INT32_MAX};
  case TypeKind::BigInt:
    return WordSizedBig;
  case TypeKind::Char:
    return {0, 0x10FFFF};
  case TypeKind::Enum:
    return {0, static_cast<int64_t>(Fields.size()) - 1};
  default:
    return {INT64_MIN, INT64_MAX};
  }
}

int64_t Type::startingValue() const {
  bool LacksZero = Subrange && (Subrange->Low > 0 || Subrange->High < 0);
  return LacksZero ? Subrange->Low : 0;
}

std::string spell(const Type *Ty, llvm::function_ref<std::string(const Type *)> NameOf) {
  if (!Ty->Name.empty())
    return NameOf ? NameOf(Ty) : Ty->Name;
  auto SpellPart = [&](const Field &Part) { return spell(Part.Ty, NameOf); };
  std::string Parts = llvm::join(llvm::map_range(Ty->Fields, SpellPart), ", ");
  switch (Ty->Kind) {
  case TypeKind::Unit:
    return "unit";
  case TypeKind::Bool:
    return "bool";
  case TypeKind::Int32:
    return "i32";
  case TypeKind::Int64:
    return "i64";
  case TypeKind::BigInt:
    return "big";
  case TypeKind::Float:
    return "f64";
  case TypeKind::Char:
    return "char";
  case TypeKind::Set:
    return "set<" + spell(Ty->Element, NameOf) + ">";
  case TypeKind::Array:
    return "array<" + spell(Ty->Element, NameOf) + ">";
  case TypeKind::Function:
    return "fn(" + Parts + ") -> " + spell(Ty->Element, NameOf);
  default: // The only record without a name.
    return "pair<" + Parts + ">";
  }
}

const Type *TypeTable::add(Type New) {
  New.IsManaged = New.is(TypeKind::BigInt) || New.is(TypeKind::Set) || New.is(TypeKind::Array);
  auto Include = [&](const Type *Part) {
    New.Depth = std::max(New.Depth, Part->Depth + 1);
    New.Parts += Part->Parts;
    New.IsManaged |= New.isAggregate() && Part->IsManaged;
  };
  if (New.Element)
    Include(New.Element);
  if (!New.is(TypeKind::Enum))
    for (const Field &Part : New.Fields)
      Include(Part.Ty);
  return &Storage.emplace_back(std::move(New));
}

static Type makeType(TypeKind Kind, StringRef Name, std::vector<Field> Fields) {
  Type New = {};
  New.Kind = Kind;
  New.Name = Name;
  New.Fields = std::move(Fields);
  return New;
}

const Type *TypeTable::scalar(TypeKind Kind) { return add(makeType(Kind, "", {})); }

const Type *TypeTable::structural(TypeKind Kind, const Type *Element, std::vector<Field> Fields) {
  std::vector<const Type *> Parts = {Element};
  for (const Field &Part : Fields)
    Parts.push_back(Part.Ty);
  const Type *&Known = Structural[{Kind, Parts}];
  if (!Known) {
    Type New = makeType(Kind, "", std::move(Fields));
    New.Element = Element;
    Known = add(std::move(New));
  }
  return Known;
}

const Type *TypeTable::pairOf(const Type *First, const Type *Second) {
  return structural(TypeKind::Record, nullptr, {{"first", First}, {"second", Second}});
}

const Type *TypeTable::function(ArrayRef<const Type *> Parameters, const Type *Result) {
  std::vector<Field> Fields;
  for (const Type *Parameter : Parameters)
    Fields.push_back({"", Parameter});
  return structural(TypeKind::Function, Result, std::move(Fields));
}

const Type *TypeTable::declare(TypeKind Kind, StringRef Name, std::vector<Field> Fields) {
  return add(makeType(Kind, Name, std::move(Fields)));
}

const Type *TypeTable::declareSubrange(StringRef Name, const Type *Base, Bounds Range) {
  Type New = makeType(Base->Kind, Name, {});
  New.Subrange = Range;
  return add(std::move(New));
}

} // namespace setlan::core
