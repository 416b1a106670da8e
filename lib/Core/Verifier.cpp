// Checks the contract of each operation, and the rules of docs/core.md that span
// several nodes. Opt and CodeGen rely on all of them.
#include "Core/Contract.h"
#include "Core/Views.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"

namespace setlan::core {

static std::string nameOf(const Node *N) { return quote(spell(N->Code)); }
static std::string nameOf(const Type *Ty) { return quote(spell(Ty)); }

/// Whether `N` keeps a state of its own in its variable.
static bool remembers(const Node *N) { return N->is(Op::Cached) || N->is(Op::Tally); }

static bool isPartOfVariable(const Node *N) {
  return N->whole() && N->root() && !N->root()->IsLoopVariable && !N->base()->IsLastUse;
}

static bool startsWith(const Type *Record, const Type *First) {
  return Record->is(TypeKind::Record) && !Record->Fields.empty() &&
         Record->Fields.front().Ty == First;
}

/// Whether nothing else is half evaluated while `Operand` of `N` runs.
static bool isStatementOf(const Node *N, const Node *Operand) {
  if (N->is(Op::If))
    return Operand != IfOp(N).condition();
  if (N->isLoop())
    return Operand == AnyLoop(N).body() || (N->is(Op::Loop) && Operand == LoopOp(N).beforeTest());
  return N->is(Op::Block) || N->is(Op::Discard) || N->is(Op::Outline);
}

namespace {

/// What is around a node.
struct Surroundings {
  /// How many expressions it is an operand of.
  unsigned Depth = 0;
  bool MayBreak = false;
  bool MayReturn = true;
};

class Verifier {
public:
  explicit Verifier(Program &P) : P(P), Variables(P.VariableCount) {}

  std::optional<Fault> run() {
    Current = P.Entry;
    open(P.Globals, nullptr, 0);
    for (const Function &F : P.Functions)
      checkFunction(F);
    return Found;
  }

private:
  struct Known {
    bool IsDeclared = false;
    bool IsInScope = false;
    unsigned Depth = 0;
    bool Remembers = false;
    bool IsUsedOpenly = false;
  };

  void fail(const Node *At, const Sentence &Problem) {
    if (!Found)
      Found = Fault{At, Current, Problem};
  }

  void open(ArrayRef<Variable *> Declared, const Node *At, unsigned Depth) {
    for (const Variable *Var : Declared) {
      if (Variables[Var->Id].IsDeclared)
        fail(At, tr("the variable {0} is declared twice", quote(Var->Name)));
      Variables[Var->Id] = {true, true, Depth};
    }
  }

  void close(ArrayRef<Variable *> Declared) {
    for (const Variable *Var : Declared)
      Variables[Var->Id].IsInScope = false;
  }

  void checkFunction(const Function &F) {
    Current = &F;
    if (&F == P.Entry && F.Ty != P.Types.function({}, P.Types.Unit))
      fail(nullptr, tr("the entry function takes no arguments and gives 'unit'"));
    open(F.Parameters, nullptr, 0);
    check(F.Body, {});
    close(F.Parameters);
    if (F.Body->Ty != P.Types.Unit && F.Body->Ty != F.Ty->Element)
      fail(F.Body, tr("the body gives {0}, but the function's result is {1}", nameOf(F.Body->Ty),
                      nameOf(F.Ty->Element)));
  }

  void checkContract(const Node *N) {
    Signature Wanted(P.Types, *N);
    if (std::optional<Sentence> Problem = Wanted.findShapeFault())
      return fail(N, *Problem);
    for (auto [Position, Operand] : llvm::enumerate(N->Operands))
      if (!Wanted.accepts(Position, Operand->Ty, Current->Ty->Element))
        return fail(N, tr("operand {0} of {1} cannot be {2}", Position + 1, nameOf(N),
                          nameOf(Operand->Ty)));
    if (N->Ty != Wanted.result())
      fail(N, tr("{0} gives {1}, not {2}", nameOf(N), nameOf(Wanted.result()), nameOf(N->Ty)));
  }

