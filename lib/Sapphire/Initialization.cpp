// Definite assignment: a forward data-flow analysis of which variables must have a value, and
// which may, along every path through the tree.
#include "Sapphire/Sapphire.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SparseBitVector.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::sapphire {

using namespace syntax;

namespace {

/// Variables that are in neither set surely have no value. Those that were never
/// declared without one are in none, and need not be followed.
struct State {
  bool IsReachable = true;
  llvm::SparseBitVector<> Must;
  llvm::SparseBitVector<> May;

  static State unreachable() { return {false, {}, {}}; }

  void merge(const State &Other) {
    if (!IsReachable) {
      *this = Other;
    } else if (Other.IsReachable) {
      Must &= Other.Must;
      May |= Other.May;
    }
  }
};

class Analysis {
public:
  explicit Analysis(Unit &U) : U(U) {}

  void run() {
    // A function may run before the declaration of a global that it sees.
    for (Node *N : U.Root->Children)
      if (N->is(NodeKind::Declaration))
        for (Node *Variable : Declaration(N).variables())
          if (Variable->Sym->IsGlobal && needsValue(Variable->Sym))
            followGlobal(Variable->Sym);
    for (Node *N : U.Root->Children)
      if (!N->is(NodeKind::Function))
        visit(N);
    State AtStart = {true, AtCalls.IsReachable ? AtCalls.Must : AssignedGlobals, AssignedGlobals};
    for (Node *N : U.Root->Children) {
      Now = AtStart;
      if (N->is(NodeKind::Function))
        visit(FunctionDecl(N).body());
    }
  }

private:
  /// Records start zeroed, and a union starts with no live member.
  static bool needsValue(const Symbol *Sym) {
    return Sym && Sym->Ty && (!Sym->Ty->isAggregate() || isRange(Sym->Ty));
  }

  unsigned idOf(const Symbol *Sym) { return Ids.try_emplace(Sym, Ids.size()).first->second; }

  void followGlobal(const Symbol *Sym) {
    unsigned Id = idOf(Sym);
    if (Sym->IsAssigned)
      AssignedGlobals.set(Id);
  }

  void assign(const Symbol *Sym) {
    if (Ids.contains(Sym)) {
      Now.Must.set(idOf(Sym));
      Now.May.set(idOf(Sym));
    }
  }

  void read(Node *Name) {
    Symbol *Sym = Name->Sym;
    if (!IsReporting || !Now.IsReachable || !Ids.contains(Sym) || Now.Must.test(idOf(Sym)))
      return;
    if (Now.May.test(idOf(Sym)))
      Name->NeedsValueCheck = Sym->MayLackValue = true;
    else if (Reported.insert(Sym).second)
      U.Diags
          .error(Name->Range,
                 tr("{0} is uninitialised: nothing has been assigned to it", quote(Name->Text)))
          .note(Sym->Declaration->TextRange, tr("it is declared here, without a value"));
  }

  void visitAll(ArrayRef<Node *> Nodes) {
    for (Node *N : Nodes)
      visit(N);
  }

  void visitIndexes(PartExpr Part) {
    if (Part.whole()->isPart())
      visitIndexes(Part.whole());
    if (Part.index())
      visit(Part.index());
  }

  /// A variable is read after the indexes into it.
  void visitPart(Node *Part) {
    Node *Variable = Part->placeRoot();
    if (!Variable)
      return visitAll(Part->Children);
    visitIndexes(Part);
    read(Variable);
  }

  /// Changing a part of a variable needs the rest of it.
  void visitTarget(Node *Target, ArrayRef<Node *> Value) {
    if (!Target->is(NodeKind::Name))
      visit(Target);
    visitAll(Value);
    if (Target->is(NodeKind::Name))
      assign(Target->Sym);
  }

  void visitAssignment(AssignStmt Assign) {
    if (Assign.isUpdate())
      visit(Assign.place());
    visitTarget(Assign.place(), Assign.value());
  }

  void visitDeclaration(Declaration N) {
    Node *Shared = sharedValue(N);
    if (Shared)
      visit(Shared);
    for (VariableDecl Variable : N.variables()) {
      if (!Shared && Variable.value())
        visit(Variable.value());
      if (Shared || Variable.value()) {
        assign(Variable->Sym);
      } else if (needsValue(Variable->Sym)) {
        Now.Must.reset(idOf(Variable->Sym));
        Now.May.reset(idOf(Variable->Sym));
      }
    }
  }

