// Follows, along every path, which variables must and which may have a value.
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
    for (const Node *N : U.Root->Children)
      if (N->is(NodeKind::Declaration))
        for (const Node *Variable : N->Children.drop_front())
          if (Variable->Sym->IsGlobal && needsValue(Variable->Sym))
            followGlobal(Variable->Sym);
    for (Node *N : U.Root->Children)
      if (!N->is(NodeKind::Function))
        visit(N);
    State AtStart = {true, AtCalls.IsReachable ? AtCalls.Must : AssignedGlobals, AssignedGlobals};
    for (Node *N : U.Root->Children) {
      Now = AtStart;
      if (N->is(NodeKind::Function))
        visit(N->child(1));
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
      Name->Value = Sym->Value = 1;
    else if (Reported.insert(Sym).second)
      U.Diags
          .error(Name->Range,
                 quote(Name->Text) + " is uninitialised: nothing has been assigned to it")
          .note(Sym->Declaration->TextRange, "it is declared here, without a value");
  }

  void visitAll(ArrayRef<Node *> Nodes) {
    for (Node *N : Nodes)
      visit(N);
  }

  void visitIndexes(Node *Part) {
    if (!Part->is(NodeKind::Index) && !Part->is(NodeKind::Member))
      return;
    visitIndexes(Part->child(0));
    visitAll(Part->Children.drop_front());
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

  void visitDeclaration(const Node *N) {
    bool IsShared = sharesValue(N);
    if (IsShared)
      visitAll(N->Children.back()->Children);
    for (Node *Variable : N->Children.drop_front()) {
      if (!IsShared)
        visitAll(Variable->Children);
      if (IsShared || Variable->optionalChild(0)) {
        assign(Variable->Sym);
      } else if (needsValue(Variable->Sym)) {
        Now.Must.reset(idOf(Variable->Sym));
        Now.May.reset(idOf(Variable->Sym));
      }
    }
  }

  void visitBranches(const Node *N) {
    visit(N->child(0));
    State After = State::unreachable();
    bool HasElse =
        N->is(NodeKind::If) ? N->Children.size() == 3 : N->Children.back()->is(NodeKind::Block);
    for (Node *Arm : N->Children.drop_front()) {
      bool IsWhen = Arm->is(NodeKind::When);
      if (IsWhen)
        visitAll(Arm->Children.drop_back());
      State Before = Now;
      visit(IsWhen ? Arm->Children.back() : Arm);
      After.merge(std::exchange(Now, Before));
    }
    if (!HasElse)
      After.merge(Now);
    Now = After;
  }

  /// Leaves in `Now` what holds at the loop's head, after at most one trip.
  void visitTrip(const Node *Loop, State &AtBreak) {
    State Head = Now;
    State AtContinue = State::unreachable();
    llvm::SaveAndRestore Break(Breaks, &AtBreak);
    llvm::SaveAndRestore Continue(Continues, &AtContinue);
    if (Loop->is(NodeKind::While))
      visit(Loop->child(0));
    Head.merge(Now);
    visit(Loop->Children.back());
    Now.merge(AtContinue);
    Now.merge(Head);
  }

  void visitLoop(const Node *N) {
    if (N->is(NodeKind::For))
      visit(N->child(1));
    State AtBreak = State::unreachable();
    {
      // The first trip finds what a later one may have been given.
      llvm::SaveAndRestore Quietly(IsReporting, false);
      visitTrip(N, AtBreak);
    }
    if (IsReporting)
      visitTrip(N, AtBreak);

    AtBreak.May |= Now.May;
    if (!N->isEndlessLoop())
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
      if (!N->Text.empty())
        visit(N->child(0));
      return visitTarget(N->child(0), N->child(1));
    case NodeKind::Scan:
      for (Node *Target : N->Children)
        visitTarget(Target, {});
      return;
    case NodeKind::If:
    case NodeKind::Case:
      return visitBranches(N);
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
      if (N->Meaning == core::Op::Zero) {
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