  void checkDetails(const Node *N) {
    const Contract &Rules = contractOf(N->Code);
    if (Bounds Limits = N->Ty->bounds();
        N->is(Op::Int) && (N->Integer < Limits.Low || N->Integer > Limits.High))
      fail(N, tr("{0} is not a constant of {1}", N->Integer, nameOf(N->Ty)));
    if (N->is(Op::BigLiteral) && (N->Text.empty() || !llvm::all_of(N->Text, llvm::isDigit)))
      fail(N, tr("'big' takes decimal digits"));
    if (Rules.has(Detail::Arithmetic) &&
        !llvm::is_contained({Op::Add, Op::Sub, Op::Mul, Op::FloorDiv, Op::FloorMod}, N->Applied))
      fail(N, tr("{0} applies 'add', 'sub', 'mul', 'floor-div' or 'floor-mod'", nameOf(N)));
    if (Rules.has(Detail::Algebra) && !(N->Applied && isSetAlgebra(*N->Applied)))
      fail(N, tr("{0} asks about 'union', 'intersection' or 'difference'", nameOf(N)));
    if (N->IsDownward && !ForEachOp(N).collection()->Ty->isIntSet())
      fail(N, tr("only a loop over a 'set<i32>' goes down"));
    if (N->is(Op::Guard) && !N->whole()->is(Op::Read))
      fail(N, tr("what 'guard' guards must be a variable"));
    if (N->is(Op::Take) && !isPartOfVariable(PlaceOp(N).place()))
      fail(N, tr("'take-out' needs a field or an element of a variable"));
    if (N->is(Op::Cached) && N->Var->Ty != P.Types.pairOf(P.Types.Bool, N->Ty))
      fail(N, tr("the variable of 'cached' must be a pair of 'bool' and {0}", nameOf(N->Ty)));
    if (N->is(Op::Matching) && !startsWith(N->Ty->Element, MatchingOp(N).key()->Ty))
      fail(N, tr("'matching' needs a set of records whose first field is {0}",
                 nameOf(MatchingOp(N).key()->Ty)));
    if (N->Callee == P.Entry)
      fail(N, tr("the entry function cannot be called"));
    if (N->is(Op::FunctionRef) &&
        llvm::any_of(N->Callee->Parameters, std::mem_fn(&Variable::IsBorrowed)))
      fail(N, tr("a function that borrows cannot be used as a value"));
    if (N->is(Op::Convert))
      checkBigConversion(N, UnaryOp(N).operand()->Ty);
  }

  void checkBigConversion(const Node *N, const Type *From) {
    const Type *Big = P.Types.BigInt;
    const Type *Other = From == Big ? N->Ty : From;
    if ((From == Big || N->Ty == Big) && (Other != P.Types.Int64 || !N->CannotFail))
      fail(N, tr("'big' converts only to and from 'i64', and only 'unchecked'"));
  }

  void checkVariables(const Node *N, Surroundings Around) {
    if (N->Var && !N->isLoop() && !Variables[N->Var->Id].IsInScope)
      fail(N, tr("the variable {0} is used outside its scope", quote(N->Var->Name)));
    const Variable *Changed = N->changed();
    if (PlaceOp::fits(N) && !Changed)
      fail(N, tr("{0} needs a variable, or a field or an element of one", nameOf(N)));
    const Variable *Emptied = N->IsLastUse ? N->Var : Changed;
    if (Emptied && Emptied->IsLoopVariable)
      fail(N, tr("the variable of a loop is read-only"));
    if (Emptied && Emptied->IsBorrowed)
      fail(N, tr("a borrowed parameter is read-only"));
    if (N->is(Op::Drop))
      return;
    if (N->Var)
      checkPrivacy(N);
    // A borrowed value must stay as it is until the operation that borrowed it is done.
    bool IsVisible = Changed && !remembers(N) && !N->is(Op::Take);
    if (IsVisible && Variables[Changed->Id].Depth != Around.Depth)
      fail(N, tr("an operand may change only the variables that it declares"));
    if (IsVisible || N->is(Op::Read))
      checkGathering(N, IsVisible ? Changed : N->Var);
  }

