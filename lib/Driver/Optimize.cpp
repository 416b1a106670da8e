#include "Driver/Optimize.h"

#include "llvm/IR/Module.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Passes/StandardInstrumentations.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/Transforms/Instrumentation/AddressSanitizer.h"

namespace setlan::driver {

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

  const llvm::OptimizationLevel Levels[] = {
      llvm::OptimizationLevel::O0, llvm::OptimizationLevel::O1, llvm::OptimizationLevel::O2,
      llvm::OptimizationLevel::O3};
  llvm::ModulePassManager Passes = Builder.buildPerModuleDefaultPipeline(Levels[Level]);
  if (Sanitize) {
    for (llvm::Function &F : M)
      F.addFnAttr(llvm::Attribute::SanitizeAddress);
    Passes.addPass(llvm::AddressSanitizerPass({}));
  }
  Passes.run(M, Modules);
}

} // namespace setlan::driver
