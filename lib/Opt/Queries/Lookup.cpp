#include "Opt/Queries/Lookup.h"

#include "Basic/Thresholds.h"

namespace setlan::opt {

/// An index is built once the loop has done as many rounds as this many whole searches.
static int64_t searchesPerIndex() { return static_cast<int64_t>(threshold(16, 1)); }
/// No index is made for a longer range, whose loop needs no memory as it is.
static int64_t longestIndexedRange() { return static_cast<int64_t>(threshold(1 << 22, 12)); }

/// 1 if `N` rises whenever the loop's variable does, -1 if it falls, and 0 if neither is sure.
static int directionOf(const Query &Q, Node *N) {
  Variable *Var = Q.Loop->Var;
  if (!N->is(Op::Add) && !N->is(Op::Sub) && !N->is(Op::Mul))
    return match(N, readOf(Var)) ? 1 : 0;
  BinaryOp Sides = N;
  std::optional<int> Direction;
  for (auto [Side, Other] :
       {std::pair(Sides.left(), Sides.right()), {Sides.right(), Sides.left()}}) {
    if (!mentions(Side, Var))
      continue;
    int Own =
        N->is(Op::Sub) && Side == Sides.right() ? -directionOf(Q, Side) : directionOf(Q, Side);
    // Of two factors that both rise, each may start from 0.
    int Least = mentions(Other, Var) ? 0 : 1;
    if ((N->is(Op::Mul) && Q.Ranges.of(Other).Low < Least) || Own != Direction.value_or(Own))
      return 0;
    Direction = Own;
  }
  return Direction.value_or(0);
}

/// Evaluates the head of the loop, and runs what `Lookup` makes only if there is a round.
static Node *ifAnyRound(const Query &Q, llvm::function_ref<Node *()> Lookup) {
  Builder &B = Q.B;
  Sequence Steps(B);
  for (Node *&Head : AnyLoop(Q.Loop).head())
    Head = Steps.stabilize(Head);
  Node *HasRound = nullptr;
  if (Q.Loop->is(Op::ForRange))
    HasRound = B.apply(Op::LessEqual,
                       {B.clone(ForRangeOp(Q.Loop).first()), B.clone(ForRangeOp(Q.Loop).last())});
  else
    HasRound = B.apply(Op::Greater, {B.apply(Op::Size, B.clone(ForEachOp(Q.Loop).collection())),
                                     B.integer(B.Types.Int64, 0)});
  Steps.add(B.ifThen(HasRound, Lookup()));
  return Steps.finish();
}

/// The key is the integer itself, so the range shrinks to that one, or to none.
static Node *visitOnly(const Query &Q) {
  Builder &B = Q.B;
  ForRangeOp Range = Q.Loop;
  Sequence Steps(B);
  Variable *Only = Steps.bind(B.clone(Q.Wanted));
  Node *IsInside = B.apply(Op::And, {B.apply(Op::LessEqual, {Range.first(), B.read(Only)}),
                                     B.apply(Op::LessEqual, {B.read(Only), Range.last()})});
  Range.first() = B.read(Only);
  Range.last() = B.read(Only);
  Steps.add(B.ifThen(IsInside, Q.Loop));
  return Steps.finish();
}

static bool isWord(const Query &Q, const Node *N) {
  return !N->Ty->IsManaged || Q.Ranges.fitsWord(N);
}

static bool mayEndEarly(const Query &Q) {
  Effects Body = Q.Analysis.of(AnyLoop(Q.Loop).body());
  return Body.LeavesLoop || Body.Returns;
}

/// A search takes a step for each bit of the ends, where a loop that ends early may take one.
static bool searchPays(const Query &Q) {
  return !mayEndEarly(Q) ||
         llvm::all_of(AnyLoop(Q.Loop).head(), [&](const Node *End) { return isWord(Q, End); });
}

/// Halves the range until one integer is left, which the loop then tests.
static Node *searchByHalves(const Query &Q, bool Rises) {
  Builder &B = Q.B;
  ForRangeOp Range = Q.Loop;
  const Type *Ty = Q.Loop->Var->Ty;
  Sequence Steps(B);
  Variable *Wanted = Steps.bind(B.clone(Q.Wanted));
  Variable *Low = Steps.bind(Range.first());
  Variable *High = Steps.bind(Range.last());
  auto Half = [&](Variable *End) { return B.apply(Op::FloorDiv, {B.read(End), B.integer(Ty, 2)}); };

  // Each half is rounded down, so the sum is below `High`, and cannot overflow.
  Sequence Round(B);
  Variable *Middle = Round.bind(B.apply(Op::Add, {Half(Low), Half(High)}));
  Builder::Renaming AtMiddle = {{Q.Loop->Var, Middle}};
  Node *IsBefore =
      B.apply(Rises ? Op::Less : Op::Greater, {B.clone(Q.Key, AtMiddle), B.read(Wanted)});
  Round.add(B.ifThen(IsBefore, B.assign(Low, B.apply(Op::Add, {B.read(Middle), B.integer(Ty, 1)})),
                     B.assign(High, B.read(Middle))));
  Steps.add(B.apply(Op::Loop,
                    {B.nothing(), B.apply(Op::Less, {B.read(Low), B.read(High)}), Round.finish()}));
  Range.first() = B.read(Low);
  Range.last() = B.read(Low);
  Steps.add(Q.Loop);
  return Steps.finish();
}

/// The set of `[Key, element]` for each element that the loop goes through.
static Node *buildIndex(const Query &Q) {
  Builder &B = Q.B;
  Variable *Element = B.variable("", Q.Loop->Var->Ty);
  Builder::Renaming Copies = {{Q.Loop->Var, Element}};
  const Type *Entry = B.Types.pairOf(Q.Key->Ty, Element->Ty);
  Sequence Steps(B);
  Variable *Index = Steps.temporary(B.Types.setOf(Entry));
  Node *Add = B.onVariable(Op::Gather, Index,
                           B.make(Op::RecordOf, Entry, {B.clone(Q.Key, Copies), B.read(Element)}));
  if (Q.Loop->is(Op::ForEach))
    Steps.add(B.forEach(Element, B.clone(ForEachOp(Q.Loop).collection()), Add));
  else
    Steps.add(B.forRange(Element, B.clone(ForRangeOp(Q.Loop).first()),
                         B.clone(ForRangeOp(Q.Loop).last()), Add));
  Steps.add(B.onVariable(Op::Seal, Index));
  return Steps.finish(B.read(Index));
}

/// Whether the rounds that have been run so far have cost more than the index will.
static Node *hasPaid(const Query &Q, Variable *Rounds) {
  Builder &B = Q.B;
  const Type *Word = B.Types.Int64;
  Node *Done = B.onVariable(Op::Tally, Rounds, B.integer(Word, 0));
  Node *Share = B.apply(Op::TruncDiv, {Done, B.integer(Word, searchesPerIndex())});
  if (Q.Loop->is(Op::ForEach))
    return B.apply(Op::GreaterEqual,
                   {Share, B.apply(Op::Size, B.clone(ForEachOp(Q.Loop).collection()))});
  // Halves, because the difference of the ends themselves might overflow.
  const Type *Ty = Q.Loop->Var->Ty;
  auto Half = [&](const Node *End) {
    return B.apply(Op::FloorDiv, {B.clone(End), B.integer(Ty, 2)});
  };
  Sequence Steps(B);
  Variable *HalfLength = Steps.bind(
      B.apply(Op::Sub, {Half(ForRangeOp(Q.Loop).last()), Half(ForRangeOp(Q.Loop).first())}));
  Node *IsShort = B.apply(Op::Less, {B.read(HalfLength), B.integer(Ty, longestIndexedRange() / 2)});
  Node *Length = B.apply(Op::Mul, {B.convert(B.read(HalfLength), Word), B.integer(Word, 2)});
  return Steps.finish(B.apply(Op::And, {IsShort, B.apply(Op::Greater, {Share, Length})}));
}

/// Searches as before, counting the rounds, until those have paid for an index. That is then kept
/// throughout the loop numbered `Outermost`.
static Node *searchThenIndex(const Query &Q, int Outermost) {
  Builder &B = Q.B;
  Node *Index = buildIndex(Q);
  Variable *Cache = Q.Nest.declareOutside(Outermost, B.Types.pairOf(B.Types.Bool, Index->Ty));
  Node *Matches =
      B.apply(Op::Matching, {B.onVariable(Op::Cached, Cache, Index), B.clone(Q.Wanted)});
  Variable *Entry = B.variable("", Matches->Ty->Element);
  Node *&Body = AnyLoop(Q.Loop).body();
  Sequence Round(B);
  Builder::Renaming Copies = {{Q.Loop->Var, Round.bind(B.field(B.read(Entry), 1))}};
  Round.add(B.clone(Body, Copies));

  Variable *Rounds = Q.Nest.declareOutside(Outermost, B.Types.Int64);
  Body = B.block({B.statement(B.onVariable(Op::Tally, Rounds, B.integer(B.Types.Int64, 1))), Body});
  return B.ifThen(hasPaid(Q, Rounds), B.forEach(Entry, Matches, Round.finish()), Q.Loop);
}

/// Whether values of this type are equal exactly when neither comes before the other.
static bool canBeKey(const Type *Ty) {
  if (Ty->is(TypeKind::Record))
    return llvm::all_of(Ty->Fields, [](const Field &Part) { return canBeKey(Part.Ty); });
  if (Ty->is(TypeKind::Set))
    return canBeKey(Ty->Element);
  return (sortOf(Ty) & (IsWhole | IsBool)) != 0;
}

/// Whether the keys take about as much memory as their elements, and no more.
static bool hasModestKeys(const Query &Q) {
  constexpr size_t FewOperations = 24;
  bool ReadsOtherLongValue = !Q.Analysis.ofCallsIn(Q.Key).Reads.empty();
  forEachNode(Q.Key, [&](const Node *N) {
    bool IsOtherValue = N->is(Op::Once) || (N->is(Op::Read) && N->Var != Q.Loop->Var);
    ReadsOtherLongValue |= IsOtherValue && !isWord(Q, N);
  });
  return isWord(Q, Q.Key) ||
         (!ReadsOtherLongValue && Q.Analysis.of(Q.Key).Operations <= FewOperations);
}

static Node *lookUpInIndex(const Query &Q) {
  Effects Source = Q.Analysis.of(Q.Key);
  // A loop that can end early might never have computed a costly key.
  if (!hasModestKeys(Q) || (Source.Takes > Cost::Linear && mayEndEarly(Q)))
    return nullptr;
  Source.Reads.reset(Q.Loop->Var->Id);
  for (const Node *Head : AnyLoop(Q.Loop).head())
    Source.add(Q.Analysis.of(Head));
  // An index pays only if it outlasts this loop.
  int Outermost = Q.Nest.outermostFor(Source.Reads);
  if (!Q.IsRepeated || Outermost >= Q.Nest.depth() || !Source.isPure() ||
      Q.Analysis.of(Q.Loop).Remembers)
    return nullptr;
  return ifAnyRound(Q, [&] { return searchThenIndex(Q, Outermost); });
}

Node *turnIntoLookup(const Query &Q) {
  Variable *Var = Q.Loop->Var;
  if (Q.Loop->is(Op::ForRange)) {
    if (match(Q.Key, readOf(Var)))
      return ifAnyRound(Q, [&] { return visitOnly(Q); });
    if (int Direction = directionOf(Q, Q.Key); Direction != 0 && searchPays(Q))
      return ifAnyRound(Q, [&] { return searchByHalves(Q, Direction > 0); });
  } else if (sortOf(ForEachOp(Q.Loop).collection()->Ty) != IsOtherSet) {
    return nullptr;
  }
  if (!canBeKey(Q.Key->Ty) || !canBeKey(Var->Ty))
    return nullptr;
  if (!match(Q.Key, op(Op::Field, readOf(Var))) || Q.Key->FieldIndex != 0)
    return lookUpInIndex(Q);
  return ifAnyRound(Q, [&] {
    Node *&Set = ForEachOp(Q.Loop).collection();
    Set = Q.B.apply(Op::Matching, {Set, Q.B.clone(Q.Wanted)});
    Q.Loop->HasCall |= Set->HasCall;
    return Q.Loop;
  });
}

} // namespace setlan::opt
