#include "Driver/Optimize.h"

#include "Basic/Thresholds.h"
#include "CodeGen/Runtime.h"
#include "CodeGen/TypeLowering.h"
#include "Driver/Objects.h"
#include "Driver/Passes/InvariantDivisors.h"
#include "Driver/Passes/Passes.h"
#include "Sanitizer.h"

#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/MC/MCSubtargetInfo.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Passes/StandardInstrumentations.h"
#include "llvm/Support/Regex.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/Transforms/Instrumentation/AddressSanitizer.h"
#include "llvm/Transforms/Utils/ModuleUtils.h"

namespace setlan::driver {

using namespace codegen;

/// A program of numbers and sets of integers, with no functions, spends its time in checked
/// arithmetic and set operations, which LLVM's loop and memory passes do not improve. These
/// few passes serve it as well as the whole of -O2, and take far less time.
constexpr llvm::StringLiteral ShortPipeline =
    "function(sroa,early-cse,simplifycfg,instcombine<no-verify-fixpoint>,"
    "jump-threading,correlated-propagation,loop(loop-rotate),"
    "early-cse,simplifycfg,instcombine<no-verify-fixpoint>)";

static bool isPlainProgram(const llvm::Module &M) {
  auto IsInlinable = [](const llvm::Function &F) {
    return F.hasLocalLinkage() && !F.hasFnAttribute(llvm::Attribute::NoInline);
  };
  // Every other value that owns memory is let go of by this one function.
  bool HasOtherValues = M.getFunction(RUNTIME(setlan_clear).Name) ||
                        M.getFunction(RUNTIME(setlan_fast_release_all).Name);
  return !HasOtherValues && llvm::count_if(M, IsInlinable) <= 1;
}

/// What could not be outlined, and is this large, would take LLVM minutes.
static void leaveOutHugeFunctions(llvm::Module &M) {
  const size_t MostRuntimeCalls = threshold(4000, 400);
  auto CallsRuntime = [](const llvm::Instruction &I) {
    const auto *Call = llvm::dyn_cast<llvm::CallInst>(&I);
    return Call && isOfRuntime(Call->getCalledOperand()->getName());
  };
  constexpr unsigned MostInstructions = 20'000;
  constexpr size_t MostBlocks = 1500;
  for (llvm::Function &F : M) {
    size_t Calls = llvm::count_if(llvm::instructions(F), CallsRuntime);
    if (Calls > MostRuntimeCalls || F.getInstructionCount() > MostInstructions ||
        F.size() > MostBlocks) {
      F.removeFnAttr(llvm::Attribute::AlwaysInline);
      F.removeFnAttr(llvm::Attribute::OptimizeForSize);
      F.removeFnAttr(llvm::Attribute::MinSize);
      F.addFnAttr(llvm::Attribute::NoInline);
      F.addFnAttr(llvm::Attribute::OptimizeNone);
    }
  }
}

/// These go through every function, also those that are not to be optimised. Where those are very
/// large, these take longer than all the other passes.
constexpr StringRef WholeModulePasses[] = {"GlobalOptPass", "GlobalDCEPass", "IPSCCPPass",
                                           "CalledValuePropagationPass"};

static bool hasMuchUnoptimized(const llvm::Module &M) {
  size_t Instructions = 0;
  for (const llvm::Function &F : M)
    if (F.hasOptNone())
      Instructions += F.getInstructionCount();
  return Instructions > threshold(20'000, 200);
}

/// What LLVM cannot see from the declarations of the runtime's functions.
static void describeRuntime(llvm::Module &M) {
  for (llvm::Function &F : M) {
    if (!F.isDeclaration() || !isOfRuntime(F.getName()))
      continue;
    F.setDoesNotThrow();
    if (!startsProgram(F)) { // Then it touches none of the program's globals.
      F.addFnAttr(llvm::Attribute::NoCallback);
      F.addFnAttr(llvm::Attribute::NoSync);
    }
    // A check should not keep its function from being inlined. So for the inliner, the call
    // that reports a failure pays back the comparison and the branch, at 5 points each.
    if (F.doesNotReturn())
      F.addFnAttr("call-inline-cost", "-10");
  }
}

/// Makes the code refer to a symbol that only a runtime with the same layouts defines.
static void markPrivateFormat(llvm::Module &M) {
  if (M.getNamedValue(rt::PrivateFormatSymbol))
    return;
  llvm::Constant *Symbol =
      M.getOrInsertGlobal(rt::PrivateFormatSymbol, llvm::Type::getInt8Ty(M.getContext()));
  llvm::appendToCompilerUsed(M, privateConstant(M, Symbol, "format"));
}

namespace {

struct AddTwinsPass : llvm::PassInfoMixin<AddTwinsPass> {
  Multiversioning *Versions;

  static StringRef name() { return "setlan-add-twins"; }

  llvm::PreservedAnalyses run(llvm::Module &M, llvm::ModuleAnalysisManager &) const {
    Versions->addTwins(M);
    return llvm::PreservedAnalyses::all(); // It only adds functions.
  }
};

/// One of our own passes, as LLVM's instrumentation needs to know it.
struct OwnPass {
  StringRef Name;
  StringRef name() const { return Name; }
};

/// LLVM's pass manager, with the analyses that it needs.
class PassRunner {
public:
  PassRunner(llvm::Module &M, llvm::TargetMachine &Machine, unsigned Level, PassWatcher *Watcher)
      : Builder(&Machine, tuningFor(Level), std::nullopt, &Callbacks), M(M) {
    SkipOptNone.registerCallbacks(Callbacks);
    if (Watcher)
      Watcher->watch(M, Callbacks);
    Builder.registerModuleAnalyses(Modules);
    Builder.registerCGSCCAnalyses(Components);
    Builder.registerFunctionAnalyses(Functions);
    Builder.registerLoopAnalyses(Loops);
    Builder.crossRegisterProxies(Loops, Functions, Components, Modules);
  }

  /// Runs a pass of our own, under a name that `--dump-llvm-after` takes.
  void runOwn(StringRef Name, llvm::function_ref<void(llvm::Module &)> Pass) {
    llvm::PassInstrumentation Instruments(&Callbacks);
    if (!Instruments.runBeforePass(OwnPass{Name}, M))
      return;
    Pass(M);
    Instruments.runAfterPass(OwnPass{Name}, M, llvm::PreservedAnalyses::none());
  }

  void run(llvm::ModulePassManager Passes) {
    Passes.run(M, Modules);
    // Our own passes, which come in between, do not say what they have changed.
    Modules.invalidate(M, llvm::PreservedAnalyses::none());
  }

  void run(StringRef Pipeline) {
    llvm::ModulePassManager Passes;
    if (!Pipeline.empty())
      llvm::cantFail(Builder.parsePassPipeline(Passes, Pipeline));
    run(std::move(Passes));
  }

  void runStandard(llvm::OptimizationLevel Level, bool AddsAvx2) {
    if (hasMuchUnoptimized(M))
      Callbacks.registerShouldRunOptionalPassCallback([](StringRef Pass, const llvm::Any &) {
        return !llvm::is_contained(WholeModulePasses, Pass);
      });
    Multiversioning Versions;
    if (AddsAvx2)
      Builder.registerOptimizerEarlyEPCallback([&](llvm::ModulePassManager &Passes, auto...) {
        Passes.addPass(AddTwinsPass{{}, &Versions});
      });
    run(Builder.buildPerModuleDefaultPipeline(Level));
    runOwn("setlan-keep-twins", [&](llvm::Module &) { Versions.keepVectorizedTwins(); });
  }

private:
  static llvm::PipelineTuningOptions tuningFor(unsigned Level) {
    llvm::PipelineTuningOptions Tuning;
    Tuning.SLPVectorization = Level > 1;
    return Tuning;
  }

  llvm::PassInstrumentationCallbacks Callbacks;
  llvm::OptNoneInstrumentation SkipOptNone{/*DebugLogging=*/false};
  llvm::PassBuilder Builder;
  llvm::LoopAnalysisManager Loops;
  llvm::FunctionAnalysisManager Functions;
  llvm::CGSCCAnalysisManager Components;
  llvm::ModuleAnalysisManager Modules;
  llvm::Module &M;
};

} // namespace

/// In a pipeline that is given as text, `instcombine` aborts if a second run would find more to do.
/// That is meant for LLVM's own tests.
static std::string withoutSelfTests(StringRef Pipeline) {
  std::string Text = Pipeline.str();
  llvm::Regex Bare("instcombine([,)]|$)");
  while (Bare.match(Text))
    Text = Bare.sub("instcombine<no-verify-fixpoint>\\1", Text);
  return Text;
}

llvm::Error checkPipeline(StringRef Pipeline) {
  if (Pipeline.empty())
    return llvm::Error::success();
  llvm::ModulePassManager Passes;
  if (llvm::Error Why = llvm::PassBuilder().parsePassPipeline(Passes, withoutSelfTests(Pipeline)))
    return makeError(
        tr("LLVM cannot run these passes: {0}", StringRef(llvm::toString(std::move(Why))).trim()));
  return llvm::Error::success();
}

/// Puts the runtime's code in place of calls to it, and tells LLVM what it could not know.
static void exposeRuntime(llvm::Module &M, PassRunner &Runner, const Options &Opts) {
  leaveOutHugeFunctions(M);
  Runner.runOwn("setlan-tag-elements", tagElements);
  Runner.runOwn("setlan-simplify-calls", simplifyRuntimeCalls);
  Runner.runOwn("setlan-inline-interface",
                [&](llvm::Module &) { inlineInterface(M, Opts.For->Interface()); });
  if (!Opts.LLVMPipeline)
    Runner.run("function(sroa)");
  Runner.runOwn("setlan-inline-fast-paths",
                [&](llvm::Module &) { inlineFastPaths(M, Opts.For->FastPaths()); });
  Runner.runOwn("setlan-tag-globals", tagGlobals);
  describeRuntime(M);
  markPrivateFormat(M);
}

static void runPassesOfLevel(PassRunner &Runner, const llvm::TargetMachine &Machine,
                             const Options &Opts, bool IsPlain) {
  bool AddsAvx2 = Opts.For->triple().isX86() && !Opts.isForThisCpu() && !Opts.OptimizesForSize &&
                  !Machine.getMCSubtargetInfo()->checkFeatures("+avx2");
  if (Opts.OptLevel == 3)
    Runner.runStandard(llvm::OptimizationLevel::O3, AddsAvx2);
  else if (Opts.OptLevel == 2 && !IsPlain)
    Runner.runStandard(llvm::OptimizationLevel::O2, AddsAvx2);
  else
    Runner.run(ShortPipeline);
  Runner.runOwn("setlan-reciprocals", multiplyByReciprocals);
}

void optimize(llvm::Module &M, llvm::TargetMachine &Machine, const Options &Opts,
              PassWatcher *Watcher) {
  // A compiler that is built with the sanitizers checks its programs with them.
  bool Sanitize = IsSanitized && Opts.Wanted == Product::Executable && !Opts.Tool.Runs;
  if (Opts.OptLevel == 0 && !Sanitize && !Opts.LLVMPipeline && !Watcher)
    return;
  PassRunner Runner(M, Machine, Opts.OptLevel, Watcher);
  bool IsPlain = isPlainProgram(M);
  if (Opts.OptLevel > 0)
    exposeRuntime(M, Runner, Opts);
  if (Opts.LLVMPipeline)
    Runner.run(withoutSelfTests(*Opts.LLVMPipeline));
  else if (Opts.OptLevel > 0)
    runPassesOfLevel(Runner, Machine, Opts, IsPlain);
  if (Sanitize) {
    for (llvm::Function &F : M)
      F.addFnAttr(llvm::Attribute::SanitizeAddress);
    llvm::ModulePassManager Passes;
    Passes.addPass(llvm::AddressSanitizerPass({}));
    Runner.run(std::move(Passes));
  }
}

} // namespace setlan::driver
