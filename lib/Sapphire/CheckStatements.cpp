// Two passes: types and functions are declared first, so that they are visible in the whole file,
// and then the statements are checked in order.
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
  inScope(U.Root, [&] {
    TopLevel = Current;
    for (Node *N : Items)
      if (N->is(NodeKind::TypeAlias))
        declareType(N);
    llvm::StringSet<> HasSignature;
    for (Node *N : Items) {
      if (N->is(NodeKind::Function) || N->is(NodeKind::Signature))
        declareFunction(N);
      if (N->is(NodeKind::Signature) ||
          (N->is(NodeKind::Function) && FunctionDecl(N).writtenType()))
        HasSignature.insert(N->Text);
    }
    for (Node *N : Items) {
      if (!N->is(NodeKind::Function) || HasSignature.contains(N->Text))
        continue;
      if (FunctionDecl(N).parameters().empty())
        N->Sym->Ty = Types.function({}, Types.Unit);
      else
        reject(N->TextRange,
               tr("{0} has parameters, so it needs a signature, such as ':: Int -> Int'",
                  quote(N->Text)));
    }
    for (Node *N : Items)
      if (N->is(NodeKind::Function))
        checkResultIsDeclared(N);
    TopLevel->hoistSymbols();
    for (Node *N : Items)
      checkTopLevel(N);
  });
}

void SapphireChecker::checkTopLevel(Node *N) {
  if (N->is(NodeKind::Function))
    return checkFunction(N);
  if (N->is(NodeKind::Main)) {
    if (Main)
      U.Diags.error(N->TextRange, tr("a program has one 'main'"))
          .note(Main->TextRange, tr("the earlier one is here"));
    Main = N;
    return checkStatement(MainDecl(N).body());
  }
  if (!N->is(NodeKind::TypeAlias) && !N->is(NodeKind::Signature))
    checkStatement(N);
}

static Sentence wrongParameterCount(StringRef Name, size_t Count, size_t InSignature) {
  if (Count == 0)
    return tr(
        "{0} has 0 parameters, but its signature has {1}; for a result alone, write '() -> Type'",
        quote(Name), InSignature);
  if (Count == 1)
    return tr("{0} has 1 parameter, but its signature has {1}", quote(Name), InSignature);
  return tr("{0} has {1} parameters, but its signature has {2}", quote(Name), Count, InSignature);
}

static bool hasArrow(ArrayRef<Token> Tokens, SourceRange Range) {
  const Token *T = llvm::partition_point(
      Tokens, [&](const Token &Each) { return Each.Range.Begin < Range.Begin; });
  for (; T != Tokens.end() && T->Range.Begin < Range.End; ++T)
    if (T->is("->"))
      return true;
  return false;
}

/// A signature without `->` has no result. Where the body returns one, it was forgotten.
void SapphireChecker::checkResultIsDeclared(FunctionDecl N) {
  const Type *Ty = N->Sym->Ty;
  Node *Signature = N.writtenType();
  if (!Ty || !Signature || Ty->Element != Types.Unit || Ty->Fields.empty() ||
      N.parameters().empty() || hasArrow(U.Tokens, Signature->Range) || !returnsValue(N.body()))
    return;
  std::string Example =
      U.Sources.text(Signature->Range).str() + " -> " + spellType(Ty->Fields.back().Ty);
  N->Sym->Ty = reject(Signature->Range,
                      tr("{0} returns a value, so its signature needs '->' and a result, as in {1}",
                         quote(N->Text), quote(Example)));
}

