// A file's declarations may stand in any order, so all are named first, then
// given their types, and only then are their values and bodies checked.
#include "PLen/Checker.h"
#include "PLen/PLen.h"
#include "Sema/Salvage.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::plen {

using namespace syntax;
using core::TypeKind;

/// The node that bears the name that `N` declares.
static Node *namedBy(Node *N) { return isVariableDeclaration(N) ? Declaration(N).variable() : N; }

Symbol *PLenChecker::declareName(SymbolKind Kind, Node *N, const Type *Ty) {
  if (N->Text.front() == '_' || llvm::any_of(N->Text, llvm::isUpper))
    reject(N->TextRange, tr("{0} cannot be a name: names start with a letter and have no capitals",
                            quote(N->Text)));
  return declare(Kind, N, Ty);
}

void PLenChecker::import(Node *N) {
  auto [FileTypes, FileValues] = Files.back();
  bool IsFound = false;
  std::vector<StringRef> Names;
  for (auto Part : {&FileScopes::Types, &FileScopes::Values}) {
    Scope *From = N->ImportedFile ? Files[*N->ImportedFile].*Part : nullptr;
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
  if (StringRef Meant = closestSpelling(N->Text, Names); N->ImportedFile)
    reject(N->TextRange,
           suggesting(tr("{0} declares no {1}", quote(ImportDecl(N).file()->Text), quote(N->Text)),
                      Meant));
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
    declareName(N->is(NodeKind::Constant) ? SymbolKind::Constant : SymbolKind::Variable, namedBy(N),
                nullptr)
        ->IsGlobal = true;
}

const core::Type *PLenChecker::resolveType(Node *N) {
  if (N->is(NodeKind::ArrayType)) {
    const Type *Element = resolveType(CollectionType(N).element());
    return N->Ty = Element ? withinLimits(N, Types.arrayOf(Element)) : nullptr;
  }
  for (const Type *Basic : {Int, Bool, Char})
    if (N->Text == PLen.SpellType(Basic))
      return N->Ty = Basic;
  llvm::SaveAndRestore Inside(Current, Files.back().Types);
  Symbol *Sym = resolve(N, {"ent", "bul", "car"});
  if (Sym && TypesBeingDefined.contains(Sym))
    return reject(N->Range, tr("the type {0} cannot contain itself", quote(N->Text)));
  return N->Ty = Sym ? defineType(Sym->Declaration) : nullptr;
}

/// Works out the type that `N` declares, if that has not been done.
const core::Type *PLenChecker::defineType(Node *N) {
  if (DefinedTypes.insert(N->Sym).second) {
    TypesBeingDefined.insert(N->Sym);
    N->Sym->Ty = declaresRecord(N) ? defineRecord(N) : resolveType(TypeDecl(N).type());
    TypesBeingDefined.erase(N->Sym);
  }
  return N->Sym->Ty;
}

const core::Type *PLenChecker::defineRecord(Node *N) {
  std::vector<core::Field> Fields;
  for (Declaration Field : TypeDecl(N).fields()) {
    const Type *Ty = resolveType(Field.type());
    Fields.push_back({Field.variable()->Text.str(), Ty ? Ty : Types.Never});
  }
  const Type *Record = withinLimits(N, Types.declare(TypeKind::Record, N->Text, std::move(Fields)));
  if (Record)
    Records[Record] = N->Sym;
  for (auto [Index, Field] : llvm::enumerate(TypeDecl(N).fields()))
    U.FieldDeclarations[{Record, Index}] = Declaration(Field).variable();
  return Record;
}

SmallVector<const core::Type *> PLenChecker::parameterTypes(FunctionDecl N) {
  SmallVector<const Type *> Result;
  for (ParameterDecl Parameter : N.parameters())
    Result.push_back(Parameter.type()->Ty);
  return Result;
}

void PLenChecker::resolveSignature(FunctionDecl N) {
  for (ParameterDecl Parameter : N.parameters())
    resolveType(Parameter.type());
  const Type *Result = N.writtenType() ? resolveType(N.writtenType()) : Types.Unit;
  if (!N.writtenType() && returnsValue(N.body()))
    Result = reject(N->TextRange, tr("{0} returns a value, so its heading names a type, as in "
                                     "'function {1} return ent (...)'",
                                     quote(N->Text), N->Text));
  SmallVector<const Type *> Parameters = parameterTypes(N);
  if (Result && !llvm::is_contained(Parameters, nullptr))
    N->Sym->Ty = Types.function(Parameters, Result);
}

/// A field's value may use the parameters, and the fields before it.
void PLenChecker::checkRecordFields(TypeDecl Record) {
  inScope(Record.node(), [&] {
    for (ParameterDecl Parameter : Record.parameters()) {
      if (const Type *Ty = resolveType(Parameter.type()); Ty && Ty != Int)
        reject(Parameter.type()->Range,
               tr("a record's parameter must be 'ent', not {0}", spell(Ty)));
      declareName(SymbolKind::Constant, Parameter.variable(), Parameter.type()->Ty);
    }
    inScope(Record.type(), [&] {
      for (Node *Field : Record.fields())
        checkDeclaration(Field);
    });
  });
}

void PLenChecker::checkTopLevel(Node *N, bool IsImported) {
  Owner = N->is(NodeKind::Import) ? nullptr : namedBy(N)->Sym;
  if (isVariableDeclaration(N)) {
    checkInitializer(Declaration(N).variable(), Declaration(N).type()->Ty);
  } else if (N->is(NodeKind::Function)) {
    Node *Result = FunctionDecl(N).writtenType();
    const Type *Unwritten = N->Sym->Ty ? Types.Unit : nullptr;
    checkFunctionBody(N, parameterTypes(N), Result ? Result->Ty : Unwritten);
  } else if (declaresRecord(N)) {
    checkRecordFields(N);
  } else if (N->is(NodeKind::Main) && !IsImported) {
    checkStatement(MainDecl(N).body());
  }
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
             tr("the value of {0} depends on itself", quote(Sym->Name)));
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
    inScope(Root, [&] { inScope(Root, [&] { *Part = Current; }); });
  Current = File.Values;

  for (Node *N : Root->Children)
    declareTopLevel(N);
  File.Types->hoistSymbols();
  File.Values->hoistSymbols();
  for (Node *N : Root->Children) {
    if (N->is(NodeKind::TypeAlias))
      defineType(N);
    else if (isVariableDeclaration(N))
      namedBy(N)->Sym->Ty = resolveType(Declaration(N).type());
    else if (N->is(NodeKind::Function))
      resolveSignature(N);
  }
  for (Node *N : Root->Children)
    checkTopLevel(N, Root != U.Root);

  llvm::DenseMap<const Symbol *, bool> IsOnPath;
  for (Node *N : Root->Children)
    if (isVariableDeclaration(N))
      rejectValueCycle(namedBy(N)->Sym, IsOnPath);
  if (Root == U.Root && !U.hasGaps() &&
      llvm::none_of(Root->Children, [](Node *N) { return N->is(NodeKind::Main); }))
    U.Diags.error(SourceRange::at(Root->Range.End), tr("the program has no 'main'"))
        .insert(Root->Range.End, "\n\nmain {}");
}

void check(Unit &U) {
  loadImports(U);
  if (!prepareForChecking(U))
    return;
  PLenChecker Checker(U);
  for (Node *Root : U.Imported)
    Checker.checkFile(Root);
  Checker.checkFile(U.Root);
}

} // namespace setlan::plen
