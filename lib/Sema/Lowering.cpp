#include "Sema/Lowering.h"

#include "Basic/Encoding.h"

#include "Translation.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::syntax {

using core::Op;

core::Variable *Lowering::createVariable(Node *N) {
  return N->Sym->Var = B.at(N->loc()).variable(N->Text, N->Sym->Ty);
}

core::Variable *Lowering::declare(Node *N) {
  if (N->Sym->IsGlobal)
    return N->Sym->Var = B.at(N->loc()).global(N->Text, N->Sym->Ty);
  return Block->declare(createVariable(N));
}

void Lowering::trackValue(core::Variable *Var) {
  ValueFlags[Var] = Var->IsGlobal ? B.global("", Types.Bool) : Block->temporary(Types.Bool);
}

core::Node *Lowering::readTracked(core::Variable *Var, const char *Message) {
  return B.guard(ValueFlags.at(Var), {Message, quote(Var->Name)}, B.read(Var));
}

core::Node *Lowering::forgetValue(core::Variable *Var) {
  return B.assign(ValueFlags.at(Var), B.boolean(false));
}

core::Node *Lowering::lowerPlace(Node *N) {
  return N->is(NodeKind::Name) ? B.at(N->loc()).read(N->Sym->Var) : lowerExpression(N);
}

core::Node *Lowering::assign(core::Node *Place, core::Node *Value) {
  core::Node *Assignment = B.assign(Place, B.convert(Value, Place->Ty));
  core::Variable *HasValue = Place->is(Op::Read) ? ValueFlags.lookup(Place->Var) : nullptr;
  return HasValue ? B.block({Assignment, B.assign(HasValue, B.boolean(true))}) : Assignment;
}

void Lowering::createEntry(llvm::function_ref<void()> Fill) {
  core::Sequence Steps(B);
  llvm::SaveAndRestore Inside(Block, &Steps);
  ResultType = Types.Unit;
  Fill();
  B.P.Entry = B.at(U.Root->loc()).function("program", Types.function({}, Types.Unit));
  B.P.Entry->Body = Steps.finish();
}

void Lowering::declareFunction(Node *N) {
  N->Sym->Fn = B.at(N->loc()).function(N->Text, N->Sym->Ty);
}

core::Function *Lowering::startFunction(Node *N, ArrayRef<Node *> Parameters) {
  for (Node *Parameter : Parameters)
    N->Sym->Fn->Parameters.push_back(createVariable(ParameterDecl(Parameter).variable()));
  return N->Sym->Fn;
}

void Lowering::defineFunction(FunctionDecl N) {
  core::Function *F = startFunction(N.node(), N.parameters());
  llvm::SaveAndRestore Inside(ResultType, F->Ty->Element);
  F->Body = lowerStatement(N.body());
  if (ResultType == Types.Unit || !canFinish(N.body()))
    return;
  B.at(N.body()->Range.End - 1);
  core::Node *Failure =
      B.check(B.boolean(false),
              {trAtRunTime("the function {0} ended without returning a value"), quote(N->Text)});
  F->Body = B.at(N.body()->loc()).block({F->Body, Failure});
}

core::Node *Lowering::lowerBlock(Node *N) {
  core::Sequence Steps(B);
  llvm::SaveAndRestore Inside(Block, &Steps);
  for (Node *Item : N->Children)
    if (core::Node *Step = lowerStatement(Item))
      Steps.add(Step);
  B.at(N->loc());
  return Steps.finish();
}

std::pair<core::Variable *, core::Node *> Lowering::lowerLoopBody(ForLoop Loop) {
  core::Variable *Named = createVariable(Loop.variable());
  core::Node *Body = lowerStatement(Loop.body());
  B.at(Loop->loc());
  if (!Loop.variable()->Sym->IsAssigned)
    return {Named, Body};
  core::Variable *Hidden = B.variable("", Named->Ty);
  return {Hidden, B.block({B.assign(Named, B.read(Hidden)), Body}, Named)};
}

core::Node *Lowering::lowerOptional(Node *Part, Node *Whole) {
  return Part ? lowerStatement(Part) : B.at(Whole->loc()).nothing();
}

core::Node *Lowering::lowerCondition(Node *Condition, Node *Whole) {
  core::Node *Test = lowerExpression(Condition);
  return Whole->IsNegated ? B.at(Condition->loc()).apply(Op::Not, Test) : Test;
}

core::Node *Lowering::lowerAssign(AssignStmt Assign) {
  core::Node *Place = lowerPlace(Assign.place());
  core::Node *Value = lowerAs(Assign.value(), Assign.place()->Ty);
  B.at(Assign->loc());
  return assign(Place, Value);
}

core::Node *Lowering::lowerIf(IfStmt If) {
  core::Node *Condition = lowerCondition(If.condition(), If.node());
  core::Node *Then = lowerStatement(If.thenPart());
  core::Node *Else = lowerOptional(If.elsePart(), If.node());
  return B.at(If->loc()).ifThen(Condition, Then, Else);
}

