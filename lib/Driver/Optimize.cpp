#include "Driver/Optimize.h"

#include "llvm/IR/Module.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Passes/StandardInstrumentations.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/Transforms/Instrumentation/AddressSanitizer.h"

namespace setlan::driver {

/// A program with no functions and no arrays spends its time in checked arithmetic
/// and set operations, which LLVM's loop and memory passes do not improve. These
/// few passes serve it as well as the whole of -O2, and take far less time.
constexpr llvm::StringLiteral ShortPipeline =
    "function(sroa,early-cse,simplifycfg,instcombine<no-verify-fixpoint>,"
    "jump-threading,correlated-propagation,loop(loop-rotate),"
    "early-cse,simplifycfg,instcombine<no-verify-fixpoint>)";

static bool hasInlinableFunctions(const llvm::Module &M) {
  auto IsInlinable = [](const llvm::Function &F) {
    return F.hasLocalLinkage() && !F.hasFnAttribute(llvm::Attribute::NoInline);
  };
  return llvm::count_if(M, IsInlinable) > 1;
}

void runPasses(llvm::Module &M, llvm::TargetMachine &Machine, unsigned Level, bool Sanitize) {
  if (Level == 0 && !Sanitize)
    return;
  llvm::LoopAnalysisManager Loops;
  llvm::FunctionAnalysisManager Functions;
  llvm::CGSCCAnalysisManager Components;
  llvm::ModuleAnalysisManager Modules;
  llvm::PassInstrumentationCallbacks Callbacks;
  llvm::OptNoneInstrumentation SkipOptNone(/*DebugLogging=*/false);
  SkipOptNone.registerCallbacks(Callbacks);
  llvm::PipelineTuningOptions Tuning;
  Tuning.SLPVectorization = Level > 1;
  llvm::PassBuilder Builder(&Machine, Tuning, std::nullopt, &Callbacks);
  Builder.registerModuleAnalyses(Modules);
  Builder.registerCGSCCAnalyses(Components);
  Builder.registerFunctionAnalyses(Functions);
  Builder.registerLoopAnalyses(Loops);
  Builder.crossRegisterProxies(Loops, Functions, Components, Modules);

  llvm::ModulePassManager Passes;
  bool HasArrays =
      llvm::any_of(M, [](const llvm::Function &F) { return F.getName().contains("_array_"); });
  if (Level == 3 || (Level == 2 && (HasArrays || hasInlinableFunctions(M))))
    Passes = Builder.buildPerModuleDefaultPipeline(Level == 3 ? llvm::OptimizationLevel::O3
                                                              : llvm::OptimizationLevel::O2);
  else if (Level > 0)
    llvm::cantFail(Builder.parsePassPipeline(Passes, ShortPipeline));
  if (Sanitize) {
    for (llvm::Function &F : M)
      F.addFnAttr(llvm::Attribute::SanitizeAddress);
    Passes.addPass(llvm::AddressSanitizerPass({}));
  }
  Passes.run(M, Modules);
}

} // namespace setlan::driver
