#include "Sema/ProcedureChecker.h"

#include "llvm/Support/SaveAndRestore.h"

namespace setlan::syntax {

using core::TypeKind;

void ProcedureChecker::checkControl(Node *N) {
  switch (N->Kind) {
  case NodeKind::Return:
    return checkReturn(N);
  case NodeKind::While:
    expectCondition(WhileLoop(N).condition());
    return checkStatement(WhileLoop(N).body());
  case NodeKind::If: {
    IfStmt If(N);
    expectCondition(If.condition());
    checkStatement(If.thenPart());
    if (If.elsePart())
      checkStatement(If.elsePart());
    return;
  }
  default:
    return inScope(N, [&] {
      for (Node *Statement : N->Children)
        checkStatement(Statement);
    });
  }
}

void ProcedureChecker::checkReturn(ReturnStmt Return) {
  HasReturn = true;
  Node *Value = Return.value();
  if (!Function) {
    if (Value) // It ends the program, whose value nobody sees.
      check(Value);
  } else if (!Value) {
    if (ResultType && ResultType != Types.Unit)
      reject(Return->Range,
             tr("{0} must return a value of type {1}", quote(Function->Text), spell(ResultType)));
  } else if (ResultType != Types.Unit) {
    expectType(Value, ResultType,
               tr("the result of {0} must be {1}, not {2}", quote(Function->Text)));
  } else if (check(Value) && Value->Ty != Types.Unit) {
    reject(Value->Range, tr("{0} returns no value", quote(Function->Text)));
  }
}

bool ProcedureChecker::returnsValue(Node *N) {
  if (!N->is(NodeKind::Return))
    return llvm::any_of(N->Children, returnsValue);
  Node *Value = ReturnStmt(N).value();
  return Value && !Value->is(NodeKind::Nothing) && !Value->is(NodeKind::Call);
}

void ProcedureChecker::checkFunctionBody(FunctionDecl N, ArrayRef<const Type *> Parameters,
                                         const Type *Result) {
  llvm::SaveAndRestore<Node *> Inside(Function, N.node());
  ResultType = Result;
  HasReturn = false;
  Node *Body = N.body();
  inScope(N.node(), [&] {
    for (auto [Parameter, Ty] : llvm::zip_equal(N.parameters(), Parameters))
      declare(Parameter->is(NodeKind::Constant) ? SymbolKind::Constant : SymbolKind::Parameter,
              ParameterDecl(Parameter).variable(), Ty);
    for (Node *Statement : Body->Children)
      checkStatement(Statement);
  });
  // A gap may have held the `return`.
  if (!Result || Result == Types.Unit || !canFinish(Body) || U.hasGaps())
    return;
  if (HasReturn)
    U.Diags.warning(Warning::MissingReturn, N->TextRange,
                    tr("{0} may reach its end without returning a value", quote(N->Text)));
  else
    reject(N->TextRange,
           tr("{0} never returns a value, but its result is {1}", quote(N->Text), spell(Result)));
}

const core::Type *ProcedureChecker::checkArguments(CallExpr Call, const Type *Callee) {
  SourceRange Called = Call.callee()->Range;
  if (Callee && !Callee->is(TypeKind::Function))
    Callee = reject(Called,
                    tr("{0} is {1}, not a function", quote(U.Sources.text(Called)), spell(Callee)));
  bool Matches = Callee && requireArgumentCount(Call, Callee->Fields.size());
  for (auto [Index, Argument] : llvm::enumerate(Call.arguments()))
    expectType(Argument, Matches ? Callee->Fields[Index].Ty : nullptr,
               tr("argument {0} must be {1}, not {2}", Index + 1));
  return Callee ? Callee->Element : nullptr;
}

const core::Type *ProcedureChecker::checkIndex(PartExpr Element, const Type *IndexType) {
  const Type *Array = check(Element.whole());
  expectType(Element.index(), IndexType, tr("an index must be {0}, not {1}"));
  Element->Meaning = core::Op::Index;
  if (Array && !Array->is(TypeKind::Array))
    return reject(Element.whole()->Range,
                  tr("only an array has elements, and this is {0}", spell(Array)));
  return Array ? Array->Element : nullptr;
}

ContextNeed ProcedureChecker::contextNeed(Node *N) const {
  if (!N->is(NodeKind::Array))
    return ContextNeed::None;
  ContextNeed Least = ContextNeed::Full;
  for (Node *Element : N->Children)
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
    Element = reject(N->Range, tr("the elements of an array must be values"));
  for (Node *Item : N->Children)
    if (Item != Model)
      expectType(Item, Element, tr("an element of this array must be {0}, not {1}"));
  return Element ? withinLimits(N, Types.arrayOf(Element)) : nullptr;
}

std::pair<const core::Type *, const core::Type *>
ProcedureChecker::checkOperands(BinaryExpr N, const Type *Otherwise) {
  Node *First = N.left();
  Node *Second = N.right();
  if (contextNeed(First) > contextNeed(Second))
    std::swap(First, Second);
  check(First, contextNeed(First) == ContextNeed::None ? nullptr : Otherwise);
  check(Second, First->Ty ? First->Ty : Types.Never);
  return {N.left()->Ty, N.right()->Ty};
}

const core::Type *ProcedureChecker::checkEquality(Node *N, core::Op Meaning, const Type *Left,
                                                  const Type *Right) {
  N->Meaning = Meaning;
  if (Left && Right && (Left != Right || Left == Types.Unit))
    rejectUnlikeOperands(N);
  return Types.Bool;
}

} // namespace setlan::syntax
