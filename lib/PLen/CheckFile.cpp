// A file's declarations may stand in any order, so all are named first, then
// given their types, and only then are their values and bodies checked.
#include "PLen/Checker.h"
#include "PLen/PLen.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::plen {

using namespace syntax;
using core::TypeKind;

/// The node that bears the name that `N` declares.
static Node *namedBy(Node *N) { return isVariableDeclaration(N) ? N->child(1) : N; }

Symbol *PLenChecker::declareName(SymbolKind Kind, Node *N, const Type *Ty) {
  if (N->Text.front() == '_' || llvm::any_of(N->Text, llvm::isUpper))
    reject(N->TextRange,
           quote(N->Text) + " cannot be a name: names start with a letter and have no capitals");
  return declare(Kind, N, Ty);
}

void PLenChecker::import(Node *N) {
  auto [FileTypes, FileValues] = Files.back();
  bool IsFound = false;
  std::vector<StringRef> Names;
  for (auto Part : {&FileScopes::Types, &FileScopes::Values}) {
    Scope *From = N->Value < 0 ? nullptr : Files[N->Value].*Part;
    if (Symbol *Sym = From ? From->Symbols.lookup(N->Text) : nullptr) {
      // The outer scope, so that a later import or a declaration overrides it.
      N->Sym = (Files.back().*Part)->Parent->Symbols[N->Text] = Sym;
      IsFound = true;
    } else if (From) {
      llvm::append_range(Names, llvm::make_first_range(From->Symbols));
    }
  }
  if (IsFound)
    return;
  if (StringRef Meant = closestSpelling(N->Text, Names); N->Value >= 0)
    reject(N->TextRange,
           quote(N->child(0)->Text) + " declares no " + quote(N->Text) + didYouMean(Meant));
  for (Scope *Imports : {FileTypes->Parent, FileValues->Parent}) {
    llvm::SaveAndRestore Inside(Current, Imports);
    predeclare(SymbolKind::Variable, N->Text, nullptr);
  }
}

void PLenChecker::declareTopLevel(Node *N) {
  llvm::SaveAndRestore Inside(Current, N->is(NodeKind::TypeAlias) ? Files.back().Types
                                                                  : Files.back().Values);
  if (N->is(NodeKind::Import))
    import(N);
  else if (N->is(NodeKind::TypeAlias))
    declareName(SymbolKind::Type, N, nullptr);
  else if (N->is(NodeKind::Function))
    declareName(SymbolKind::Function, N, nullptr);
  else if (isVariableDeclaration(N))
    declareName(N->is(NodeKind::Constant) ? SymbolKind::Constant : SymbolKind::Variable,
                N->child(1), nullptr)
        ->IsGlobal = true;
}

const core::Type *PLenChecker::resolveType(Node *N) {
  if (N->is(NodeKind::ArrayType)) {
    const Type *Element = resolveType(N->child(0));
    return N->Ty = Element ? withinLimits(N, Types.arrayOf(Element)) : nullptr;
  }
  for (const Type *Basic : {Int, Bool, Char})
    if (N->Text == PLen.SpellType(Basic))
      return N->Ty = Basic;
  llvm::SaveAndRestore Inside(Current, Files.back().Types);
  Symbol *Sym = resolve(N, {"ent", "bul", "car"});
  if (Sym && TypesBeingDefined.contains(Sym))
    return reject(N->Range, "the type " + quote(N->Text) + " cannot contain itself");
  return N->Ty = Sym ? defineType(const_cast<Node *>(Sym->Declaration)) : nullptr;
}

/// Works out the type that `N` declares, if that has not been done.
const core::Type *PLenChecker::defineType(Node *N) {
  if (DefinedTypes.insert(N->Sym).second) {
    TypesBeingDefined.insert(N->Sym);
    N->Sym->Ty = N->child(0)->is(NodeKind::RecordType) ? defineRecord(N) : resolveType(N->child(0));
    TypesBeingDefined.erase(N->Sym);
  }
  return N->Sym->Ty;
}

const core::Type *PLenChecker::defineRecord(Node *N) {
  std::vector<core::Field> Fields;
  for (Node *Field : N->child(0)->Children) {
    const Type *Ty = resolveType(Field->child(0));
    Fields.push_back({Field->child(1)->Text.str(), Ty ? Ty : Types.Never});
  }
  const Type *Record = withinLimits(N, Types.declare(TypeKind::Record, N->Text, std::move(Fields)));
  if (Record)
    Records[Record] = N->Sym;
  for (auto [Index, Field] : llvm::enumerate(N->child(0)->Children))
    U.FieldDeclarations[{Record, Index}] = Field->child(1);
  return Record;
}

