// Comprehensions and quantifiers become nested loops, over streams where they can.
#include "Sema/Lowering.h"
#include "SubsetL/Output.h"
#include "SubsetL/Stream.h"
#include "SubsetL/SubsetL.h"
#include "SubsetL/Tables.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringSwitch.h"

namespace setlan::subl {

using namespace syntax;
using core::Op;
using core::Sequence;
using core::Type;
using core::TypeKind;

static Node *parameterOf(FunctionDecl Function) { return Function.parameter().variable(); }

static Node *calleeOf(CallExpr Call) { return Call.callee()->Sym->Declaration; }

namespace {

/// A function, compiled for an argument of one shape. If its result is a range or
/// a product, it returns a record of that stream's parts.
struct Version {
  core::Function *Fn;
  std::optional<Stream> Result;
};

/// A function, and the shape of its argument.
using VersionKey = std::pair<Node *, std::string>;

class SubsetLLowering : Lowering {
public:
  explicit SubsetLLowering(Unit &U) : Lowering(U) {}

  void lowerProgram() {
    createEntry([&] {
      for (Node *Item : U.Root->Children) {
        Node *N = Item->is(NodeKind::Function) ? Item : Declaration(Item).variable();
        if (N->is(NodeKind::Function)) {
          lowerFunction(N);
        } else {
          core::Node *Value = lowerTo(VariableDecl(N).value(), N->Sym->Ty);
          Block->add(B.assign(declare(N), Value));
        }
        Block->add(printDeclaration(B, U, N));
        Block->add(B.apply(Op::Flush, {}));
        // Versions made past the limit build their arguments; no later line gets them.
        if (NewVersions.size() >= MaxNewVersions)
          for (const VersionKey &Key : NewVersions)
            Versions.erase(Key);
        NewVersions.clear();
      }
    });
  }

private:
  void lowerFunction(Node *N) {
    if (onlyStreams(FunctionDecl(N).body(), parameterOf(N)->Sym, /*IsStreamed=*/true))
      TakesStream.insert(N);
    core::Variable *Parameter = createVariable(parameterOf(N));
    PlainVersions.insert({N, lowerVersion(N, Parameter)});
  }

  /// The parameter of `N` has been given its meaning, in terms of `Parameters`.
  Version lowerVersion(FunctionDecl N, ArrayRef<core::Variable *> Parameters) {
    const Type *Declared = N->Sym->Ty->Element;
    Sequence Steps(B);
    core::Node *Value = nullptr;
    std::optional<Stream> Result;
    if (!Declared->is(TypeKind::Set) || !mayBeLazy(N.body())) {
      Value = lowerTo(N.body(), Declared);
    } else if (Stream S = stream(N.body(), Declared->Element, Steps); S.isBuilt()) {
      Value = S.build();
    } else {
      SmallVector<core::Node *> Parts = S.parts();
      std::vector<core::Field> Fields;
      for (const core::Node *Part : Parts)
        Fields.push_back({"part" + std::to_string(Fields.size()), Part->Ty});
      Value = B.make(Op::RecordOf, Types.declare(TypeKind::Record, "stream", Fields), Parts);
      Result = S;
    }
    SmallVector<const Type *> ParameterTypes;
    for (const core::Variable *Parameter : Parameters)
      ParameterTypes.push_back(Parameter->Ty);
    core::Node *Body = Steps.finish(Value);
    core::Function *F = B.at(N->loc()).function(N->Text, Types.function(ParameterTypes, Value->Ty));
    F->Parameters.assign(Parameters.begin(), Parameters.end());
    F->Body = Body;
    return {F, Result};
  }

