// The simplifier: constant folding (Fold.h) and dead-code elimination.
// Compare LLVM's InstructionSimplify.cpp.
//
//   before:  (block (block) (if (less 1 2) (print (mul i32 x 1)) (block)))
//   after:   (print x)
//
// It runs after every pass, so a pass may leave litter, and meets each test in one spelling.
#include "Opt/Fold.h"
#include "Opt/Passes.h"

namespace setlan::opt {

namespace {

class Simplifier {
public:
  explicit Simplifier(Program &P) : B(P), Uses(P.VariableCount), Assignments(P.VariableCount) {}

  void run(Function &F) {
    countUses(F.Body, 1);
    F.Body = visit(F.Body);
  }

private:
  /// Being assigned is no use.
  void countUses(Node *N, int Change) {
    Node *Value = nullptr;
    if (match(N, assignment(any(Op::Read), bind(Value)))) {
      Assignments[N->changed()->Id] += Change;
      return countUses(Value, Change);
    }
    if (N->Var)
      Uses[N->Var->Id] += Change;
    for (Node *Operand : N->Operands)
      countUses(Operand, Change);
  }

  bool isDead(const Variable *Var) const {
    return Var->Name.empty() && !Var->IsGlobal && Uses[Var->Id] == 0;
  }

  /// The operands go from the last to the first, so that a dead use is gone before its definition
  /// is looked at.
  Node *visit(Node *N) {
    bool IsPartOfVariable = N->root() != nullptr;
    for (Node *&Operand : llvm::reverse(N->Operands))
      Operand = visit(Operand);
    // A variable is looked into after its indexes, and any other value before them.
    if (!IsPartOfVariable && N->whole() && N->root())
      PartOp(N).whole() = B.at(N->Loc).blockValue(N->whole());
    N->HasCall = N->isCall() || llvm::any_of(N->Operands, [](Node *Of) { return Of->HasCall; });
    if (N->is(Op::Block))
      return tidyBlock(N);
    Node *Simpler = removeDeadCode(N);
    return Simpler ? Simpler : fold(B, N);
  }

  Node *without(Node *Dead, Node *Rest = nullptr) {
    countUses(Dead, -1);
    return Rest ? Rest : B.at(Dead->Loc).nothing();
  }

  /// Null if there is none.
  Node *removeDeadCode(Node *N) {
    Node *First = nullptr;
    Node *Second = nullptr;
    Variable *Var = nullptr;
    if (match(N, op(Op::If, constant(1), bind(First), bind(Second))))
      return without(Second, First);
    if (match(N, op(Op::If, constant(0), bind(First), bind(Second))))
      return without(First, Second);
    if (match(N, whileLoop(constant(0), anything())) || match(N, op(Op::Check, constant(1))))
      return without(N);
    if (match(N, assignment(variable(Var), bind(First))) && isDead(Var)) {
      --Assignments[Var->Id];
      return canBeDropped(First) ? without(First) : B.at(N->Loc).apply(Op::Discard, First);
    }
    if (match(N, oneOf(ifThen(bind(First), nothing()), op(Op::Discard, bind(First)))) &&
        canBeDropped(First))
      return without(First);
    return nullptr;
  }

  Node *tidyBlock(Node *Block) {
    SmallVector<Node *> Items;
    for (Node *Item : Block->Operands) {
      bool GivesValue = Item == BlockOp(Block).last() && Block->Ty != B.Types.Unit;
      if (Item->is(Op::Block) && Item->Locals.empty() && (GivesValue || Item->Ty == B.Types.Unit))
        llvm::append_range(Items, Item->Operands);
      else
        Items.push_back(Item);
    }
    if (Block->Ty == B.Types.Unit && !Items.empty())
      Items.back() = B.at(Items.back()->Loc).statement(Items.back());
    SmallVector<Variable *> Locals(Block->Locals);
    llvm::erase_if(Locals,
                   [&](const Variable *Var) { return isDead(Var) && Assignments[Var->Id] == 0; });
    if (Locals.empty() && Items.size() == 1)
      return Items.front();
    if (Locals.size() == Block->Locals.size() && llvm::equal(Items, Block->Operands))
      return Block;
    return B.at(Block->Loc).blockValue(Items, Locals);
  }

  Builder B;
  /// By the variable's `Id`.
  std::vector<int> Uses, Assignments;
};

} // namespace

void simplify(Program &P, const Options &) {
  Simplifier Pass(P);
  for (Function &F : P.Functions)
    Pass.run(F);
}

} // namespace setlan::opt
