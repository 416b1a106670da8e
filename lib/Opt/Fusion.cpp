// Fusion, or deforestation: avoids building sets that are needed only for a moment.
// The rules are written as in LLVM's InstructionSimplify.cpp: a shape, and what it becomes.
//
//   before:  (union s (set-of x))        (size (intersection a b))
//   after:   (insert s x)                (size-of intersection a b)
//
// A small literal becomes inserts or erases, and a question about a result becomes a
// question about its operands. Operands are still evaluated in order.
#include "Basic/Thresholds.h"
#include "Opt/Passes.h"

namespace setlan::opt {

/// One that is best handled an element at a time. A longer one of constants is best used whole.
static bool isSmallLiteral(const Node *N) {
  if (!N->is(Op::SetOf))
    return false;
  bool IsConstant = llvm::all_of(N->Operands, any(Op::Int));
  return N->Operands.size() <= (IsConstant ? 2 : threshold(8, 3));
}

static bool isAlgebra(const Node *N) { return N->isSetAlgebra() && N->Ty->isIntSet(); }

static Node *update(Builder &B, Op Code, Node *Set, const Node *Literal) {
  SmallVector<Node *> Operands = {Set};
  llvm::append_range(Operands, Literal->Operands);
  return B.apply(Code, Operands);
}

/// Null if no rule applies.
static Node *fuseUpdate(Builder &B, Node *N) {
  Node *Set = nullptr;
  Node *Other = nullptr;
  Node *Literal = nullptr;
  Node *Offset = nullptr;
  auto SmallLiteral = bind(Literal, isSmallLiteral);
  // s ++ {x}  →  insert(s, x)
  if (match(N, unionOf(bind(Set), SmallLiteral)))
    return update(B, Op::Insert, Set, Literal);
  // s \ {x}  →  erase(s, x)
  if (match(N, differenceOf(bind(Set), SmallLiteral)))
    return update(B, Op::Erase, Set, Literal);
  // s ++ k <+> t  →  unite-shifted(s, k, t), which fails where the map would
  if (match(N, unionOf(bind(Set), shiftOf(bind(Offset), bind(Other)))))
    return B.at(BinaryOp(N).right()->Loc).apply(Op::UniteShifted, {Set, Offset, Other});
  // k <+> t ++ s  →  s ++ k <+> t, as reading a variable may as well come first
  if (match(N, unionOf(bind(Other, oneOf(SmallLiteral, shiftOf(anything(), anything()))),
                       bind(Set, any(Op::Read)))) &&
      !Other->HasCall)
    return B.apply(Op::Union, {Set, Other});
  return nullptr;
}

/// For two sets, a question that is true if they are equal; or null. One side is `{}` or a
/// variable, so it does not matter which is evaluated first.
static Node *fuseEquality(Builder &B, Node *N) {
  Node *Set = nullptr;
  Variable *Var = nullptr;
  // s == {}  →  is-empty(s)
  if (match(N, commuted(N->Code, bind(Set), literalOf())))
    return B.apply(Op::IsEmpty, Set);
  if (N->HasCall)
    return nullptr;
  // Setlan's two ways to say "is a subset of":  t == s ++ t  and  t == s >< t
  if (match(N, commuted(N->Code, variable(Var), anything()))) {
    auto EqualsVariable = [&](Op Algebra) {
      return commuted(N->Code, commuted(Algebra, bind(Set), readOf(Var)), readOf(Var));
    };
    if (match(N, EqualsVariable(Op::Union)))
      return B.apply(Op::IsEmptyOf, Op::Difference, {Set, B.read(Var)});
    if (match(N, EqualsVariable(Op::Intersection)))
      return B.apply(Op::IsEmptyOf, Op::Difference, {B.read(Var), Set});
  }
  return nullptr;
}

/// Evaluates the leaves of `Set` into `Steps`, and returns a test on them.
static Node *splitMembership(Builder &B, const Node *Element, Node *Set, Sequence &Steps) {
  if (Set->isSetAlgebra()) {
    Node *Left = splitMembership(B, Element, BinaryOp(Set).left(), Steps);
    Node *Right = splitMembership(B, Element, BinaryOp(Set).right(), Steps);
    if (Set->is(Op::Difference))
      Right = B.apply(Op::Not, Right);
    return B.apply(Set->is(Op::Union) ? Op::Or : Op::And, {Left, Right});
  }
  if (!isSmallLiteral(Set))
    return B.apply(Op::Contains, {B.clone(Element), Steps.stabilize(Set)});
  Node *Any = B.boolean(false);
  for (Node *Candidate : Set->Operands)
    Any =
        B.apply(Op::Or, {Any, B.apply(Op::Equal, {B.clone(Element), Steps.stabilize(Candidate)})});
  return Any;
}

/// Null if no rule applies.
static Node *fuseQuestion(Builder &B, Node *N) {
  Node *Set = nullptr;
  Node *Element = nullptr;
  // $? (a >< b)  →  size-of intersection(a, b)
  if (match(N, sizeOf(bind(Set, isAlgebra))))
    return B.apply(Op::SizeOf, Set->Code, Set->Operands);
  if (match(N, op(Op::IsEmpty, bind(Set, isAlgebra))))
    return B.apply(Op::IsEmptyOf, Set->Code, Set->Operands);
  // x @ a ++ {y}  →  x @ a or x == y
  if (match(N, membership(bind(Element), bind(Set, oneOf(isAlgebra, isSmallLiteral))))) {
    Sequence Steps(B);
    Element = Steps.stabilize(Element);
    return Steps.finish(splitMembership(B, Element, Set, Steps));
  }
  if ((N->is(Op::Equal) || N->is(Op::NotEqual)) && BinaryOp(N).left()->Ty->isIntSet())
    if (Node *Test = fuseEquality(B, N))
      return N->is(Op::Equal) ? Test : B.apply(Op::Not, Test);
  return nullptr;
}

/// Parents go first: `$? (s ++ {x})` is a count, not an insert into a copy.
static Node *fuse(Builder &B, Node *N, const Options &Opts) {
  bool IsUpdate = N->Ty->isIntSet();
  auto Improve = [&] {
    return IsUpdate ? fuseUpdate(B.at(N->Loc), N) : fuseQuestion(B.at(N->Loc), N);
  };
  if (Node *Better = Improve()) {
    if (!IsUpdate) // Nobody expects `s ++ {x}` to be anything but an insertion.
      remark(Opts, N->Loc, tr("this is answered without building the set"));
    for (; Better; Better = Improve())
      N = Better;
  }
  for (Node *&Operand : N->Operands)
    Operand = fuse(B, Operand, Opts);
  return N;
}

void fuseSets(Program &P, const Options &Opts) {
  Builder B(P);
  for (Function &F : P.Functions)
    F.Body = fuse(B, F.Body, Opts);
}

} // namespace setlan::opt