  /// The version of the function `N` that takes the parts of `Argument`; or null
  /// if this declaration has had too many made.
  const Version *versionFor(Node *N, const Stream &Argument) {
    VersionKey Key = {N, Argument.shape()};
    if (auto Known = Versions.find(Key); Known != Versions.end())
      return &Known->second;
    if (NewVersions.size() >= MaxNewVersions)
      return nullptr;
    NewVersions.push_back(Key);
    SmallVector<core::Variable *> Parameters;
    SmallVector<core::Node *> Parts;
    for (const core::Node *Part : Argument.parts())
      Parts.push_back(B.read(Parameters.emplace_back(B.at(N->loc()).variable("", Part->Ty))));
    Streamed.insert_or_assign(parameterOf(N)->Sym, Argument.withParts(Parts));
    Version Made = lowerVersion(N, Parameters);
    return &Versions.insert({Key, Made}).first->second;
  }

  /// Evaluates the argument into `Steps`. Returns the call, and the version called.
  std::pair<core::Node *, Version> callVersion(CallExpr N, Sequence &Steps) {
    Node *Callee = calleeOf(N);
    const Type *Wanted = parameterOf(Callee)->Sym->Ty;
    core::Node *Argument = nullptr;
    if (Wanted->is(TypeKind::Set) && TakesStream.contains(Callee) && mayBeLazy(N.argument())) {
      Stream S = stream(N.argument(), Wanted->Element, Steps);
      if (const Version *Special = S.isBuilt() ? nullptr : versionFor(Callee, S))
        return {B.at(N->loc()).call(Special->Fn, S.parts()), *Special};
      B.at(N.argument()->loc());
      Argument = S.build();
    } else {
      Argument = lowerTo(N.argument(), Wanted);
    }
    const Version &Plain = PlainVersions.at(Callee);
    return {B.at(N->loc()).call(Plain.Fn, Argument), Plain};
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
    return Steps.finish(gather(B, Wanted, [&](core::Variable *Set) {
      return B.forEach(Element, Value,
                       B.onVariable(Op::Gather, Set, coerce(B.read(Element), Wanted->Element)));
    }));
  }

  core::Node *lowerTo(Node *N, const Type *Wanted) {
    core::Node *Value = lowerExpression(N);
    B.at(N->loc());
    return coerce(Value, Wanted);
  }

  // Streams.

  /// Whether `N` is of a kind that may give a range or a product.
  bool mayBeLazy(Node *N) const {
    if (N->is(NodeKind::Call))
      return N->Ty->is(TypeKind::Set);
    return N->is(NodeKind::Binary, "..") || N->is(NodeKind::Binary, "cartProduct") ||
           (N->is(NodeKind::Name) && Streamed.contains(N->Sym));
  }

  /// Whether `N` uses `Parameter` only in ways that a stream serves.
  bool onlyStreams(Node *N, const Symbol *Parameter, bool IsStreamed) const {
    if (N->is(NodeKind::Name))
      return N->Sym != Parameter || IsStreamed;
    bool StreamsAll = N->is(NodeKind::Iterator) || N->is(NodeKind::Unary, "#") ||
                      N->is(NodeKind::Binary, "cartProduct") ||
                      (N->is(NodeKind::Call) && TakesStream.contains(calleeOf(N)));
    bool StreamsRight =
        N->is(NodeKind::Binary) &&
        llvm::is_contained<StringRef>({"elem", "subset", "subsetEq", "intersect", "diff"}, N->Text);
    return llvm::all_of(N->Children, [&](Node *Child) {
      return onlyStreams(Child, Parameter,
                         StreamsAll || (StreamsRight && Child == BinaryExpr(N).right()));
    });
  }

  /// Evaluates into `Steps` what the set `N` is made from. `Element` is the type that
  /// its elements are to have, which differs from their own where that holds `{}`.
  Stream stream(Node *N, const Type *Element, Sequence &Steps) {
    if (!mayBeLazy(N))
      return Stream::built(B, Steps.stabilize(lowerTo(N, Types.setOf(Element))));
    if (N->is(NodeKind::Name))
      return Streamed.at(N->Sym);
    if (N->is(NodeKind::Call)) {
      auto [Call, Called] = callVersion(N, Steps);
      core::Variable *Result = Steps.bind(Call);
      if (!Called.Result)
        return Stream::built(B, B.read(Result));
      SmallVector<core::Node *> Parts;
      for (unsigned Index = 0; Index < Result->Ty->Fields.size(); ++Index)
        Parts.push_back(B.field(B.read(Result), Index));
      return Called.Result->withParts(Parts);
    }
    if (N->Text == "..") {
      core::Node *Low = Steps.stabilize(lowerTo(BinaryExpr(N).left(), Types.BigInt));
      return Stream::range(B, Low, Steps.stabilize(lowerTo(BinaryExpr(N).right(), Types.BigInt)));
    }
    Stream Left = stream(BinaryExpr(N).left(), Element->Fields[0].Ty, Steps);
    return Stream::product(B, std::move(Left),
                           stream(BinaryExpr(N).right(), Element->Fields[1].Ty, Steps));
  }

