#include "Sapphire/Sapphire.h"
#include "Sapphire/Text.h"
#include "Sema/Lowering.h"
#include "Translation.h"

namespace setlan::sapphire {

using namespace syntax;
using core::Op;
using core::Sequence;
using core::Type;
using core::TypeKind;

namespace {

class SapphireLowering : Lowering {
public:
  explicit SapphireLowering(Unit &U) : Lowering(U), Text(B) {}

  void lowerProgram() {
    for (Node *N : U.Root->Children)
      if (N->is(NodeKind::Function))
        declareFunction(N);
    createEntry([&] { Block->add(lowerBlock(U.Root)); });
  }

private:
  core::Node *lowerStatement(Node *N) override {
    switch (N->Kind) {
    case NodeKind::Function:
      defineFunction(N);
      return nullptr;
    case NodeKind::Signature:
    case NodeKind::TypeAlias:
      return nullptr;
    case NodeKind::Declaration:
      lowerDeclaration(N);
      return nullptr;
    case NodeKind::Assign:
      return AssignStmt(N).isUpdate() ? lowerUpdate(N) : Lowering::lowerStatement(N);
    case NodeKind::Print:
      return lowerWrite(N);
    case NodeKind::Scan:
      return lowerRead(N);
    case NodeKind::Case:
      return lowerCase(N);
    case NodeKind::For:
      return isRange(ForLoop(N).collection()->Ty) ? lowerForRange(N) : Lowering::lowerStatement(N);
    default:
      return Lowering::lowerStatement(N);
    }
  }

  /// The value of `N`. One that is read from a subrange gets the subrange's base type.
  core::Node *lowerValue(Node *N) { return lowerAs(N, N->Ty); }

  void lowerDeclaration(Declaration N) {
    Node *First = N.variables().front();
    Node *Shared = sharedValue(N);
    for (Node *Variable : N.variables()) {
      core::Node *Value = nullptr;
      if (Shared)
        Value = Variable == First ? lowerAs(Shared, First->Sym->Ty) : B.read(First->Sym->Var);
      else if (Node *Own = VariableDecl(Variable).value())
        Value = lowerAs(Own, Variable->Sym->Ty);
      core::Variable *Var = declare(Variable);
      if (Variable->Sym->MayLackValue)
        trackValue(Var);
      // A function that ran before this declaration may have given a global a value.
      if (Value)
        Block->add(assign(B.read(Var), Value));
      else if (Var->IsGlobal)
        Block->add(isTracked(Var) ? forgetValue(Var) : B.assign(Var, B.zero(Var->Ty)));
    }
  }

  /// An assignment such as `+=`.
  core::Node *lowerUpdate(AssignStmt N) {
    Node *Target = N.place();
    core::Node *Place = lowerPlace(Target);
    Sequence Steps(B);
    Steps.stabilizePlace(Place);
    core::Node *Old = Target->is(NodeKind::Name) ? lowerExpression(Target) : B.clone(Place);
    core::Node *Operand = lowerValue(N.value());
    B.at(N->loc());
    Steps.add(assign(Place, B.apply(N->meaning(), {B.convert(Old, Operand->Ty), Operand})));
    return Steps.finish();
  }

  /// All items are evaluated before the first is printed.
  core::Node *lowerWrite(Node *N) {
    Sequence Steps(B);
    SmallVector<core::Node *> Items = lowerAll(N->Children);
    B.at(N->loc());
    if (Items.size() > 1)
      for (core::Node *&Item : Items)
        Item = Steps.stabilize(Item);
    for (core::Node *Item : Items)
      Steps.add(Text.print(Item));
    return Steps.finish();
  }

  core::Node *lowerRead(Node *N) {
    SmallVector<core::Node *> Steps;
    for (Node *Target : N->Children) {
      core::Node *Place = lowerPlace(Target);
      core::Node *Value = B.at(N->loc()).readInput(baseOf(Types, Target->Ty));
      Steps.push_back(assign(Place, Value));
    }
    return B.block(Steps);
  }

  /// The two ends of the range `N`, evaluated into `Steps`.
  std::pair<core::Node *, core::Node *> lowerEnds(Node *N, Sequence &Steps) {
    if (N->is(NodeKind::Array))
      N = bracketedRange(N);
    if (!N->is(NodeKind::Binary, "..")) {
      core::Node *Range = Steps.stabilize(lowerExpression(N));
      return {B.field(B.clone(Range), 0), B.field(Range, 1)};
    }
    core::Node *Low = Steps.stabilize(lowerValue(BinaryExpr(N).left()));
    return {Low, Steps.stabilize(lowerValue(BinaryExpr(N).right()))};
  }

  core::Node *lowerForRange(ForLoop N) {
    Sequence Steps(B);
    auto [Low, High] = lowerEnds(N.collection(), Steps);
    auto [Variable, Body] = lowerLoopBody(N);
    Steps.add(B.forRange(Variable, Low, High, Body));
    return Steps.finish();
  }

  /// Whether `Value`, which is stable, lies in `Range`.
  core::Node *lowerWithin(const core::Node *Value, Node *Range) {
    Sequence Steps(B);
    auto [Low, High] = lowerEnds(Range, Steps);
    return Steps.finish(B.apply(Op::And, {B.apply(Op::LessEqual, {Low, B.clone(Value)}),
                                          B.apply(Op::LessEqual, {B.clone(Value), High})}));
  }

