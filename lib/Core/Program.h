// Core: the typed, structured program that every front end produces. It is one
// kind of tree; a statement is a node of type unit. Ops.def lists the nodes.
#pragma once

#include "Basic/Source.h"
#include "Core/Type.h"

#include "llvm/Support/Allocator.h"
#include "llvm/Support/StringSaver.h"

namespace setlan::core {

enum class Op : uint8_t {
#define OP(Name, Spelling, Arity) Name,
#include "Core/Ops.def"
};

StringRef spell(Op Code);

struct Variable {
  StringRef Name; ///< Empty for a temporary.
  const Type *Ty;
  SourceLoc Loc;
  unsigned Id;
  bool IsGlobal = false;
  /// Read-only, and its value belongs to the loop.
  bool IsLoopVariable = false;
};

struct Node;

/// Owns its arguments, and gives its caller the result to own.
struct Function {
  StringRef Name;
  SourceLoc Loc;
  const Type *Ty;
  SmallVector<Variable *, 2> Parameters;
  Node *Body = nullptr;
};

struct Node {
  Op Code;
  Op Inner = Op::Zero;
  /// Of a Read: the value is moved out, and the variable is left as zero.
  bool IsLastUse = false;
  /// Of arithmetic: proved to need no check.
  bool CannotFail = false;
  /// Whether evaluating this calls a function, which may change any global.
  bool HasCall = false;
  SourceLoc Loc = 0;
  const Type *Ty = nullptr;
  MutableArrayRef<Node *> Operands;

  int64_t Value = 0;
  double Real = 0;
  StringRef Text;
  Variable *Var = nullptr;
  Function *Callee = nullptr;
  ArrayRef<Variable *> Locals;

  bool is(Op Other) const { return Code == Other; }
  bool isNothing() const { return is(Op::Block) && Operands.empty(); }
  bool isLoop() const { return is(Op::Loop) || is(Op::ForEach) || is(Op::ForRange); }
  Node *operand(unsigned Index) const { return Operands[Index]; }

  /// What a Field, Index or Guard is a part of; null for other nodes.
  Node *whole() const;

  /// What is left without all fields, indexes and guards.
  const Node *base() const { return whole() ? whole()->base() : this; }

  /// The variable that this reads, or reads a part of; else null.
  Variable *root() const;

  /// Whether `Operand` is a variable that is read only after all other operands.
  /// Nothing can tell, and in `s ++ {size s}` it makes `s` a last use.
  bool readsLate(const Node *Operand) const {
    return Operand->is(Op::Read) && Operand->Ty->IsManaged && !(Operand->Var->IsGlobal && HasCall);
  }

  /// These rely on the order of Ops.def.
  bool isArithmetic() const { return Code >= Op::Add && Code <= Op::Negate; }
  bool isComparison() const { return Code >= Op::Equal && Code <= Op::GreaterEqual; }
  bool isSetAlgebra() const { return Code >= Op::Union && Code <= Op::Difference; }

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

/// Replaces every node by what `Rewrite` returns for it, operands first.
template <class Rewriter> Node *rewrite(Node *N, const Rewriter &Rewrite) {
  for (Node *&Operand : N->Operands)
    Operand = rewrite(Operand, Rewrite);
  return Rewrite(N);
}

struct Program {
  TypeTable Types;
  /// In the order of their definitions.
  std::deque<Function> Functions;
  Function *Entry = nullptr;
  std::vector<Variable *> Globals;
  unsigned VariableCount = 0;

  llvm::BumpPtrAllocator Arena;
  llvm::StringSaver Strings{Arena};
};

void print(const Program &P, raw_ostream &Out);

/// What is wrong with `P`, or nothing. A fault here is the compiler's own.
std::string verify(const Program &P);

} // namespace setlan::core