SmallVector<const core::Type *> PLenChecker::parameterTypes(const Node *Parameters) {
  SmallVector<const Type *> Result;
  for (Node *Parameter : Parameters->Children)
    Result.push_back(Parameter->child(0)->Ty);
  return Result;
}

/// A field's value may use the parameters, and the fields before it.
void PLenChecker::checkRecordFields(Node *N) {
  inScope([&] {
    for (Node *Parameter : N->child(1)->Children) {
      if (const Type *Ty = resolveType(Parameter->child(0)); Ty && Ty != Int)
        reject(Parameter->child(0)->Range, "a record's parameter must be 'ent', not " + spell(Ty));
      declareName(SymbolKind::Constant, Parameter->child(1), Parameter->child(0)->Ty);
    }
    inScope([&] {
      for (Node *Field : N->child(0)->Children)
        checkDeclaration(Field);
    });
  });
}

void PLenChecker::checkTopLevel(Node *N, bool IsImported) {
  Owner = N->is(NodeKind::Import) ? nullptr : namedBy(N)->Sym;
  if (isVariableDeclaration(N))
    checkInitializer(N->child(1), N->child(0)->Ty);
  else if (N->is(NodeKind::Function))
    checkFunctionBody(N, parameterTypes(N->child(0)),
                      N->optionalChild(2) ? N->child(2)->Ty : Types.Unit);
  else if (N->is(NodeKind::TypeAlias) && N->optionalChild(1))
    checkRecordFields(N);
  else if (N->is(NodeKind::Main) && !IsImported)
    checkStatement(N->child(0));
}

/// Through a function, a global may need itself, as that is checked at run time.
/// Directly, it is an error.
void PLenChecker::rejectValueCycle(const Symbol *Sym,
                                   llvm::DenseMap<const Symbol *, bool> &IsOnPath) {
  if (Sym->Kind == SymbolKind::Function)
    return;
  if (auto [Known, IsNew] = IsOnPath.try_emplace(Sym, true); !IsNew) {
    if (std::exchange(Known->second, false))
      reject(Sym->Declaration->TextRange,
             "the value of " + quote(Sym->Name) + " depends on itself");
    return;
  }
  for (const Symbol *Used : U.Uses.lookup(Sym))
    rejectValueCycle(Used, IsOnPath);
  IsOnPath[Sym] = false;
}

void PLenChecker::checkFile(Node *Root) {
  Current = &U.Scopes.front();
  FileScopes &File = Files.emplace_back();
  for (Scope **Part : {&File.Types, &File.Values})
    inScope([&] { inScope([&] { *Part = Current; }); });
  Current = File.Values;

  for (Node *N : Root->Children)
    declareTopLevel(N);
  for (Node *N : Root->Children) {
    if (N->is(NodeKind::TypeAlias)) {
      defineType(N);
    } else if (isVariableDeclaration(N)) {
      N->child(1)->Sym->Ty = resolveType(N->child(0));
    } else if (N->is(NodeKind::Function)) {
      for (Node *Parameter : N->child(0)->Children)
        resolveType(Parameter->child(0));
      const Type *Result = N->optionalChild(2) ? resolveType(N->child(2)) : Types.Unit;
      if (SmallVector<const Type *> Parameters = parameterTypes(N->child(0));
          Result && !llvm::is_contained(Parameters, nullptr))
        N->Sym->Ty = Types.function(Parameters, Result);
    }
  }
  for (Node *N : Root->Children)
    checkTopLevel(N, Root != U.Root);

  llvm::DenseMap<const Symbol *, bool> IsOnPath;
  for (Node *N : Root->Children)
    if (isVariableDeclaration(N))
      rejectValueCycle(N->child(1)->Sym, IsOnPath);
  if (Root == U.Root &&
      llvm::none_of(Root->Children, [](const Node *N) { return N->is(NodeKind::Main); }))
    U.Diags.error(SourceRange::at(Root->Range.End), "the program has no 'main'")
        .insert(Root->Range.End, "\n\nmain {}");
}

void check(Unit &U) {
  loadImports(U);
  if (U.HasGaps)
    return;
  PLenChecker Checker(U);
  for (Node *Root : U.Imported)
    Checker.checkFile(Root);
  Checker.checkFile(U.Root);
}

} // namespace setlan::plen
