#include "Analysis/Effects.h"

#include "Analysis/Ranges.h"

#include "llvm/ADT/SetVector.h"

namespace setlan::analysis {

using namespace core;

/// Functions that each call the one before twice have no loop, and yet take exponential time.
constexpr size_t ManyOperations = 1000;

bool Effects::add(const Effects &Other) {
  bool Grew = Reads |= Other.Reads;
  Grew |= Writes |= Other.Writes;
  for (auto Flag : {&Effects::DoesInputOrOutput, &Effects::Remembers, &Effects::MayFail,
                    &Effects::MayRecurse, &Effects::Returns, &Effects::LeavesLoop}) {
    Grew |= Other.*Flag && !(this->*Flag);
    this->*Flag |= Other.*Flag;
  }
  Grew |= Other.Takes > Takes;
  Takes = std::max(Takes, Other.Takes);
  Operations = std::min(Operations + Other.Operations, ManyOperations);
  return Grew;
}

/// Whether checked arithmetic, or a checked conversion or index, has anything to check.
static bool needsCheck(const Node *N) {
  if (isDivision(N->Code)) {
    const Node *Divisor = BinaryOp(N).right();
    return !Divisor->is(Op::Int) || Divisor->Integer <= 0;
  }
  if (N->is(Op::Convert)) {
    const Type *From = UnaryOp(N).operand()->Ty;
    return !alwaysSucceeds(N, Interval::of(From), Interval::of(From));
  }
  bool HasLimits = !N->Ty->is(TypeKind::BigInt) && !N->Ty->is(TypeKind::Float);
  return HasLimits || !N->isArithmetic() || N->is(Op::Power);
}

bool mayFail(const Node *N) {
  switch (contractOf(N->Code).When) {
  case Fails::Never:
    return false;
  case Fails::Sometimes:
    return true;
  case Fails::IfChecked:
    return !N->CannotFail && needsCheck(N);
  case Fails::OnUnion:
    return N->whole()->Ty->is(TypeKind::Union);
  }
  llvm_unreachable("unknown way to fail");
}

bool isRemovable(const Node *N) {
  bool OnlyGivesValue = llvm::is_contained(
      {Role::Computes, Role::ReadsVariable, Role::SelectsPart, Role::Chooses, Role::ShortCircuits},
      N->role());
  return OnlyGivesValue && !mayFail(N);
}

bool canBeDropped(const Node *N) {
  return isRemovable(N) && llvm::all_of(N->Operands, canBeDropped);
}

bool promisesSigns(const Node *N) {
  return N->CannotFail && (N->is(Op::FloorDiv) || N->is(Op::FloorMod));
}

bool EffectAnalysis::canFail(const Node *N) const {
  if (Proofs && contractOf(N->Code).When == Fails::IfChecked)
    return (needsCheck(N) && !Proofs->cannotFail(N)) || promisesSigns(N);
  return mayFail(N);
}

Cost EffectAnalysis::costOf(const Node *N) const {
  auto IsPlain = [&](const Node *Value) {
    bool IsWord = Value->is(Op::Int) || (Proofs && Proofs->fitsWord(Value));
    return IsWord || !Value->Ty->IsManaged;
  };
  Cost Listed = contractOf(N->Code).Takes;
  if (N->isLoop() || N->is(Op::Seal))
    return Listed;
  if (IsPlain(N) && llvm::all_of(N->Operands, IsPlain))
    return Cost::Small;
  // To multiply or divide a long number by a short one takes one walk through its digits.
  if ((isDivision(N->Code) && IsPlain(BinaryOp(N).right())) ||
      (N->is(Op::Mul) && llvm::any_of(N->Operands, IsPlain)))
    return Cost::Linear;
  return Listed;
}

void EffectAnalysis::finish(const Node *N, Effects &All) const {
  switch (N->role()) {
  case Role::Computes:
  case Role::Declares:
  case Role::Chooses:
  case Role::ShortCircuits:
    break;
  case Role::ReadsVariable:
  case Role::SelectsPart:
    if (N->Var)
      All.Reads.set(N->Var->Id);
    break;
  case Role::ChangesVariable:
  case Role::ChangesPlace:
    All.Writes.set(N->changed()->Id);
    break;
  case Role::Repeats:
    All.LeavesLoop = false;
    break;
  case Role::Jumps:
    (N->is(Op::Return) ? All.Returns : All.LeavesLoop) = true;
    break;
  case Role::Calls:
    All.add(ofCallee(N));
    if (All.Operations == ManyOperations)
      All.Takes = Cost::Large;
    break;
  case Role::InputOutput:
    All.DoesInputOrOutput = true;
    break;
  }
  for (const Variable *Own : N->declared()) {
    All.Reads.reset(Own->Id);
    All.Writes.reset(Own->Id);
  }
  All.add({.MayFail = canFail(N), .Takes = costOf(N), .Operations = 1});
  if (N->is(Op::Once)) {
    All.Remembers |= !All.isPure() || !All.Reads.empty();
    // A constant that is written out costs no more than its text. One that is computed may.
    if (!N->HasCall)
      All.Takes = Cost::Small;
    All.Operations = 1;
  }
}

Effects EffectAnalysis::of(const Node *N) const {
  Effects All;
  for (const Node *Operand : N->Operands)
    All.add(of(Operand));
  finish(N, All);
  return All;
}

Effects EffectAnalysis::ofCallsIn(Node *N) const {
  Effects All;
  if (N->HasCall)
    forEachNode(N, [&](const Node *Part) {
      if (Part->isCall())
        All.add(ofCallee(Part));
    });
  return All;
}

namespace {

/// Who calls whom, and an order with callees before their callers, but for recursion.
struct CallGraph {
  explicit CallGraph(const Program &P) {
    for (const Function &F : P.Functions)
      forEachNode(F.Body, [&](const Node *N) {
        if (N->is(Op::Call)) {
          Callees[&F].push_back(N->Callee);
          Callers[N->Callee].push_back(&F);
        }
      });
    for (const Function &F : P.Functions)
      if (&F != P.Entry)
        searchFrom(&F);
  }

