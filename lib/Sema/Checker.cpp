#include "Sema/Checker.h"

#include "Basic/Limits.h"

#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::syntax {

void Checker::inScope(const Node *Owner, llvm::function_ref<void()> Inside) {
  Scope &Inner = U.Scopes.emplace_back();
  Inner.Parent = Current;
  Inner.Owner = Owner;
  Current->Children.push_back(&Inner);
  llvm::SaveAndRestore Enter(Current, &Inner);
  Inside();
}

void Checker::reportRedeclaration(Node *N, Node *Earlier, const Sentence &Problem) {
  Diagnostic &D = U.Diags.error(N->TextRange, Problem);
  if (Earlier)
    D.note(Earlier->TextRange, tr("the earlier declaration is here"));
}

Symbol *Checker::declare(SymbolKind Kind, Node *N, const Type *Ty) {
  N->Sym = new (U.Arena) Symbol{Kind, N->Text, N, Ty};
  Symbol *&Slot = Current->Symbols[N->Text];
  if (!Slot || (!Slot->Declaration && !Slot->Ty))
    return Slot = N->Sym;
  reportRedeclaration(N, Slot->Declaration, tr("{0} is already declared", quote(N->Text)));
  // Later uses may mean either, so neither type is held against them.
  if (Slot->Ty != Ty && Slot->Kind == Kind && Slot->Declaration)
    Slot = new (U.Arena) Symbol{Kind, N->Text, Slot->Declaration, nullptr};
  return N->Sym;
}

Symbol *Checker::predeclare(SymbolKind Kind, StringRef Name, const Type *Ty) {
  return Current->Symbols[Name] = new (U.Arena) Symbol{Kind, Name, nullptr, Ty};
}

Symbol *Checker::resolve(Node *N, ArrayRef<StringRef> Words) {
  if (Symbol *Found = Current->lookUp(N->Text))
    return N->Sym = Found->Declaration || Found->Ty ? Found : nullptr;
  // The lexer has spoken about a name with an accent.
  if (U.Diags.isFull() || !llvm::isASCII(N->Text))
    return nullptr;
  std::vector<StringRef> Candidates;
  for (const Scope *S = Current; S; S = S->Parent)
    for (auto [Name, Sym] : S->Symbols)
      if (Sym->Declaration || Sym->Ty)
        Candidates.push_back(Name);
  llvm::append_range(Candidates, Words);
  StringRef Meant = closestSpelling(N->Text, Candidates);
  Diagnostic &D =
      U.Diags.error(N->TextRange, suggesting(tr("{0} is not declared", quote(N->Text)), Meant));
  if (!Meant.empty())
    D.replace(N->TextRange, Meant);
  // A symbol with neither declaration nor type keeps further uses quiet.
  predeclare(SymbolKind::Variable, N->Text, nullptr);
  return nullptr;
}

const core::Type *Checker::resolveMember(Node *N, const Type *Whole) {
  if (!Whole)
    return nullptr;
  if (!Whole->isAggregate())
    return reject(PartExpr(N).whole()->Range, tr("{0} has no fields", spell(Whole)));
  if (std::optional<unsigned> Index = Whole->findField(N->Text)) {
    N->FieldIndex = *Index;
    N->FieldDeclaration = U.FieldDeclarations.lookup({Whole, *Index});
    return Whole->Fields[*Index].Ty == Types.Never ? nullptr : Whole->Fields[*Index].Ty;
  }
  StringRef Meant = closestSpelling(
      N->Text,
      llvm::map_to_vector(Whole->Fields, [](const core::Field &F) { return StringRef(F.Name); }));
  Diagnostic &D = U.Diags.error(
      N->TextRange, suggesting(tr("{0} has no field {1}", spell(Whole), quote(N->Text)), Meant));
  if (!Meant.empty())
    D.replace(N->TextRange, Meant);
  return nullptr;
}

const core::Type *Checker::reject(SourceRange Range, const Sentence &Message) {
  U.Diags.error(Range, Message);
  return nullptr;
}

void Checker::expectType(Node *N, const Type *Wanted, const Sentence &Mismatch) {
  if (check(N, Wanted ? Wanted : Types.Never) && Wanted && !fits(N->Ty, Wanted))
    reject(N->Range, Mismatch.with(spell(Wanted), spell(N->Ty)));
}

