// The checker of both dialects, in CheckTypes.cpp, CheckStatements.cpp and
// CheckExpressions.cpp.
//
// A value read from a subrange has the subrange's base type, and lowering checks
// the bounds wherever one is stored.
#pragma once

#include "Sema/ProcedureChecker.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringMap.h"

namespace setlan::sapphire {

class SapphireChecker : syntax::ProcedureChecker {
public:
  explicit SapphireChecker(syntax::Unit &U);
  void checkProgram();

private:
  using Node = syntax::Node;
  using Symbol = syntax::Symbol;

  // CheckTypes.cpp
  const Type *resolveType(Node *N, StringRef Name = "");
  /// A type that something is to hold, which `Void` is not.
  const Type *resolveValueType(Node *N, const Sentence &IsVoid);
  const Type *resolveFunctionType(syntax::FunctionType N);
  const Type *resolveSubrange(syntax::SubrangeType N);
  const Type *resolveEnum(Node *N, StringRef Name);
  const Type *resolveFields(Node *N, StringRef Name);
  void declareType(Node *N);
  void declareFunction(Node *N);
  Symbol *declareValue(syntax::SymbolKind Kind, Node *N, const Type *Ty);

  // CheckStatements.cpp
  void checkStatement(Node *N) override;
  void checkTopLevel(Node *N);
  void checkResultIsDeclared(syntax::FunctionDecl N);
  void checkFunction(syntax::FunctionDecl N);
  void checkDeclaration(syntax::Declaration N);
  const Type *checkTarget(Node *N);
  void checkAssignment(syntax::AssignStmt N);
  void checkInputOutput(Node *N);
  void checkCallStatement(Node *N);
  void checkFor(syntax::ForLoop Loop);
  void checkCase(syntax::CaseStmt Case);
  void checkPattern(Node *Pattern, const Type *Subject);

  // CheckExpressions.cpp
  const Type *typeOf(Node *N, const Type *Expected) override;
  /// The type as declared, which may be a subrange.
  const Type *exactTypeOf(Node *N, const Type *Expected);
  bool fits(const Type *Given, const Type *Wanted) const override;
  syntax::ContextNeed contextNeed(Node *N) const override;
  const Type *checkName(Node *N);
  const Type *checkMember(Node *N);
  const Type *checkCall(syntax::CallExpr N);
  const Type *checkBuiltin(syntax::CallExpr N);
  const Type *checkSizes(syntax::SizesExpr N, const Type *Expected);
  const Type *checkBinary(Node *N);
  const Type *applyOperator(Node *N, const Type *Left, const Type *Right);
  void warnOfInterpolation(Node *Literal);
  void requirePrintable(Node *N);

  const Type *const Int = Types.Int64;
  const Type *const Float = Types.Float;
  const Type *const Bool = Types.Bool;
  const Type *const Range;
  /// `+` or `++`, by dialect.
  const StringRef JoinOperator;
  std::vector<syntax::Overload> Operators;

  syntax::Scope *TopLevel = nullptr;
  Node *Main = nullptr;
  unsigned OpenLoops = 0;
  llvm::StringMap<const Type *> Subranges;
  llvm::DenseSet<const Symbol *> DefinedFunctions;
};

} // namespace setlan::sapphire