void SapphireChecker::checkFunction(FunctionDecl N) {
  const Type *Ty = N->Sym->Ty;
  size_t Count = N.parameters().size();
  if (Ty && Ty->Fields.size() != Count)
    N->Sym->Ty = Ty =
        reject(N.parameterList()->Range, wrongParameterCount(N->Text, Count, Ty->Fields.size()));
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
    reject(N->TextRange, tr("a function is declared at the top level, not inside a block"));
    predeclare(SymbolKind::Function, N->Text, nullptr);
    return;
  case NodeKind::Main:
    reject(N->TextRange, tr("'main' stands at the top level, not inside a block"));
    return;
  case NodeKind::Assign:
    return checkAssignment(N);
  case NodeKind::Print:
  case NodeKind::Scan:
    return checkInputOutput(N);
  case NodeKind::Case:
    return checkCase(N);
  case NodeKind::Call:
    return checkCallStatement(N);
  case NodeKind::Break:
  case NodeKind::Continue:
    if (OpenLoops == 0)
      reject(N->Range, tr("{0} is not inside a loop", quote(U.Sources.text(N->Range))));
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

void SapphireChecker::checkDeclaration(Declaration N) {
  const Type *Ty = resolveValueType(N.type(), tr("a variable cannot be 'Void'"));
  auto CheckValue = [&](VariableDecl Variable) {
    expectType(Variable.value(), Ty,
               tr("the value of {0} must be {1}, not {2}", quote(Variable->Text)));
  };
  bool IsShared = sharedValue(N) != nullptr;
  if (IsShared)
    CheckValue(N.variables().back());
  for (VariableDecl Variable : N.variables()) {
    if (!IsShared && Variable.value())
      CheckValue(Variable);
    declareValue(SymbolKind::Variable, Variable.node(), Ty)->IsAssigned =
        IsShared || Variable.value();
  }
}

const core::Type *SapphireChecker::checkTarget(Node *N) {
  N->Ty = N->is(NodeKind::Error) ? nullptr : exactTypeOf(N, nullptr);
  Node *Root = N->placeRoot();
  Symbol *Sym = Root ? Root->Sym : nullptr;
  if (Sym && (Sym->Kind == SymbolKind::Variable || Sym->Kind == SymbolKind::Parameter))
    Sym->IsAssigned = true;
  else if (N->Ty)
    N->Ty = reject(N->Range, tr("only a variable, an element or a field can be assigned"));
  return N->Ty;
}

void SapphireChecker::checkAssignment(AssignStmt N) {
  const Type *Ty = checkTarget(N.place());
  if (!N.isUpdate())
    return expectType(N.value(), Ty,
                      tr("a value assigned to {0} must be {1}, not {2}",
                         quote(U.Sources.text(N.place()->Range))));
  const Type *Base = baseOf(Types, Ty);
  applyOperator(N.node(), Base, check(N.value(), Base ? Base : Types.Never));
}

void SapphireChecker::checkInputOutput(Node *N) {
  for (Node *Item : N->Children) {
    if (N->is(NodeKind::Print)) {
      check(Item);
      requirePrintable(Item);
    } else if (const Type *Ty = baseOf(Types, checkTarget(Item));
               Ty && !llvm::is_contained({Int, Float, Bool, Types.Char, Types.String}, Ty)) {
      reject(Item->Range,
             tr("'read' takes an 'Int', 'Float', 'Bool', 'Char' or 'String', not {0}", spell(Ty)));
    }
  }
}

/// `scan` is not reserved, so `scan(n)` reads only where the program has no `scan` of its own.
void SapphireChecker::checkCallStatement(Node *N) {
  Node *Callee = CallExpr(N).callee();
  if (!Callee->is(NodeKind::Name, "scan") || Current->lookUp("scan")) {
    check(N);
    return;
  }
  N->Children = CallExpr(N).arguments();
  N->Kind = NodeKind::Scan;
  N->Text = Callee->Text;
  N->TextRange = Callee->TextRange;
  checkInputOutput(N);
}

void SapphireChecker::checkFor(ForLoop Loop) {
  Node *Source = Loop.collection();
  const Type *Ty = check(Source, bracketedRange(Source) ? Range : nullptr);
  if (Ty && Ty != Range && !Ty->is(TypeKind::Array))
    Ty = reject(Source->Range, tr("a 'for' goes through a range or an array, not {0}", spell(Ty)));
  const Type *Element = Ty == Range ? Int : nullptr;
  inScope(Loop.node(), [&] {
    declareValue(SymbolKind::Variable, Loop.variable(), Ty && !Element ? Ty->Element : Element);
    checkStatement(Loop.body());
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
             tr("a pattern for {0} is the name of one of its members", spell(Subject)));
    return;
  }
  bool IsOrdered = Subject == Float || Subject == Types.Char || Subject->is(TypeKind::Enum);
  Node *Bare = bracketedRange(Pattern) ? bracketedRange(Pattern) : Pattern;
  if (IsOrdered && Bare->is(NodeKind::Binary, "..")) {
    for (Node *Bound : Bare->Children)
      expectType(Bound, Subject, tr("a bound of this pattern must be {0}, not {1}"));
    return;
  }
  const Type *Ty = check(Pattern, Subject == Int ? Range : Subject);
  if (Ty && Ty != Subject && (Subject != Int || Ty != Range))
    reject(Pattern->Range, tr("this pattern is {0}, but the subject of the 'case' is {1}",
                              spell(Ty), spell(Subject)));
}

void SapphireChecker::checkCase(CaseStmt Case) {
  const Type *Subject = check(Case.subject());
  if (Subject == Types.Unit)
    Subject = reject(Case.subject()->Range, tr("the subject of a 'case' must be a value"));
  for (CaseArm Arm : Case.arms()) {
    for (Node *Pattern : Arm.patterns())
      checkPattern(Pattern, Subject);
    checkStatement(Arm.body());
  }
  if (Case.elsePart())
    checkStatement(Case.elsePart());
}

void check(Unit &U) {
  SapphireChecker(U).checkProgram();
  if (!U.hasGaps())
    checkInitialization(U);
}

} // namespace setlan::sapphire
