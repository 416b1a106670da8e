// Avoids building sets of i32 that are needed only for a moment.
//
//   before:  (union s (set-of x))        (size (intersection a b))
//   after:   (insert s x)                (size-of intersection a b)
//
// A small literal becomes inserts or erases, and a question about a result becomes a
// question about its operands. Operands are still evaluated in order, and a map that is
// not built is still checked for overflow.
#include "Opt/Passes.h"

namespace setlan::opt {

using namespace core;

/// Up to here, a literal is handled one element at a time.
constexpr size_t SmallLiteral = 8;

static bool isEmptyLiteral(const Node *N) { return N->is(Op::SetOf) && N->Operands.empty(); }

static bool isConstant(const Node *N) { return N->is(Op::Int); }

/// A longer constant literal is better used whole.
static bool isSmallLiteral(const Node *N) {
  return N->is(Op::SetOf) &&
         N->Operands.size() <= (llvm::all_of(N->Operands, isConstant) ? 2 : SmallLiteral);
}

static bool isShift(const Node *N) { return N->is(Op::Map) && N->Applied == Op::Add; }

/// These maps give each element an image of its own, in order or in reverse.
static bool isShiftOrMirror(const Node *N) {
  return isShift(N) || (N->is(Op::Map) && N->Applied == Op::Sub);
}

static bool readSameVariable(const Node *A, const Node *B) {
  return A->is(Op::Read) && B->is(Op::Read) && A->Var == B->Var;
}

namespace {

class Fuser {
public:
  Fuser(Program &P, const Options &Opts) : B(P), Opts(Opts) {}

  /// Parents go first: `$? (s ++ {x})` is a count, not an insert into a copy.
  Node *fuse(Node *N) {
    // The statements of a block may as well come before the question about its value.
    if (N->is(Op::Size) && UnaryOp(N).operand()->is(Op::Block) &&
        BlockOp(UnaryOp(N).operand()).last()->isSetAlgebra()) {
      Node *Block = UnaryOp(N).operand();
      BlockOp(Block).last() = B.at(N->Loc).apply(Op::Size, BlockOp(Block).last());
      Block->Ty = N->Ty;
      N = Block;
    }
    if (Node *Better = improve(N)) {
      bool IsUpdate = N->Ty->isIntSet();
      remark(Opts, N->Loc,
             IsUpdate
                 ? tr("the elements are added or removed directly, without building a set of them")
                 : tr("this is answered without building the set"));
      while (Better)
        Better = improve(N = Better);
    }
    for (Node *&Operand : N->Operands)
      Operand = fuse(Operand);
    return N;
  }

private:
  /// Null if no rule applies.
  Node *improve(Node *N) {
    B.at(N->Loc);
    if (llvm::none_of(N->Operands, [](const Node *Operand) { return Operand->Ty->isIntSet(); }))
      return N->is(Op::Size) ? improveSize(UnaryOp(N).operand()) : nullptr;
    BinaryOp Both = N;
    switch (N->Code) {
    case Op::Union:
      return improveUnion(Both.left(), Both.right());
    case Op::Difference:
      return isSmallLiteral(Both.right()) ? update(Op::Erase, Both.left(), Both.right()->Operands)
                                          : nullptr;
    case Op::Equal:
    case Op::NotEqual: {
      Node *Test = improveEqual(Both.left(), Both.right());
      if (!Test)
        Test = improveEqual(Both.right(), Both.left());
      return Test && N->is(Op::NotEqual) ? B.apply(Op::Not, {Test}) : Test;
    }
    case Op::Contains:
      return improveContains(ContainsOp(N).element(), ContainsOp(N).set());
    case Op::Size:
      return improveQuestion(N, Op::SizeOf);
    case Op::IsEmpty:
      return improveQuestion(N, Op::IsEmptyOf);
    case Op::Min:
      return improveQuestion(N, Op::MinOf);
    case Op::Max:
      return improveQuestion(N, Op::MaxOf);
    default:
      return nullptr;
    }
  }

  /// For sets of other types. An intersection costs only what its smaller set does.
  Node *improveSize(Node *Set) {
    if (!Set->is(Op::Union) && !Set->is(Op::Difference))
      return nullptr;
    Sequence Steps(B);
    Variable *Left = Steps.bind(BinaryOp(Set).left());
    Variable *Right = Steps.bind(BinaryOp(Set).right());
    Node *Common = B.apply(Op::Size, B.apply(Op::Intersection, {B.read(Left), B.read(Right)}));
    Node *Size = B.unchecked(Op::Sub, B.apply(Op::Size, B.read(Left)), Common);
    return Steps.finish(
        Set->is(Op::Union) ? B.unchecked(Op::Add, Size, B.apply(Op::Size, B.read(Right))) : Size);
  }

  Node *update(Op Code, Node *Set, ArrayRef<Node *> Elements) {
    SmallVector<Node *> Operands = {Set};
    llvm::append_range(Operands, Elements);
    return B.apply(Code, Operands);
  }

