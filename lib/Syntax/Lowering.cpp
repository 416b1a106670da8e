#include "Syntax/Lowering.h"

#include "Basic/Encoding.h"

#include "llvm/Support/SaveAndRestore.h"

namespace setlan::syntax {

using core::Op;

core::Variable *Lowering::createVariable(const Node *N) {
  return N->Sym->Var = B.at(N->loc()).variable(N->Text, N->Sym->Ty);
}

core::Variable *Lowering::declare(const Node *N) {
  if (N->Sym->IsGlobal)
    return N->Sym->Var = B.at(N->loc()).global(N->Text, N->Sym->Ty);
  return Block->declare(createVariable(N));
}

void Lowering::trackValue(core::Variable *Var) {
  ValueFlags[Var] = Var->IsGlobal ? B.global("", Types.Bool) : Block->temporary(Types.Bool);
}

core::Node *Lowering::readTracked(core::Variable *Var, StringRef Message) {
  return B.guard(B.read(ValueFlags.at(Var)), Message, B.read(Var));
}

core::Node *Lowering::forgetValue(core::Variable *Var) {
  return B.assign(ValueFlags.at(Var), B.boolean(false));
}

core::Node *Lowering::lowerPlace(const Node *N) {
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

void Lowering::declareFunction(const Node *N) {
  N->Sym->Fn = B.at(N->loc()).function(N->Text, N->Sym->Ty);
}

core::Function *Lowering::startFunction(const Node *N, const Node *Parameters) {
  for (const Node *Parameter : Parameters->Children)
    N->Sym->Fn->Parameters.push_back(createVariable(Parameter->declaredVariable()));
  return N->Sym->Fn;
}

void Lowering::defineFunction(const Node *N) {
  core::Function *F = startFunction(N, N->child(0));
  llvm::SaveAndRestore Inside(ResultType, F->Ty->Element);
  F->Body = lowerStatement(N->child(1));
  if (ResultType == Types.Unit || !canFinish(N->child(1)))
    return;
  B.at(N->child(1)->Range.End - 1);
  core::Node *Failure = B.guard(
      B.boolean(false), "the function " + quote(N->Text) + " ended without returning a value",
      B.zero(Types.Unit));
  F->Body = B.at(N->child(1)->loc()).block({F->Body, Failure});
}

core::Node *Lowering::lowerBlock(const Node *N) {
  core::Sequence Steps(B);
  llvm::SaveAndRestore Inside(Block, &Steps);
  for (const Node *Item : N->Children)
    if (core::Node *Step = lowerStatement(Item))
      Steps.add(Step);
  B.at(N->loc());
  return Steps.finish();
}

std::pair<core::Variable *, core::Node *> Lowering::lowerLoopBody(const Node *N) {
  core::Variable *Named = createVariable(N->child(0));
  core::Node *Body = lowerStatement(N->child(2));
  B.at(N->loc());
  if (!N->child(0)->Sym->IsAssigned)
    return {Named, Body};
  core::Variable *Hidden = B.variable("", Named->Ty);
  return {Hidden, B.block({B.assign(Named, B.read(Hidden)), Body}, Named)};
}

/// The statement that is child `Index` of `N`, or an empty one.
core::Node *Lowering::lowerPart(const Node *N, unsigned Index) {
  return N->optionalChild(Index) ? lowerStatement(N->child(Index)) : B.at(N->loc()).nothing();
}

core::Node *Lowering::lowerReturn(const Node *N) {
  core::Node *Value =
      N->Children.empty() ? B.at(N->loc()).zero(Types.Unit) : lowerExpression(N->child(0));
  B.at(N->loc());
  if (ResultType == Types.Unit && Value->Ty != Types.Unit)
    Value = B.block(Value);
  return B.apply(Op::Return, B.convert(Value, ResultType));
}

/// Null for a declaration that has nothing to run.
core::Node *Lowering::lowerStatement(const Node *N) {
  auto Control = [&](Op Code, ArrayRef<core::Node *> Parts) {
    return B.at(N->loc()).make(Code, Types.Unit, Parts);
  };
  auto Condition = [&](unsigned Index) {
    core::Node *Test = lowerExpression(N->child(Index));
    return N->IsReversed ? B.apply(Op::Not, Test) : Test;
  };
  switch (N->Kind) {
  case NodeKind::Block:
    return lowerBlock(N);
  case NodeKind::Main:
    return lowerBlock(N->child(0));
  case NodeKind::Assign: {
    core::Node *Place = lowerPlace(N->child(0));
    core::Node *Value = lowerAs(N->child(1), N->child(0)->Ty);
    B.at(N->loc());
    return assign(Place, Value);
  }
  case NodeKind::If:
    return Control(Op::If, {Condition(0), lowerPart(N, 1), lowerPart(N, 2)});
  case NodeKind::While:
    return Control(Op::Loop, {B.at(N->loc()).nothing(), Condition(0), lowerPart(N, 1)});
  case NodeKind::Repeat:
    return Control(Op::Loop, {lowerPart(N, 0), Condition(1), lowerPart(N, 2)});
  case NodeKind::For: {
    core::Node *Collection = lowerExpression(N->child(1));
    auto [Variable, Body] = lowerLoopBody(N);
    return B.forEach(Variable, Collection, Body, /*Downward=*/N->IsReversed);
  }
  case NodeKind::Break:
    return Control(Op::Break, {});
  case NodeKind::Continue:
    return Control(Op::Continue, {});
  case NodeKind::Return:
    return lowerReturn(N);
  default:
    return lowerExpression(N);
  }
}

core::Node *Lowering::lowerAs(const Node *N, const core::Type *Ty) {
  core::Node *Value = lowerExpression(N);
  return B.at(N->loc()).convert(Value, Ty);
}

SmallVector<core::Node *> Lowering::lowerAll(ArrayRef<Node *> Expressions) {
  SmallVector<core::Node *> Values;
  for (const Node *Expression : Expressions)
    Values.push_back(lowerAs(Expression, Expression->Ty));
  return Values;
}

core::Node *Lowering::lowerCall(const Node *N) {
  const Node *Callee = N->child(0);
  bool IsDirect = Callee->is(NodeKind::Name) && Callee->Sym->Kind == SymbolKind::Function;
  SmallVector<core::Node *> Operands = lowerAll(N->Children.take_front(!IsDirect));
  for (auto [Argument, Parameter] : llvm::zip_equal(N->Children.drop_front(), Callee->Ty->Fields))
    Operands.push_back(lowerAs(Argument, Parameter.Ty));
  B.at(N->loc());
  return IsDirect ? B.call(Callee->Sym->Fn, Operands) : B.apply(Op::CallValue, Operands);
}

core::Node *Lowering::lowerExpression(const Node *N) {
  B.at(N->loc());
  if (N->is(NodeKind::Integer) || N->Meaning == Op::Int)
    return B.integer(N->Ty, N->Value);
  switch (N->Kind) {
  case NodeKind::Bool:
    return B.boolean(N->isTrue());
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
  case NodeKind::Array: {
    SmallVector<core::Node *> Elements;
    for (const Node *Element : N->Children)
      Elements.push_back(lowerAs(Element, N->Ty->Element));
    return B.at(N->loc()).make(Elements.empty() ? Op::Zero : Op::ArrayOf, N->Ty, Elements);
  }
  default:
    break;
  }
  SmallVector<core::Node *> Operands = lowerAll(N->Children);
  B.at(N->loc());
  return N->is(NodeKind::Member) ? B.field(Operands[0], N->Value) : B.apply(N->Meaning, Operands);
}

} // namespace setlan::syntax
