// Works out intervals for unbounded integers, from constants, loop bounds and the
// arguments of every call. Arithmetic that surely fits in a word becomes plain
// i64 arithmetic, with no test for large numbers and none for overflow.
#include "Abi.h"
#include "Opt/Passes.h"

#include "llvm/ADT/DenseMap.h"

namespace setlan::opt {

using namespace core;
using Interval = std::optional<Bounds>;

static Interval hull(std::initializer_list<__int128> Values) {
  auto [Low, High] = std::minmax(Values);
  if (Low < rt::MinWordInteger || High > rt::MaxWordInteger)
    return std::nullopt;
  return Bounds{static_cast<int64_t>(Low), static_cast<int64_t>(High)};
}

static Interval resultOf(Op Code, Bounds A, Bounds B) {
  __int128 Low = A.Low;
  __int128 High = A.High;
  switch (Code) {
  case Op::Add:
    return hull({Low + B.Low, High + B.High});
  case Op::Sub:
    return hull({Low - B.High, High - B.Low});
  case Op::Mul:
    return hull({Low * B.Low, Low * B.High, High * B.Low, High * B.High});
  case Op::FloorDiv:
    return B.Low >= 0 ? hull({0, Low, High}) : hull({Low, High, -Low, -High});
  case Op::FloorMod:
    return hull({0, B.Low, B.High});
  default:
    return hull({-Low, -High});
  }
}

namespace {

class Narrower {
public:
  explicit Narrower(Program &P) : B(P) {
    for (Function &F : P.Functions) {
      for (const Variable *Parameter : F.Parameters)
        ++Assignments[Parameter];
      forEachNode(F.Body, [&](const Node *N) {
        if (N->is(Op::Assign))
          ++Assignments[N->operand(0)->root()];
        if (N->Callee) // A function used as a value has callers that are never seen.
          ++UnseenCalls[N->Callee];
      });
    }
  }

  void run(Function &F) {
    for (const Variable *Parameter : F.Parameters)
      if (UnseenCalls.lookup(&F) == 0 && Assignments.lookup(Parameter) == 1)
        Known[Parameter] = Arguments.lookup(Parameter);
    narrow(F.Body);
  }

private:
  /// `N`, an unbounded integer with an interval, as an i64.
  Node *asWord(Node *N) {
    B.at(N->Loc);
    if (N->is(Op::Int))
      return B.integer(B.Types.Int64, N->Value);
    return N->is(Op::Convert) ? N->operand(0) : B.convert(N, B.Types.Int64);
  }

  void narrowOperands(Node *N, size_t Count) {
    for (Node *&Operand : N->Operands.take_front(Count))
      Operand = asWord(Operand);
  }

  void widenResult(Node *&N) {
    N->Ty = B.Types.Int64;
    N = B.at(N->Loc).convert(N, B.Types.BigInt);
  }

  /// Rewrites `N`, and returns its interval if it is an unbounded integer.
  Interval narrow(Node *&N) {
    if (N->is(Op::ForRange)) {
      narrowLoop(N);
      return std::nullopt;
    }
    SmallVector<Interval, 2> Of;
    for (Node *&Operand : N->Operands)
      Of.push_back(narrow(Operand));
    if (N->is(Op::Assign) && N->operand(0)->is(Op::Read))
      noteAssignment(N->operand(0)->Var, Of[1]);
    if (N->is(Op::Call))
      noteCall(N->Callee, Of);
    if (N->isComparison() && Of[0] && Of[1])
      narrowOperands(N, 2);
    if (N->Ty != B.Types.BigInt)
      return std::nullopt;
    if (N->is(Op::Int))
      return Bounds{N->Value, N->Value};
    if (N->is(Op::Block))
      return Of.back();
    if (N->is(Op::Convert) && N->operand(0)->is(Op::Size))
      return Bounds{0, int64_t{1} << 48}; // No address space holds more.
    if (N->is(Op::Read)) {
      Interval Result = Known.lookup(N->Var);
      if (N->Var->Ty != N->Ty)
        widenResult(N);
      return Result;
    }
    return N->isArithmetic() ? narrowArithmetic(N, Of.front(), Of.back()) : std::nullopt;
  }

  Interval narrowArithmetic(Node *&N, Interval Left, Interval Right) {
    if (N->is(Op::FloorMod) && Right && !Left)
      return resultOf(N->Code, {}, *Right);
    Interval Result = Left && Right ? resultOf(N->Code, *Left, *Right) : std::nullopt;
    if (!Result || !Left || !Right)
      return std::nullopt;
    bool Divides = N->is(Op::FloorDiv) || N->is(Op::FloorMod);
    N->CannotFail = !Divides || (Left->Low >= 0 && Right->Low > 0);
    if (Divides && N->CannotFail)
      N->Code = N->is(Op::FloorDiv) ? Op::TruncDiv : Op::TruncMod;
    narrowOperands(N, N->Operands.size());
    widenResult(N);
    return Result;
  }

  void narrowLoop(Node *Loop) {
    Interval From = narrow(Loop->Operands[0]);
    Interval To = narrow(Loop->Operands[1]);
    if (From && To) {
      narrowOperands(Loop, 2);
      Loop->Var->Ty = B.Types.Int64;
      Known[Loop->Var] = Bounds{From->Low, std::max(From->Low, To->High)};
    }
    narrow(Loop->Operands[2]);
  }

  void noteAssignment(const Variable *Var, Interval Value) {
    // It holds 0 until it is assigned.
    if (Value && Assignments.lookup(Var) == 1)
      Known[Var] = hull({0, Value->Low, Value->High});
  }

  void noteCall(const Function *Callee, ArrayRef<Interval> Values) {
    --UnseenCalls[Callee];
    for (auto [Parameter, Value] : llvm::zip_equal(Callee->Parameters, Values)) {
      Interval &All = Arguments.try_emplace(Parameter, Value).first->second;
      All = All && Value ? hull({All->Low, All->High, Value->Low, Value->High}) : std::nullopt;
    }
  }

  Builder B;
  llvm::DenseMap<const Variable *, unsigned> Assignments;
  llvm::DenseMap<const Function *, unsigned> UnseenCalls;
  llvm::DenseMap<const Variable *, Interval> Arguments;
  llvm::DenseMap<const Variable *, Interval> Known;
};

} // namespace

void narrowIntegers(Program &P, const Options &) {
  // Callers go first, as far as later definitions call earlier ones.
  Narrower Pass(P);
  Pass.run(*P.Entry);
  for (Function &F : llvm::reverse(P.Functions))
    if (&F != P.Entry)
      Pass.run(F);
}

} // namespace setlan::opt
