// Checks the rules that Opt and CodeGen rely on.
#include "Core/Program.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/DenseSet.h"

namespace setlan::core {

static bool hasRightArity(const Node *N) {
  constexpr int Any = -1;
  constexpr int Arities[] = {
#define OP(Name, Spelling, Arity) Arity,
#include "Core/Ops.def"
  };
  int Arity = Arities[static_cast<int>(N->Code)];
  return Arity == Any || N->Operands.size() == static_cast<size_t>(Arity);
}

static bool matchFields(ArrayRef<Node *> Values, const Type *Ty) {
  return llvm::equal(Values, Ty->Fields,
                     [](const Node *Value, const Field &Wanted) { return Value->Ty == Wanted.Ty; });
}

static bool isWellTyped(const Node *N, const Function &F) {
  auto Ty = [&](unsigned Index) { return N->operand(Index)->Ty; };
  if (N->isArithmetic())
    return llvm::all_of(N->Operands, [&](const Node *Operand) { return Operand->Ty == N->Ty; });
  if (N->isComparison() || N->isSetAlgebra())
    return Ty(0) == Ty(1);
  switch (N->Code) {
  case Op::Read:
    return N->Ty == N->Var->Ty;
  case Op::Assign:
  case Op::Append:
    return Ty(0) == Ty(1) && N->operand(0)->root() && !N->operand(0)->root()->IsLoopVariable;
  case Op::Concat:
  case Op::IsSubset:
    return Ty(0) == Ty(1);
  case Op::Index:
    return Ty(0)->Element == N->Ty && (Ty(1)->is(TypeKind::Int32) || Ty(1)->is(TypeKind::Int64));
  case Op::If:
    return Ty(0)->is(TypeKind::Bool) &&
           (N->Ty->is(TypeKind::Unit) || (Ty(1) == N->Ty && Ty(2) == N->Ty));
  case Op::Loop:
    return Ty(1)->is(TypeKind::Bool);
  case Op::Block:
    return N->Ty->is(TypeKind::Unit) || N->Operands.back()->Ty == N->Ty;
  case Op::ForEach:
    return Ty(0)->Element == N->Var->Ty;
  case Op::ForRange:
    return Ty(0) == N->Var->Ty && Ty(1) == N->Var->Ty;
  case Op::Return:
    return Ty(0) == F.Ty->Element;
  case Op::Call:
    return matchFields(N->Operands, N->Callee->Ty);
  case Op::CallValue:
    return matchFields(N->Operands.drop_front(), Ty(0));
  case Op::RecordOf:
    return matchFields(N->Operands, N->Ty);
  case Op::ArrayOf:
  case Op::SetOf:
    return llvm::all_of(N->Operands,
                        [&](const Node *Operand) { return Operand->Ty == N->Ty->Element; });
  case Op::Contains:
    return Ty(0) == Ty(1)->Element;
  case Op::Gather:
    return Ty(0) == N->Var->Ty->Element;
  default:
    return true;
  }
}

namespace {

struct Verifier {
  const Function *Current = nullptr;
  llvm::BitVector InScope;
  llvm::DenseSet<const Node *> Seen;
  std::string Fault;

  void require(bool Holds, const Node *N, StringRef Problem) {
    if (!Holds && Fault.empty())
      Fault = ("in " + Current->Name + ", a '" + spell(N->Code) + "' " + Problem).str();
  }

  void setInScope(ArrayRef<Variable *> Variables, bool Is) {
    for (const Variable *Var : Variables)
      InScope[Var->Id] = Is;
  }

  void check(const Node *N, bool InLoop) {
    require(Seen.insert(N).second, N, "stands in two places");
    require(hasRightArity(N), N, "has the wrong number of operands");
    if (!Fault.empty())
      return;
    require(isWellTyped(N, *Current), N, "has operands of the wrong type");
    require(InLoop || !(N->is(Op::Break) || N->is(Op::Continue)), N, "is outside a loop");
    require(!N->Var || N->isLoop() || InScope[N->Var->Id], N, "uses a variable out of scope");
    ArrayRef<Variable *> Declared = N->isLoop() && N->Var ? ArrayRef(N->Var) : N->Locals;
    setInScope(Declared, true);
    for (const Node *Operand : N->Operands)
      check(Operand, (InLoop || N->isLoop()) && !N->is(Op::Outline));
    setInScope(Declared, false);
  }
};

} // namespace

std::string verify(const Program &P) {
  Verifier V;
  V.InScope.resize(P.VariableCount);
  V.setInScope(P.Globals, true);
  for (const Function &F : P.Functions) {
    V.Current = &F;
    V.setInScope(F.Parameters, true);
    V.check(F.Body, false);
    V.setInScope(F.Parameters, false);
  }
  return V.Fault;
}

} // namespace setlan::core
