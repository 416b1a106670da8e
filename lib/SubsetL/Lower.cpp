// Comprehensions and quantifiers become nested loops, over streams where they can.
#include "SubsetL/Output.h"
#include "SubsetL/Stream.h"
#include "SubsetL/SubsetL.h"
#include "Syntax/Lowering.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringSwitch.h"

namespace setlan::subl {

using namespace syntax;
using core::Op;
using core::Sequence;
using core::Type;
using core::TypeKind;

static const Node *parameterOf(const Node *Function) {
  return Function->child(0)->child(0)->declaredVariable();
}

static const Node *calleeOf(const Node *Call) { return Call->child(0)->Sym->Declaration; }

namespace {

class SubsetLLowering : Lowering {
public:
  explicit SubsetLLowering(Unit &U) : Lowering(U) {}

  void lowerProgram() {
    createEntry([&] {
      for (const Node *Declaration : U.Root->Children) {
        const Node *N = Declaration->is(NodeKind::Function) ? Declaration : Declaration->child(1);
        if (N->is(NodeKind::Function)) {
          lowerFunction(N);
        } else {
          core::Node *Value = lowerTo(N->child(0), N->Sym->Ty);
          Block->add(B.assign(declare(N), Value));
        }
        Block->add(printDeclaration(B, U, N));
      }
    });
  }

private:
  void lowerFunction(const Node *N) {
    declareFunction(N);
    core::Function *F = startFunction(N, N->child(0));
    F->Body = lowerTo(N->child(1), F->Ty->Element);
    if (isLazy(N->child(1)) && N->child(1)->Ty == F->Ty->Element)
      GivesStream.insert(N);
    if (onlyStreams(N->child(1), parameterOf(N)->Sym, false))
      TakesStream.insert(N);
  }

  /// Gives a value that has `{}` in it the type that its context wants.
  core::Node *coerce(core::Node *Value, const Type *Wanted) {
    if (Value->Ty == Wanted)
      return Value;
    Sequence Steps(B);
    if (Value->Ty == Types.Never || Value->Ty->Element == Types.Never) {
      Steps.add(Value);
      return Steps.finish(B.zero(Wanted));
    }
    Value = Steps.stabilize(Value);
    if (Wanted->is(TypeKind::Record))
      return Steps.finish(B.make(Op::RecordOf, Wanted,
                                 {coerce(B.field(B.clone(Value), 0), Wanted->Fields[0].Ty),
                                  coerce(B.field(Value, 1), Wanted->Fields[1].Ty)}));
    core::Variable *Element = B.variable("", Value->Ty->Element);
    return Steps.finish(gather(Wanted, [&](core::Variable *Set) {
      return B.forEach(Element, Value,
                       B.onVariable(Op::Gather, Set, coerce(B.read(Element), Wanted->Element)));
    }));
  }

  core::Node *lowerTo(const Node *N, const Type *Wanted) {
    core::Node *Value = lowerExpression(N);
    B.at(N->loc());
    return coerce(Value, Wanted);
  }

  /// A set of type `Ty`, which the statement that `Fill` returns gathers into.
  core::Node *gather(const Type *Ty, llvm::function_ref<core::Node *(core::Variable *)> Fill) {
    Sequence Steps(B);
    core::Variable *Set = Steps.temporary(Ty);
    Steps.add(Fill(Set));
    Steps.add(B.onVariable(Op::Seal, Set));
    return Steps.finish(B.read(Set));
  }

  // Streams.

  bool isLazy(const Node *N) const {
    if (N->is(NodeKind::Call))
      return GivesStream.contains(calleeOf(N));
    return N->is(NodeKind::Binary, "..") || N->is(NodeKind::Binary, "cartProduct") ||
           (N->is(NodeKind::Name) && Streamed.contains(N->Sym));
  }

