#include "Sema/Lowering.h"
#include "Setlan/Setlan.h"

namespace setlan::stl {

using namespace syntax;
using core::Op;

namespace {

class SetlanLowering : Lowering {
public:
  explicit SetlanLowering(Unit &U) : Lowering(U) {}

  void lowerProgram() {
    createEntry([&] { Block->add(lowerStatement(MainDecl(U.Root).body())); });
  }

private:
  core::Node *lowerStatement(Node *N) override {
    switch (N->Kind) {
    case NodeKind::Declaration:
      for (Node *Variable : Declaration(N).variables())
        declare(Variable);
      return nullptr;
    case NodeKind::Print:
      return lowerPrint(N);
    case NodeKind::Scan:
      return lowerScan(N);
    default:
      return Lowering::lowerStatement(N);
    }
  }

  core::Node *lowerScan(ScanStmt Scan) {
    core::Variable *Target = Scan.place()->Sym->Var;
    B.at(Scan->loc());
    return B.assign(Target, B.make(Op::AskUntilValid, Target->Ty));
  }

  core::Node *lowerPrint(Node *N) {
    SmallVector<core::Node *> Steps;
    for (Node *Item : N->Children) {
      core::Node *Value = lowerExpression(Item);
      B.at(N->loc());
      Steps.push_back(Value->Ty->isIntSet() ? B.apply(Op::PrintInBraces, Value) : B.print(Value));
    }
    if (N->Text == "println")
      Steps.push_back(B.print("\n"));
    return Steps.size() == 1 ? Steps.front() : B.block(Steps);
  }

  core::Node *lowerExpression(Node *N) override {
    // Arithmetic that starts from an int and gives a set is a map.
    bool IsMap =
        N->is(NodeKind::Binary) && N->Ty->isIntSet() && !BinaryExpr(N).left()->Ty->isIntSet();
    if (IsMap || N->is(NodeKind::Set)) {
      SmallVector<core::Node *> Operands = lowerAll(N->Children);
      B.at(N->loc());
      return IsMap ? B.apply(Op::Map, N->meaning(), Operands) : B.apply(Op::SetOf, Operands);
    }
    core::Node *Value = Lowering::lowerExpression(N);
    return Value->is(Op::Size) ? B.convert(Value, Types.Int32) : Value;
  }
};

} // namespace

void lower(Unit &U) { SetlanLowering(U).lowerProgram(); }

} // namespace setlan::stl
