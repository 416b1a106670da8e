// Types, and the declarations that are visible in the whole file.
#include "Basic/Encoding.h"
#include "Sapphire/Checker.h"
#include "Sapphire/Sapphire.h"

#include "llvm/ADT/StringExtras.h"

namespace setlan::sapphire {

using namespace syntax;
using core::TypeKind;

Symbol *SapphireChecker::declareValue(SymbolKind Kind, Node *N, const Type *Ty) {
  if (llvm::isUpper(N->Text.front()))
    reject(N->TextRange, quote(N->Text) + " starts with a capital, as only the names of types do");
  return declare(Kind, N, Ty);
}

const core::Type *SapphireChecker::resolveValueType(Node *N, const Twine &Holder) {
  const Type *Ty = resolveType(N);
  return Ty == Types.Unit ? reject(N->Range, Holder + " cannot be 'Void'") : Ty;
}

/// `Name` is for a record, union or enum that is being declared.
const core::Type *SapphireChecker::resolveType(Node *N, StringRef Name) {
  switch (N->Kind) {
  case NodeKind::Nothing:
    return Types.Unit;
  case NodeKind::TypeName:
    if (resolve(N) && N->Sym->Kind != SymbolKind::Type)
      return reject(N->Range, quote(N->Text) + " is not a type");
    return N->Ty = N->Sym ? N->Sym->Ty : nullptr;
  case NodeKind::ArrayType: {
    const Type *Element = resolveValueType(N->child(0), "the elements of an array");
    return Element ? withinLimits(N, Types.arrayOf(Element)) : nullptr;
  }
  case NodeKind::FunctionType:
    return resolveFunctionType(N);
  case NodeKind::SubrangeType:
    return resolveSubrange(N);
  case NodeKind::EnumType:
    return resolveEnum(N, Name.empty() ? "Enum" : Name);
  default:
    return resolveFields(N, Name);
  }
}

const core::Type *SapphireChecker::resolveFunctionType(Node *N) {
  SmallVector<const Type *> Parts;
  bool TakesNothing = N->Children.size() == 2 && N->child(0)->is(NodeKind::TypeName, "Void");
  for (Node *Part : N->Children.drop_front(TakesNothing))
    Parts.push_back(Part == N->Children.back() ? resolveType(Part)
                                               : resolveValueType(Part, "a parameter"));
  if (llvm::is_contained(Parts, nullptr))
    return nullptr;
  return withinLimits(N, Types.function(ArrayRef(Parts).drop_back(), Parts.back()));
}

const core::Type *SapphireChecker::resolveSubrange(Node *N) {
  bool IsOfCharacters = N->child(0)->is(NodeKind::Character);
  SmallVector<int64_t, 2> Bounds;
  for (Node *Bound : N->Children) {
    StringRef Text = Bound->Text;
    if (IsOfCharacters ? !Bound->is(NodeKind::Character)
                       : !Bound->is(NodeKind::Integer) && !isNegativeLiteral(Bound))
      return reject(Bound->Range,
                    "the bounds of a subrange are two integers or two characters, written out");
    if (!check(Bound))
      return nullptr;
    Bounds.push_back(IsOfCharacters ? takeCharacter(Text) : Bound->Value);
  }
  if (Bounds[0] > Bounds[1])
    return reject(N->Range, "this subrange is empty");
  auto Spell = [&](unsigned I) {
    return IsOfCharacters ? U.Sources.text(N->child(I)->Range).str() : std::to_string(Bounds[I]);
  };
  std::string Name = "{" + Spell(0) + ".." + Spell(1) + "}";
  const Type *&Known = Subranges[Name];
  if (!Known)
    Known = Types.declareSubrange(Name, IsOfCharacters ? Types.Char : Int, {Bounds[0], Bounds[1]});
  return Known;
}

const core::Type *SapphireChecker::resolveEnum(Node *N, StringRef Name) {
  std::vector<core::Field> Values;
  for (const Node *Value : N->Children)
    Values.push_back({Value->Text.str(), Types.Unit});
  const Type *Enum = Types.declare(TypeKind::Enum, Name, std::move(Values));
  for (auto [Number, Value] : llvm::enumerate(N->Children))
    declare(SymbolKind::EnumValue, Value, Enum)->Value = static_cast<int64_t>(Number);
  return Enum;
}

const core::Type *SapphireChecker::resolveFields(Node *N, StringRef Name) {
  bool IsUnion = N->is(NodeKind::UnionType);
  std::vector<core::Field> Fields;
  llvm::StringMap<const Node *> Seen;
  for (Node *Group : N->Children) {
    const Type *Ty = IsUnion ? resolveType(Group->child(0))
                             : resolveValueType(Group->child(0), "a field of a record");
    for (Node *Field : Group->Children.drop_front()) {
      Field->Ty = Ty;
      if (auto [Earlier, IsNew] = Seen.try_emplace(Field->Text, Field); IsNew)
        Fields.push_back({Field->Text.str(), Ty ? Ty : Types.Never});
      else
        U.Diags.error(Field->Range, quote(Field->Text) + " is already declared")
            .note(Earlier->second->Range, "the earlier declaration is here");
    }
  }
  StringRef Anonymous = IsUnion ? "Union" : "Record";
  const Type *Whole = Types.declare(IsUnion ? TypeKind::Union : TypeKind::Record,
                                    Name.empty() ? Anonymous : Name, std::move(Fields));
  for (auto [Index, Field] : llvm::enumerate(Whole->Fields))
    U.FieldDeclarations[{Whole, Index}] = Seen.lookup(Field.Name);
  return withinLimits(N, Whole);
}

static Node *findTypeName(Node *N, StringRef Name) {
  if (N->is(NodeKind::TypeName, Name))
    return N;
  for (Node *Child : N->Children)
    if (Node *Found = findTypeName(Child, Name))
      return Found;
  return nullptr;
}

void SapphireChecker::declareType(Node *N) {
  if (!llvm::isUpper(N->Text.front()))
    reject(N->TextRange,
           "the name of a type starts with a capital, and " + quote(N->Text) + " does not");
  if (U.Scopes.front().Symbols.count(N->Text) && llvm::isUpper(N->Text.front())) {
    reject(N->TextRange, quote(N->Text) + " is one of the language's own types");
    return;
  }
  const Node *Itself = findTypeName(N->child(0), N->Text);
  declare(SymbolKind::Type, N,
          Itself ? reject(Itself->Range, "the type " + quote(N->Text) + " cannot contain itself")
                 : resolveType(N->child(0), N->Text));
}

/// A signature and the one definition that goes with it share a symbol.
void SapphireChecker::declareFunction(Node *N) {
  bool IsDefinition = N->is(NodeKind::Function);
  Node *Signature = N->optionalChild(IsDefinition ? 2 : 0);
  const Type *Ty = Signature ? resolveType(Signature) : nullptr;
  Symbol *Earlier = Current->Symbols.lookup(N->Text);
  bool Completes = Earlier && Earlier->Kind == SymbolKind::Function &&
                   (IsDefinition ? !DefinedFunctions.contains(Earlier)
                                 : Earlier->Declaration->is(NodeKind::Function));
  if (!Completes) {
    declareValue(SymbolKind::Function, N, Ty);
  } else {
    N->Sym = Earlier;
    if (Ty && Earlier->Ty && Ty != Earlier->Ty)
      reportRedeclaration(N, Earlier,
                          "was declared as " + spell(Earlier->Ty) + ", not " + spell(Ty));
    else if (Ty)
      Earlier->Ty = Ty;
  }
  if (IsDefinition)
    DefinedFunctions.insert(N->Sym);
}

} // namespace setlan::sapphire