  /// Makes `Use` of the set `N`, as the expression `Whole`.
  core::Node *withStream(Node *N, Node *Whole,
                         llvm::function_ref<core::Node *(const Stream &)> Use) {
    Sequence Steps(B);
    Stream S = stream(N, N->Ty == Types.Never ? N->Ty : N->Ty->Element, Steps);
    B.at(Whole->loc());
    return Steps.finish(Use(S));
  }

  /// A loop for each of `Iterators`, around what `Innermost` makes.
  core::Node *lowerLoops(ArrayRef<Node *> Iterators, core::Variable *Stop,
                         llvm::function_ref<core::Node *()> Innermost) {
    if (Iterators.empty())
      return Innermost();
    Node *Outermost = Iterators.front();
    Iterators = Iterators.drop_front();
    return withStream(Iterator(Outermost).set(), Outermost, [&](const Stream &S) {
      core::Variable *Element = createVariable(Outermost);
      core::Node *Body = lowerLoops(Iterators, Stop, Innermost);
      B.at(Outermost->loc());
      return S.forEach(Element, Iterators.empty() ? Body : thenBreakIf(B, Body, Stop), Stop);
    });
  }

  // Expressions.

  core::Node *lowerComprehension(Iteration N) {
    return gather(B, N->Ty, [&](core::Variable *Set) {
      return lowerLoops(N.iterators(), nullptr, [&] {
        core::Node *Filter = N.filter() ? lowerTo(N.filter(), Types.Bool) : nullptr;
        core::Node *Element = lowerExpression(N.body());
        core::Node *Add = B.at(N->loc()).onVariable(Op::Gather, Set, Element);
        return Filter ? B.ifThen(Filter, Add) : Add;
      });
    });
  }

  /// Both quantifiers search: `forall` for a counterexample.
  core::Node *lowerQuantifier(Iteration N) {
    auto NotIfAll = [&](core::Node *Value) {
      return N->Text == "forall" ? B.apply(Op::Not, Value) : Value;
    };
    Sequence Steps(B);
    core::Variable *Found = Steps.temporary(Types.Bool);
    Steps.add(lowerLoops(N.iterators(), Found, [&] {
      core::Node *Decides = NotIfAll(lowerTo(N.body(), Types.Bool));
      return B.ifThen(Decides, B.block({B.assign(Found, B.boolean(true)), B.apply(Op::Break, {})}));
    }));
    return Steps.finish(NotIfAll(B.read(Found)));
  }

  core::Node *lowerSetLiteral(Node *N) {
    if (N->Children.empty())
      return B.zero(N->Ty);
    if (isWrittenOut(N))
      return lowerTable(B, N, N->Ty);
    return gather(B, N->Ty, [&](core::Variable *Set) {
      SmallVector<core::Node *> Steps;
      for (Node *Element : N->Children) {
        core::Node *Value = lowerTo(Element, N->Ty->Element);
        Steps.push_back(B.at(N->loc()).onVariable(Op::Gather, Set, Value));
      }
      return B.block(Steps);
    });
  }

  core::Node *lowerCall(Node *N) {
    Sequence Steps(B);
    return Steps.finish(callVersion(N, Steps).first);
  }

