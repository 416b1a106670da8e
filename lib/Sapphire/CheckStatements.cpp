#include "Sapphire/Checker.h"
#include "Sapphire/Sapphire.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::sapphire {

using namespace syntax;
using core::TypeKind;

void SapphireChecker::checkProgram() {
  ArrayRef<Node *> Items = U.Root->Children;
  inScope([&] {
    TopLevel = Current;
    for (Node *N : Items)
      if (N->is(NodeKind::TypeAlias))
        declareType(N);
    llvm::StringSet<> HasSignature;
    for (Node *N : Items) {
      if (N->is(NodeKind::Function) || N->is(NodeKind::Signature))
        declareFunction(N);
      if (N->is(NodeKind::Signature) || (N->is(NodeKind::Function) && N->optionalChild(2)))
        HasSignature.insert(N->Text);
    }
    for (Node *N : Items) {
      if (!N->is(NodeKind::Function) || HasSignature.contains(N->Text))
        continue;
      if (N->child(0)->Children.empty())
        N->Sym->Ty = Types.function({}, Types.Unit);
      else
        reject(N->TextRange,
               quote(N->Text) +
                   " has parameters, so it needs a signature, such as ':: Int -> Int'");
    }
    for (Node *N : Items)
      checkTopLevel(N);
  });
}

void SapphireChecker::checkTopLevel(Node *N) {
  if (N->is(NodeKind::Function))
    return checkFunction(N);
  if (N->is(NodeKind::Main)) {
    if (Main)
      U.Diags.error(N->TextRange, "a program has one 'main'")
          .note(Main->TextRange, "the earlier one is here");
    Main = N;
    return checkStatement(N->child(0));
  }
  if (!N->is(NodeKind::TypeAlias) && !N->is(NodeKind::Signature))
    checkStatement(N);
}

void SapphireChecker::checkFunction(Node *N) {
  const Type *Ty = N->Sym->Ty;
  size_t Count = N->child(0)->Children.size();
  if (Ty && Ty->Fields.size() != Count)
    N->Sym->Ty = Ty = reject(N->child(0)->Range,
                             quote(N->Text) + " has " + Twine(Count) +
                                 (Count == 1 ? " parameter" : " parameters") +
                                 ", but its signature has " + Twine(Ty->Fields.size()) +
                                 (Count == 0 ? "; for a result alone, write '() -> Type'" : ""));
  SmallVector<const Type *> Parameters(Count);
  for (size_t I = 0; Ty && I < Count; ++I)
    Parameters[I] = Ty->Fields[I].Ty;
  checkFunctionBody(N, Parameters, Ty ? Ty->Element : nullptr);
}

void SapphireChecker::checkStatement(Node *N) {
  switch (N->Kind) {
  case NodeKind::Declaration:
    return checkDeclaration(N);
  case NodeKind::TypeAlias:
    return declareType(N);
  case NodeKind::Function:
  case NodeKind::Signature:
    reject(N->TextRange, "a function is declared at the top level, not inside a block");
    predeclare(SymbolKind::Function, N->Text, nullptr);
    return;
  case NodeKind::Main:
    reject(N->TextRange, "'main' stands at the top level, not inside a block");
    return;
  case NodeKind::Assign:
    return checkAssignment(N);
  case NodeKind::Print:
  case NodeKind::Scan:
    return checkInputOutput(N);
  case NodeKind::Case:
    return checkCase(N);
  case NodeKind::Call:
    check(N);
    return;
  case NodeKind::Break:
  case NodeKind::Continue:
    if (OpenLoops == 0)
      reject(N->Range, quote(U.Sources.text(N->Range)) + " is not inside a loop");
    return;
  case NodeKind::For:
  case NodeKind::While: {
    llvm::SaveAndRestore Inside(OpenLoops, OpenLoops + 1);
    return N->is(NodeKind::For) ? checkFor(N) : checkControl(N);
  }
  default:
    return checkControl(N);
  }
}