  Node *improveUnion(Node *Left, Node *Right) {
    if (isSmallLiteral(Right))
      return update(Op::Insert, Left, Right->Operands);
    if (isShift(Right))
      return B.at(Right->Loc)
          .apply(Op::UniteShifted, {Left, MapOp(Right).number(), MapOp(Right).set()});
    if (Right->is(Op::Union) && isSmallLiteral(BinaryOp(Right).right()))
      return B.apply(Op::Union,
                     {B.apply(Op::Union, {Left, BinaryOp(Right).left()}), BinaryOp(Right).right()});
    // Reading a variable has no effect, so it may as well come first.
    if (Right->is(Op::Read) && !Left->HasCall && (isShift(Left) || isSmallLiteral(Left)))
      return improveUnion(Right, Left);
    if (!isSmallLiteral(Left))
      return nullptr;
    Sequence Steps(B);
    for (Node *&Element : Left->Operands)
      Element = Steps.stabilize(Element);
    return Steps.finish(update(Op::Insert, Right, Left->Operands));
  }

  /// Whether `Set` equals `Other`. A rule applies only if `Other` is `{}` or a variable,
  /// so it does not matter which of the two is evaluated first.
  Node *improveEqual(Node *Set, Node *Other) {
    if (isEmptyLiteral(Other))
      return B.apply(Op::IsEmpty, {Set});
    if (!Set->isSetAlgebra() || Set->HasCall)
      return nullptr;
    for (bool IsLeft : {true, false}) {
      Node *Same = IsLeft ? BinaryOp(Set).left() : BinaryOp(Set).right();
      Node *Rest = IsLeft ? BinaryOp(Set).right() : BinaryOp(Set).left();
      if (!readSameVariable(Same, Other))
        continue;
      if (Set->is(Op::Union))
        return B.apply(Op::IsEmptyOf, Op::Difference, {Rest, Other});
      if (Set->is(Op::Intersection))
        return B.apply(Op::IsEmptyOf, Op::Difference, {Other, Rest});
      if (IsLeft)
        return B.apply(Op::IsEmptyOf, Op::Intersection, {Other, Rest});
    }
    return nullptr;
  }

  /// Evaluates the operands of `Map` and checks it, without building it.
  std::pair<Node *, Node *> checkMap(MapOp Map, Sequence &Steps) {
    Node *Number = Steps.stabilize(Map.number());
    Node *Set = Steps.stabilize(Map.set());
    Steps.add(B.at(Map->Loc).apply(Op::CheckMap, Map->applied(), {B.clone(Number), B.clone(Set)}));
    return {Number, Set};
  }

  Node *improveQuestion(Node *Question, Op Fused) {
    Node *Set = UnaryOp(Question).operand();
    if (Set->isSetAlgebra())
      return B.apply(Fused, Set->Code, Set->Operands);
    if (!isShiftOrMirror(Set))
      return nullptr;
    Sequence Steps(B);
    auto [Number, Source] = checkMap(Set, Steps);
    B.at(Question->Loc);
    if (Question->is(Op::Size) || Question->is(Op::IsEmpty))
      return Steps.finish(B.apply(Question->Code, {Source}));
    Node *End = B.apply(Question->Code, {Source});
    if (!isShift(Set)) {
      // Subtracting turns the set round, so its least image comes from its greatest
      // element. An empty set must still report the end that the program asked for.
      Node *Other = B.apply(Question->is(Op::Min) ? Op::Max : Op::Min, {B.clone(Source)});
      End = B.ifValue(B.apply(Op::IsEmpty, {B.clone(Source)}), End, Other);
    }
    Node *Image = B.apply(Set->applied(), {Number, End});
    Image->CannotFail = true;
    return Steps.finish(Image);
  }

  static bool splitsForMembership(const Node *Set) {
    return Set->isSetAlgebra() || isShiftOrMirror(Set) || isSmallLiteral(Set);
  }

  Node *improveContains(Node *Element, Node *Set) {
    if (!splitsForMembership(Set))
      return nullptr;
    Sequence Steps(B);
    Element = Steps.stabilize(Element);
    return Steps.finish(membership(Element, Set, Steps));
  }

  /// Evaluates the leaves of `Set` into `Steps`, and returns a test on them.
  Node *membership(const Node *Element, Node *Set, Sequence &Steps) {
    if (Set->isSetAlgebra()) {
      Node *Left = membership(Element, BinaryOp(Set).left(), Steps);
      Node *Right = membership(Element, BinaryOp(Set).right(), Steps);
      if (Set->is(Op::Difference))
        Right = B.apply(Op::Not, {Right});
      return B.apply(Set->is(Op::Union) ? Op::Or : Op::And, {Left, Right});
    }
    if (isShiftOrMirror(Set)) {
      auto [Number, Source] = checkMap(Set, Steps);
      if (isShift(Set))
        return B.apply(Op::HasShifted, {B.clone(Element), Number, Source});
      return B.apply(Op::HasShifted, {Number, B.clone(Element), Source});
    }
    if (!isSmallLiteral(Set))
      return B.apply(Op::Contains, {B.clone(Element), Steps.stabilize(Set)});
    Node *Any = nullptr;
    for (Node *Candidate : Set->Operands) {
      Node *Test = B.apply(Op::Equal, {B.clone(Element), Steps.stabilize(Candidate)});
      Any = Any ? B.apply(Op::Or, {Any, Test}) : Test;
    }
    return Any ? Any : B.boolean(false);
  }

  Builder B;
  const Options &Opts;
};

} // namespace

void fuseSets(Program &P, const Options &Opts) {
  Fuser Pass(P, Opts);
  for (Function &F : P.Functions)
    F.Body = Pass.fuse(F.Body);
}

} // namespace setlan::opt
