// Plain liveness would miss the commonest case: a procedure that sorts its parameter reads each
// change again, but only to make more changes. So this is strong liveness, as in aggressive
// dead-code elimination. A statement is "needed" if it has an effect outside its function, or
// changes a place that a needed statement reads later. Only needed statements, and the conditions
// that they depend on, make places live. A change is lost if its place is not live.
//
// A solver that fills in its board needs each change, to find its answer. There it is the caller
// that gives the mistake away, by printing the board that it passed.
#include "Sema/LostChanges.h"
#include "Sema/Unused.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SparseBitVector.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::syntax {

using core::Op;

static void forEachNode(Node *N, llvm::function_ref<void(Node *)> Visit) {
  Visit(N);
  for (Node *Child : N->Children)
    forEachNode(Child, Visit);
}

/// The places that the statement `N` itself changes.
static SmallVector<Node *> targetsOf(Node *N) {
  if (N->is(NodeKind::Assign))
    return {AssignStmt(N).place()};
  return N->is(NodeKind::Scan) ? SmallVector<Node *>(ScanStmt(N).places()) : SmallVector<Node *>();
}

static const Symbol *variableOf(Node *Place) {
  return Place->placeRoot() ? Place->placeRoot()->Sym : nullptr;
}

/// Null unless `N` calls one of the program's functions by its name.
static const Symbol *calleeOf(Node *N) {
  const Symbol *Callee = N->is(NodeKind::Call) ? CallExpr(N).callee()->Sym : nullptr;
  return Callee && Callee->Kind == SymbolKind::Function && !N->Meaning ? Callee : nullptr;
}

static bool mentions(Node *N, const Symbol *Sym) {
  return N->Sym == Sym ||
         llvm::any_of(N->Children, [&](Node *Child) { return mentions(Child, Sym); });
}

/// The way from a variable to a part of it. Each step is the number of a field, or one of the two
/// below.
using Path = std::vector<int64_t>;
constexpr int64_t Element = -1;
constexpr int64_t Length = -2;

static Path pathOf(Node *Place, bool OnlyLength = false) {
  Path Steps(OnlyLength ? 1 : 0, Length);
  for (; Place->isPart(); Place = PartExpr(Place).whole()) {
    if (PartExpr(Place).whole()->Ty->is(core::TypeKind::Union))
      Steps.clear(); // To set one member changes them all.
    else
      Steps.push_back(Place->is(NodeKind::Index) ? Element : Place->FieldIndex);
  }
  std::ranges::reverse(Steps);
  return Steps;
}

static bool oneLeadsToOther(ArrayRef<int64_t> A, ArrayRef<int64_t> B) {
  return A.take_front(B.size()) == B.take_front(A.size());
}

static bool isLength(Node *N) { return N->is(NodeKind::Call) && N->Meaning == Op::Size; }

namespace {

/// Which code reads input, prints, or changes a global, itself or through calls.
class SideEffects {
public:
  explicit SideEffects(ArrayRef<Node *> Items) {
    llvm::DenseMap<const Symbol *, SmallVector<const Symbol *>> Callers;
    SmallVector<const Symbol *> Worklist;
    for (Node *Item : Items) {
      if (!Item->is(NodeKind::Function))
        continue;
      forEachNode(Item, [&](Node *N) {
        if (const Symbol *Callee = calleeOf(N))
          Callers[Callee].push_back(Item->Sym);
        else if (hasOwn(N))
          Worklist.push_back(Item->Sym);
      });
    }
    while (!Worklist.empty())
      if (const Symbol *Function = Worklist.pop_back_val(); Functions.insert(Function).second)
        llvm::append_range(Worklist, Callers[Function]);
  }

  bool areIn(Node *N) const {
    return hasOwn(N) || llvm::any_of(N->Children, [&](Node *Child) { return areIn(Child); });
  }

