// Avoids building sets of i32 that are only needed for a moment: a small literal
// becomes inserts or erases, and a question about a result becomes a question
// about its operands. Operands are still evaluated in order, and a map that is
// not built is still checked.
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

static bool isShift(const Node *N) { return N->is(Op::Map) && N->Inner == Op::Add; }

/// These maps give each element an image of its own, in order or in reverse.
static bool isShiftOrMirror(const Node *N) {
  return isShift(N) || (N->is(Op::Map) && N->Inner == Op::Sub);
}

static bool readSameVariable(const Node *A, const Node *B) {
  return A->is(Op::Read) && B->is(Op::Read) && A->Var == B->Var;
}

namespace {

class Fuser {
public:
  explicit Fuser(Program &P) : B(P) {}

  /// Parents go first: `$? (s ++ {x})` is a count, not an insert into a copy.
  Node *fuse(Node *N) {
    while (Node *Better = improve(N))
      N = Better;
    for (Node *&Operand : N->Operands)
      Operand = fuse(Operand);
    return N;
  }

private:
  /// Null if no rule applies.
  Node *improve(Node *N) {
    if (N->Operands.empty() || !N->Operands.back()->Ty->isIntSet())
      return nullptr;
    B.at(N->Loc);
    switch (N->Code) {
    case Op::Union:
      return improveUnion(N->operand(0), N->operand(1));
    case Op::Difference:
      return isSmallLiteral(N->operand(1))
                 ? update(Op::Erase, N->operand(0), N->operand(1)->Operands)
                 : nullptr;
    case Op::Equal:
    case Op::NotEqual: {
      Node *Test = improveEqual(N->operand(0), N->operand(1));
      if (!Test)
        Test = improveEqual(N->operand(1), N->operand(0));
      return Test && N->is(Op::NotEqual) ? B.apply(Op::Not, {Test}) : Test;
    }
    case Op::Contains:
      return improveContains(N->operand(0), N->operand(1));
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

  Node *update(Op Code, Node *Set, ArrayRef<Node *> Elements) {
    SmallVector<Node *> Operands = {Set};
    llvm::append_range(Operands, Elements);
    return B.apply(Code, Operands);
  }

  Node *improveUnion(Node *Left, Node *Right) {
    if (isSmallLiteral(Right))
      return update(Op::Insert, Left, Right->Operands);
    if (isShift(Right))
      return B.at(Right->Loc).apply(Op::UniteShifted, {Left, Right->operand(0), Right->operand(1)});
    if (Right->is(Op::Union) && isSmallLiteral(Right->operand(1)))
      return B.apply(Op::Union, {B.apply(Op::Union, {Left, Right->operand(0)}), Right->operand(1)});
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

  /// `Other` has no effects wherever a rule applies, so its side is no matter.
  Node *improveEqual(Node *Set, Node *Other) {
    if (isEmptyLiteral(Other))
      return B.apply(Op::IsEmpty, {Set});
    if (!Set->isSetAlgebra() || Set->HasCall)
      return nullptr;
    for (unsigned Side : {0, 1}) {
      Node *Rest = Set->operand(1 - Side);
      if (!readSameVariable(Set->operand(Side), Other))
        continue;
      if (Set->is(Op::Union))
        return B.apply(Op::IsEmptyOf, Op::Difference, {Rest, Other});
      if (Set->is(Op::Intersection))
        return B.apply(Op::IsEmptyOf, Op::Difference, {Other, Rest});
      if (Side == 0)
        return B.apply(Op::IsEmptyOf, Op::Intersection, {Other, Rest});
    }
    return nullptr;
  }

  /// Evaluates the operands of `Map` and checks it, without building it.
  std::pair<Node *, Node *> checkMap(Node *Map, Sequence &Steps) {
    Node *Number = Steps.stabilize(Map->operand(0));
    Node *Set = Steps.stabilize(Map->operand(1));
    Steps.add(B.at(Map->Loc).apply(Op::CheckMap, Map->Inner, {B.clone(Number), B.clone(Set)}));
    return {Number, Set};
  }

  Node *improveQuestion(Node *Question, Op Fused) {
    Node *Set = Question->operand(0);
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
      // The other end; but an empty set must still fail with this one's words.
      Node *Other = B.apply(Question->is(Op::Min) ? Op::Max : Op::Min, {B.clone(Source)});
      End = B.ifValue(B.apply(Op::IsEmpty, {B.clone(Source)}), End, Other);
    }
    Node *Image = B.apply(Set->Inner, {Number, End});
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
      Node *Left = membership(Element, Set->operand(0), Steps);
      Node *Right = membership(Element, Set->operand(1), Steps);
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
};

} // namespace

void fuseSets(Program &P, const Options &) {
  Fuser Pass(P);
  for (Function &F : P.Functions)
    F.Body = Pass.fuse(F.Body);
}

} // namespace setlan::opt
