// Borrow inference: a function that only looks at an array or a set need not own it.
// Compare Lean's Borrow.lean, in its compiler.
//
//   before:  function sum(a: array<i64>) -> i64
//   after:   function sum(a: array<i64> borrowed) -> i64
//
// No reference is then counted at each call. But the caller now holds the value until the call
// returns, where the function might have let go of it sooner. So a parameter stays owned wherever
// that could cause a copy, or pile up values in a chain of calls.
#include "Opt/Passes.h"

namespace setlan::opt {

/// Whether `N` only looks at its operands, and never keeps or reuses one.
static bool onlyLooks(const Node *N) {
  return N->isComparison() ||
         llvm::is_contained({Op::Size, Op::Contains, Op::IsSubset, Op::IsEmpty, Op::SizeOf,
                             Op::IsEmptyOf, Op::Min, Op::Max, Op::Matching, Op::ForEach, Op::Print,
                             Op::PrintInBraces, Op::Discard},
                            N->Code);
}

static bool canBeBorrowed(const Variable *Parameter) {
  return Parameter->Ty->IsManaged && !Parameter->Ty->is(TypeKind::BigInt);
}

namespace {

class BorrowInference {
public:
  explicit BorrowInference(Program &P) : P(P), Analysis(P) {
    for (const Variable *Var : P.Globals)
      if (Var->Ty->IsManaged)
        ManagedGlobals.set(Var->Id);
  }

  /// Every parameter starts as borrowed, and becomes owned once a reason is found.
  void run() {
    for (Function &F : P.Functions)
      for (Variable *Parameter : F.Parameters)
        Parameter->IsBorrowed = canBeBorrowed(Parameter);
    for (Function &F : P.Functions) {
      Effects Of = Analysis.of(F.Body);
      // An argument may be a global, which would then be shared when the function changes it.
      if (Of.Writes.intersects(ManagedGlobals))
        llvm::for_each(F.Parameters, [&](Variable *Parameter) { own(Parameter); });
      // Two arguments may be one value, which the caller would hold while the function changes it.
      for (Variable *Parameter : F.Parameters)
        if (canBeBorrowed(Parameter))
          Siblings[Parameter] = F.Parameters;
      Current = &F;
      MayRecurse = Of.MayRecurse && &F != P.Entry;
      visit(F.Body, /*IsKept=*/true);
    }
    while (!Owned.empty()) {
      const Variable *Known = Owned.pop_back_val();
      for (Variable *Next : OwnedWith.lookup(Known))
        own(Next);
      for (Variable *Next : Siblings.lookup(Known))
        own(Next);
    }
  }

private:
  void own(Variable *Var) {
    if (Var && std::exchange(Var->IsBorrowed, false))
      Owned.push_back(Var);
  }

  void visit(Node *N, bool IsKept) {
    if (N->root() && IsKept && N->Ty->IsManaged)
      own(N->root());
    own(N->changed());
    if (N->is(Op::FunctionRef))
      llvm::for_each(N->Callee->Parameters, [&](Variable *Parameter) { own(Parameter); });
    if (N->is(Op::Call))
      return visitCall(N);
    for (Node *Operand : N->Operands)
      visit(Operand, !N->whole() && !onlyLooks(N));
  }

  /// A function that hands on a value of its own must be able to let go of its arguments first, or
  /// each stage of a pipeline would hold its input until the last one ends.
  void noteHandedOn(const Variable *Holder) {
    if (Holder && (Holder->IsBorrowed || Holder->IsGlobal))
      return;
    for (Variable *Parameter : Current->Parameters)
      own(Parameter);
  }

  void visitCall(Node *Call) {
    for (auto [Parameter, Argument] : llvm::zip_equal(Call->Callee->Parameters, Call->Operands)) {
      visit(Argument, /*IsKept=*/!Parameter->IsBorrowed);
      if (canBeBorrowed(Parameter) && !Argument->isLiteral())
        noteHandedOn(Argument->root());
      if (!Parameter->IsBorrowed)
        continue;
      Variable *Holder = Argument->root();
      if (Holder)
        OwnedWith[Parameter].push_back(Holder);
      if (!MayRecurse || !Analysis.ofCallee(Call).MayRecurse || (Holder && Holder->IsGlobal))
        continue;
      // A recursion may pass on what it has borrowed, but nothing that each call makes anew.
      if (Holder && Holder->IsBorrowed)
        OwnedWith[Holder].push_back(Parameter);
      else
        own(Parameter);
    }
  }

  Program &P;
  EffectAnalysis Analysis;
  VariableSet ManagedGlobals;
  const Function *Current = nullptr;
  bool MayRecurse = false;
  /// If the key turns out to be owned, so are these.
  llvm::DenseMap<const Variable *, SmallVector<Variable *>> OwnedWith;
  llvm::DenseMap<const Variable *, ArrayRef<Variable *>> Siblings;
  SmallVector<Variable *> Owned;
};

} // namespace

void inferBorrowing(Program &P, const Options &) { BorrowInference(P).run(); }

} // namespace setlan::opt