  /// `cached` and `tally` may change their variables inside an operand, since nothing else looks.
  void checkPrivacy(const Node *N) {
    Known &Var = Variables[N->Var->Id];
    (remembers(N) ? Var.Remembers : Var.IsUsedOpenly) = true;
    if (Var.Remembers && Var.IsUsedOpenly)
      fail(N, tr("the variable of 'cached' or 'tally' may have no other use but 'drop'"));
  }

  /// A set is in no order until it is sealed, and gathering ignores other owners.
  void checkGathering(const Node *N, const Variable *Var) {
    if (!Var || sortOf(Var->Ty) != IsOtherSet)
      return;
    bool Gathers = N->is(Op::Gather) || N->is(Op::Seal);
    const Node *Block = Blocks.lookup(Var);
    if (Gathers && (!Block || Finished.contains(Var)))
      fail(N, tr("{0} needs a block's variable that has not been read, assigned or sealed",
                 nameOf(N)));
    else if (N->is(Op::Seal) && !llvm::is_contained(Block->Operands, N))
      fail(N, tr("'seal' stands directly in the block that declares its variable"));
    if (!Gathers && Unsealed.contains(Var))
      fail(N, tr("the variable {0} is used before it is sealed", quote(Var->Name)));
    if (N->is(Op::Gather)) {
      Unsealed.insert(Var);
    } else {
      Unsealed.erase(Var);
      Finished.insert(Var);
    }
  }

  void checkJump(const Node *N, Surroundings Around) {
    if ((N->is(Op::Break) || N->is(Op::Continue)) && !Around.MayBreak)
      fail(N, tr("{0} is not a statement of a loop's body", nameOf(N)));
    if (N->is(Op::Return) && !Around.MayReturn)
      fail(N, tr("'return' cannot leave an operand or an 'outline'"));
  }

  void checkOperands(const Node *N, Surroundings Around) {
    for (const Variable *Var : N->Locals)
      if (sortOf(Var->Ty) == IsOtherSet)
        Blocks[Var] = N;
    open(N->Locals, N, Around.Depth);
    for (const Node *Operand : N->Operands) {
      if (Operand->HasCall && !N->HasCall)
        fail(N, tr("{0} does not know of a call inside it", nameOf(N)));
      Surroundings Inside = Around;
      if (!isStatementOf(N, Operand))
        Inside = {Around.Depth + 1, false, false};
      else if (N->is(Op::Outline))
        Inside = {Around.Depth, false, false};
      else if (N->isLoop())
        Inside.MayBreak = true;
      if (N->isLoop() && N->Var && Operand == AnyLoop(N).body())
        open(N->Var, N, Around.Depth);
      check(Operand, Inside);
    }
    close(N->declared());
  }

  void check(const Node *N, Surroundings Around) {
    if (!Seen.insert(N).second)
      fail(N, tr("{0} stands in two places", nameOf(N)));
    checkContract(N);
    if (Found)
      return;
    checkDetails(N);
    checkVariables(N, Around);
    checkJump(N, Around);
    checkOperands(N, Around);
  }

  Program &P;
  const Function *Current = nullptr;
  /// By the variable's `Id`.
  std::vector<Known> Variables;
  llvm::DenseSet<const Node *> Seen;
  /// For the variables that sets may be gathered in: the block that declares each, and
  /// which are being gathered in, or no longer can be.
  llvm::DenseMap<const Variable *, const Node *> Blocks;
  llvm::DenseSet<const Variable *> Unsealed;
  llvm::DenseSet<const Variable *> Finished;
  std::optional<Fault> Found;
};

} // namespace

std::optional<Fault> verify(Program &P) { return Verifier(P).run(); }

} // namespace setlan::core
