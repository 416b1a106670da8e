#include "Opt/Lookup.h"

#include "Core/Contract.h"
#include "Opt/Inspect.h"

namespace setlan::opt {

using namespace core;

/// No index is made for a longer range, whose loop needs no memory as it is.
constexpr int64_t LongestIndexedRange = 1 << 22;

static bool isRead(const Node *N, const Variable *Var) { return N->is(Op::Read) && N->Var == Var; }

/// For `Key == Wanted`, where `Key` is `Unknown` plus or minus other terms: the value of `Unknown`.
static Node *solve(Builder &B, const Node *Key, Node *Wanted, const Variable *Unknown) {
  if (isRead(Key, Unknown) || (Key->is(Op::Convert) && Key->Ty == B.Types.BigInt &&
                               isRead(UnaryOp(Key).operand(), Unknown)))
    return Wanted;
  if (!Key->is(Op::Add) && !Key->is(Op::Sub))
    return nullptr;
  bool IsOnLeft = mentions(BinaryOp(Key).left(), Unknown);
  Node *Inner = IsOnLeft ? BinaryOp(Key).left() : BinaryOp(Key).right();
  Node *Other = IsOnLeft ? BinaryOp(Key).right() : BinaryOp(Key).left();
  // What `narrow` has put in a word has a bit to spare, which is enough for one step.
  bool FitsWord = isRead(Inner, Unknown) && Wanted->Ty == B.Types.Int64;
  if (mentions(Other, Unknown) || (Key->Ty != B.Types.BigInt && !FitsWord))
    return nullptr;
  if (Key->is(Op::Sub) && !IsOnLeft)
    return solve(B, Inner, B.apply(Op::Sub, {B.clone(Other), Wanted}), Unknown);
  return solve(B, Inner, B.apply(Key->is(Op::Add) ? Op::Sub : Op::Add, {Wanted, B.clone(Other)}),
               Unknown);
}

/// At most one integer of the range can match.
static Node *visitOnly(Builder &B, Node *Loop, Node *Solution) {
  ForRangeOp Range = Loop;
  Sequence Steps(B);
  Node *First = B.convert(Steps.stabilize(Range.first()), Solution->Ty);
  Node *Last = B.convert(Steps.stabilize(Range.last()), Solution->Ty);
  Variable *Only = Steps.bind(Solution);
  Range.first() = B.convert(B.read(Only), Loop->Var->Ty);
  Range.last() = B.convert(B.read(Only), Loop->Var->Ty);
  Node *IsInside = B.apply(Op::And, {B.apply(Op::LessEqual, {First, B.read(Only)}),
                                     B.apply(Op::LessEqual, {B.read(Only), Last})});
  Steps.add(B.ifThen(IsInside, Loop));
  return Steps.finish();
}

/// The set of `[Key, element]` for each element that `Loop` goes through.
static Node *indexFor(Builder &B, const Node *Loop, const Node *Key) {
  Variable *Element = B.variable("", Loop->Var->Ty);
  Builder::Renaming Copies = {{Loop->Var, Element}};
  const Type *Entry = B.Types.pairOf(Key->Ty, Element->Ty);
  Sequence Steps(B);
  Variable *Index = Steps.temporary(B.Types.setOf(Entry));
  Node *Add = B.onVariable(Op::Gather, Index,
                           B.make(Op::RecordOf, Entry, {B.clone(Key, Copies), B.read(Element)}));
  if (Loop->is(Op::ForEach))
    Steps.add(B.forEach(Element, B.clone(ForEachOp(Loop).collection()), Add));
  else
    Steps.add(B.forRange(Element, B.clone(ForRangeOp(Loop).first()),
                         B.clone(ForRangeOp(Loop).last()), Add));
  Steps.add(B.onVariable(Op::Seal, Index));
  return Steps.finish(B.read(Index));
}

static Node *loopOverMatches(Builder &B, const Node *Loop, const Node *Key, Node *Wanted) {
  Node *Matches = B.apply(Op::Matching, {indexFor(B, Loop, Key), Wanted});
  Variable *Entry = B.variable("", Matches->Ty->Element);
  Sequence Round(B);
  Builder::Renaming Copies = {{Loop->Var, Round.bind(B.field(B.read(Entry), 1))}};
  Round.add(B.clone(AnyLoop(Loop).body(), Copies));
  return B.forEach(Entry, Matches, Round.finish());
}

/// Whether values of this type are equal exactly when neither comes before the other.
static bool canBeKey(const Type *Ty) {
  if (Ty->is(TypeKind::Record))
    return llvm::all_of(Ty->Fields, [](const Field &Part) { return canBeKey(Part.Ty); });
  return Ty->is(TypeKind::Set) || (sortOf(Ty) & (IsWhole | IsBool)) != 0;
}

Node *turnIntoLookup(Builder &B, const EffectAnalysis &Analysis, const LoopNest &Nest, Node *Loop,
                     Node *Key, Node *Wanted, bool IsRepeated) {
  bool IsRange = Loop->is(Op::ForRange);
  if (Node *Solution = IsRange ? solve(B, Key, B.clone(Wanted), Loop->Var) : nullptr)
    return visitOnly(B, Loop, Solution);
  if ((!IsRange && sortOf(ForEachOp(Loop).collection()->Ty) != IsOtherSet) || !canBeKey(Key->Ty) ||
      !canBeKey(Loop->Var->Ty))
    return nullptr;

  // A set of pairs is in the order of their first parts already.
  if (!IsRange && Key->is(Op::Field) && Key->FieldIndex == 0 && isRead(Key->whole(), Loop->Var)) {
    Node *&Set = ForEachOp(Loop).collection();
    Set = B.apply(Op::Matching, {Set, B.clone(Wanted)});
    Loop->HasCall |= Set->HasCall;
    return Loop;
  }

  // An index pays only if it outlasts this loop.
  Effects Source = Analysis.of(Key);
  Source.Reads.reset(Loop->Var->Id);
  for (const Node *Head : AnyLoop(Loop).head())
    Source.add(Analysis.of(Head));
  int Outermost = Nest.outermostFor(Source.Reads);
  if (!IsRepeated || Outermost >= Nest.depth() || !Source.isPure())
    return nullptr;
  Node *Lookup = loopOverMatches(B, Loop, Key, B.clone(Wanted));
  if (!IsRange)
    return Lookup;
  // A loop that can end early might never have seen most of its range.
  if (Analysis.of(AnyLoop(Loop).body()).LeavesLoop || Source.MayFail ||
      Loop->Var->Ty == B.Types.Int32)
    return nullptr;
  ForRangeOp Range = Loop;
  auto Half = [&](const Node *End) {
    return B.apply(Op::FloorDiv, {B.clone(End), B.integer(End->Ty, 2)});
  };
  Node *HalfLength = B.apply(Op::Sub, {Half(Range.last()), Half(Range.first())});
  return B.ifThen(
      B.apply(Op::Less, {HalfLength, B.integer(HalfLength->Ty, LongestIndexedRange / 2)}), Lookup,
      Loop);
}

} // namespace setlan::opt