  /// Apart from those of its children.
  bool hasOwn(Node *N) const {
    if (const Symbol *Callee = calleeOf(N))
      return Functions.contains(Callee);
    if (N->is(NodeKind::Call))
      return !N->Meaning || N->Meaning == Op::Print || N->Meaning == Op::ReadInput;
    if (N->is(NodeKind::Assign))
      return variableOf(AssignStmt(N).place())->IsGlobal;
    // Making a record evaluates the values of its fields, which may call anything.
    return N->is(NodeKind::Print) || N->is(NodeKind::Scan) || N->is(NodeKind::Arguments);
  }

private:
  SymbolSet Functions;
};

/// Numbers for the parts of variables, such as `p.rows[…]`. All indexes count as the same.
class Places {
public:
  using Set = llvm::SparseBitVector<>;

  void add(Node *Place, bool OnlyLength, Set &To) {
    auto [Entry, IsNew] = Numbers[variableOf(Place)].try_emplace(pathOf(Place, OnlyLength), Count);
    Count += IsNew ? 1 : 0;
    To.set(Entry->second);
  }

  void removeAll(const Symbol *Variable, Set &From) {
    for (const auto &[Steps, Number] : Numbers[Variable])
      From.reset(Number);
  }

  bool hasAny(const Symbol *Variable, const Set &In) { return overlaps(Variable, {}, In); }
  /// Whether `In` has `Place`, a part of it, or something that it is a part of.
  bool overlaps(Node *Place, const Set &In) {
    return overlaps(variableOf(Place), pathOf(Place), In);
  }

private:
  bool overlaps(const Symbol *Variable, ArrayRef<int64_t> Steps, const Set &In) {
    return llvm::any_of(Numbers[Variable], [&](const auto &Entry) {
      return In.test(Entry.second) && oneLeadsToOther(Steps, Entry.first);
    });
  }

  llvm::DenseMap<const Symbol *, std::map<Path, unsigned>> Numbers;
  unsigned Count = 0;
};

/// Looks at one function, or one statement of the main program.
class StrongLiveness {
public:
  StrongLiveness(Node *Item, const SideEffects &Effects) : Item(Item), Effects(Effects) {
    SymbolSet Used = findUsed(Item);
    forEachNode(Item, [&](Node *N) {
      if (N->is(NodeKind::For))
        Copies.insert(ForLoop(N).variable()->Sym);
      if (!N->is(NodeKind::Variable) || !N->Sym)
        return;
      if (N->Sym->Kind == SymbolKind::Parameter)
        Copies.insert(N->Sym);
      // What goes into a variable that nothing uses is not lost for being in a copy.
      if (Copies.contains(N->Sym) || Used.contains(N->Sym))
        Followed.insert(N->Sym);
    });
  }

  /// For each copy that has one, the target of its first lost change.
  llvm::MapVector<const Symbol *, Node *> findLostChanges() {
    // A long chain of assignments in a loop could take a walk for each link.
    constexpr unsigned MostWalks = 32;
    for (unsigned Walk = 0; Walk < MostWalks; ++Walk) {
      Lost.clear();
      HasGrown = false;
      Places::Set Live;
      if (visit(Item, Live))
        markNeeded(Item);
      if (!HasGrown)
        return Lost;
    }
    return {};
  }

private:
  void markNeeded(Node *N) { HasGrown |= Needed.insert(N).second; }

  void readIndexes(Node *Place, Places::Set &Live) {
    for (; Place->isPart(); Place = PartExpr(Place).whole())
      if (Node *Index = PartExpr(Place).index())
        read(Index, Live);
  }

  void read(Node *N, Places::Set &Live) {
    if (Node *Place = isLength(N) ? CallExpr(N).argument() : N; variableOf(Place)) {
      Parts.add(Place, isLength(N), Live);
      return readIndexes(Place, Live);
    }
    for (Node *Child : N->Children)
      read(Child, Live);
  }

  /// The `visit` functions turn `Live` from what is live after a statement into what is live
  /// before it, and return whether the statement is needed.
  bool visitAll(ArrayRef<Node *> Statements, Places::Set &Live) {
    bool IsNeeded = false;
    for (Node *Statement : llvm::reverse(Statements))
      IsNeeded |= visit(Statement, Live);
    return IsNeeded;
  }

  /// Reads `Expression` if something needed depends on it, or it has an effect of its own.
  bool visitExpression(Node *Expression, bool IsNeeded, Places::Set &Live) {
    IsNeeded = IsNeeded || Effects.areIn(Expression);
    if (IsNeeded)
      read(Expression, Live);
    return IsNeeded;
  }

