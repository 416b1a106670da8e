#include "Sapphire/Sapphire.h"
#include "Sapphire/Text.h"
#include "Syntax/Lowering.h"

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
    for (const Node *N : U.Root->Children)
      if (N->is(NodeKind::Function))
        declareFunction(N);
    createEntry([&] { Block->add(lowerBlock(U.Root)); });
  }

private:
  core::Node *lowerStatement(const Node *N) override {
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
      return N->Text.empty() ? Lowering::lowerStatement(N) : lowerUpdate(N);
    case NodeKind::Print:
      return lowerWrite(N);
    case NodeKind::Scan:
      return lowerRead(N);
    case NodeKind::Case:
      return lowerCase(N);
    case NodeKind::For:
      return isRange(N->child(1)->Ty) ? lowerForRange(N) : Lowering::lowerStatement(N);
    default:
      return Lowering::lowerStatement(N);
    }
  }

  void lowerDeclaration(const Node *N) {
    ArrayRef<Node *> Variables = N->Children.drop_front();
    const Node *First = Variables.front();
    bool IsShared = sharesValue(N);
    for (const Node *Variable : Variables) {
      core::Node *Value = nullptr;
      if (IsShared)
        Value = Variable == First ? lowerAs(Variables.back()->child(0), First->Sym->Ty)
                                  : B.read(First->Sym->Var);
      else if (Variable->optionalChild(0))
        Value = lowerAs(Variable->child(0), Variable->Sym->Ty);
      core::Variable *Var = declare(Variable);
      if (Variable->Sym->Value)
        trackValue(Var);
      // A function that ran before this declaration may have given a global a value.
      if (Value)
        Block->add(assign(B.read(Var), Value));
      else if (Var->IsGlobal)
        Block->add(isTracked(Var) ? forgetValue(Var) : B.assign(Var, B.zero(Var->Ty)));
    }
  }

  /// An assignment such as `+=`.
  core::Node *lowerUpdate(const Node *N) {
    const Node *Target = N->child(0);
    core::Node *Place = lowerPlace(Target);
    Sequence Steps(B);
    Steps.stabilizePlace(Place);
    core::Node *Old = Target->is(NodeKind::Name) ? lowerExpression(Target) : B.clone(Place);
    core::Node *Operand = lowerAs(N->child(1), N->child(1)->Ty);
    B.at(N->loc());
    Steps.add(assign(Place, B.apply(N->Meaning, {B.convert(Old, Operand->Ty), Operand})));
    return Steps.finish();
  }

  /// All items are evaluated before the first is printed.
  core::Node *lowerWrite(const Node *N) {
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

  core::Node *lowerRead(const Node *N) {
    SmallVector<core::Node *> Steps;
    for (const Node *Target : N->Children) {
      core::Node *Place = lowerPlace(Target);
      core::Node *Value = B.at(N->loc()).make(Op::ReadInput, baseOf(Types, Target->Ty));
      Value->Text = "true/false";
      Steps.push_back(assign(Place, Value));
    }
    return B.block(Steps);
  }

  /// The two ends of the range `N`, evaluated into `Steps`.
  std::pair<core::Node *, core::Node *> lowerEnds(const Node *N, Sequence &Steps) {
    if (N->is(NodeKind::Array))
      N = N->child(0);
    if (!N->is(NodeKind::Binary, "..")) {
      core::Node *Range = Steps.stabilize(lowerExpression(N));
      return {B.field(B.clone(Range), 0), B.field(Range, 1)};
    }
    core::Node *Low = Steps.stabilize(lowerAs(N->child(0), N->child(0)->Ty));
    return {Low, Steps.stabilize(lowerAs(N->child(1), N->child(1)->Ty))};
  }

  core::Node *lowerForRange(const Node *N) {
    Sequence Steps(B);
    auto [Low, High] = lowerEnds(N->child(1), Steps);
    auto [Variable, Body] = lowerLoopBody(N);
    Steps.add(B.forRange(Variable, Low, High, Body));
    return Steps.finish();
  }

  /// Whether `Value`, which is stable, lies in `Range`.
  core::Node *lowerWithin(const core::Node *Value, const Node *Range) {
    Sequence Steps(B);
    auto [Low, High] = lowerEnds(Range, Steps);
    return Steps.finish(B.apply(Op::And, {B.apply(Op::LessEqual, {Low, B.clone(Value)}),
                                          B.apply(Op::LessEqual, {B.clone(Value), High})}));
  }

  core::Node *lowerPattern(const core::Node *Subject, const Node *Pattern) {
    B.at(Pattern->loc());
    if (Subject->Ty->is(TypeKind::Union))
      return B.isLive(B.clone(Subject), Pattern->Value);
    if (Pattern->Ty != Subject->Ty)
      return lowerWithin(Subject, Pattern);
    return B.apply(Op::Equal, {B.clone(Subject), lowerAs(Pattern, Pattern->Ty)});
  }

  core::Node *lowerArms(const core::Node *Subject, ArrayRef<Node *> Arms) {
    if (Arms.empty() || !Arms.front()->is(NodeKind::When))
      return Arms.empty() ? B.nothing() : lowerStatement(Arms.front());
    core::Node *Matches = nullptr;
    for (const Node *Pattern : Arms.front()->Children.drop_back()) {
      core::Node *Test = lowerPattern(Subject, Pattern);
      Matches = Matches ? B.apply(Op::Or, {Matches, Test}) : Test;
    }
    core::Node *Body = lowerStatement(Arms.front()->Children.back());
    core::Node *Rest = lowerArms(Subject, Arms.drop_front());
    return B.at(Arms.front()->loc()).ifThen(Matches, Body, Rest);
  }

  core::Node *lowerCase(const Node *N) {
    Sequence Steps(B);
    core::Node *Subject = Steps.stabilize(lowerAs(N->child(0), N->child(0)->Ty));
    Steps.add(lowerArms(Subject, N->Children.drop_front()));
    B.at(N->loc());
    return Steps.finish();
  }

  core::Node *lowerName(const Node *N) {
    const Symbol *Sym = N->Sym;
    if (Sym->Kind == SymbolKind::EnumValue)
      return B.integer(Sym->Ty, Sym->Value);
    if (Sym->Kind == SymbolKind::Function) {
      core::Node *Reference = B.make(Op::FunctionRef, Sym->Ty);
      Reference->Callee = Sym->Fn;
      return Reference;
    }
    if (!N->Value)
      return B.read(Sym->Var);
    return readTracked(Sym->Var,
                       quote(N->Text) + " is uninitialised: nothing has been assigned to it");
  }

  core::Node *lowerSizes(ArrayRef<Node *> Lengths, const Type *Ty) {
    if (Lengths.empty())
      return B.zero(Ty);
    core::Node *Length = lowerAs(Lengths.front(), Types.Int64);
    core::Node *Element = lowerSizes(Lengths.drop_front(), Ty->Element);
    return B.at(Lengths.front()->loc()).apply(Op::Repeat, {Length, Element});
  }

  /// Each comparison of two ranges is that comparison of one end of each.
  core::Node *lowerRangeComparison(const Node *N) {
    Sequence Steps(B);
    auto [LeftLow, LeftHigh] = lowerEnds(N->child(0), Steps);
    auto [RightLow, RightHigh] = lowerEnds(N->child(1), Steps);
    bool IsLess = N->Meaning == Op::Less || N->Meaning == Op::LessEqual;
    bool UsesRightLow = N->Meaning == Op::Less || N->Meaning == Op::GreaterEqual;
    return Steps.finish(
        B.apply(N->Meaning, {IsLess ? LeftHigh : LeftLow, UsesRightLow ? RightLow : RightHigh}));
  }

  core::Node *lowerBuiltin(const Node *N) {
    core::Node *Argument = lowerAs(N->child(1), N->child(1)->Ty);
    B.at(N->loc());
    if (N->Meaning == Op::ToString)
      return Text.toString(Argument);
    return N->Meaning == Op::Size ? B.apply(Op::Size, Argument) : B.convert(Argument, N->Ty);
  }

  core::Node *lowerExpression(const Node *N) override {
    B.at(N->loc());
    if (N->is(NodeKind::Call) && N->Meaning != Op::Zero)
      return lowerBuiltin(N);
    if (N->Meaning >= Op::Less && N->Meaning <= Op::GreaterEqual && isRange(N->child(0)->Ty))
      return lowerRangeComparison(N);
    if (N->Meaning == Op::RecordOf)
      return B.make(Op::RecordOf, N->Ty, lowerAll(N->Children));
    if (N->Meaning == Op::Contains) {
      Sequence Steps(B);
      core::Node *Value = Steps.stabilize(lowerAs(N->child(0), Types.Int64));
      return Steps.finish(lowerWithin(Value, N->child(1)));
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
      return lowerSizes(N->Children, N->Ty);
    case NodeKind::Array:
      return isRange(N->Ty) ? lowerExpression(N->child(0)) : Lowering::lowerExpression(N);
    default:
      return Lowering::lowerExpression(N);
    }
  }

  TextLowering Text;
};

} // namespace

void lower(Unit &U) { SapphireLowering(U).lowerProgram(); }

} // namespace setlan::sapphire