  /// A depth-first search. It keeps its own stack, as a chain of calls may be very long.
  void searchFrom(const Function *Start) {
    SmallVector<const Function *> Path;
    if (Seen.insert(Start).second)
      Path.push_back(Start);
    while (!Path.empty()) {
      SmallVector<const Function *> &Left = Callees[Path.back()];
      if (Left.empty())
        PostOrder.push_back(Path.pop_back_val());
      else if (const Function *Next = Left.pop_back_val(); Seen.insert(Next).second)
        Path.push_back(Next);
    }
  }

  llvm::DenseMap<const Function *, SmallVector<const Function *>> Callees, Callers;
  llvm::DenseSet<const Function *> Seen;
  std::vector<const Function *> PostOrder;
};

} // namespace

EffectAnalysis::EffectAnalysis(const Program &P, const RangeAnalysis *Proofs) : Proofs(Proofs) {
  VariableSet Globals;
  for (const Variable *Var : P.Globals)
    Globals.set(Var->Id);
  OfUnknown = {.Reads = Globals,
               .Writes = Globals,
               .DoesInputOrOutput = true,
               .MayFail = true,
               .MayRecurse = true,
               .Takes = Cost::Large};
  if (P.Functions.size() == 1)
    return;

  // A call that meets this first value is part of a recursion, which may never end.
  CallGraph Graph(P);
  for (const Function *F : Graph.PostOrder)
    OfFunctions[F] = {.MayFail = true, .MayRecurse = true, .Takes = Cost::Large};
  for (const Function *F : Graph.PostOrder) {
    Effects Own = of(F->Body);
    Own.Reads &= Globals;
    Own.Writes &= Globals;
    Own.Returns = false;
    OfFunctions[F] = Own;
  }

  // Such a call has yet to learn the rest of what its callee does.
  llvm::SetVector<const Function *> Changed(Graph.PostOrder.begin(), Graph.PostOrder.end());
  while (!Changed.empty()) {
    const Function *Callee = Changed.pop_back_val();
    for (const Function *Caller : Graph.Callers[Callee])
      if (Caller != P.Entry && Caller != Callee && OfFunctions[Caller].add(OfFunctions[Callee]))
        Changed.insert(Caller);
  }
}

} // namespace setlan::analysis
