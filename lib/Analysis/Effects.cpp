#include "Analysis/Effects.h"

#include "llvm/ADT/SetVector.h"

namespace setlan::opt {

using namespace core;

bool Effects::add(const Effects &Other) {
  bool Grew = Reads |= Other.Reads;
  Grew |= Writes |= Other.Writes;
  for (auto Flag : {&Effects::DoesInputOrOutput, &Effects::MayFail, &Effects::IsCostly,
                    &Effects::Returns, &Effects::LeavesLoop})
    if (Other.*Flag && !std::exchange(this->*Flag, true))
      Grew = true;
  return Grew;
}

static bool mayFail(const Node *N) {
  if (N->is(Op::FloorDiv) || N->is(Op::FloorMod) || N->is(Op::TruncDiv) || N->is(Op::TruncMod)) {
    const Node *Divisor = BinaryOp(N).right();
    bool IsPositive = Divisor->is(Op::Int) && Divisor->Integer > 0;
    return !N->CannotFail && !IsPositive;
  }
  if (N->isArithmetic())
    return !N->CannotFail && !N->Ty->is(TypeKind::BigInt);
  if (N->is(Op::Convert))
    return !N->CannotFail;
  if (N->is(Op::Field))
    return N->whole()->Ty->is(TypeKind::Union);
  return llvm::is_contained({Op::Index, Op::Guard, Op::Check, Op::Loop, Op::Repeat, Op::Min,
                             Op::Max, Op::MinOf, Op::MaxOf, Op::Map, Op::CheckMap,
                             Op::UniteShifted},
                            N->Code);
}

static bool isCostly(const Node *N) {
  return N->isLoop() || N->isSetAlgebra() ||
         llvm::is_contained({Op::Range, Op::Product, Op::IsSubset, Op::Map, Op::UniteShifted,
                             Op::SizeOf, Op::IsEmptyOf, Op::MinOf, Op::MaxOf, Op::WithRange},
                            N->Code);
}

void EffectAnalysis::finish(const Node *N, Effects &All) const {
  if (N->isCall())
    All.add(ofCallee(N));
  if (N->is(Op::Assign) || N->is(Op::Append))
    All.Writes.set(AssignOp(N).place()->root()->Id);
  else if (N->is(Op::Take))
    All.Writes.set(UnaryOp(N).operand()->root()->Id);
  else if (N->Var)
    (N->is(Op::Read) || N->is(Op::Guard) ? All.Reads : All.Writes).set(N->Var->Id);
  for (const Variable *Own : N->isLoop() && N->Var ? ArrayRef(N->Var) : N->Locals) {
    All.Reads.reset(Own->Id);
    All.Writes.reset(Own->Id);
  }
  All.DoesInputOrOutput |= llvm::is_contained(
      {Op::Print, Op::PrintInBraces, Op::Flush, Op::AskUntilValid, Op::ReadInput, Op::ReadBool},
      N->Code);
  All.MayFail |= mayFail(N);
  All.IsCostly = (All.IsCostly || isCostly(N)) && !N->is(Op::Once);
  All.Returns |= N->is(Op::Return);
  All.LeavesLoop = (All.LeavesLoop || N->is(Op::Break) || N->is(Op::Continue)) && !N->isLoop();
}

Effects EffectAnalysis::of(const Node *N) const {
  Effects All;
  for (const Node *Operand : N->Operands)
    All.add(of(Operand));
  finish(N, All);
  return All;
}

EffectAnalysis::EffectAnalysis(const Program &P) {
  OfUnknown = {.DoesInputOrOutput = true, .MayFail = true, .IsCostly = true};
  for (const Variable *Var : P.Globals)
    OfUnknown.Reads.set(Var->Id);
  OfUnknown.Writes = OfUnknown.Reads;
  for (const Function &F : P.Functions)
    OfFunctions[&F] = {};

  llvm::DenseMap<const Function *, SmallVector<const Function *>> Callers;
  llvm::SetVector<const Function *> Changed;
  for (const Function &F : P.Functions) {
    if (&F == P.Entry)
      continue;
    Effects Own = of(F.Body);
    Own.Reads &= OfUnknown.Reads;
    Own.Writes &= OfUnknown.Reads;
    Own.Returns = false;
    forEachNode(F.Body, [&](const Node *N) {
      if (!N->is(Op::Call))
        return;
      Callers[N->Callee].push_back(&F);
      // Every recursion has a call to a function that is not an earlier one.
      if (!Changed.contains(N->Callee))
        Own.MayFail = Own.IsCostly = true;
    });
    OfFunctions[&F] = Own;
    Changed.insert(&F);
  }
  while (!Changed.empty()) {
    const Function *Callee = Changed.pop_back_val();
    for (const Function *Caller : Callers[Callee])
      if (Caller != Callee && OfFunctions[Caller].add(OfFunctions[Callee]))
        Changed.insert(Caller);
  }
}

} // namespace setlan::opt
