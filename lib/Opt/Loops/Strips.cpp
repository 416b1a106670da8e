#include "Opt/Loops/Strips.h"

#include "Basic/Thresholds.h"
#include "Opt/Loops/Rounds.h"

namespace setlan::opt {

namespace {

class StripMiner {
public:
  explicit StripMiner(Preconditions &Tests)
      : B(Tests.B), Tests(Tests), Steps(B), Strip(B.variable("", B.Types.Int64)) {}

  /// Each strip has the next so many rounds.
  Node *ofCounter(Node *Work) {
    auto Length = [&] { return number(threshold(1 << 18, 5)); };
    Variable *All = Steps.bind(B.read(Tests.Count));
    Sequence Round(B);
    Variable *Done = Round.bind(B.unchecked(Op::Mul, B.read(Strip), Length()));
    Node *Left = B.unchecked(Op::Sub, B.read(All), B.read(Done));
    Round.add(B.assign(Tests.Count, Tests.lesser(Left, Length())));
    Node *Distance = B.unchecked(Op::Mul, B.read(Done), Tests.emit(Tests.Induction.Step));
    Node *Start = Tests.emit(Polynomial::of(Tests.Induction.First));
    Variable *First = Round.bind(B.unchecked(Op::Add, Start, Distance));
    for (Node *End : setEnds(Tests, B.read(First), lastElement(Tests, B.read(First))))
      Round.add(End);
    Round.add(Work);
    Steps.add(B.forRange(Strip, number(0), lastStrip(Length()), Round.finish()));
    Steps.add(B.assign(Tests.Count, B.read(All)));
    return Steps.finish();
  }

  /// The integers from the set's least element to its greatest are cut into equal strips.
  Node *ofSet(Variable *Source, Node *Work) {
    Variable *All = Steps.bind(B.read(Source));
    Variable *Last = Steps.bind(lastStrip(number(threshold(1 << 22, 5))));
    Variable *Least = Steps.bind(wide(Tests.Low));
    Variable *Span = Steps.bind(B.unchecked(Op::Sub, wide(Tests.High), wide(Tests.Low)));
    Variable *Width =
        Steps.bind(plus(B.unchecked(Op::TruncDiv, B.read(Span), plus(B.read(Last), 1)), 1));

    Sequence Round(B);
    Node *Position = Tests.Induction.Step == 1 ? B.read(Strip)
                                               : B.unchecked(Op::Sub, B.read(Last), B.read(Strip));
    Variable *From = Round.bind(B.unchecked(Op::Mul, Position, B.read(Width)));
    Node *To =
        Tests.lesser(plus(B.unchecked(Op::Add, B.read(From), B.read(Width)), -1), B.read(Span));
    auto Element = [&](Node *Offset) {
      return Tests.toInt32(B.unchecked(Op::Add, B.read(Least), Offset));
    };
    Node *Part =
        B.apply(Op::WithRange, Op::Intersection,
                {B.read(All), Element(B.read(From)), Element(To), B.integer(B.Types.Int32, 1)});
    // A set of one strip is used as it is.
    Node *IsAll = B.apply(Op::Equal, {B.read(Last), number(0)});
    Node *IsPastEnd = B.apply(Op::Greater, {B.read(From), B.read(Span)});
    Round.add(B.assign(
        Source, B.ifValue(IsAll, B.read(All), B.ifValue(IsPastEnd, B.apply(Op::SetOf, {}), Part))));
    Round.add(B.assign(Tests.Count, B.apply(Op::Size, B.read(Source))));
    Round.add(B.ifThen(B.apply(Op::Greater, {B.read(Tests.Count), number(0)}),
                       B.block({B.assign(Tests.Low, B.apply(Op::Min, B.read(Source))),
                                B.assign(Tests.High, B.apply(Op::Max, B.read(Source))), Work})));
    Steps.add(B.forRange(Strip, number(0), B.read(Last), Round.finish()));
    return Steps.finish();
  }

private:
  Node *number(size_t Value) { return B.integer(B.Types.Int64, static_cast<int64_t>(Value)); }
  Node *wide(Variable *Var) { return B.convert(B.read(Var), B.Types.Int64); }
  Node *plus(Node *Value, int64_t Amount) {
    return B.unchecked(Op::Add, Value, B.integer(B.Types.Int64, Amount));
  }
  Node *lastStrip(Node *Length) {
    return B.unchecked(Op::TruncDiv, plus(B.read(Tests.Count), -1), Length);
  }

  Builder &B;
  Preconditions &Tests;
  Sequence Steps;
  Variable *Strip;
};

} // namespace

Node *stripMine(Preconditions &Tests, Variable *Source, Node *Work) {
  StripMiner Miner(Tests);
  return Source ? Miner.ofSet(Source, Work) : Miner.ofCounter(Work);
}

} // namespace setlan::opt
