// Computes with plain 64-bit integers where unbounded ones surely stay small.
//
//   before:  (for-range [k: big] 1:big 5:big (... (mul big k k)))
//   after:   (for-range [k: i64] 1:i64 5:i64 (... (convert big (mul i64 unchecked k k))))
//
// Each number gets an interval, from constants, the bounds of loops and the arguments of
// every call. What surely fits in a word needs no test for large numbers or for overflow.
#include "Opt/Passes.h"

#include "llvm/ADT/DenseMap.h"

namespace setlan::opt {

using namespace core;
using Interval = std::optional<Bounds>;

static Interval hull(std::initializer_list<__int128> Values) {
  auto [Low, High] = std::minmax(Values);
  if (Low < WordSizedBig.Low || High > WordSizedBig.High)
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
  Narrower(Program &P, const Options &Opts) : B(P), Opts(Opts) {
    for (Function &F : P.Functions) {
      for (const Variable *Parameter : F.Parameters)
        ++Assignments[Parameter];
      forEachNode(F.Body, [&](const Node *N) {
        if (N->is(Op::Assign))
          ++Assignments[AssignOp(N).place()->root()];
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
      return B.integer(B.Types.Int64, N->Integer);
    return N->is(Op::Convert) ? UnaryOp(N).operand() : B.convert(N, B.Types.Int64);
  }

  void narrowOperands(MutableArrayRef<Node *> Operands) {
    for (Node *&Operand : Operands)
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
    // The intervals of the operands. An assignment's value and a block's are the last.
    SmallVector<Interval, 2> Of;
    for (Node *&Operand : N->Operands)
      Of.push_back(narrow(Operand));
    if (N->is(Op::Assign) && AssignOp(N).place()->is(Op::Read))
      noteAssignment(AssignOp(N).place()->Var, Of.back());
    if (N->is(Op::Call))
      noteCall(N->Callee, Of);
    if (N->isComparison() && Of.front() && Of.back())
      narrowOperands(N->Operands);
    if (N->Ty != B.Types.BigInt)
      return std::nullopt;
    if (N->is(Op::Int))
      return Bounds{N->Integer, N->Integer};
    if (N->is(Op::Block))
      return Of.back();
    if (N->is(Op::Convert) && UnaryOp(N).operand()->is(Op::Size))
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
    remark(Opts, N->Loc,
           tr("this is computed in 64 bits, since it lies from {0} to {1}", Result->Low,
              Result->High));
    narrowOperands(N->Operands);
    widenResult(N);
    return Result;
  }

  void narrowLoop(ForRangeOp Loop) {
    Interval From = narrow(Loop.first());
    Interval To = narrow(Loop.last());
    if (From && To) {
      remark(Opts, Loop->Loc, tr("this loop counts in 64 bits"));
      narrowOperands(Loop.head());
      Loop->Var->Ty = B.Types.Int64;
      Known[Loop->Var] = Bounds{From->Low, std::max(From->Low, To->High)};
    }
    narrow(Loop.body());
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
  const Options &Opts;
  llvm::DenseMap<const Variable *, unsigned> Assignments;
  llvm::DenseMap<const Function *, unsigned> UnseenCalls;
  llvm::DenseMap<const Variable *, Interval> Arguments;
  llvm::DenseMap<const Variable *, Interval> Known;
};

} // namespace

void narrowIntegers(Program &P, const Options &Opts) {
  // A function's arguments are known once all its callers have been seen, and those
  // usually stand below it.
  Narrower Pass(P, Opts);
  Pass.run(*P.Entry);
  for (Function &F : llvm::reverse(P.Functions))
    if (&F != P.Entry)
      Pass.run(F);
}

} // namespace setlan::opt