  /// Whether `N` uses `Parameter` only in ways that a stream serves.
  bool onlyStreams(const Node *N, const Symbol *Parameter, bool IsStreamed) const {
    if (N->is(NodeKind::Name))
      return N->Sym != Parameter || IsStreamed;
    bool StreamsAll = N->is(NodeKind::Iterator) || N->is(NodeKind::Unary, "#") ||
                      N->is(NodeKind::Binary, "cartProduct") ||
                      (N->is(NodeKind::Call) && TakesStream.contains(calleeOf(N)));
    return llvm::all_of(N->Children, [&](const Node *Child) {
      return onlyStreams(Child, Parameter,
                         StreamsAll || (N->is(NodeKind::Binary, "elem") && Child == N->child(1)));
    });
  }

  /// A function that takes or gives a stream is lowered again at the call. The
  /// budget keeps calls within calls from multiplying without end.
  bool spendOnInlining(const Node *Call) {
    SourceRange Body = calleeOf(Call)->Range;
    InliningBudget -= Body.End - Body.Begin;
    return InliningBudget >= 0;
  }

  bool passesStream(const Node *Call) const {
    const Node *Argument = Call->child(1);
    return TakesStream.contains(calleeOf(Call)) && isLazy(Argument) &&
           Argument->Ty == parameterOf(calleeOf(Call))->Sym->Ty;
  }

  void bindArgument(const Node *Call, Sequence &Steps) {
    const Node *Parameter = parameterOf(calleeOf(Call));
    if (passesStream(Call)) {
      Stream Argument = stream(Call->child(1), Steps);
      Streamed.insert_or_assign(Parameter->Sym, std::move(Argument));
      return;
    }
    core::Node *Argument = lowerTo(Call->child(1), Parameter->Sym->Ty);
    Streamed.erase(Parameter->Sym);
    Steps.add(B.assign(Steps.declare(createVariable(Parameter)), Argument));
  }

  /// Evaluates into `Steps` what the set `N` is made from.
  Stream stream(const Node *N, Sequence &Steps) {
    if (!isLazy(N) || (N->is(NodeKind::Call) && !spendOnInlining(N)))
      return Stream::built(
          B, Steps.stabilize(lowerTo(N, N->Ty == Types.Never ? Types.setOf(N->Ty) : N->Ty)));
    if (N->is(NodeKind::Name))
      return Streamed.at(N->Sym);
    if (N->is(NodeKind::Call)) {
      bindArgument(N, Steps);
      return stream(calleeOf(N)->child(1), Steps);
    }
    if (N->Text == "..") {
      core::Node *Low = Steps.stabilize(lowerTo(N->child(0), Types.BigInt));
      return Stream::range(B, Low, Steps.stabilize(lowerTo(N->child(1), Types.BigInt)));
    }
    Stream Left = stream(N->child(0), Steps);
    return Stream::product(B, std::move(Left), stream(N->child(1), Steps));
  }

  /// Makes `Use` of the set `N`, as the expression `Whole`.
  core::Node *withStream(const Node *N, const Node *Whole,
                         llvm::function_ref<core::Node *(const Stream &)> Use) {
    Sequence Steps(B);
    Stream S = stream(N, Steps);
    B.at(Whole->loc());
    return Steps.finish(Use(S));
  }

  /// A loop for each iterator at the front of `Parts`, around what `Innermost`
  /// makes of the other parts.
  core::Node *lowerLoops(ArrayRef<Node *> Parts, core::Variable *Stop,
                         llvm::function_ref<core::Node *(ArrayRef<Node *>)> Innermost) {
    const Node *Iterator = Parts.front();
    if (!Iterator->is(NodeKind::Iterator))
      return Innermost(Parts);
    return withStream(Iterator->child(0), Iterator, [&](const Stream &S) {
      core::Variable *Element = createVariable(Iterator);
      core::Node *Body = lowerLoops(Parts.drop_front(), Stop, Innermost);
      B.at(Iterator->loc());
      return S.forEach(Element,
                       Parts[1]->is(NodeKind::Iterator) ? thenBreakIf(B, Body, Stop) : Body, Stop);
    });
  }

