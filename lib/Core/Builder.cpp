#include "Core/Builder.h"

#include "Core/Contract.h"

namespace setlan::core {

template <class T> static MutableArrayRef<T> copyTo(Program &P, ArrayRef<T> Items) {
  T *Copy = P.Arena.Allocate<T>(Items.size());
  llvm::copy(Items, Copy);
  return {Copy, Items.size()};
}

Variable *Builder::variable(StringRef Name, const Type *Ty) {
  return new (P.Arena) Variable{P.Strings.save(Name), Ty, Loc, P.VariableCount++};
}

Variable *Builder::global(StringRef Name, const Type *Ty) {
  Variable *Var = P.Globals.emplace_back(variable(Name, Ty));
  Var->IsGlobal = true;
  return Var;
}

Function *Builder::function(StringRef Name, const Type *Ty) {
  return &P.Functions.emplace_back(Function{P.Strings.save(Name), Loc, Ty, {}, nullptr});
}

Node *Builder::make(Op Code, const Type *Ty, ArrayRef<Node *> Operands) {
  Node *N = new (P.Arena) Node();
  N->Code = Code;
  N->Loc = Loc;
  N->Ty = Ty;
  N->Operands = copyTo(P, Operands);
  N->HasCall =
      N->isCall() || llvm::any_of(Operands, [](Node *Operand) { return Operand->HasCall; });
  return N;
}

Node *Builder::typed(Node *N) {
  N->Ty = Signature(Types, *N).result();
  return N;
}

Node *Builder::apply(Op Code, ArrayRef<Node *> Operands) {
  return typed(make(Code, nullptr, Operands));
}

Node *Builder::apply(Op Code, Op Applied, ArrayRef<Node *> Operands) {
  Node *N = apply(Code, Operands);
  N->Applied = Applied;
  return N;
}

Node *Builder::unchecked(Op Code, Node *Left, Node *Right) {
  Node *N = make(Code, Left->Ty, {Left, Right});
  N->CannotFail = true;
  return N;
}

Variable *Builder::cloneVariable(const Variable *Var, Renaming &Copies) {
  auto *Copy = new (P.Arena) Variable(*Var);
  Copy->Id = P.VariableCount++;
  return Copies[Var] = Copy;
}

Node *Builder::clone(const Node *N) {
  Renaming Copies;
  return clone(N, Copies);
}

Node *Builder::clone(const Node *N, Renaming &Copies) {
  Node *Copy = new (P.Arena) Node(*N);
  MutableArrayRef<Variable *> Locals = copyTo(P, N->Locals);
  for (Variable *&Local : Locals)
    Local = cloneVariable(Local, Copies);
  Copy->Locals = Locals;
  if (N->Var && N->isLoop())
    cloneVariable(N->Var, Copies);
  if (Variable *Renamed = Copies.lookup(N->Var))
    Copy->Var = Renamed;
  Copy->Operands = copyTo<Node *>(P, N->Operands);
  for (Node *&Operand : Copy->Operands)
    Operand = clone(Operand, Copies);
  return Copy;
}

Node *Builder::integer(const Type *Ty, int64_t Value) {
  Node *N = make(Op::Int, Ty);
  N->Integer = Value;
  return N;
}

Node *Builder::string(StringRef Text) {
  Node *N = make(Op::String, Types.String);
  N->Text = P.Strings.save(Text);
  return N;
}

Node *Builder::read(Variable *Var) { return onVariable(Op::Read, Var); }

Node *Builder::field(Node *Whole, unsigned Index) {
  Node *N = make(Op::Field, nullptr, Whole);
  N->FieldIndex = Index;
  return typed(N);
}

Node *Builder::isLive(Node *Union, unsigned Member) {
  return apply(Op::Equal, {apply(Op::LiveMember, Union), integer(Types.Int32, Member + 1)});
}

const Failure *Builder::save(const Failure &Message) {
  return new (P.Arena) Failure{P.Strings.save(Message.Sentence), P.Strings.save(Message.Subject)};
}

const BoolWords *Builder::save(const BoolWords &Words) {
  return new (P.Arena) BoolWords{P.Strings.save(Words.Yes), P.Strings.save(Words.No)};
}

Node *Builder::guard(Variable *Flag, const Failure &Otherwise, Node *Read) {
  Node *N = onVariable(Op::Guard, Flag, Read);
  N->OnFailure = save(Otherwise);
  return N;
}

Node *Builder::check(Node *Condition, const Failure &Otherwise) {
  Node *N = apply(Op::Check, Condition);
  N->OnFailure = save(Otherwise);
  return N;
}

Node *Builder::onVariable(Op Code, Variable *Var, ArrayRef<Node *> Operands) {
  Node *N = make(Code, nullptr, Operands);
  N->Var = Var;
  return typed(N);
}

Node *Builder::convert(Node *Value, const Type *Ty) {
  if (Value->Ty == Ty)
    return Value;
  Node *N = make(Op::Convert, Ty, Value);
  // The caller knows that the number fits in a word.
  N->CannotFail = Ty == Types.BigInt || Value->Ty == Types.BigInt;
  return N;
}

Node *Builder::statement(Node *N) { return N->Ty == Types.Unit ? N : apply(Op::Discard, N); }

Node *Builder::blockValue(ArrayRef<Node *> Items, ArrayRef<Variable *> Locals) {
  Node *N = apply(Op::Block, Items);
  N->Locals = copyTo(P, Locals);
  return N;
}

Node *Builder::block(ArrayRef<Node *> Statements, ArrayRef<Variable *> Locals) {
  Node *N = blockValue(Statements, Locals);
  if (!Statements.empty())
    BlockOp(N).last() = statement(BlockOp(N).last());
  return typed(N);
}

Node *Builder::ifThen(Node *Condition, Node *Then, Node *Else) {
  return apply(Op::If, {Condition, statement(Then), Else ? statement(Else) : nothing()});
}

Node *Builder::forEach(Variable *Var, Node *Collection, Node *Body, bool Downward) {
  Var->IsLoopVariable = true;
  Node *N = onVariable(Op::ForEach, Var, {Collection, Body});
  N->IsDownward = Downward;
  return N;
}

Node *Builder::forRange(Variable *Var, Node *Low, Node *High, Node *Body) {
  Var->IsLoopVariable = true;
  return onVariable(Op::ForRange, Var, {Low, High, Body});
}

Node *Builder::call(Function *Callee, ArrayRef<Node *> Arguments) {
  Node *N = make(Op::Call, nullptr, Arguments);
  N->Callee = Callee;
  return typed(N);
}

Node *Builder::print(Node *Value, const BoolWords &Words) {
  if (Value->Ty == Types.Bool)
    return ifThen(Value, print(Words.Yes), print(Words.No));
  return apply(Op::Print, Value);
}

Node *Builder::readInput(const Type *Ty, const BoolWords &Words) {
  if (Ty != Types.Bool)
    return make(Op::ReadInput, Ty);
  Node *N = apply(Op::ReadBool, {});
  N->Words = save(Words);
  return N;
}

Variable *Sequence::bind(Node *Value) {
  Variable *Var = temporary(Value->Ty);
  add(B.assign(Var, Value));
  return Var;
}

Node *Sequence::stabilize(Node *Value) {
  if (Value->is(Op::Int) || Value->is(Op::String) || (Value->is(Op::Read) && !Value->Var->IsGlobal))
    return Value;
  return B.read(bind(Value));
}

Node *Sequence::stabilizePlace(Node *Place) {
  if (Place->whole())
    stabilizePlace(Place->whole());
  if (Place->is(Op::Index))
    PartOp(Place).index() = stabilize(PartOp(Place).index());
  Place->HasCall = false;
  return Place;
}

Node *Sequence::finish(Node *Result) {
  if (!Result)
    return B.block(Items, Locals);
  if (Items.empty() && Locals.empty())
    return Result;
  add(Result);
  return B.blockValue(Items, Locals);
}

} // namespace setlan::core
