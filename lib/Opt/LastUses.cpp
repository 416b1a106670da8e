// Liveness, backward over the tree. A read after which a variable's value is dead
// is marked as its last use: the value is moved, not shared, so an operation that
// takes it over may change it in place. Where a value dies without being read, a
// Drop lets go of it, so that it does not force some other owner to copy.
#include "Opt/GlobalUses.h"
#include "Opt/Passes.h"

#include "llvm/Support/SaveAndRestore.h"

namespace setlan::opt {

using namespace core;

static bool isTracked(const Variable *Var) {
  return Var && Var->Ty->IsManaged && !Var->IsLoopVariable;
}

namespace {

class Liveness {
public:
  Liveness(Program &P, bool KeepVariables)
      : B(P), Globals(P), KeepVariables(KeepVariables), ById(P.VariableCount) {}

  void run(Function &F) {
    // Outside loops, the entry function could be spared only one copy.
    DropsPay = &F != B.P.Entry;
    AtReturn = DropsPay || KeepVariables ? Globals.all() : VariableSet();
    keepForDebugger(F.Parameters, AtReturn);
    VariableSet Live = AtReturn;
    visit(F.Body, Live);
  }

private:
  void use(Variable *Var, VariableSet &Live) {
    if (isTracked(Var)) {
      ById[Var->Id] = Var;
      Live.set(Var->Id);
    }
  }

  void keepForDebugger(ArrayRef<Variable *> Variables, VariableSet &Live) {
    for (Variable *Var : Variables)
      if (KeepVariables && !Var->Name.empty())
        use(Var, Live);
  }

  /// Drops for what is in `Before` and not in `After`.
  SmallVector<Node *> drops(VariableSet Before, const VariableSet &After) {
    // A long `else if` over many sets would get a drop for each in every arm.
    constexpr unsigned MostDrops = 16;
    SmallVector<Node *> Drops;
    if (!IsMarking || !DropsPay || KeepVariables)
      return Drops;
    Before.intersectWithComplement(After);
    if (Before.count() <= MostDrops)
      for (unsigned Id : Before)
        if (ById[Id] && !ById[Id]->Ty->is(TypeKind::BigInt))
          Drops.push_back(B.onVariable(Op::Drop, ById[Id]));
    return Drops;
  }

  void dropBefore(Node *&N, const VariableSet &Before, const VariableSet &After) {
    B.at(N->Loc);
    SmallVector<Node *> Items = drops(Before, After);
    if (Items.empty())
      return;
    const Type *Ty = N->Ty;
    Items.push_back(N);
    N = B.block(Items);
    N->Ty = Ty;
  }

  void dropAfter(Node *&Statement, const VariableSet &Before, const VariableSet &After) {
    B.at(Statement->Loc);
    SmallVector<Node *> Items = drops(Before, After);
    if (Items.empty())
      return;
    Items.insert(Items.begin(), Statement);
    Statement = B.block(Items);
  }

  /// Turns `Live` from what is live after `N` into what is live before it.
  void visit(Node *&N, VariableSet &Live) {
    switch (N->Code) {
    case Op::Read:
      N->IsLastUse = isTracked(N->Var) && !Live.test(N->Var->Id);
      return use(N->Var, Live);
    case Op::Field:
    case Op::Index:
    case Op::Guard:
      return visitPart(N, Live);
    case Op::Assign:
    case Op::Append:
      return visitAssign(N, Live);
    case Op::Block:
      return visitBlock(N, Live);
    case Op::If:
      return visitIf(N, Live);
    case Op::And:
    case Op::Or:
      return visitShortCircuit(N, Live);
    case Op::Loop:
    case Op::ForEach:
    case Op::ForRange:
      return visitLoop(N, Live);
    case Op::Break:
      Live = *AtBreak;
      return;
    case Op::Continue:
      Live = *AtContinue;
      return;
    case Op::Return:
      Live = AtReturn;
      break;
    case Op::Call:
    case Op::CallValue:
      Live |= Globals.of(N);
      break;
    default:
      use(N->Var, Live);
    }
    visitOperands(N, N->Operands, Live);
  }

  void visitOperands(const Node *N, MutableArrayRef<Node *> Operands, VariableSet &Live) {
    // A part borrowed from a variable must outlast the other operands.
    for (const Node *Operand : Operands)
      if (Operands.size() > 1 && Operand->whole() && Operand->Ty->IsManaged)
        use(Operand->root(), Live);
    for (bool Late : {true, false})
      for (Node *&Operand : llvm::reverse(Operands))
        if (N->readsLate(Operand) == Late)
          visit(Operand, Live);
  }