  // Expressions.

  core::Node *lowerComprehension(const Node *N) {
    return gather(N->Ty, [&](core::Variable *Set) {
      return lowerLoops(N->Children, nullptr, [&](ArrayRef<Node *> Rest) {
        core::Node *Filter = Rest.size() == 2 ? lowerTo(Rest.front(), Types.Bool) : nullptr;
        core::Node *Element = lowerExpression(Rest.back());
        core::Node *Add = B.at(N->loc()).onVariable(Op::Gather, Set, Element);
        return Filter ? B.ifThen(Filter, Add) : Add;
      });
    });
  }

  /// Both quantifiers search: `forall` for a counterexample.
  core::Node *lowerQuantifier(const Node *N) {
    auto NotIfAll = [&](core::Node *Value) {
      return N->Text == "forall" ? B.apply(Op::Not, Value) : Value;
    };
    Sequence Steps(B);
    core::Variable *Found = Steps.temporary(Types.Bool);
    Steps.add(lowerLoops(N->Children, Found, [&](ArrayRef<Node *> Rest) {
      core::Node *Decides = NotIfAll(lowerTo(Rest.front(), Types.Bool));
      return B.ifThen(Decides, B.block({B.assign(Found, B.boolean(true)), B.apply(Op::Break, {})}));
    }));
    return Steps.finish(NotIfAll(B.read(Found)));
  }

  core::Node *lowerSetLiteral(const Node *N) {
    SmallVector<core::Node *> Elements;
    for (const Node *Element : N->Children)
      Elements.push_back(lowerTo(Element, N->Ty->Element));
    B.at(N->loc());
    if (Elements.empty())
      return B.zero(N->Ty);
    core::Node *Table = B.make(Op::ArrayOf, Types.arrayOf(N->Ty->Element), Elements);
    core::Node *Set = gather(N->Ty, [&](core::Variable *Result) {
      if (!Table->isLiteral()) {
        for (core::Node *&Element : Elements)
          Element = B.onVariable(Op::Gather, Result, Element);
        return B.block(Elements);
      }
      core::Variable *Element = B.variable("", N->Ty->Element);
      return B.forEach(Element, Table, B.onVariable(Op::Gather, Result, B.read(Element)));
    });
    return Table->isLiteral() ? B.apply(Op::Once, Set) : Set;
  }

  core::Node *lowerCall(const Node *N) {
    const Node *Callee = calleeOf(N);
    if (!passesStream(N) || !spendOnInlining(N)) {
      core::Node *Argument = lowerTo(N->child(1), parameterOf(Callee)->Sym->Ty);
      return B.at(N->loc()).call(Callee->Sym->Fn, Argument);
    }
    Sequence Steps(B);
    bindArgument(N, Steps);
    return Steps.finish(lowerTo(Callee->child(1), N->Ty));
  }

  core::Node *lowerUnary(const Node *N) {
    const Node *Operand = N->child(0);
    if (N->Text == "#")
      return withStream(Operand, N, [](const Stream &S) { return S.size(); });
    if (N->Text != "~")
      return Operand->Ty == Types.Never ? lowerExpression(Operand)
                                        : B.field(lowerExpression(Operand), N->Value);
    core::Node *Value = lowerTo(Operand, Types.BigInt);
    B.at(N->loc());
    return Value->is(Op::Int) ? B.integer(Types.BigInt, -Value->Value) : B.apply(Op::Negate, Value);
  }

  /// The elements of the built `Set` that are in `Other` (if `Keep`), or not.
  core::Node *filter(core::Node *Set, const Stream &Other, bool Keep) {
    return gather(Set->Ty, [&](core::Variable *Result) {
      core::Variable *Element = B.variable("", Set->Ty->Element);
      core::Node *IsIn = Other.contains(B.read(Element));
      return B.forEach(Element, Set,
                       B.ifThen(Keep ? IsIn : B.apply(Op::Not, IsIn),
                                B.onVariable(Op::Gather, Result, B.read(Element))));
    });
  }