  /// Adds to `After` what holds once `Branch` has run, and leaves `Now` as it was.
  void visitBranch(Node *Branch, State &After) {
    State Before = Now;
    if (Branch)
      visit(Branch);
    After.merge(std::exchange(Now, Before));
  }

  void visitIf(IfStmt If) {
    visit(If.condition());
    State After = State::unreachable();
    visitBranch(If.thenPart(), After);
    visitBranch(If.elsePart(), After);
    Now = After;
  }

  void visitCase(CaseStmt Case) {
    visit(Case.subject());
    State After = State::unreachable();
    for (CaseArm Arm : Case.arms()) {
      visitAll(Arm.patterns());
      visitBranch(Arm.body(), After);
    }
    visitBranch(Case.elsePart(), After);
    Now = After;
  }

  /// Leaves in `Now` what holds at the loop's head, after at most one trip.
  void visitTrip(Node *Loop, State &AtBreak) {
    State Head = Now;
    State AtContinue = State::unreachable();
    llvm::SaveAndRestore Break(Breaks, &AtBreak);
    llvm::SaveAndRestore Continue(Continues, &AtContinue);
    if (Loop->is(NodeKind::While))
      visit(WhileLoop(Loop).condition());
    Head.merge(Now);
    visit(Loop->is(NodeKind::While) ? WhileLoop(Loop).body() : ForLoop(Loop).body());
    Now.merge(AtContinue);
    Now.merge(Head);
  }

  void visitLoop(Node *N) {
    if (N->is(NodeKind::For))
      visit(ForLoop(N).collection());
    State AtBreak = State::unreachable();
    {
      // The first trip finds what a later one may have been given.
      llvm::SaveAndRestore Quietly(IsReporting, false);
      visitTrip(N, AtBreak);
    }
    if (IsReporting)
      visitTrip(N, AtBreak);

    AtBreak.May |= Now.May;
    if (N->is(NodeKind::For) || !WhileLoop(N).isEndless())
      AtBreak.merge(Now);
    Now = AtBreak;
  }

  void jumpTo(State *Target) {
    if (Target)
      Target->merge(Now);
    Now = State::unreachable();
  }

  void visit(Node *N) {
    switch (N->Kind) {
    case NodeKind::Name:
      return read(N);
    case NodeKind::Index:
    case NodeKind::Member:
      return visitPart(N);
    case NodeKind::Declaration:
      return visitDeclaration(N);
    case NodeKind::Assign:
      return visitAssignment(N);
    case NodeKind::Scan:
      for (Node *Target : N->Children)
        visitTarget(Target, {});
      return;
    case NodeKind::If:
      return visitIf(N);
    case NodeKind::Case:
      return visitCase(N);
    case NodeKind::While:
    case NodeKind::For:
      return visitLoop(N);
    case NodeKind::Break:
    case NodeKind::Continue:
      // Outside a loop it is an error already, and is passed over.
      if (Breaks)
        jumpTo(N->is(NodeKind::Break) ? Breaks : Continues);
      return;
    case NodeKind::Return:
      visitAll(N->Children);
      return jumpTo(nullptr);
    case NodeKind::Call:
      visitAll(N->Children);
      if (!N->Meaning) {
        AtCalls.merge(Now);
        Now.May |= AssignedGlobals;
      }
      return;
    case NodeKind::TypeAlias:
    case NodeKind::Signature:
    case NodeKind::Function:
      return;
    default:
      return visitAll(N->Children);
    }
  }

  Unit &U;
  State Now;
  /// What holds at every call from the main program.
  State AtCalls = State::unreachable();
  State *Breaks = nullptr;
  State *Continues = nullptr;
  bool IsReporting = true;
  llvm::DenseMap<const Symbol *, unsigned> Ids;
  llvm::SparseBitVector<> AssignedGlobals;
  llvm::DenseSet<const Symbol *> Reported;
};

} // namespace

void checkInitialization(Unit &U) { Analysis(U).run(); }

} // namespace setlan::sapphire
