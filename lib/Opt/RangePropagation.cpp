// Value range propagation: uses the interval that each integer lies in (Analysis/Ranges.h).
// Compare GCC's tree-vrp.cc.
//
//   before:  (for-range [k: big] 1:big 5:big (... (mul big k k)))
//   after:   (for-range [k: i64] 1:i64 5:i64 (... (convert big (mul i64 unchecked k k))))
//
// What has one value becomes a constant. Arithmetic that cannot fail loses its check. Unbounded
// integers that surely fit in a word are computed there, with no test for large numbers.
#include "Analysis/Ranges.h"
#include "Opt/Passes.h"

namespace setlan::opt {

namespace {

class RangePropagator {
public:
  RangePropagator(Program &P, const Options &Opts)
      : B(P), Opts(Opts), Ranges(P, RangeAnalysis::Conditions::Used) {}

  /// Returns whether `N` only gives a value, and so may be replaced by that. The analysis knows
  /// the old nodes, so each is judged before its operands are rewritten.
  bool visit(Node *&N) {
    if (N->whole() || PlaceOp::fits(N))
      return visitPlace(N);
    std::optional<int64_t> Constant = constantOf(N);
    bool IsNarrowed = canBeNarrowed(N);
    if (IsNarrowed && N->is(Op::ForRange)) {
      remark(Opts, N->Loc, tr("this loop counts in 64 bits"));
      N->Var->Ty = B.Types.Int64;
    }
    bool HasCheck = N->isArithmetic() ? !N->Ty->is(TypeKind::BigInt) : mayFail(N);
    if (Ranges.cannotFail(N) && (IsNarrowed || HasCheck))
      removeCheck(N);

    bool OnlyGivesValue = isRemovable(N);
    for (Node *&Operand : N->Operands)
      OnlyGivesValue &= visit(Operand);
    B.at(N->Loc);
    if (Constant && OnlyGivesValue)
      N = B.integer(N->Ty, *Constant);
    else if (IsNarrowed || (N->is(Op::Read) && N->Var->Ty != N->Ty))
      narrow(N);
    return OnlyGivesValue;
  }

private:
  /// The variable of a place stays, whatever it holds.
  bool visitPlace(Node *N) {
    for (Node *&Operand : N->Operands)
      if (Operand != (N->whole() ? N->whole() : PlaceOp(N).place()) || !Operand->is(Op::Read))
        visit(Operand);
    return false;
  }

  std::optional<int64_t> constantOf(const Node *N) const {
    if (!isCounted(N->Ty) || N->is(Op::Int) ||
        !Interval::from(N->Ty->bounds()).covers(Ranges.of(N)))
      return std::nullopt;
    return Ranges.of(N).constant();
  }

  bool canBeNarrowed(const Node *N) const {
    auto Fits = [&](const Node *Value) { return Ranges.fitsWord(Value); };
    if (N->is(Op::ForRange))
      return llvm::all_of(ForRangeOp(N).head(), Fits);
    return (N->isComparison() || (N->isArithmetic() && Fits(N))) && llvm::all_of(N->Operands, Fits);
  }

  /// With no negative number both ways of rounding agree, and an unchecked `floor-div` or
  /// `floor-mod` promises that there is none.
  void removeCheck(Node *N) const {
    auto IsNatural = [&](const Node *Value) { return Ranges.of(Value).Low >= 0; };
    if (isDivision(N->Code) && llvm::all_of(N->Operands, IsNatural))
      N->Code = N->is(Op::FloorDiv) || N->is(Op::TruncDiv) ? Op::FloorDiv : Op::FloorMod;
    else if (N->is(Op::FloorDiv) || N->is(Op::FloorMod))
      return;
    N->CannotFail = true;
  }

  void narrow(Node *&N) {
    for (Node *&Operand : N->is(Op::ForRange) ? ForRangeOp(N).head() : N->Operands)
      Operand = B.convert(Operand, B.Types.Int64);
    if (N->Ty->is(TypeKind::BigInt)) {
      N->Ty = B.Types.Int64;
      N = B.convert(N, B.Types.BigInt);
    }
  }

  Builder B;
  const Options &Opts;
  RangeAnalysis Ranges;
};

} // namespace

void propagateRanges(Program &P, const Options &Opts) {
  RangePropagator Pass(P, Opts);
  for (Function &F : P.Functions)
    Pass.visit(F.Body);
}

} // namespace setlan::opt
