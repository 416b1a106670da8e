#include "Core/Builder.h"
#include "Setlan/Setlan.h"

namespace setlan::stl {

using core::Op;
using syntax::Node;
using syntax::NodeKind;

namespace {

class Lowering {
public:
  explicit Lowering(core::Program &P) : B(P) {}

  void lowerProgram(const Node *Root) {
    B.P.Entry = B.at(Root->loc()).function("program", B.Types.function({}, B.Types.Unit));
    B.P.Entry->Body = lowerStatement(Root->child(0));
  }

private:
  core::Variable *declare(const Node *N) {
    return N->Sym->Var = B.at(N->loc()).variable(N->Text, N->Sym->Ty);
  }

  /// The statement that is child `Index` of `N`, or an empty one.
  core::Node *lowerPart(const Node *N, unsigned Index) {
    return N->optionalChild(Index) ? lowerStatement(N->child(Index)) : B.nothing();
  }

  core::Node *lowerStatement(const Node *N) {
    switch (N->Kind) {
    case NodeKind::Block:
      return lowerBlock(N);
    case NodeKind::Print:
      return lowerPrint(N);
    case NodeKind::Assign: {
      core::Node *Value = lowerExpression(N->child(1));
      return B.at(N->loc()).assign(N->child(0)->Sym->Var, Value);
    }
    case NodeKind::Scan:
      return B.at(N->loc()).assign(N->child(0)->Sym->Var, B.make(Op::Scan, N->child(0)->Ty));
    case NodeKind::For: {
      core::Node *Set = lowerExpression(N->child(1));
      core::Variable *Variable = declare(N->child(0));
      core::Node *Body = lowerStatement(N->child(2));
      return B.at(N->loc()).forEach(Variable, Set, Body, N->Text == "max");
    }
    case NodeKind::If:
      return control(N, Op::If, {lowerExpression(N->child(0)), lowerPart(N, 1), lowerPart(N, 2)});
    case NodeKind::While:
      return control(N, Op::Loop, {B.nothing(), lowerExpression(N->child(0)), lowerPart(N, 1)});
    default:
      return control(N, Op::Loop, {lowerPart(N, 0), lowerExpression(N->child(1)), lowerPart(N, 2)});
    }
  }

  core::Node *control(const Node *N, Op Code, ArrayRef<core::Node *> Parts) {
    return B.at(N->loc()).make(Code, B.Types.Unit, Parts);
  }

  core::Node *lowerBlock(const Node *N) {
    SmallVector<core::Variable *> Locals;
    SmallVector<core::Node *> Statements;
    for (const Node *Item : N->Children) {
      if (!Item->is(NodeKind::Declaration))
        Statements.push_back(lowerStatement(Item));
      else
        for (const Node *Variable : Item->Children.drop_front())
          Locals.push_back(declare(Variable));
    }
    return B.at(N->loc()).block(Statements, Locals);
  }

  core::Node *lowerPrint(const Node *N) {
    SmallVector<core::Node *> Steps;
    for (const Node *Item : N->Children) {
      core::Node *Value = lowerExpression(Item);
      Steps.push_back(B.at(N->loc()).print(Value));
    }
    if (N->Text == "println")
      Steps.push_back(B.print("\n"));
    return Steps.size() == 1 ? Steps.front() : B.block(Steps);
  }

  core::Node *lowerExpression(const Node *N) {
    if (N->is(NodeKind::Integer) || N->Meaning == Op::Int)
      return B.at(N->loc()).integer(N->Ty, N->Value);
    SmallVector<core::Node *> Operands;
    for (const Node *Child : N->Children)
      Operands.push_back(lowerExpression(Child));
    B.at(N->loc());
    switch (N->Kind) {
    case NodeKind::Bool:
      return B.boolean(N->Text == "true");
    case NodeKind::String:
      return B.string(N->Text);
    case NodeKind::Name:
      return B.read(N->Sym->Var);
    case NodeKind::Set:
      return B.apply(Op::SetOf, Operands);
    default:
      // Arithmetic that starts from an int and gives a set is a map.
      if (N->Ty->isIntSet() && !Operands[0]->Ty->isIntSet())
        return B.apply(Op::Map, N->Meaning, Operands);
      return B.convert(B.apply(N->Meaning, Operands), N->Ty);
    }
  }

  core::Builder B;
};

} // namespace

void lower(syntax::Unit &U) { Lowering(U.Core).lowerProgram(U.Root); }

} // namespace setlan::stl