  bool isSeenLater(Node *Target, const Places::Set &Live) {
    const Symbol *Variable = variableOf(Target);
    if (!Followed.contains(Variable) || Parts.overlaps(Target, Live))
      return true;
    if (Copies.contains(Variable))
      Lost[Variable] = Target;
    return false;
  }

  /// The place stays live, so a value that is merely overwritten draws no warning.
  bool visitAssignment(AssignStmt Assign, Places::Set &Live) {
    if (!isSeenLater(Assign.place(), Live) && !Effects.areIn(Assign.node()))
      return false;
    if (Assign.isUpdate())
      read(Assign.place(), Live);
    readIndexes(Assign.place(), Live);
    read(Assign.value(), Live);
    return true;
  }

  bool visitDeclaration(Declaration N, Places::Set &Live) {
    bool IsNeeded = llvm::any_of(N.variables(), [&](Node *Variable) {
      return !Followed.contains(Variable->Sym) || Parts.hasAny(Variable->Sym, Live);
    });
    return visitExpression(N.node(), IsNeeded, Live);
  }

  /// At most one of `Branches` runs. A null one does nothing.
  bool visitBranches(ArrayRef<Node *> Branches, Places::Set &Live) {
    Places::Set After = std::exchange(Live, {});
    bool IsNeeded = false;
    for (Node *Branch : llvm::reverse(Branches)) {
      Places::Set Before = After;
      IsNeeded |= Branch && visit(Branch, Before);
      Live |= Before;
    }
    return IsNeeded;
  }

  bool visitIf(IfStmt If, Places::Set &Live) {
    bool IsNeeded = visitBranches({If.thenPart(), If.elsePart()}, Live);
    return visitExpression(If.condition(), IsNeeded, Live);
  }

  bool visitCase(CaseStmt Case, Places::Set &Live) {
    SmallVector<Node *> Branches;
    for (CaseArm Arm : Case.arms())
      Branches.push_back(Arm.body());
    Branches.push_back(Case.elsePart());
    bool IsNeeded = visitBranches(Branches, Live);
    for (CaseArm Arm : Case.arms())
      for (Node *Pattern : Arm.patterns())
        IsNeeded = visitExpression(Pattern, IsNeeded, Live);
    return visitExpression(Case.subject(), IsNeeded, Live);
  }

  /// What is live at the start of the next round is taken from the walk before this one.
  bool visitLoop(Node *N, Places::Set &Live) {
    bool IsFor = N->is(NodeKind::For);
    Loop This = {N, Live, AtHeads[N] | Live};
    llvm::SaveAndRestore Inside(Innermost, &This);
    Live = This.AtHead;
    bool IsNeeded = visit(IsFor ? ForLoop(N).body() : WhileLoop(N).body(), Live);
    Live |= This.AtExit;
    if (IsFor)
      Parts.removeAll(ForLoop(N).variable()->Sym, Live);
    else
      IsNeeded = visitExpression(WhileLoop(N).condition(), IsNeeded, Live);
    HasGrown |= AtHeads[N] |= Live;
    if (IsNeeded)
      markNeeded(N);
    return IsFor ? visitExpression(ForLoop(N).collection(), IsNeeded, Live) : IsNeeded;
  }

  /// A jump is needed if something is needed in the loop or the function that it leaves.
  bool visitJump(Node *N, Places::Set &Live) {
    if (!N->is(NodeKind::Return)) {
      Live = N->is(NodeKind::Break) ? Innermost->AtExit : Innermost->AtHead;
      return Needed.contains(Innermost->Statement);
    }
    Live.clear();
    bool EndsProgram = !Item->is(NodeKind::Function);
    return visitExpression(N, EndsProgram || ReturnStmt(N).value() || Needed.contains(Item), Live);
  }

