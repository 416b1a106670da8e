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
    reject(N->TextRange,
           tr("{0} starts with a capital, as only the names of types do", quote(N->Text)));
  return declare(Kind, N, Ty);
}

const core::Type *SapphireChecker::resolveValueType(Node *N, const Sentence &IsVoid) {
  const Type *Ty = resolveType(N);
  return Ty == Types.Unit ? reject(N->Range, IsVoid) : Ty;
}

/// `Name` is for a record, union or enum that is being declared.
const core::Type *SapphireChecker::resolveType(Node *N, StringRef Name) {
  switch (N->Kind) {
  case NodeKind::Nothing:
    return Types.Unit;
  case NodeKind::TypeName:
    if (resolve(N) && N->Sym->Kind != SymbolKind::Type)
      return reject(N->Range, tr("{0} is not a type", quote(N->Text)));
    return N->Ty = N->Sym ? N->Sym->Ty : nullptr;
  case NodeKind::ArrayType: {
    const Type *Element = resolveValueType(CollectionType(N).element(),
                                           tr("the elements of an array cannot be 'Void'"));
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

const core::Type *SapphireChecker::resolveFunctionType(FunctionType N) {
  SmallVector<const Type *> Parameters;
  bool TakesNothing =
      N.parameters().size() == 1 && N.parameters().front()->is(NodeKind::TypeName, "Void");
  if (!TakesNothing)
    for (Node *Parameter : N.parameters())
      Parameters.push_back(resolveValueType(Parameter, tr("a parameter cannot be 'Void'")));
  const Type *Result = resolveType(N.result());
  if (!Result || llvm::is_contained(Parameters, nullptr))
    return nullptr;
  return withinLimits(N.node(), Types.function(Parameters, Result));
}

const core::Type *SapphireChecker::resolveSubrange(SubrangeType N) {
  bool IsOfCharacters = N.low()->is(NodeKind::Character);
  for (Node *Bound : {N.low(), N.high()}) {
    StringRef Text = Bound->Text;
    if (IsOfCharacters ? !Bound->is(NodeKind::Character)
                       : !Bound->is(NodeKind::Integer) && !Bound->IsNegativeLiteral)
      return reject(Bound->Range,
                    tr("the bounds of a subrange are two integers or two characters, written out"));
    if (!check(Bound))
      return nullptr;
    if (IsOfCharacters)
      Bound->IntegerValue = takeCharacter(Text);
  }
  core::Bounds Limits = {N.low()->IntegerValue, N.high()->IntegerValue};
  if (Limits.Low > Limits.High)
    return reject(N->Range, tr("this subrange is empty"));
  auto Spell = [&](Node *Bound) {
    return IsOfCharacters ? U.Sources.text(Bound->Range).str()
                          : std::to_string(Bound->IntegerValue);
  };
  std::string Name = "{" + Spell(N.low()) + ".." + Spell(N.high()) + "}";
  const Type *&Known = Subranges[Name];
  if (!Known)
    Known = Types.declareSubrange(Name, IsOfCharacters ? Types.Char : Int, Limits);
  return Known;
}

const core::Type *SapphireChecker::resolveEnum(Node *N, StringRef Name) {
  std::vector<core::Field> Values;
  for (Node *Value : N->Children)
    Values.push_back({Value->Text.str(), Types.Unit});
  const Type *Enum = Types.declare(TypeKind::Enum, Name, std::move(Values));
  for (auto [Number, Value] : llvm::enumerate(N->Children))
    declare(SymbolKind::EnumValue, Value, Enum)->EnumNumber = static_cast<int64_t>(Number);
  return Enum;
}

const core::Type *SapphireChecker::resolveFields(Node *N, StringRef Name) {
  bool IsUnion = N->is(NodeKind::UnionType);
  std::vector<core::Field> Fields;
  llvm::StringMap<Node *> Seen;
  for (Declaration Group : N->Children) {
    const Type *Ty =
        IsUnion ? resolveType(Group.type())
                : resolveValueType(Group.type(), tr("a field of a record cannot be 'Void'"));
    for (Node *Field : Group.variables()) {
      Field->Ty = Ty;
      if (auto [Earlier, IsNew] = Seen.try_emplace(Field->Text, Field); IsNew)
        Fields.push_back({Field->Text.str(), Ty ? Ty : Types.Never});
      else
        reportRedeclaration(Field, Earlier->second,
                            tr("{0} is already declared", quote(Field->Text)));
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
           tr("the name of a type starts with a capital, and {0} does not", quote(N->Text)));
  if (U.Scopes.front().Symbols.count(N->Text) && llvm::isUpper(N->Text.front())) {
    reject(N->TextRange, tr("{0} is one of the language's own types", quote(N->Text)));
    return;
  }
  Node *Itself = findTypeName(TypeDecl(N).type(), N->Text);
  declare(SymbolKind::Type, N,
          Itself ? reject(Itself->Range, tr("the type {0} cannot contain itself", quote(N->Text)))
                 : resolveType(TypeDecl(N).type(), N->Text));
}

/// A signature and the one definition that goes with it share a symbol.
void SapphireChecker::declareFunction(Node *N) {
  bool IsDefinition = N->is(NodeKind::Function);
  Node *Signature = IsDefinition ? FunctionDecl(N).writtenType() : SignatureDecl(N).type();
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
      reportRedeclaration(
          N, Earlier->Declaration,
          tr("{0} was declared as {1}, not {2}", quote(N->Text), spell(Earlier->Ty), spell(Ty)));
    else if (Ty)
      Earlier->Ty = Ty;
  }
  if (IsDefinition)
    DefinedFunctions.insert(N->Sym);
}

} // namespace setlan::sapphire
