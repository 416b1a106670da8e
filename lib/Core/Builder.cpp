#include "Core/Builder.h"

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
  N->HasCall = Code == Op::Call || Code == Op::CallValue ||
               llvm::any_of(Operands, [](Node *Operand) { return Operand->HasCall; });
  return N;
}

static const Type *resultType(TypeTable &Types, Op Code, ArrayRef<Node *> Operands) {
  switch (Code) {
  case Op::Assign:
  case Op::Append:
  case Op::Loop:
  case Op::Break:
  case Op::Continue:
  case Op::Return:
  case Op::CheckMap:
  case Op::Print:
  case Op::Flush:
    return Types.Unit;
  case Op::Equal:
  case Op::NotEqual:
  case Op::Less:
  case Op::LessEqual:
  case Op::Greater:
  case Op::GreaterEqual:
  case Op::Contains:
  case Op::IsSubset:
  case Op::IsEmpty:
  case Op::IsEmptyOf:
  case Op::HasShifted:
    return Types.Bool;
  case Op::Size:
  case Op::SizeOf:
    return Types.Int64;
  case Op::LiveMember:
    return Types.Int32;
  case Op::Index:
  case Op::CallValue:
  case Op::Min:
  case Op::Max:
  case Op::MinOf:
  case Op::MaxOf:
    return Operands[0]->Ty->Element;
  case Op::SetOf:
  case Op::Map:
    return Types.IntSet;
  case Op::Range:
    return Types.setOf(Operands[0]->Ty);
  case Op::Product:
    return Types.setOf(Types.pairOf(Operands[0]->Ty->Element, Operands[1]->Ty->Element));
  case Op::Repeat:
    return Types.arrayOf(Operands[1]->Ty);
  case Op::ToString:
    return Types.String;
  default:
    return Operands[0]->Ty;
  }
}

Node *Builder::apply(Op Code, ArrayRef<Node *> Operands) {
  return make(Code, resultType(Types, Code, Operands), Operands);
}

Node *Builder::apply(Op Code, Op Inner, ArrayRef<Node *> Operands) {
  Node *N = apply(Code, Operands);
  N->Inner = Inner;
  return N;
}

Node *Builder::clone(const Node *N) {
  Node *Copy = new (P.Arena) Node(*N);
  Copy->Operands = copyTo<Node *>(P, N->Operands);
  for (Node *&Operand : Copy->Operands)
    Operand = clone(Operand);
  return Copy;
}

Node *Builder::integer(const Type *Ty, int64_t Value) {
  Node *N = make(Op::Int, Ty);
  N->Value = Value;
  return N;
}

Node *Builder::string(StringRef Text) {
  Node *N = make(Op::String, Types.String);
  N->Text = P.Strings.save(Text);
  return N;
}

Node *Builder::read(Variable *Var) {
  Node *N = make(Op::Read, Var->Ty);
  N->Var = Var;
  return N;
}

Node *Builder::field(Node *Whole, unsigned Index) {
  Node *N = make(Op::Field, Whole->Ty->Fields[Index].Ty, {Whole});
  N->Value = Index;
  return N;
}

Node *Builder::isLive(Node *Union, unsigned Member) {
  return apply(Op::Equal, {apply(Op::LiveMember, Union), integer(Types.Int32, Member + 1)});
}

Node *Builder::guard(Node *Condition, StringRef Message, Node *Value) {
  Node *N = make(Op::Guard, Value->Ty, {Condition, Value});
  N->Text = P.Strings.save(Message);
  return N;
}

Node *Builder::onVariable(Op Code, Variable *Var, ArrayRef<Node *> Operands) {
  Node *N = make(Code, Types.Unit, Operands);
  N->Var = Var;
  return N;
}

Node *Builder::convert(Node *Value, const Type *Ty) {
  return Value->Ty == Ty ? Value : make(Op::Convert, Ty, {Value});
}

Node *Builder::block(ArrayRef<Node *> Statements, ArrayRef<Variable *> Locals) {
  Node *N = make(Op::Block, Types.Unit, Statements);
  N->Locals = copyTo(P, Locals);
  return N;
}

Node *Builder::ifThen(Node *Condition, Node *Then, Node *Else) {
  return make(Op::If, Types.Unit, {Condition, Then, Else ? Else : nothing()});
}

Node *Builder::forEach(Variable *Var, Node *Collection, Node *Body, bool Downward) {
  Var->IsLoopVariable = true;
  Node *N = onVariable(Op::ForEach, Var, {Collection, Body});
  N->Value = Downward;
  return N;
}

Node *Builder::forRange(Variable *Var, Node *Low, Node *High, Node *Body) {
  Var->IsLoopVariable = true;
  return onVariable(Op::ForRange, Var, {Low, High, Body});
}

Node *Builder::call(Function *Callee, ArrayRef<Node *> Arguments) {
  Node *N = make(Op::Call, Callee->Ty->Element, Arguments);
  N->Callee = Callee;
  return N;
}

Node *Builder::print(Node *Value, StringRef Yes, StringRef No) {
  if (Value->Ty == Types.Bool)
    return ifThen(Value, print(Yes), print(No));
  return apply(Op::Print, {Value});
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
    Place->Operands[1] = stabilize(Place->operand(1));
  Place->HasCall = false;
  return Place;
}

Node *Sequence::finish(Node *Result) {
  if (Result && Items.empty() && Locals.empty())
    return Result;
  if (Result)
    add(Result);
  Node *Block = B.block(Items, Locals);
  if (Result)
    Block->Ty = Result->Ty;
  return Block;
}

} // namespace setlan::core