void Checker::expectCondition(Node *N) {
  expectType(N, Types.Bool, tr("a condition must be {0}, not {1}"));
}

const core::Type *Checker::rejectWithoutContext(Node *N, const Type *Expected) {
  std::string Text = quote(U.Sources.text(N->Range));
  if (!Expected)
    return reject(N->Range,
                  tr("nothing here says what type {0} has; put it in a variable first", Text));
  return Expected == Types.Never
             ? nullptr
             : reject(N->Range, tr("{0} cannot give {1}", Text, spell(Expected)));
}

Diagnostic &Checker::reportArgumentCount(SourceRange Range, StringRef Taker, size_t Wanted,
                                         size_t Given) {
  return U.Diags.error(
      Range, Wanted == 1 ? tr("{0} takes 1 argument, not {1}", quote(Taker), Given)
                         : tr("{0} takes {1} arguments, not {2}", quote(Taker), Wanted, Given));
}

bool Checker::requireArgumentCount(CallExpr Call, size_t Wanted) {
  size_t Given = Call.arguments().size();
  if (Given == Wanted)
    return true;
  Node *Callee = Call.callee();
  Diagnostic &D = reportArgumentCount(Call->Range, U.Sources.text(Callee->Range), Wanted, Given);
  if (Callee->Sym && Callee->Sym->Declaration)
    D.note(Callee->Sym->Declaration->TextRange, tr("it is declared here"));
  return false;
}

const core::Type *Checker::withinLimits(Node *N, const Type *Ty) {
  if (Ty->Depth > MaxTypeDepth)
    return reject(N->Range,
                  tr("this type is nested too deeply; the limit is {0} levels", MaxTypeDepth));
  if (Ty->Parts > MaxTypeParts)
    return reject(N->Range, tr("this type has too many parts; the limit is {0}", MaxTypeParts));
  return Ty;
}

const core::Type *Checker::checkInteger(Node *Literal, const Type *Ty, int64_t Max) {
  bool IsNegative = Literal->IsNegativeLiteral;
  Node *Digits = IsNegative ? UnaryExpr(Literal).operand() : Literal;
  uint64_t Largest = static_cast<uint64_t>(Max) + (IsNegative ? 1 : 0);
  uint64_t Magnitude = 0;
  if (Digits->Text.getAsInteger(10, Magnitude) || Magnitude > Largest)
    return reject(Digits->Range, tr("{0} does not fit in {1}, which goes from {2} to {3}",
                                    quote(Digits->Text), spell(Ty), -Max - 1, Max));
  Literal->IntegerValue = static_cast<int64_t>(IsNegative ? -Magnitude : Magnitude);
  return Digits->Ty = Ty;
}

const core::Type *Checker::rejectOperands(Node *N, Sentence Problem) {
  Problem = Problem.with(quote(N->Text));
  for (Node *Operand : N->Children)
    Problem = Problem.with(spell(Operand->Ty));
  return reject(N->Range, Problem);
}

const core::Type *Checker::rejectUnlikeOperands(Node *N) {
  return rejectOperands(N, tr("{0} needs two values of one type, not {1} and {2}"));
}

const core::Type *Checker::resolveOperator(Node *N, ArrayRef<Overload> Table, const Type *Left,
                                           const Type *Right) {
  bool IsPrefix = N->is(NodeKind::Unary);
  SmallVector<const Overload *> Meanings;
  for (const Overload &O : Table) {
    if (O.Spelling != N->Text || IsPrefix != !O.Right)
      continue;
    if (O.Left == Left && O.Right == Right) {
      N->Meaning = O.Meaning;
      return O.Result;
    }
    Meanings.push_back(&O);
  }
  if (!Left || (!IsPrefix && !Right))
    return nullptr;
  std::string Choices;
  for (const Overload *O : Meanings) {
    std::string Choice =
        IsPrefix ? spell(O->Left) : tr("{0} and {1}", spell(O->Left), spell(O->Right)).str();
    Choices = Choices.empty() ? Choice : tr("{0}, or {1}", Choices, Choice).str();
  }
  return rejectOperands(N, IsPrefix ? tr("{1} needs {0}, not {2}", Choices)
                                    : tr("{1} needs {0}, not {2} and {3}", Choices));
}

} // namespace setlan::syntax