  core::Node *lowerSetOperator(const Node *N) {
    const Node *Left = N->child(0);
    const Node *Right = N->child(1);
    bool IsMembership = N->Text == "elem";
    const Type *Ty = commonType(Types, IsMembership ? Types.setOf(Left->Ty) : Left->Ty, Right->Ty);
    Ty = commonType(Types, Ty, Types.setOf(Types.Never));
    Op Code = llvm::StringSwitch<Op>(N->Text)
                  .Case("union", Op::Union)
                  .Case("intersect", Op::Intersection)
                  .Case("diff", Op::Difference)
                  .Default(Op::IsSubset);

    // On the right of all but `union`, a set is only tested for membership.
    Sequence Steps(B);
    core::Node *First = Steps.stabilize(lowerTo(Left, IsMembership ? Ty->Element : Ty));
    bool IsStreamed = isLazy(Right) && Right->Ty == Ty && Code != Op::Union;
    Stream Second =
        IsStreamed ? stream(Right, Steps) : Stream::built(B, Steps.stabilize(lowerTo(Right, Ty)));
    B.at(N->loc());
    if (IsMembership)
      return Steps.finish(Second.contains(First));
    if (Code != Op::IsSubset)
      return Steps.finish(IsStreamed ? filter(First, Second, Code == Op::Intersection)
                                     : B.apply(Code, {First, Second.build()}));
    core::Node *IsSubset =
        IsStreamed ? B.apply(Op::IsSubset, {filter(B.clone(First), Second, false), B.zero(Ty)})
                   : B.apply(Op::IsSubset, {B.clone(First), Second.build()});
    if (N->Text == "subsetEq")
      return Steps.finish(IsSubset);
    return Steps.finish(B.apply(
        Op::And, {B.apply(Op::Less, {Stream::built(B, First).size(), Second.size()}), IsSubset}));
  }

  core::Node *lowerBinary(const Node *N) {
    if (N->Meaning == Op::Zero)
      return lowerSetOperator(N);
    const Type *Ty = commonType(Types, N->child(0)->Ty, N->child(1)->Ty);
    if (Ty == Types.Never)
      Ty = N->Meaning == Op::And || N->Meaning == Op::Or ? Types.Bool : Types.BigInt;
    core::Node *Operands[] = {lowerTo(N->child(0), Ty), lowerTo(N->child(1), Ty)};
    return B.at(N->loc()).apply(N->Meaning, Operands);
  }

  core::Node *lowerExpression(const Node *N) override {
    B.at(N->loc());
    if (isLazy(N) && !N->is(NodeKind::Call))
      return withStream(N, N, [](const Stream &S) { return S.build(); });
    if (N->Meaning == Op::BigLiteral) {
      core::Node *Literal = B.make(Op::BigLiteral, Types.BigInt);
      Literal->Text = N->Text;
      return B.apply(Op::Once, Literal);
    }
    switch (N->Kind) {
    case NodeKind::Comprehension:
      return lowerComprehension(N);
    case NodeKind::Quantifier:
      return lowerQuantifier(N);
    case NodeKind::Set:
      return lowerSetLiteral(N);
    case NodeKind::Pair:
      return B.make(Op::RecordOf, N->Ty, lowerAll(N->Children));
    case NodeKind::Call:
      return lowerCall(N);
    case NodeKind::Unary:
      return lowerUnary(N);
    case NodeKind::Binary:
      return lowerBinary(N);
    default:
      return Lowering::lowerExpression(N);
    }
  }

  llvm::DenseSet<const Node *> GivesStream;
  llvm::DenseSet<const Node *> TakesStream;
  /// The parameters that stand for a stream, in a function lowered at its call.
  llvm::DenseMap<const Symbol *, Stream> Streamed;
  /// In bytes of source text.
  int64_t InliningBudget = 1 << 18;
};

} // namespace

void lower(Unit &U) { SubsetLLowering(U).lowerProgram(); }

} // namespace setlan::subl
