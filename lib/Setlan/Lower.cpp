#include "Setlan/Setlan.h"
#include "Syntax/Lowering.h"

namespace setlan::stl {

using namespace syntax;
using core::Op;

namespace {

class SetlanLowering : Lowering {
public:
  explicit SetlanLowering(Unit &U) : Lowering(U) {}

  void lowerProgram() {
    createEntry([&] { Block->add(lowerStatement(U.Root->child(0))); });
  }

private:
  core::Node *lowerStatement(const Node *N) override {
    switch (N->Kind) {
    case NodeKind::Declaration:
      for (const Node *Variable : N->Children.drop_front())
        declare(Variable);
      return nullptr;
    case NodeKind::Print:
      return lowerPrint(N);
    case NodeKind::Scan:
      return B.at(N->loc()).assign(N->child(0)->Sym->Var, B.make(Op::Scan, N->child(0)->Ty));
    default:
      return Lowering::lowerStatement(N);
    }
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

  core::Node *lowerExpression(const Node *N) override {
    // Arithmetic that starts from an int and gives a set is a map.
    bool IsMap = N->is(NodeKind::Binary) && N->Ty->isIntSet() && !N->child(0)->Ty->isIntSet();
    if (IsMap || N->is(NodeKind::Set)) {
      SmallVector<core::Node *> Operands = lowerAll(N->Children);
      return B.at(N->loc()).apply(IsMap ? Op::Map : Op::SetOf, N->Meaning, Operands);
    }
    core::Node *Value = Lowering::lowerExpression(N);
    return Value->is(Op::Size) ? B.convert(Value, Types.Int32) : Value;
  }
};

} // namespace

void lower(Unit &U) { SetlanLowering(U).lowerProgram(); }

} // namespace setlan::stl
