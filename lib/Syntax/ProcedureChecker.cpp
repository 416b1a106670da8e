#include "Syntax/ProcedureChecker.h"

#include "llvm/Support/SaveAndRestore.h"

namespace setlan::syntax {

using core::TypeKind;

void ProcedureChecker::checkControl(Node *N) {
  if (N->is(NodeKind::Return))
    return checkReturn(N);
  bool HasCondition = !N->is(NodeKind::Block);
  if (HasCondition)
    checkAs(N->child(0), Types.Bool, "a condition");
  auto CheckParts = [&] {
    for (Node *Part : N->Children.drop_front(HasCondition))
      checkStatement(Part);
  };
  if (HasCondition)
    CheckParts();
  else
    inScope(CheckParts);
}

void ProcedureChecker::checkReturn(Node *N) {
  HasReturn = true;
  Node *Value = N->optionalChild(0);
  if (!Function) {
    if (Value) // It ends the program, whose value nobody sees.
      check(Value);
  } else if (!Value) {
    if (ResultType && ResultType != Types.Unit)
      reject(N->Range, quote(Function->Text) + " must return a value of type " + spell(ResultType));
  } else if (ResultType != Types.Unit) {
    checkAs(Value, ResultType, "the result of " + quote(Function->Text));
  } else if (check(Value) && Value->Ty != Types.Unit) {
    reject(Value->Range, quote(Function->Text) + " returns no value");
  }
}

void ProcedureChecker::checkFunctionBody(Node *N, ArrayRef<const Type *> Parameters,
                                         const Type *Result) {
  llvm::SaveAndRestore<const Node *> Inside(Function, N);
  ResultType = Result;
  HasReturn = false;
  Node *Body = N->child(1);
  inScope([&] {
    for (auto [Parameter, Ty] : llvm::zip_equal(N->child(0)->Children, Parameters))
      declare(Parameter->is(NodeKind::Constant) ? SymbolKind::Constant : SymbolKind::Parameter,
              Parameter->declaredVariable(), Ty);
    for (Node *Statement : Body->Children)
      checkStatement(Statement);
  });
  if (!Result || Result == Types.Unit || !canFinish(Body))
    return;
  if (HasReturn)
    U.Diags.warning(N->TextRange, quote(N->Text) + " may reach its end without returning a value");
  else
    reject(N->TextRange,
           quote(N->Text) + " never returns a value, but its result is " + spell(Result));
}

const core::Type *ProcedureChecker::checkArguments(Node *N, const Type *Callee) {
  if (Callee && !Callee->is(TypeKind::Function))
    Callee = reject(N->child(0)->Range, quote(U.Sources.text(N->child(0)->Range)) + " is " +
                                            spell(Callee) + ", not a function");
  bool Matches = Callee && requireArgumentCount(N, Callee->Fields.size());
  for (auto [Index, Argument] : llvm::enumerate(N->Children.drop_front()))
    checkAs(Argument, Matches ? Callee->Fields[Index].Ty : nullptr, "argument " + Twine(Index + 1));
  return Callee ? Callee->Element : nullptr;
}

const core::Type *ProcedureChecker::checkIndex(Node *N, const Type *IndexType) {
  const Type *Array = check(N->child(0));
  checkAs(N->child(1), IndexType, "an index");
  N->Meaning = core::Op::Index;
  if (Array && !Array->is(TypeKind::Array))
    return reject(N->child(0)->Range, "only an array has elements, and this is " + spell(Array));
  return Array ? Array->Element : nullptr;
}

ContextNeed ProcedureChecker::contextNeed(const Node *N) const {
  if (!N->is(NodeKind::Array))
    return ContextNeed::None;
  ContextNeed Least = ContextNeed::Full;
  for (const Node *Element : N->Children)
    Least = std::min(Least, contextNeed(Element));
  return Least;
}

const core::Type *ProcedureChecker::checkArrayLiteral(Node *N, const Type *Expected) {
  const Type *Element = Expected && Expected->is(TypeKind::Array) ? Expected->Element : nullptr;
  Node *Model = nullptr;
  if (!Element) {
    ContextNeed Least = ProcedureChecker::contextNeed(N);
    if (Least == ContextNeed::Full)
      return rejectWithoutContext(N, Expected);
    Model = *llvm::find_if(N->Children, [&](Node *Item) { return contextNeed(Item) == Least; });
    Element = check(Model);
  }
  if (Element == Types.Unit)
    Element = reject(N->Range, "the elements of an array must be values");
  for (Node *Item : N->Children)
    if (Item != Model)
      checkAs(Item, Element, "an element of this array");
  return Element ? withinLimits(N, Types.arrayOf(Element)) : nullptr;
}

std::pair<const core::Type *, const core::Type *>
ProcedureChecker::checkOperands(Node *N, const Type *Otherwise) {
  bool RightFirst = contextNeed(N->child(0)) > contextNeed(N->child(1));
  bool TakesHint = contextNeed(N->child(RightFirst)) != ContextNeed::None;
  const Type *First = check(N->child(RightFirst), TakesHint ? Otherwise : nullptr);
  check(N->child(!RightFirst), First ? First : Types.Never);
  return {N->child(0)->Ty, N->child(1)->Ty};
}

const core::Type *ProcedureChecker::checkEquality(Node *N, const Type *Left, const Type *Right) {
  N->Meaning = N->Text == "==" ? core::Op::Equal : core::Op::NotEqual;
  if (Left && Right && (Left != Right || Left == Types.Unit))
    rejectOperands(N, "two values of one type");
  return Types.Bool;
}

} // namespace setlan::syntax