  core::Node *lowerPattern(const core::Node *Subject, Node *Pattern) {
    B.at(Pattern->loc());
    if (Subject->Ty->is(TypeKind::Union))
      return B.isLive(B.clone(Subject), Pattern->FieldIndex);
    if (Pattern->Ty != Subject->Ty)
      return lowerWithin(Subject, Pattern);
    return B.apply(Op::Equal, {B.clone(Subject), lowerValue(Pattern)});
  }

  core::Node *lowerArms(const core::Node *Subject, ArrayRef<Node *> Arms, Node *Else) {
    if (Arms.empty())
      return Else ? lowerStatement(Else) : B.nothing();
    CaseArm Arm = Arms.front();
    Arms = Arms.drop_front();
    core::Node *Matches = nullptr;
    for (Node *Pattern : Arm.patterns()) {
      core::Node *Test = lowerPattern(Subject, Pattern);
      Matches = Matches ? B.apply(Op::Or, {Matches, Test}) : Test;
    }
    core::Node *Body = lowerStatement(Arm.body());
    core::Node *Rest = lowerArms(Subject, Arms, Else);
    return B.at(Arm->loc()).ifThen(Matches, Body, Rest);
  }

  core::Node *lowerCase(CaseStmt N) {
    Sequence Steps(B);
    core::Node *Subject = Steps.stabilize(lowerValue(N.subject()));
    Steps.add(lowerArms(Subject, N.arms(), N.elsePart()));
    B.at(N->loc());
    return Steps.finish();
  }

  core::Node *lowerName(Node *N) {
    const Symbol *Sym = N->Sym;
    if (Sym->Kind == SymbolKind::EnumValue)
      return B.integer(Sym->Ty, Sym->EnumNumber);
    if (Sym->Kind == SymbolKind::Function) {
      core::Node *Reference = B.make(Op::FunctionRef, Sym->Ty);
      Reference->Callee = Sym->Fn;
      return Reference;
    }
    if (!N->NeedsValueCheck)
      return B.read(Sym->Var);
    return readTracked(Sym->Var,
                       trAtRunTime("{0} is uninitialised: nothing has been assigned to it"));
  }

  core::Node *lowerSizes(ArrayRef<Node *> Lengths, const Type *Ty) {
    if (Lengths.empty())
      return B.zero(Ty);
    core::Node *Length = lowerAs(Lengths.front(), Types.Int64);
    core::Node *Element = lowerSizes(Lengths.drop_front(), Ty->Element);
    return B.at(Lengths.front()->loc()).apply(Op::Repeat, {Length, Element});
  }

  /// Each comparison of two ranges is that comparison of one end of each.
  core::Node *lowerRangeComparison(BinaryExpr N) {
    Sequence Steps(B);
    auto [LeftLow, LeftHigh] = lowerEnds(N.left(), Steps);
    auto [RightLow, RightHigh] = lowerEnds(N.right(), Steps);
    bool IsLess = N->Meaning == Op::Less || N->Meaning == Op::LessEqual;
    bool UsesRightLow = N->Meaning == Op::Less || N->Meaning == Op::GreaterEqual;
    return Steps.finish(
        B.apply(N->meaning(), {IsLess ? LeftHigh : LeftLow, UsesRightLow ? RightLow : RightHigh}));
  }

  core::Node *lowerBuiltin(CallExpr N) {
    core::Node *Argument = lowerValue(N.argument());
    B.at(N->loc());
    if (N->Meaning == Op::ToString)
      return Text.toString(Argument);
    return N->Meaning == Op::Size ? B.apply(Op::Size, Argument) : B.convert(Argument, N->Ty);
  }

  core::Node *lowerExpression(Node *N) override {
    B.at(N->loc());
    if (N->is(NodeKind::Call) && N->Meaning)
      return lowerBuiltin(N);
    if (N->Meaning && core::isOrdering(*N->Meaning) && isRange(BinaryExpr(N).left()->Ty))
      return lowerRangeComparison(N);
    if (N->Meaning == Op::RecordOf)
      return B.make(Op::RecordOf, N->Ty, lowerAll(N->Children));
    if (N->Meaning == Op::Contains) {
      Sequence Steps(B);
      core::Node *Value = Steps.stabilize(lowerAs(BinaryExpr(N).left(), Types.Int64));
      return Steps.finish(lowerWithin(Value, BinaryExpr(N).right()));
    }
    switch (N->Kind) {
    case NodeKind::Float: {
      core::Node *Literal = B.make(Op::Float, Types.Float);
      Literal->Real = std::strtod(N->Text.str().c_str(), nullptr);
      return Literal;
    }
    case NodeKind::Nothing:
      return B.zero(Types.Unit);
    case NodeKind::Name:
      return lowerName(N);
    case NodeKind::Sizes:
      return lowerSizes(SizesExpr(N).lengths(), N->Ty);
    case NodeKind::Array:
      return isRange(N->Ty) ? lowerExpression(bracketedRange(N)) : Lowering::lowerExpression(N);
    default:
      return Lowering::lowerExpression(N);
    }
  }

  TextLowering Text;
};

} // namespace

void lower(Unit &U) { SapphireLowering(U).lowerProgram(); }

} // namespace setlan::sapphire