  bool visit(Node *N, Places::Set &Live) {
    switch (N->Kind) {
    case NodeKind::Function:
      return visit(FunctionDecl(N).body(), Live);
    case NodeKind::Main:
    case NodeKind::Block:
      return visitAll(N->Children, Live);
    case NodeKind::Declaration:
    case NodeKind::Constant:
      return visitDeclaration(N, Live);
    case NodeKind::Assign:
      return visitAssignment(N, Live);
    case NodeKind::Scan:
      for (Node *Target : llvm::reverse(ScanStmt(N).places())) {
        isSeenLater(Target, Live);
        readIndexes(Target, Live);
      }
      return true;
    case NodeKind::If:
      return visitIf(N, Live);
    case NodeKind::Case:
      return visitCase(N, Live);
    case NodeKind::For:
    case NodeKind::While:
      return visitLoop(N, Live);
    case NodeKind::Break:
    case NodeKind::Continue:
    case NodeKind::Return:
      return visitJump(N, Live);
    default:
      return visitExpression(N, /*IsNeeded=*/false, Live);
    }
  }

  struct Loop {
    Node *Statement;
    Places::Set AtExit;
    Places::Set AtHead;
  };

  Node *Item;
  const SideEffects &Effects;
  /// The parameters, and the variables of each `for`.
  SymbolSet Copies;
  /// A change to any other variable counts as an effect.
  SymbolSet Followed;
  Places Parts;
  Loop *Innermost = nullptr;
  llvm::MapVector<const Symbol *, Node *> Lost;

  // These only grow from one walk to the next, until they reach a fixed point.
  llvm::DenseMap<Node *, Places::Set> AtHeads;
  llvm::DenseSet<Node *> Needed;
  bool HasGrown = false;
};

struct LostChange {
  Node *Target;
  /// Where a caller prints what it passed, if that is how the change was found.
  Node *Shown = nullptr;
};

/// The first one of each copy.
using LostChanges = llvm::MapVector<const Symbol *, LostChange>;

/// Finds the callers that pass a variable to a function that changes it, and then print it.
class HopefulCallers {
public:
  HopefulCallers(ArrayRef<Node *> Items, const SideEffects &Effects, LostChanges &Lost)
      : Items(Items), Effects(Effects), Lost(Lost) {
    for (Node *Item : Items)
      if (Item->is(NodeKind::Function) && isCalledForItsWork(Item))
        for (ParameterDecl Parameter : FunctionDecl(Item).parameters())
          Changes[Item->Sym].push_back(changesTo(Parameter.variable()->Sym, Item));
  }

  void find() {
    for (Node *Item : Items) {
      Caller = Item->is(NodeKind::Function) ? Item->Sym : nullptr;
      visit(Item, /*IsShown=*/false);
    }
  }

private:
  /// Any other function is called for its result, and may well use a parameter as scratch paper.
  bool isCalledForItsWork(Node *Function) const {
    const core::Type *Result = Function->Sym->Ty->Element;
    Node *Body = FunctionDecl(Function).body();
    return Result->is(core::TypeKind::Unit) ||
           (Result->is(core::TypeKind::Bool) &&
            (Effects.areIn(Body) || mentions(Body, Function->Sym)));
  }

  /// Those that a caller in Python would see: of an element, of a field, or `+=` on an array. None
  /// if the function saves the parameter in a global.
  SmallVector<Node *> changesTo(const Symbol *Parameter, Node *Function) const {
    SmallVector<Node *> Targets;
    bool IsSaved = false;
    forEachNode(Function, [&](Node *N) {
      if (!N->is(NodeKind::Assign))
        return;
      Node *Target = AssignStmt(N).place();
      bool Extends = AssignStmt(N).isUpdate() && Target->Ty->is(core::TypeKind::Array) &&
                     !Target->Ty->isString();
      if (variableOf(Target) == Parameter && (Target->isPart() || Extends))
        Targets.push_back(Target);
      IsSaved |= Effects.hasOwn(N) && mentions(AssignStmt(N).value(), Parameter);
    });
    return IsSaved ? SmallVector<Node *>() : Targets;
  }

  /// Goes forward, in the order of the text.
  void visit(Node *N, bool IsShown) {
    if (Node *Place = isLength(N) ? CallExpr(N).argument() : N; IsShown && variableOf(Place))
      return show(Place, isLength(N));
    if (const Symbol *Callee = calleeOf(N); Changes.contains(Callee))
      return visitCall(N, Callee);
    IsShown |= N->is(NodeKind::Print) || (N->is(NodeKind::Call) && Effects.hasOwn(N));
    if (N->is(NodeKind::For) && Effects.areIn(N))
      visit(ForLoop(N).collection(), /*IsShown=*/true);
    for (Node *Child : N->Children)
      visit(Child, IsShown);
    for (Node *Target : targetsOf(N))
      Awaited.erase(variableOf(Target));
  }