  core::Node *lowerUnary(Node *N) {
    Node *Operand = UnaryExpr(N).operand();
    if (N->Text == "#")
      return withStream(Operand, N, [](const Stream &S) { return S.size(); });
    if (N->Text != "~")
      return Operand->Ty == Types.Never ? lowerExpression(Operand)
                                        : B.field(lowerExpression(Operand), N->FieldIndex);
    core::Node *Value = lowerTo(Operand, Types.BigInt);
    B.at(N->loc());
    return Value->is(Op::Int) ? B.integer(Types.BigInt, -Value->Integer)
                              : B.apply(Op::Negate, Value);
  }

  /// The elements of the built `Set` that are in `Other` (if `Keep`), or not.
  core::Node *filter(core::Node *Set, const Stream &Other, bool Keep) {
    return gather(B, Set->Ty, [&](core::Variable *Result) {
      core::Variable *Element = B.variable("", Set->Ty->Element);
      core::Node *IsIn = Other.contains(B.read(Element));
      return B.forEach(Element, Set,
                       B.ifThen(Keep ? IsIn : B.apply(Op::Not, IsIn),
                                B.onVariable(Op::Gather, Result, B.read(Element))));
    });
  }

  core::Node *lowerSetOperator(Node *N) {
    Node *Left = BinaryExpr(N).left();
    Node *Right = BinaryExpr(N).right();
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
    Stream Second = Code == Op::Union ? Stream::built(B, Steps.stabilize(lowerTo(Right, Ty)))
                                      : stream(Right, Ty->Element, Steps);
    bool IsStreamed = !Second.isBuilt();
    B.at(N->loc());
    if (IsMembership)
      return Steps.finish(Second.contains(First));
    if (Code != Op::IsSubset) {
      core::Node *Built = B.apply(Code, {B.clone(First), Second.build()});
      if (!IsStreamed)
        return Steps.finish(Built);
      // A stream is built after all if it is by far the smaller set.
      core::Node *Reach = B.apply(Op::Mul, {Second.size(), B.integer(Types.BigInt, 8)});
      core::Node *IsSmall = B.apply(Op::Less, {Reach, Stream::built(B, First).size()});
      return Steps.finish(
          B.ifValue(IsSmall, Built, filter(First, Second, Code == Op::Intersection)));
    }
    core::Node *IsSubset =
        IsStreamed ? B.apply(Op::IsSubset, {filter(B.clone(First), Second, false), B.zero(Ty)})
                   : B.apply(Op::IsSubset, {B.clone(First), Second.build()});
    if (N->Text == "subsetEq")
      return Steps.finish(IsSubset);
    return Steps.finish(B.apply(
        Op::And, {B.apply(Op::Less, {Stream::built(B, First).size(), Second.size()}), IsSubset}));
  }

  core::Node *lowerBinary(Node *N) {
    if (!N->Meaning)
      return lowerSetOperator(N);
    const Type *Ty = commonType(Types, BinaryExpr(N).left()->Ty, BinaryExpr(N).right()->Ty);
    if (Ty == Types.Never)
      Ty = N->Meaning == Op::And || N->Meaning == Op::Or ? Types.Bool : Types.BigInt;
    core::Node *Operands[] = {lowerTo(BinaryExpr(N).left(), Ty),
                              lowerTo(BinaryExpr(N).right(), Ty)};
    return B.at(N->loc()).apply(N->meaning(), Operands);
  }

  core::Node *lowerExpression(Node *N) override {
    B.at(N->loc());
    if (mayBeLazy(N))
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

  /// A function that calls another twice may need two versions of it, so the number
  /// of versions can double with each function.
  static constexpr size_t MaxNewVersions = 2000;

  /// The functions whose parameter need not be built.
  llvm::DenseSet<Node *> TakesStream;
  /// For each function, the version that takes an ordinary value.
  llvm::DenseMap<Node *, Version> PlainVersions;
  std::map<VersionKey, Version> Versions;
  /// Those made for the declaration that is being lowered.
  std::vector<VersionKey> NewVersions;
  /// What a parameter stands for, in the version that is being lowered.
  llvm::DenseMap<const Symbol *, Stream> Streamed;
};

} // namespace

void lower(Unit &U) { SubsetLLowering(U).lowerProgram(); }

} // namespace setlan::subl