void SapphireChecker::checkDeclaration(Node *N) {
  const Type *Ty = resolveValueType(N->child(0), "a variable");
  auto CheckValue = [&](Node *Variable) {
    checkAs(Variable->child(0), Ty, "the value of " + quote(Variable->Text));
  };
  bool IsShared = sharesValue(N);
  if (IsShared)
    CheckValue(N->Children.back());
  for (Node *Variable : N->Children.drop_front()) {
    if (!IsShared && Variable->optionalChild(0))
      CheckValue(Variable);
    declareValue(SymbolKind::Variable, Variable, Ty)->IsAssigned =
        IsShared || Variable->optionalChild(0);
  }
}

const core::Type *SapphireChecker::checkTarget(Node *N) {
  N->Ty = exactTypeOf(N, nullptr);
  Node *Root = N->placeRoot();
  Symbol *Sym = Root ? Root->Sym : nullptr;
  if (Sym && (Sym->Kind == SymbolKind::Variable || Sym->Kind == SymbolKind::Parameter))
    Sym->IsAssigned = true;
  else if (N->Ty)
    N->Ty = reject(N->Range, "only a variable, an element or a field can be assigned");
  return N->Ty;
}

void SapphireChecker::checkAssignment(Node *N) {
  const Type *Ty = checkTarget(N->child(0));
  if (N->Text.empty())
    return checkAs(N->child(1), Ty,
                   "a value assigned to " + quote(U.Sources.text(N->child(0)->Range)));
  const Type *Base = baseOf(Types, Ty);
  applyOperator(N, Base, check(N->child(1), Base ? Base : Types.Never));
}

void SapphireChecker::checkInputOutput(Node *N) {
  for (Node *Item : N->Children) {
    if (N->is(NodeKind::Print)) {
      check(Item);
      requirePrintable(Item);
    } else if (const Type *Ty = baseOf(Types, checkTarget(Item));
               Ty && !llvm::is_contained({Int, Float, Bool, Types.Char, Types.String}, Ty)) {
      reject(Item->Range,
             "'read' takes an 'Int', 'Float', 'Bool', 'Char' or 'String', not " + spell(Ty));
    }
  }
}

void SapphireChecker::checkFor(Node *N) {
  Node *Source = N->child(1);
  const Type *Ty = check(Source, isBracketedRange(Source) ? Range : nullptr);
  if (Ty && Ty != Range && !Ty->is(TypeKind::Array))
    Ty = reject(Source->Range, "a 'for' goes through a range or an array, not " + spell(Ty));
  const Type *Element = Ty == Range ? Int : nullptr;
  inScope([&] {
    declareValue(SymbolKind::Variable, N->child(0), Ty && !Element ? Ty->Element : Element);
    checkStatement(N->child(2));
  });
}

void SapphireChecker::checkPattern(Node *Pattern, const Type *Subject) {
  if (!Subject)
    return; // It might be the name of a member.
  if (Subject->is(TypeKind::Union)) {
    if (Pattern->is(NodeKind::Name))
      resolveMember(Pattern, Subject);
    else
      reject(Pattern->Range,
             "a pattern for " + spell(Subject) + " is the name of one of its members");
    return;
  }
  bool IsOrdered = Subject == Float || Subject == Types.Char || Subject->is(TypeKind::Enum);
  const Node *Bare = isBracketedRange(Pattern) ? Pattern->child(0) : Pattern;
  if (IsOrdered && Bare->is(NodeKind::Binary, "..")) {
    for (Node *Bound : Bare->Children)
      checkAs(Bound, Subject, "a bound of this pattern");
    return;
  }
  const Type *Ty = check(Pattern, Subject == Int ? Range : Subject);
  if (Ty && Ty != Subject && (Subject != Int || Ty != Range))
    reject(Pattern->Range,
           "this pattern is " + spell(Ty) + ", but the subject of the 'case' is " + spell(Subject));
}

void SapphireChecker::checkCase(Node *N) {
  const Type *Subject = check(N->child(0));
  if (Subject == Types.Unit)
    Subject = reject(N->child(0)->Range, "the subject of a 'case' must be a value");
  for (Node *Arm : N->Children.drop_front()) {
    if (Arm->is(NodeKind::When))
      for (Node *Pattern : Arm->Children.drop_back())
        checkPattern(Pattern, Subject);
    checkStatement(Arm->is(NodeKind::When) ? Arm->Children.back() : Arm);
  }
}

void check(Unit &U) {
  SapphireChecker(U).checkProgram();
  checkInitialization(U);
}

} // namespace setlan::sapphire
