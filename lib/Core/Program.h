// Core: the typed, structured program that every front end produces. It is one
// kind of tree; a statement is a node of type unit. Ops.def lists the operations,
// Views.h names their operands, and docs/core.md has the rules.
#pragma once

#include "Basic/Sentence.h"
#include "Core/Origin.h"
#include "Core/Type.h"

#include "llvm/Support/Allocator.h"
#include "llvm/Support/StringSaver.h"

namespace setlan::core {

enum class Op : uint8_t {
#define OP(Name, ...) Name,
#include "Core/Ops.def"
};

/// What an operation does with variables, with control and with the outside. An analysis switches
/// on this, and so needs no list of operations.
enum class Role : uint8_t {
  Computes,        ///< Evaluates its operands, and at most gives a value.
  ReadsVariable,   ///< `Var`
  ChangesVariable, ///< `Var`
  SelectsPart,     ///< Of its first operand.
  ChangesPlace,    ///< Its first operand, which is a variable or a part of one.
  Declares,        ///< `Locals`, for its operands.
  Chooses,
  ShortCircuits,
  Repeats,
  Jumps,
  Calls,
  InputOutput,
};

StringRef spell(Op Code);
Role roleOf(Op Code);

bool isArithmetic(Op Code);
/// A quotient of integers, or a remainder.
bool isDivision(Op Code);
/// Less, Greater, and those with Equal.
bool isOrdering(Op Code);
/// Union, Intersection and Difference.
bool isSetAlgebra(Op Code);

/// The comparison that gives the opposite answer, unless a side is a float that is no number.
Op opposite(Op Comparison);
/// The comparison that gives the same answer with the sides swapped.
Op mirrored(Op Comparison);

struct Variable {
  StringRef Name; ///< Empty for a temporary.
  const Type *Ty;
  Origin Loc;
  unsigned Id;
  bool IsGlobal = false;
  /// Read-only, and its value belongs to the loop.
  bool IsLoopVariable = false;
  /// A parameter that is read-only, and whose value belongs to the caller.
  bool IsBorrowed = false;

  bool isReadOnly() const { return IsLoopVariable || IsBorrowed; }
};

struct Node;

/// Owns its arguments, but for those that it borrows, and gives its caller the result to own.
struct Function {
  StringRef Name;
  Origin Loc;
  const Type *Ty;
  SmallVector<Variable *, 2> Parameters;
  Node *Body = nullptr;
  /// Made by a front end for its own use, so that the programmer knows nothing of it.
  bool IsGenerated = false;
};

/// A run-time error. It is kept in two parts, so that the sentence can be translated.
struct Failure {
  StringRef Sentence;
  /// What the sentence's `{0}` stands for.
  StringRef Subject = "";
};

/// How a language writes true and false.
struct BoolWords {
  StringRef Yes = "true";
  StringRef No = "false";
};

struct Node {
  Op Code;
  /// Whether evaluating this may call a function, which may change any global.
  bool HasCall = false;
  Origin Loc;
  const Type *Ty = nullptr;
  MutableArrayRef<Node *> Operands;

  // The details. Ops.def says which of them each operation has.
  bool IsLastUse = false;  ///< A Read that moves the value out, and leaves zero.
  bool CannotFail = false; ///< Arithmetic, or an Index, that is known to need no check.
  bool IsUnshared = false; ///< An Index into an array that is known to have one owner.
  bool IsDownward = false; ///< A ForEach that starts from the greatest element.
  bool IsCold = false;     ///< An Outline that is not worth optimising.
  /// The operation that this one applies to elements, or asks about.
  std::optional<Op> Applied;
  unsigned FieldIndex = 0;
  int64_t Integer = 0;
  double Real = 0;
  /// The characters of a literal.
  StringRef Text;
  Variable *Var = nullptr;
  Function *Callee = nullptr;
  ArrayRef<Variable *> Locals;
  const Failure *OnFailure = nullptr;
  const BoolWords *Words = nullptr;

