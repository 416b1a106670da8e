#include "Sema/Unused.h"

namespace setlan::syntax {

/// `Own` is the variable that is being assigned, and `Inside` the function around `N`.
static void addUses(Node *N, const Symbol *Own, const Symbol *Inside, SymbolSet &Used) {
  if (N->is(NodeKind::Name) && N->Sym && N->Sym != Own && N->Sym != Inside)
    Used.insert(N->Sym);
  if (N->is(NodeKind::Function))
    Inside = N->Sym;
  if (N->is(NodeKind::Assign))
    Own = AssignStmt(N).place()->placeRoot()->Sym;
  // A function may do more with its argument than give a result.
  if (N->is(NodeKind::Call) && !N->Meaning)
    Own = nullptr;
  for (Node *Child : N->Children)
    addUses(Child, Own, Inside, Used);
}

SymbolSet findUsed(Node *Root) {
  SymbolSet Used;
  addUses(Root, nullptr, nullptr, Used);
  return Used;
}

namespace {

class UnusedFinder {
public:
  explicit UnusedFinder(Unit &U) : U(U), Used(findUsed(U.Root)) { findAssigned(U.Root); }

  /// Parameters and the variables of loops are passed over: they cannot be left out.
  void visit(Node *N) {
    if (N->is(NodeKind::TypeAlias) || N->is(NodeKind::Parameters))
      return;
    if (N->is(NodeKind::Function) && !Used.contains(N->Sym))
      warn(N, tr("the function {0} is never called"));
    if (N->is(NodeKind::Declaration) || N->is(NodeKind::Constant))
      for (Node *Variable : Declaration(N).variables())
        checkVariable(Variable);
    for (Node *Child : N->Children)
      visit(Child);
  }

private:
  void findAssigned(Node *N) {
    if (N->is(NodeKind::Assign))
      Assigned.insert(AssignStmt(N).place()->placeRoot()->Sym);
    for (Node *Child : N->Children)
      findAssigned(Child);
  }

  void checkVariable(Node *Variable) {
    const Symbol *Sym = Variable->Sym;
    if (!Sym || Sym->IsPrinted || Used.contains(Sym))
      return;
    warn(Variable, Assigned.contains(Sym) ? tr("{0} is assigned, but its value is never used")
                                          : tr("{0} is never used"));
  }

  void warn(Node *Name, const Sentence &Message) {
    U.Diags.warning(Warning::Unused, Name->TextRange, Message.with(quote(Name->Text)));
  }

  Unit &U;
  SymbolSet Used;
  SymbolSet Assigned;
};

} // namespace

void warnOfUnused(Unit &U) { UnusedFinder(U).visit(U.Root); }

} // namespace setlan::syntax
