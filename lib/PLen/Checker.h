// Checks one file of a PLen program. CheckFile.cpp has its top level, and
// CheckCode.cpp its statements and expressions.
#pragma once

#include "Sema/ProcedureChecker.h"

#include "llvm/ADT/DenseSet.h"

namespace setlan::plen {

/// A file's top-level names. Types have a scope of their own, so a variable may
/// be called what a type is.
struct FileScopes {
  syntax::Scope *Types;
  syntax::Scope *Values;
};

/// The lengths of an array at each depth, where the text shows them.
using Shape = SmallVector<std::optional<int64_t>, 2>;

class PLenChecker : syntax::ProcedureChecker {
public:
  explicit PLenChecker(syntax::Unit &U) : ProcedureChecker(U) {}

  /// The files that `Root` imports have been checked.
  void checkFile(syntax::Node *Root);

private:
  using Node = syntax::Node;
  using Symbol = syntax::Symbol;

  // CheckFile.cpp
  void import(Node *N);
  void declareTopLevel(Node *N);
  Symbol *declareName(syntax::SymbolKind Kind, Node *N, const Type *Ty);
  const Type *resolveType(Node *N);
  const Type *defineType(Node *N);
  const Type *defineRecord(Node *N);
  SmallVector<const Type *> parameterTypes(syntax::FunctionDecl N);
  void checkRecordFields(syntax::TypeDecl Record);
  void resolveSignature(syntax::FunctionDecl N);
  void checkTopLevel(Node *N, bool IsImported);
  void rejectValueCycle(const Symbol *Sym, llvm::DenseMap<const Symbol *, bool> &IsOnPath);

  // CheckCode.cpp
  void checkStatement(Node *N) override;
  void checkInitializer(Node *Variable, const Type *Ty);
  void checkDeclaration(syntax::Declaration N);
  void checkAssignment(syntax::AssignStmt Assign);
  void checkFor(syntax::ForLoop Loop);
  const Type *typeOf(Node *N, const Type *Expected) override;
  syntax::ContextNeed contextNeed(Node *N) const override;
  const Type *checkName(Node *N, bool IsCalled);
  const Type *checkCall(syntax::CallExpr Call, const Type *Expected);
  const Type *checkOperator(Node *N);
  const Type *checkRepetition(syntax::RepetitionExpr N, const Type *Expected);
  bool isConstant(Node *N) const;
  Shape shapeOf(Node *N) const;
  void checkRows(Node *N);

  const Type *const Int = Types.Int32;
  const Type *const Bool = Types.Bool;
  const Type *const Char = Types.Char;

  std::vector<FileScopes> Files;
  /// The top-level declaration being checked, which `Uses` what is found in it.
  Symbol *Owner = nullptr;
  llvm::DenseSet<const Symbol *> TypesBeingDefined;
  llvm::DenseSet<const Symbol *> DefinedTypes;
  llvm::DenseMap<const Type *, Symbol *> Records;
  llvm::DenseMap<Node *, Shape> Shapes;
};

} // namespace setlan::plen