  /// A variable is read after the indexes into it; any other whole, before them.
  void visitPart(Node *N, VariableSet &Live) {
    Node **Base = &N;
    while ((*Base)->whole())
      Base = &(*Base)->Operands[(*Base)->is(Op::Guard)];
    bool IsVariable = (*Base)->is(Op::Read);
    for (Node *Part = N; Part->whole(); Part = Part->whole())
      if (Part->is(Op::Guard))
        visit(Part->Operands[0], Live);
    if (IsVariable)
      visit(*Base, Live);
    for (Node *Part = N; Part->whole(); Part = Part->whole())
      if (Part->is(Op::Index))
        visit(Part->Operands[1], Live);
    if (!IsVariable)
      visit(*Base, Live);
  }

  void visitAssign(Node *&N, VariableSet &Live) {
    Node *Assign = N;
    Node *Place = N->operand(0);
    Variable *Var = Place->root();
    bool WasLive = Live.test(Var->Id);
    VariableSet Stored;
    use(Var, Stored);
    if (!WasLive)
      dropAfter(N, Stored, {});
    if (Place->is(Op::Read) && Assign->is(Op::Assign))
      Live.reset(Var->Id);
    else
      Live |= Stored;
    visit(Assign->Operands[1], Live);
    for (; Place->whole(); Place = Place->whole())
      if (Place->is(Op::Index))
        visit(Place->Operands[1], Live);
    keepForDebugger(Var, Live);
  }

  void visitBlock(Node *N, VariableSet &Live) {
    keepForDebugger(N->Locals, Live);
    for (Node *&Item : llvm::reverse(N->Operands))
      visit(Item, Live);
    for (const Variable *Var : N->Locals)
      Live.reset(Var->Id);
  }

  void visitIf(Node *N, VariableSet &Live) {
    VariableSet Then = Live;
    visit(N->Operands[1], Then);
    VariableSet Else = std::move(Live);
    visit(N->Operands[2], Else);
    Live = Then | Else;
    dropBefore(N->Operands[1], Live, Then);
    dropBefore(N->Operands[2], Live, Else);
    visit(N->Operands[0], Live);
  }

  void visitShortCircuit(Node *&N, VariableSet &Live) {
    VariableSet Skipped = Live;
    visit(N->Operands[1], Live);
    Live |= Skipped;
    // If the short cut needs drops, it needs a branch to put them in.
    Node *Constant = B.at(N->Loc).boolean(N->is(Op::Or));
    Node *ShortCut = Constant;
    dropBefore(ShortCut, Live, Skipped);
    if (ShortCut != Constant)
      N = N->is(Op::Or) ? B.ifValue(N->operand(0), ShortCut, N->operand(1))
                        : B.ifValue(N->operand(0), N->operand(1), ShortCut);
    visit(N->Operands[0], Live);
  }

  /// One trip round the loop, from what is live at its head after the trip to
  /// what is live there before. `AtTest` is set for where it may exit.
  VariableSet visitTrip(Node *Loop, const VariableSet &Head, const VariableSet &Exit,
                        VariableSet &AtTest) {
    llvm::SaveAndRestore Break(AtBreak, &Exit);
    llvm::SaveAndRestore Continue(AtContinue, &Head);
    llvm::SaveAndRestore Drops(DropsPay, true);
    VariableSet Body = Head;
    visit(Loop->Operands.back(), Body);
    AtTest = Body | Exit;
    dropBefore(Loop->Operands.back(), AtTest, Body);
    VariableSet Live = AtTest;
    if (Loop->is(Op::Loop)) {
      visit(Loop->Operands[1], Live);
      visit(Loop->Operands[0], Live);
    }
    return Live;
  }

  void visitLoop(Node *&N, VariableSet &Live) {
    Node *Loop = N;
    VariableSet Exit = std::move(Live);
    VariableSet AtTest;
    {
      // A second trip can find nothing live that the first did not.
      llvm::SaveAndRestore OnlyLook(IsMarking, false);
      Live = visitTrip(Loop, {}, Exit, AtTest);
    }
    if (IsMarking) {
      visitTrip(Loop, Live, Exit, AtTest);
      dropAfter(N, AtTest, Exit);
    }
    if (!Loop->is(Op::Loop))
      visitOperands(Loop, Loop->Operands.drop_back(), Live);
  }

  Builder B;
  GlobalUses Globals;
  bool KeepVariables;
  std::vector<Variable *> ById;
  bool IsMarking = true;
  bool DropsPay = false;
  VariableSet AtReturn;
  const VariableSet *AtBreak = nullptr;
  const VariableSet *AtContinue = nullptr;
};

} // namespace

void markLastUses(Program &P, const Options &Opts) {
  Liveness Pass(P, Opts.KeepVariables);
  for (Function &F : P.Functions)
    Pass.run(F);
}

} // namespace setlan::opt
