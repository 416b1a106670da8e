// LLVM does not take the whole module through one pass after another. It takes one function through
// a row of passes, and then the next function; and within a function, one loop after another. Its
// instrumentation calls us around each step, with the unit that the pass works on.
#include "Driver/PassWatcher.h"

#include "Basic/Sentence.h"
#include "Driver/Listing.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Analysis/LazyCallGraph.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/PassInstrumentation.h"

namespace setlan::driver {

/// Null if the unit is of another kind.
template <typename Kind> static const Kind *unitAs(const llvm::Any &Unit) {
  const auto *Found = llvm::any_cast<const Kind *>(&Unit);
  return Found ? *Found : nullptr;
}

static SmallVector<const llvm::Function *> functionsOf(const llvm::Any &Unit) {
  if (const auto *F = unitAs<llvm::Function>(Unit))
    return {F};
  if (const auto *Loop = unitAs<llvm::Loop>(Unit))
    return {Loop->getHeader()->getParent()};
  SmallVector<const llvm::Function *> Functions;
  if (const auto *M = unitAs<llvm::Module>(Unit))
    llvm::append_range(Functions, llvm::make_pointer_range(*M));
  // Functions that call each other in a circle.
  if (const auto *Component = unitAs<llvm::LazyCallGraph::SCC>(Unit))
    for (const llvm::LazyCallGraph::Node &Member : *Component)
      Functions.push_back(&Member.getFunction());
  return Functions;
}

/// Whether the pass does nothing itself but run others.
static bool isContainer(StringRef Class) {
  return llvm::isSpecialPass(
      Class, {"PassManager", "PassAdaptor", "DevirtSCCRepeatedPass", "ModuleInlinerWrapperPass"});
}

/// As a pipeline names it. Our own passes go by that name already.
static std::string nameOfPass(StringRef Class, llvm::PassInstrumentationCallbacks &Callbacks) {
  StringRef Name = Callbacks.getPassNameForClassName(Class);
  return (Name.empty() ? Class : Name.split('<').first).str();
}

template <typename Unit> static std::string textOf(const Unit &IR) {
  std::string Text;
  llvm::raw_string_ostream(Text) << IR;
  return Text;
}

/// `#3` and `!12` point into lists at the end of the module, which are not shown. They are
/// numbered afresh whenever any function changes, and would hide the real changes.
static std::string withoutListNumbers(StringRef Text) {
  std::string Kept;
  for (char Character : Text) {
    bool IsInReference = !Kept.empty() && (Kept.back() == '#' || Kept.back() == '!');
    if (!IsInReference || !llvm::isDigit(Character))
      Kept += Character;
  }
  return Kept;
}

namespace {

class History : public PassWatcher {
public:
  explicit History(const std::vector<SourceRange> &Ranges) : Ranges(Ranges) {}

  void watch(llvm::Module &M, llvm::PassInstrumentationCallbacks &Callbacks) override {
    noteChanges(AfterCodeGen, M);
    // A pass may delete its unit, so the names are taken beforehand.
    Callbacks.registerBeforeNonSkippedPassCallback([this](StringRef Class, const llvm::Any &Unit) {
      if (isContainer(Class))
        return;
      SeesModule = unitAs<llvm::Module>(Unit) != nullptr;
      Seen.clear();
      for (const llvm::Function *F : functionsOf(Unit))
        Seen.push_back(F->getName().str());
    });
    auto AfterPass = [this, &M, &Callbacks](StringRef Class, const llvm::PreservedAnalyses &Kept) {
      // A pass that only adds functions may say that it has kept all.
      if (isContainer(Class) || (Kept.areAllPreserved() && !SeesModule))
        return;
      std::string Pass = nameOfPass(Class, Callbacks);
      if (SeesModule)
        return noteChanges(Pass, M);
      for (const std::string &Name : Seen)
        if (const llvm::Function *F = M.getFunction(Name))
          noteChange(Pass, *F);
    };
    Callbacks.registerAfterPassInvalidatedCallback(AfterPass);
    Callbacks.registerAfterPassCallback(
        [AfterPass](StringRef Class, const llvm::Any &, const llvm::PreservedAnalyses &Kept) {
          AfterPass(Class, Kept);
        });
  }

