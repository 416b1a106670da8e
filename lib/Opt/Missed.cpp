// What was missed is read off the final code, so the passes need not explain themselves. For the
// reasons, the analyses that those passes use are asked again.
#include "Opt/Missed.h"

#include "Analysis/Ranges.h"
#include "Opt/Loops/Reach.h"
#include "Opt/Loops/Vectorize.h"

#include "llvm/Support/SaveAndRestore.h"

namespace setlan::opt {

using Key = MissedOptimizations::Key;
using Reason = MissedOptimizations::Reason;

static Key keyOf(const Node *N) { return {N->Loc, N->Code}; }

/// The first node of the rounds of `Loop` for which `Holds`, or null.
static Node *findInRound(const Node *Loop, llvm::function_ref<bool(const Node *)> Holds) {
  Node *Found = nullptr;
  for (Node *Step : AnyLoop(Loop).round())
    forEachNode(Step, [&](Node *N) { Found = !Found && Holds(N) ? N : Found; });
  return Found;
}

/// Lowering makes loops of its own, as to print an array. Their variables have no names.
static bool isWritten(const Node *Loop) {
  auto IsNamed = [](const Variable *Var) { return !Var->Name.empty(); };
  return !Loop->Var || IsNamed(Loop->Var) || llvm::any_of(AnyLoop(Loop).body()->Locals, IsNamed);
}

static Node *findInnerLoop(Node *Loop) {
  return findInRound(Loop, [](const Node *N) { return N->isLoop() && isWritten(N); });
}

static std::vector<Node *> writtenLoops(Program &P) {
  std::vector<Node *> Loops;
  for (Function &F : P.Functions)
    forEachNode(F.Body, [&](Node *N) {
      if (N->isLoop() && isWritten(N))
        Loops.push_back(N);
    });
  return Loops;
}

static Reason blame(const Node *Part, const Sentence &Why) { return {Why.str(), Part->Loc}; }

/// The elements that `N` adds to a set, removes from one, or looks for.
static SmallVector<Node *> elementsOf(const Node *N) {
  if (N->is(Op::Contains))
    return {ContainsOp(N).element()};
  return N->is(Op::SetOf) && !N->isLiteral() ? SmallVector<Node *>(N->Operands)
                                             : SmallVector<Node *>();
}

static Reason whyNoSetOperations(Node *Loop, const InductionAnalysis &Induction,
                                 const RoundReach &Round) {
  if (Node *Part = findInRound(Loop, [](const Node *N) { return N->role() == Role::InputOutput; }))
    return blame(Part, tr("it reads or prints in its rounds"));
  if (Loop->is(Op::Loop) && !Round.Bound)
    return blame(LoopOp(Loop).condition(), tr("the number of its rounds is not known beforehand"));
  for (const Reached &Each : Round.Nodes)
    for (const Node *Element : elementsOf(Each.N))
      if (!Induction.valueOf(Element))
        return blame(Element, tr("an element is not of the form a * i + b, where i is what the "
                                 "loop counts or goes through"));
  return {tr("its rounds depend on each other, or do something that no operation on whole sets "
             "does faster")
              .str()};
}

static Reason whyLeft(Node *Loop, const InductionAnalysis &Induction, const RoundReach &Round) {
  bool IsOverInts = Loop->is(Op::ForEach) && ForEachOp(Loop).collection()->Ty->isIntSet();
  if (IsOverInts || findInRound(Loop, [](const Node *N) { return N->Ty->isIntSet(); }))
    return whyNoSetOperations(Loop, Induction, Round);
  if (findInRound(Loop, [](const Node *N) { return N->is(Op::Index) && mayFail(N); }))
    return {tr("none of its checks can be made before it starts").str()};
  if (Loop->is(Op::ForEach) && ForEachOp(Loop).collection()->Ty->is(TypeKind::Set))
    return {tr("it has no test of equality by which its elements could be looked up").str()};
  return {tr("it has no set to work on as a whole, and no index to check beforehand").str()};
}

static Sentence whyIndexStays(const Reached &Where, const InductionAnalysis &Induction) {
  PartOp Element = Where.N;
  if (!Induction.isFixed(Element.whole()))
    return tr("the array may be another one, or have another length, in each round");
  std::optional<Affine> Position = Induction.valueOf(Element.index());
  if (!Position)
    return tr("the index does not move by a fixed step from round to round");
  if (!Where.IsCounted && !Position->isInvariant())
    return tr("the number of its rounds is not known beforehand");
  if (Where.When == Reach::Guarded)
    return tr("the index may be in range only because of a test before it");
  return tr("no test before the loop covers it");
}

void MissedOptimizations::beforePass(StringRef Name, Program &P) {
  bool HasLooked = RanIdioms || RanBounds;
  RanIdioms |= Name == "loops";
  RanBounds |= Name == "bounds";
  RanRanges |= Name == "narrow";
  if (Name == "narrow" && !P.HasLastUses) {
    RangeAnalysis Ranges(P, RangeAnalysis::Conditions::Used);
    for (Function &F : P.Functions)
      forEachNode(F.Body, [&](const Node *N) {
        if (isDivision(N->Code) && Ranges.cannotFail(N))
          Harmless.insert(keyOf(N));
      });
  }
  if (HasLooked || (!RanIdioms && !RanBounds))
    return;

  // The analysis makes variables for its symbols, which must leave no trace in the program.
  llvm::SaveAndRestore Count(P.VariableCount);
  Builder B(P);
  EffectAnalysis Analysis(P);
  for (Node *Loop : writtenLoops(P)) {
    if (const Node *Inner = findInnerLoop(Loop)) {
      Reasons[keyOf(Loop)] = blame(Inner, tr("it holds another loop"));
      continue;
    }
    InductionAnalysis Induction(B.at(Loop->Loc), Loop, Analysis);
    RoundReach Round(Loop, Induction, Analysis);
    Reasons[keyOf(Loop)] = whyLeft(Loop, Induction, Round);
    // The outer index of `g[i][j]` comes later, and shares its place with the inner one.
    for (const Reached &Each : Round.Nodes)
      if (Each.N->is(Op::Index))
        Reasons[keyOf(Each.N)] = {whyIndexStays(Each, Induction).str()};
  }
}

void MissedOptimizations::afterPass(ArrayRef<Diagnostic> ItsRemarks) {
  for (const Diagnostic &Remark : ItsRemarks) {
    if (Remark.Message == vectorizedRemark().str())
      Fallbacks.insert(Remark.Range.Begin);
    Rewritten.insert(Remark.Range.Begin);
  }
}

static Sentence doesNotRun(StringRef Pass) {
  return tr("the pass {0} does not run with these options", quote(Pass));
}

void MissedOptimizations::reportLoop(Node *Loop, Diagnostics &Remarks) const {
  bool HasIndex = findInRound(Loop, [](const Node *N) { return N->is(Op::Index); }) != nullptr;
  Reason Why = {doesNotRun(HasIndex ? "bounds" : "loops").str()};
  if (HasIndex ? RanBounds : RanIdioms) {
    if (!Reasons.contains(keyOf(Loop))) // A pass has made this loop.
      return;
    Why = Reasons.at(keyOf(Loop));
  }
  Diagnostic &Remark =
      Remarks.remark(SourceRange::at(Loop->Loc), tr("this loop is left as written: {0}", Why.Text));
  if (Why.At)
    Remark.note(SourceRange::at(*Why.At), tr("because of this"));
}

/// Nothing if `Check` is not one that is worth a remark.
std::optional<Sentence> MissedOptimizations::explainCheck(const Node *Check) const {
  auto Unbounded = [&](const Sentence &Why) { return RanRanges ? Why : doesNotRun("narrow"); };
  if (Check->is(Op::Index)) {
    auto Known = Reasons.find(keyOf(Check));
    Sentence Why = Known == Reasons.end() ? tr("no test before the loop covers it")
                                          : verbatim(Known->second.Text);
    return tr("the check of this index stays in the loop: {0}",
              RanBounds ? Why : doesNotRun("bounds"));
  }
  if (Harmless.contains(keyOf(Check)))
    return std::nullopt;
  if (isDivision(Check->Code))
    return tr("the check of this division stays in the loop: {0}",
              Unbounded(tr("the divisor is not known to be positive")));
  if (Check->isArithmetic())
    return tr("the check for overflow stays in the loop: {0}",
              Unbounded(tr("nothing shows that the operands are small enough")));
  if (Check->is(Op::Convert) && UnaryOp(Check).operand()->Ty->is(TypeKind::Int64) &&
      Check->Ty->is(TypeKind::Int32))
    return tr("the check that this size fits in 32 bits stays in the loop: it is known only when "
              "the program runs");
  if (Check->is(Op::Convert))
    return tr("the check that this value fits its type stays in the loop: {0}",
              Unbounded(tr("nothing shows that it always does")));
  if (Check->is(Op::Field))
    return tr("the check of this member stays in the loop: which one is live is known only when "
              "the program runs");
  if (Check->is(Op::Guard))
    return tr("the check that this variable has a value stays in the loop: on some path it has "
              "none yet");
  if (Check->is(Op::Min) || Check->is(Op::Max))
    return tr("the check for an empty set stays in the loop: its size is known only when the "
              "program runs");
  return std::nullopt;
}

/// What is remembered is checked only once.
static void findChecks(const Node *N, std::map<Key, const Node *> &Checks) {
  if (N->is(Op::Once) || N->is(Op::Cached))
    return;
  if (mayFail(N))
    Checks.try_emplace(keyOf(N), N);
  for (const Node *Operand : N->Operands)
    findChecks(Operand, Checks);
}

void MissedOptimizations::report(Program &P, Diagnostics &Remarks) const {
  // A loop may have several versions. A check has stayed if all of them have it.
  std::map<SourceLoc, std::map<Key, const Node *>> Stayed;
  std::set<SourceLoc> Seen = Rewritten;
  for (Node *Loop : writtenLoops(P)) {
    if (Seen.insert(Loop->Loc).second)
      reportLoop(Loop, Remarks);
    if (findInnerLoop(Loop) || Fallbacks.contains(Loop->Loc))
      continue;
    std::map<Key, const Node *> Checks;
    for (const Node *Step : AnyLoop(Loop).round())
      findChecks(Step, Checks);
    std::erase_if(Stayed.try_emplace(Loop->Loc, Checks).first->second,
                  [&](const auto &Check) { return !Checks.contains(Check.first); });
  }
  for (const auto &[Loop, Checks] : Stayed)
    for (const auto &[Where, Check] : Checks)
      if (std::optional<Sentence> Message = explainCheck(Check))
        Remarks.remark(SourceRange::at(Check->Loc), *Message);
}

} // namespace setlan::opt