  bool is(Op Other) const { return Code == Other; }
  Role role() const { return roleOf(Code); }
  bool isNothing() const { return is(Op::Block) && Operands.empty(); }
  bool isLoop() const { return is(Op::Loop) || is(Op::ForEach) || is(Op::ForRange); }
  bool isCall() const { return is(Op::Call) || is(Op::CallValue); }
  bool isArithmetic() const { return core::isArithmetic(Code); }
  bool isComparison() const { return is(Op::Equal) || is(Op::NotEqual) || isOrdering(Code); }
  bool isSetAlgebra() const { return core::isSetAlgebra(Code); }
  Op applied() const {
    assert(Applied && "this operation applies no other");
    return *Applied; // NOLINT(bugprone-unchecked-optional-access)
  }

  /// What a Field, Index or Guard is a part of; null for other nodes.
  Node *whole() const;

  /// What is left without all fields, indexes and guards.
  const Node *base() const { return whole() ? whole()->base() : this; }

  /// The variable that this reads, or reads a part of; else null.
  Variable *root() const;

  /// The variable that this node itself changes, wholly or in part; else null.
  Variable *changed() const;

  /// The variables of a block, or that of a loop.
  ArrayRef<Variable *> declared() const { return isLoop() && Var ? ArrayRef(Var) : Locals; }

  /// Operands are evaluated from the left, but a variable with a reference count is
  /// read after all the others. Take `s ++ {size s}`: read first, `s` would be needed
  /// again by `size`, and so be copied. Read last, it is moved, and changed in place.
  /// The order cannot be noticed, unless the variable is a global that a call changes.
  bool readsLate(const Node *Operand) const {
    return Operand->is(Op::Read) && Operand->Ty->IsManaged && !(Operand->Var->IsGlobal && HasCall);
  }

  /// Whether this is a constant, or a record or an array of constants.
  bool isLiteral() const;

  /// Whether this is a set literal of constants within 64 of each other.
  bool isWordSet() const;
};

/// Calls `Visit` on `N` and every node below it, parents first.
template <class Visitor> void forEachNode(Node *N, const Visitor &Visit) {
  Visit(N);
  for (Node *Operand : N->Operands)
    forEachNode(Operand, Visit);
}

size_t countNodes(const Node *N);

bool mentions(const Node *N, const Variable *Var);

/// Replaces every node by what `Rewrite` returns for it, operands first.
template <class Rewriter> Node *rewrite(Node *N, const Rewriter &Rewrite) {
  for (Node *&Operand : N->Operands)
    Operand = rewrite(Operand, Rewrite);
  return Rewrite(N);
}

/// What a program tells about itself as it runs. See docs/debugging.md.
struct Instruments {
  /// The calls in progress, when it fails or is interrupted.
  bool ShowsCalls = false;
  bool Traces = false;
  bool Profiles = false;
  /// Whether the trace or the profile is for a program to read.
  bool WritesJson = false;
  BoolWords Booleans;

  bool any() const { return ShowsCalls || Traces || Profiles; }
};

struct Program {
  TypeTable Types;
  /// In the order of their definitions.
  std::deque<Function> Functions;
  Function *Entry = nullptr;
  std::vector<Variable *> Globals;
  unsigned VariableCount = 0;
  /// Whether there may be moves and drops, which hold only while no read changes its place.
  bool HasLastUses = false;
  /// The same for `take-out`.
  bool HasTakes = false;
  /// What it has been instrumented for.
  Instruments Carries;

  llvm::BumpPtrAllocator Arena;
  llvm::StringSaver Strings{Arena};
};

struct Fault {
  /// Null if the fault is in the heading of `In`.
  const Node *At;
  const Function *In;
  Sentence Problem;
};

/// The first rule that `P` breaks, if any.
std::optional<Fault> verify(Program &P);

} // namespace setlan::core
