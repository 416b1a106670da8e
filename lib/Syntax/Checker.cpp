#include "Syntax/Checker.h"

#include "Basic/Limits.h"

#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::syntax {

void Checker::inScope(llvm::function_ref<void()> Inside) {
  Scope &Inner = U.Scopes.emplace_back();
  Inner.Parent = Current;
  Current->Children.push_back(&Inner);
  llvm::SaveAndRestore Enter(Current, &Inner);
  Inside();
}

void Checker::reportRedeclaration(const Node *N, const Symbol *Earlier, const Twine &Problem) {
  Diagnostic &D = U.Diags.error(N->TextRange, quote(N->Text) + " " + Problem);
  if (Earlier->Declaration)
    D.note(Earlier->Declaration->TextRange, "the earlier declaration is here");
}

Symbol *Checker::declare(SymbolKind Kind, Node *N, const Type *Ty) {
  N->Sym = new (U.Arena) Symbol{Kind, N->Text, N, Ty};
  Symbol *&Slot = Current->Symbols[N->Text];
  if (!Slot || (!Slot->Declaration && !Slot->Ty))
    return Slot = N->Sym;
  reportRedeclaration(N, Slot);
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
      U.Diags.error(N->TextRange, quote(N->Text) + " is not declared" + didYouMean(Meant));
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
    return reject(N->child(0)->Range, spell(Whole) + " has no fields");
  if (std::optional<unsigned> Index = Whole->findField(N->Text)) {
    N->Value = *Index;
    return Whole->Fields[*Index].Ty == Types.Never ? nullptr : Whole->Fields[*Index].Ty;
  }
  StringRef Meant = closestSpelling(
      N->Text,
      llvm::map_to_vector(Whole->Fields, [](const core::Field &F) { return StringRef(F.Name); }));
  Diagnostic &D = U.Diags.error(N->TextRange, spell(Whole) + " has no field " + quote(N->Text) +
                                                  didYouMean(Meant));
  if (!Meant.empty())
    D.replace(N->TextRange, Meant);
  return nullptr;
}

const core::Type *Checker::reject(SourceRange Range, const Twine &Message) {
  U.Diags.error(Range, Message);
  return nullptr;
}

void Checker::checkAs(Node *N, const Type *Wanted, const Twine &What) {
  if (check(N, Wanted ? Wanted : Types.Never) && Wanted && !fits(N->Ty, Wanted))
    reject(N->Range, What + " must be " + spell(Wanted) + ", not " + spell(N->Ty));
}

const core::Type *Checker::rejectWithoutContext(const Node *N, const Type *Expected) {
  std::string Text = quote(U.Sources.text(N->Range));
  if (!Expected)
    return reject(N->Range,
                  "nothing here says what type " + Text + " has; put it in a variable first");
  return Expected == Types.Never ? nullptr
                                 : reject(N->Range, Text + " cannot give " + spell(Expected));
}

bool Checker::requireArgumentCount(const Node *Call, size_t Wanted) {
  size_t Given = Call->Children.size() - 1;
  if (Given == Wanted)
    return true;
  const Node *Callee = Call->child(0);
  Diagnostic &D = U.Diags.error(
      Call->Range, quote(U.Sources.text(Callee->Range)) + " takes " + Twine(Wanted) +
                       (Wanted == 1 ? " argument" : " arguments") + ", not " + Twine(Given));
  if (Callee->Sym && Callee->Sym->Declaration)
    D.note(Callee->Sym->Declaration->TextRange, "it is declared here");
  return false;
}

const core::Type *Checker::withinLimits(const Node *N, const Type *Ty) {
  if (Ty->Depth > MaxTypeDepth)
    return reject(N->Range, "this type is nested too deeply; the limit is " + Twine(MaxTypeDepth) +
                                " levels");
  if (Ty->Parts > MaxTypeParts)
    return reject(N->Range, "this type has too many parts; the limit is " + Twine(MaxTypeParts));
  return Ty;
}

bool Checker::isNegativeLiteral(const Node *N) {
  return N->is(NodeKind::Unary, "-") && N->child(0)->is(NodeKind::Integer) &&
         !N->child(0)->isParenthesized();
}

const core::Type *Checker::checkInteger(Node *N, const Type *Ty, int64_t Max, Node *Negation) {
  uint64_t Magnitude = 0;
  if (N->Text.getAsInteger(10, Magnitude) ||
      Magnitude > static_cast<uint64_t>(Max) + (Negation != nullptr))
    return reject(N->Range, quote(N->Text) + " does not fit in " + spell(Ty) +
                                ", which goes from " + Twine(-Max - 1) + " to " + Twine(Max));
  N->Ty = Ty;
  if (!Negation) {
    N->Value = static_cast<int64_t>(Magnitude);
    return Ty;
  }
  Negation->Value = static_cast<int64_t>(-Magnitude);
  Negation->Meaning = core::Op::Int;
  return Ty;
}

const core::Type *Checker::rejectOperands(const Node *N, const Twine &Needs) {
  std::string Given = llvm::join(
      llvm::map_range(N->Children, [&](const Node *Operand) { return spell(Operand->Ty); }),
      " and ");
  return reject(N->Range, quote(N->Text) + " needs " + Needs + ", not " + Given);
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
  auto Describe = [&](const Overload *O) {
    return IsPrefix ? spell(O->Left) : spell(O->Left) + " and " + spell(O->Right);
  };
  return rejectOperands(N, llvm::join(llvm::map_range(Meanings, Describe), ", or "));
}

} // namespace setlan::syntax