  void visitCall(Node *Call, const Symbol *Callee) {
    for (auto [Argument, Targets] : llvm::zip(CallExpr(Call).arguments(), Changes[Callee])) {
      visit(Argument, /*IsShown=*/Targets.empty() && Effects.hasOwn(Call));
      // Some other function may give a global its new value.
      const Symbol *Variable = variableOf(Argument);
      if (!Variable || Variable->IsGlobal || Callee == Caller)
        continue;
      for (Node *Target : Targets) {
        Path Steps = pathOf(Argument);
        llvm::append_range(Steps, pathOf(Target));
        Awaited[Variable][Steps].insert(Target);
      }
    }
  }

  void show(Node *Place, bool OnlyLength) {
    for (const auto &[Steps, Targets] : Awaited[variableOf(Place)])
      if (oneLeadsToOther(Steps, pathOf(Place, OnlyLength)))
        for (Node *Target : Targets)
          Lost.insert({variableOf(Target), {Target, Place}});
  }

  ArrayRef<Node *> Items;
  const SideEffects &Effects;
  LostChanges &Lost;
  const Symbol *Caller = nullptr;
  /// For a function, the targets of its changes to each parameter.
  llvm::DenseMap<const Symbol *, std::vector<SmallVector<Node *>>> Changes;
  /// For a variable that has been passed, the parts that were changed in its copies, and where.
  llvm::DenseMap<const Symbol *, std::map<Path, llvm::SetVector<Node *>>> Awaited;
};

} // namespace

static bool changesCopy(Node *Item) {
  SymbolSet LoopVariables;
  bool IsFound = false;
  forEachNode(Item, [&](Node *N) {
    if (N->is(NodeKind::For))
      LoopVariables.insert(ForLoop(N).variable()->Sym);
    for (Node *Target : targetsOf(N))
      if (const Symbol *Variable = variableOf(Target))
        IsFound |= Variable->Kind == SymbolKind::Parameter || LoopVariables.contains(Variable);
  });
  return IsFound;
}

static void report(const Symbol *Copy, LostChange Change, Diagnostics &Diags) {
  std::string Name = quote(Copy->Name);
  SourceRange Declared = Copy->Declaration->TextRange;
  if (Copy->Kind != SymbolKind::Parameter) {
    Diags
        .warning(Warning::LostChange, Change.Target->Range,
                 tr("this change is lost: {0} is a copy, which the 'for' makes anew in each round",
                    Name))
        .note(Declared, tr("to change an array, assign to its elements by their indexes; to "
                           "choose the next round, use 'while'"));
    return;
  }
  auto &&Report = Diags.warning(
      Warning::LostChange, Change.Target->Range,
      tr("this change is lost: {0} is a copy of the argument, so the caller never sees it", Name));
  if (Change.Shown)
    Report.note(Change.Shown->Range, tr("here {0} is still as it was before the call",
                                        quote(variableOf(Change.Shown)->Name)));
  Report.note(Declared,
              tr("to keep the change, return {0}, and assign the result in the caller", Name));
}

void warnOfLostChanges(Unit &U) {
  std::vector<Node *> Items = U.Root->Children;
  for (Node *File : U.Imported)
    llvm::copy_if(File->Children, std::back_inserter(Items),
                  [](Node *Item) { return Item->is(NodeKind::Function); });
  if (llvm::none_of(Items, changesCopy))
    return;
  SideEffects Effects(Items);
  LostChanges Lost;
  for (Node *Item : Items)
    if (changesCopy(Item))
      for (auto [Copy, Target] : StrongLiveness(Item, Effects).findLostChanges())
        Lost[Copy] = {Target};
  HopefulCallers(Items, Effects, Lost).find();
  for (auto [Copy, Change] : Lost)
    report(Copy, Change, U.Diags);
}

} // namespace setlan::syntax
