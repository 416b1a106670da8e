// What the checkers share: scopes, and the wording of the usual errors. A type is
// null where an error has been reported, and null satisfies every requirement.
#pragma once

#include "Sema/Language.h"

namespace setlan::syntax {

/// One meaning of an operator. `Right` is null for a prefix operator.
struct Overload {
  StringRef Spelling;
  const core::Type *Left;
  const core::Type *Right;
  const core::Type *Result;
  core::Op Meaning;
};

class Checker {
public:
  Checker(const Checker &) = delete;
  Checker &operator=(const Checker &) = delete;
  virtual ~Checker() = default;

protected:
  using Type = core::Type;

  explicit Checker(Unit &U) : U(U), Types(U.Core.Types), Current(&U.Scopes.front()) {}

  /// The type of the expression `N`. `Expected` is what its context wants, if
  /// that is known; it is `Never` where the context is itself in error.
  virtual const Type *typeOf(Node *N, const Type *Expected) = 0;

  /// Whether a value of type `Given` can stand where `Wanted` is needed.
  virtual bool fits(const Type *Given, const Type *Wanted) const { return Given == Wanted; }

  const Type *check(Node *N, const Type *Expected = nullptr) {
    return N->Ty = N->is(NodeKind::Error) ? nullptr : typeOf(N, Expected);
  }

  /// Checks `N`, and reports `Mismatch` unless it is of type `Wanted`. The last two
  /// placeholders of the sentence get the wanted type and the actual one.
  void expectType(Node *N, const Type *Wanted, const Sentence &Mismatch);
  void expectCondition(Node *N);

  /// For an expression that takes its type from its context, and cannot.
  const Type *rejectWithoutContext(Node *N, const Type *Expected);

  /// Runs `Inside` in a new scope, which reaches as far as `Owner` does.
  void inScope(const Node *Owner, llvm::function_ref<void()> Inside);

  /// Declares the name that is the text of `N`, in the current scope.
  Symbol *declare(SymbolKind Kind, Node *N, const Type *Ty);
  Symbol *predeclare(SymbolKind Kind, StringRef Name, const Type *Ty);
  /// Reports `Problem` at the name `N`, with a note at `Earlier`.
  void reportRedeclaration(Node *N, Node *Earlier, const Sentence &Problem);

  /// Finds the name that is the text of `N`. An unknown one is reported once,
  /// with the name or the one of `Words` that it is nearest to.
  Symbol *resolve(Node *N, ArrayRef<StringRef> Words = {});

  /// The type of the field of `Whole` that the text of `N` names.
  const Type *resolveMember(Node *N, const Type *Whole);

  /// Returns null, for the type of what is wrong.
  const Type *reject(SourceRange Range, const Sentence &Message);
  std::string spell(const Type *Ty) const { return quote(U.Lang.SpellType(Ty)); }

  /// Reports a call with too few or too many arguments.
  bool requireArgumentCount(CallExpr Call, size_t Wanted);
  Diagnostic &reportArgumentCount(SourceRange Range, StringRef Taker, size_t Wanted, size_t Given);

  /// Reports a type that is deeper or wider than the limits.
  const Type *withinLimits(Node *N, const Type *Ty);

  /// Sets the value of an integer literal, with or without a minus. The type `Ty`
  /// goes from `-Max - 1` to `Max`.
  const Type *checkInteger(Node *Literal, const Type *Ty, int64_t Max);

  /// Finds the meaning of the operator `N` for operands of these types.
  const Type *resolveOperator(Node *N, ArrayRef<Overload> Table, const Type *Left,
                              const Type *Right);
  /// The placeholders of `Problem` get the operator and the type of each operand.
  const Type *rejectOperands(Node *N, Sentence Problem);
  const Type *rejectUnlikeOperands(Node *N);

  Unit &U;
  core::TypeTable &Types;
  Scope *Current;
};

} // namespace setlan::syntax