core::Node *Lowering::lowerWhile(WhileLoop Loop) {
  core::Node *Condition = lowerCondition(Loop.condition(), Loop.node());
  core::Node *Body = lowerStatement(Loop.body());
  B.at(Loop->loc());
  return B.apply(Op::Loop, {B.nothing(), Condition, Body});
}

core::Node *Lowering::lowerRepeat(RepeatLoop Loop) {
  core::Node *Before = lowerStatement(Loop.beforeTest());
  core::Node *Condition = lowerExpression(Loop.condition());
  core::Node *After = lowerOptional(Loop.afterTest(), Loop.node());
  return B.at(Loop->loc()).apply(Op::Loop, {Before, Condition, After});
}

core::Node *Lowering::lowerFor(ForLoop Loop) {
  core::Node *Collection = lowerExpression(Loop.collection());
  auto [Variable, Body] = lowerLoopBody(Loop);
  return B.forEach(Variable, Collection, Body, Loop->IsDownward);
}

core::Node *Lowering::lowerReturn(ReturnStmt Return) {
  core::Node *Value =
      Return.value() ? lowerExpression(Return.value()) : B.at(Return->loc()).zero(Types.Unit);
  B.at(Return->loc());
  return B.apply(Op::Return,
                 ResultType == Types.Unit ? B.statement(Value) : B.convert(Value, ResultType));
}

/// Null for a declaration that has nothing to run.
core::Node *Lowering::lowerStatement(Node *N) {
  switch (N->Kind) {
  case NodeKind::Block:
    return lowerBlock(N);
  case NodeKind::Main:
    return lowerBlock(MainDecl(N).body());
  case NodeKind::Assign:
    return lowerAssign(N);
  case NodeKind::If:
    return lowerIf(N);
  case NodeKind::While:
    return lowerWhile(N);
  case NodeKind::Repeat:
    return lowerRepeat(N);
  case NodeKind::For:
    return lowerFor(N);
  case NodeKind::Break:
    return B.at(N->loc()).apply(Op::Break, {});
  case NodeKind::Continue:
    return B.at(N->loc()).apply(Op::Continue, {});
  case NodeKind::Return:
    return lowerReturn(N);
  default:
    return lowerExpression(N);
  }
}

core::Node *Lowering::lowerAs(Node *N, const core::Type *Ty) {
  core::Node *Value = lowerExpression(N);
  return B.at(N->loc()).convert(Value, Ty);
}

SmallVector<core::Node *> Lowering::lowerAll(ArrayRef<Node *> Expressions) {
  SmallVector<core::Node *> Values;
  for (Node *Expression : Expressions)
    Values.push_back(lowerAs(Expression, Expression->Ty));
  return Values;
}

core::Node *Lowering::lowerCall(CallExpr Call) {
  Node *Callee = Call.callee();
  bool IsDirect = Callee->is(NodeKind::Name) && Callee->Sym->Kind == SymbolKind::Function;
  SmallVector<core::Node *> Operands;
  if (!IsDirect)
    Operands.push_back(lowerExpression(Callee));
  for (auto [Argument, Parameter] : llvm::zip_equal(Call.arguments(), Callee->Ty->Fields))
    Operands.push_back(lowerAs(Argument, Parameter.Ty));
  B.at(Call->loc());
  return IsDirect ? B.call(Callee->Sym->Fn, Operands) : B.apply(Op::CallValue, Operands);
}

core::Node *Lowering::lowerExpression(Node *N) {
  B.at(N->loc());
  if (N->is(NodeKind::Integer) || N->IsNegativeLiteral)
    return B.integer(N->Ty, N->IntegerValue);
  switch (N->Kind) {
  case NodeKind::Bool:
    return B.boolean(N->IsTrue);
  case NodeKind::String:
    return B.string(N->Text);
  case NodeKind::Character: {
    StringRef Text = N->Text;
    return B.integer(Types.Char, takeCharacter(Text));
  }
  case NodeKind::Name:
    return B.read(N->Sym->Var);
  case NodeKind::Call:
    return lowerCall(N);
  case NodeKind::Member: {
    core::Node *Whole = lowerExpression(PartExpr(N).whole());
    return B.at(N->loc()).field(Whole, N->FieldIndex);
  }
  case NodeKind::Array: {
    SmallVector<core::Node *> Elements;
    for (Node *Element : N->Children)
      Elements.push_back(lowerAs(Element, N->Ty->Element));
    return B.at(N->loc()).make(Elements.empty() ? Op::Zero : Op::ArrayOf, N->Ty, Elements);
  }
  default:
    break;
  }
  SmallVector<core::Node *> Operands = lowerAll(N->Children);
  return B.at(N->loc()).apply(N->meaning(), Operands);
}

} // namespace setlan::syntax