  llvm::Expected<std::vector<IRSnapshot>> finish(llvm::Module &) override {
    if (Bytes > MostBytes)
      return makeError(
          tr("the IR after every pass would be more than {0} MiB; name one pass", MostBytes >> 20));
    return std::move(Snapshots);
  }

private:
  void noteChanges(StringRef Pass, const llvm::Module &M) {
    for (const llvm::Function &F : M)
      noteChange(Pass, F);
  }

  void noteChange(StringRef Pass, const llvm::Function &F) {
    if (F.isDeclaration() || Bytes > MostBytes)
      return;
    Listing Code = listFunction(F, Ranges);
    std::string Essence = withoutListNumbers(Code.Text);
    if (std::exchange(Latest[F.getName()], Essence) == Essence)
      return;
    Bytes += Code.Text.size();
    // A pass that goes from loop to loop is shown once.
    if (!Snapshots.empty() && Snapshots.back().After == Pass &&
        Snapshots.back().Function == F.getName())
      Snapshots.pop_back();
    Snapshots.push_back(
        {Pass.str(), F.getName().str(), std::move(Code.Text), std::move(Code.Excerpts)});
  }

  static constexpr size_t MostBytes = size_t{64} << 20;

  const std::vector<SourceRange> &Ranges;
  /// What the pass that is running works on.
  bool SeesModule = false;
  std::vector<std::string> Seen;

  llvm::StringMap<std::string> Latest;
  std::vector<IRSnapshot> Snapshots;
  size_t Bytes = 0;
};

class Stopper : public PassWatcher {
public:
  explicit Stopper(StringRef Last) : Last(Last), HasRun(Last == AfterCodeGen) {}

  void watch(llvm::Module &, llvm::PassInstrumentationCallbacks &Callbacks) override {
    Callbacks.registerShouldRunOptionalPassCallback([this](StringRef Class, const llvm::Any &Unit) {
      return isContainer(Class) || mayRun(Unit);
    });
    Callbacks.registerBeforeNonSkippedPassCallback(
        [this, &Callbacks](StringRef Class, const llvm::Any &Unit) {
          if (!isContainer(Class))
            noteRun(nameOfPass(Class, Callbacks), Unit);
        });
  }

  llvm::Expected<std::vector<IRSnapshot>> finish(llvm::Module &M) override {
    if (HasRun)
      return std::vector<IRSnapshot>{{Last.str(), "", textOf(M), {}}};
    SmallVector<StringRef> Choices = {AfterCodeGen};
    llvm::append_range(Choices, Others.keys());
    llvm::sort(Choices);
    return makeError(tr("no pass {0} ran on this program, with these options; the passes were {1}",
                        quote(Last), llvm::join(Choices, ", ")));
  }

private:
  void noteRun(StringRef Pass, const llvm::Any &Unit) {
    if (Pass != Last) {
      Others.insert(Pass);
      return;
    }
    HasRun = true;
    DoneLoop = unitAs<llvm::Loop>(Unit);
    for (const llvm::Function *F : functionsOf(Unit))
      (DoneLoop ? PartlyDone : Done).insert(F);
  }

  /// The functions and loops that the last pass has not reached yet go on until it has.
  bool mayRun(const llvm::Any &Unit) {
    if (!HasRun)
      return true;
    if (Last == AfterCodeGen || unitAs<llvm::Module>(Unit))
      return false;
    auto AnyIsIn = [&](const FunctionSet &Set) {
      return llvm::any_of(functionsOf(Unit), [&](auto *F) { return Set.contains(F); });
    };
    if (const auto *Loop = unitAs<llvm::Loop>(Unit))
      return Loop != DoneLoop && !AnyIsIn(Done);
    Done.insert(PartlyDone.begin(), PartlyDone.end());
    PartlyDone.clear();
    DoneLoop = nullptr;
    return !AnyIsIn(Done);
  }

  using FunctionSet = llvm::SmallPtrSet<const llvm::Function *, 16>;

  StringRef Last;
  bool HasRun;
  FunctionSet Done;
  /// The function whose loops the last pass is going through, and the latest of these.
  FunctionSet PartlyDone;
  const llvm::Loop *DoneLoop = nullptr;
  llvm::StringSet<> Others;
};

} // namespace

std::unique_ptr<PassWatcher> watchEveryPass(const std::vector<SourceRange> &Ranges) {
  return std::make_unique<History>(Ranges);
}

std::unique_ptr<PassWatcher> stopAfterPass(StringRef Name) {
  return std::make_unique<Stopper>(Name);
}

} // namespace setlan::driver
